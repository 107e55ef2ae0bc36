import { controlFor, type Control } from './controls';
import { FormState } from './form-state';
import type { Properties, Schema } from './values';
import type { Translate } from './i18n';

export interface RowOptions {
  /** A Font Awesome 4 name, without `fa-`. */
  readonly icon?: string;
  /** False hides the row, unless one of its values is wrong. */
  readonly when?: () => boolean;
  /** In place of the one for the option's kind. */
  readonly control?: Control;
  /** Under the control, in place of the words `hint.<name>`. */
  readonly hint?: () => string;
}

/**
 * Rows that edit some properties.
 * Words come from `label.<name>`, `choice.<name>.<value>`, `placeholder.<name>`, `unit.<name>` and `hint.<name>`.
 */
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

  /** Adds a part of the dialog's own, after the rows so far. */
  add(part: JQuery, when?: () => boolean): JQuery {
    if (when) this.watch(() => part.toggleClass('vfd-hidden', !when()));
    return part.appendTo(this.target);
  }

  /** A remark that shows while `text` gives one. */
  note(text: () => string | false | undefined, kind: 'tip' | 'warning' = 'tip'): void {
    const note = this.add($(`<div class="vfd-note vfd-note-${kind}" role="status">`));
    this.watch(() => note.text(text() || ''));
  }

  /** One option. A flag's label stands beside its tick box. */
  row(name: string, look: RowOptions = {}): JQuery {
    const control = (look.control ?? controlFor(this.describe(name)))(this, name);
    if (control.is('.vfd-flag')) return this.frame($('<span>'), [name], [control], name, look);
    const label = this.heading('label', name, look).attr({
      for: this.idOf(name),
      id: this.idOf(`${name}-label`),
    });
    const unit = this.t(`unit.${name}`);
    return this.frame(label, [name], [control, ...(unit ? [$('<span>').text(unit)] : [])], name, look);
  }

  /** Several options in one row, under the words `label.<key>`. */
  group(key: string, names: readonly string[], look: RowOptions = {}): JQuery {
    const controls = names.map((name) => {
      const control = (look.control ?? controlFor(this.describe(name)))(this, name);
      if (control.is('.vfd-flag')) return control;
      const caption = $('<label>').attr('for', this.idOf(name)).text(this.label(name));
      return $('<div class="vfd-captioned">').append(control, caption);
    });
    const row = this.frame(this.heading('span', key, look), names, controls, key, look);
    return row.attr({ role: 'group', 'aria-label': this.label(key) });
  }

  /** Folds away the rows that `build` adds. It says how many of their options are set, and opens for a wrong one. */
  section(title: string, build: () => void): void {
    const count = $('<span class="vfd-fold-count">');
    const fold = this.add($('<details class="vfd-fold">').append($('<summary>').text(title).append(count)));
    const outside = this.target;
    this.target = fold;
    build();
    this.target = outside;
    this.watch(() => {
      const parts = fold.children(':not(summary, .vfd-hidden, :empty)');
      const names = parts.get().flatMap((part) => ($(part).data('names') as string[] | undefined) ?? []);
      const set = names.filter((name) => this.has(name) && this.read(name) !== this.describe(name).default);
      count.text(set.length > 0 ? this.t('setCount', { count: set.length }) : '');
      fold.toggleClass('vfd-hidden', parts.length === 0);
      if (names.some((name) => this.problem(name))) fold.prop('open', true);
    });
  }

  private heading(tag: 'label' | 'span', key: string, { icon }: RowOptions): JQuery {
    const sign = icon ? [$(`<i class="fa fa-fw fa-${icon}" aria-hidden="true">`)] : [];
    return $(`<${tag} class="vfd-heading">`).append(sign, $('<span>').text(this.label(key)));
  }

  private frame(
    heading: JQuery,
    names: readonly string[],
    controls: JQuery[],
    key: string,
    look: RowOptions,
  ): JQuery {
    const remark = $('<div class="vfd-remark" aria-live="polite">').attr('id', this.idOf(`${key}-remark`));
    const row = $('<div class="vfd-row">').data('names', names);
    this.add(row.append(heading, $('<div class="vfd-controls">').append(controls), remark));
    this.watch(() => {
      const problems = names.flatMap((name) => {
        const problem = this.problem(name);
        const input = row.find(`[id="${this.idOf(name)}"]`);
        input.attr({ 'aria-invalid': `${!!problem}`, 'aria-describedby': remark.attr('id') });
        // Node-RED marks an input by what the node had when the dialog opened.
        (input.data('tooltip') as { delete(): void } | undefined)?.delete();
        input.removeData('tooltip').toggleClass('input-error', !!problem);
        return !problem ? [] : [names.length > 1 ? `${this.label(name)}: ${problem}` : problem];
      });
      const text = problems.join('\n') || (look.hint?.() ?? this.t(`hint.${key}`));
      if (remark.text() !== text) remark.text(text);
      remark.toggleClass('vfd-problem', problems.length > 0);
      row.toggleClass('vfd-hidden', problems.length === 0 && look.when?.() === false);
    });
    return row;
  }
}
