// Lays out a form as rows and sections, and shows its errors. The texts come from the translation keys
// `label.<name>`, `choice.<name>.<value>`, `placeholder.<name>`, `unit.<name>` and `hint.<name>`.
import { controlFor, setText, type Control } from './controls';
import { FormState } from './form-state';
import type { Properties, Schema } from './option-reader';
import type { Translate } from './i18n';

export interface RowOptions {
  /** A Font Awesome 4 name, without `fa-`. */
  readonly icon?: string;
  /** False hides an option unless its value is invalid. A row with no option left is hidden too. */
  readonly when?: (name: string) => boolean;
  /** Replaces the default control for the option's kind. */
  readonly control?: Control;
  /** Replaces the text `hint.<name>` under the control. */
  readonly hint?: () => string;
}

export class Form extends FormState {
  private target: JQuery;

  constructor(
    schema: Schema,
    values: Properties,
    t: Translate,
    readonly element: JQuery,
    idPrefix: string,
  ) {
    super(schema, values, t, idPrefix);
    this.target = element.addClass('vfd-form');
  }

  /** Appends any element. */
  add(part: JQuery, when?: () => boolean): JQuery {
    if (when) this.watch(() => part.toggleClass('vfd-hidden', !when()));
    return part.appendTo(this.target);
  }

  /** A note, hidden while `text` returns nothing. */
  note(text: () => string | false | undefined, kind: 'tip' | 'warning' = 'tip'): void {
    const note = this.add($(`<div class="vfd-note vfd-note-${kind}" role="status">`));
    this.watch(() => note.text(text() || ''));
  }

  /** One option. A flag's label stands beside its tick box. */
  row(name: string, options: RowOptions = {}): JQuery {
    const control = (options.control ?? controlFor(this.describe(name)))(this, name);
    if (control.is('.vfd-flag')) return this.addRow($('<span>'), [name], [control], name, options);
    const label = this.heading('label', name, options).attr({
      for: this.idOf(name),
      id: this.idOf(`${name}-label`),
    });
    const unit = this.t(`unit.${name}`);
    return this.addRow(label, [name], [control, ...(unit ? [$('<span>').text(unit)] : [])], name, options);
  }

  /** Several options in one row, headed by `label.<key>`. */
  group(key: string, names: readonly string[], options: RowOptions = {}): JQuery {
    const controls = names.map((name) => {
      const control = (options.control ?? controlFor(this.describe(name)))(this, name);
      if (control.is('.vfd-flag')) return control;
      const caption = $('<label>').attr('for', this.idOf(name)).text(this.label(name));
      return $('<div class="vfd-captioned">').append(control, caption);
    });
    const row = this.addRow(this.heading('span', key, options), names, controls, key, options);
    return row.attr({ role: 'group', 'aria-label': this.label(key) });
  }

  /** A collapsible section around the rows that `build` adds. It counts the options that are set, and opens on an error. */
  section(title: string, build: () => void): void {
    const count = $('<span class="vfd-section-count">');
    const section = this.add(
      $('<details class="vfd-section">').append($('<summary>').text(title).append(count)),
    );
    const outside = this.target;
    this.target = section;
    build();
    this.target = outside;
    this.watch(() => {
      const parts = section.children(':not(summary, .vfd-hidden, :empty)');
      const names = parts.get().flatMap((part) => ($(part).data('names') as string[] | undefined) ?? []);
      const set = names.filter((name) => this.has(name) && this.read(name) !== this.describe(name).default);
      count.text(set.length > 0 ? this.t('setCount', { count: set.length }) : '');
      section.toggleClass('vfd-hidden', parts.length === 0);
      if (names.some((name) => this.problem(name))) section.prop('open', true);
    });
  }

  private heading(tag: 'label' | 'span', key: string, { icon }: RowOptions): JQuery {
    const image = icon ? [$(`<i class="fa fa-fw fa-${icon}" aria-hidden="true">`)] : [];
    return $(`<${tag} class="vfd-heading">`).append(image, $('<span>').text(this.label(key)));
  }

  private addRow(
    heading: JQuery,
    names: readonly string[],
    controls: JQuery[],
    key: string,
    options: RowOptions,
  ): JQuery {
    const remark = $('<div class="vfd-remark" aria-live="polite">').attr('id', this.idOf(`${key}-remark`));
    const row = $('<div class="vfd-row">').data('names', names);
    this.add(row.append(heading, $('<div class="vfd-controls">').append(controls), remark));
    this.watch(() => {
      const problems = names.flatMap((name) => {
        const problem = this.problem(name);
        const input = row.find(`[id="${this.idOf(name)}"]`);
        input.attr({ 'aria-invalid': `${!!problem}`, 'aria-describedby': remark.attr('id') });
        // Node-RED's own error tooltip describes the value at the time that the dialog opened.
        (input.data('tooltip') as { delete(): void } | undefined)?.delete();
        input.removeData('tooltip').toggleClass('input-error', !!problem);
        return !problem ? [] : [names.length > 1 ? `${this.label(name)}: ${problem}` : problem];
      });
      setText(remark, problems.join('\n') || (options.hint?.() ?? this.t(`hint.${key}`)));
      remark.toggleClass('vfd-problem', problems.length > 0);
      const hidden = names.map((name) => options.when?.(name) === false && !this.problem(name));
      if (names.length > 1)
        hidden.forEach((isHidden, index) => controls[index].toggleClass('vfd-hidden', isHidden));
      row.toggleClass('vfd-hidden', !hidden.includes(false));
    });
    return row;
  }
}
