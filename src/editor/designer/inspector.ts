// The card under the preview, with the buttons and fields of the selected tile, or else of the page.
import type { Design } from '../../node-red/admin/panel-design';
import { button, textOf, type Form } from '../dialogs/kit';
import type { Commands } from './commands';
import { pageForm, tileForm } from './inspector-forms';
import { hasBox, POSITION_NAMES } from './layout-model';
import type { Spec } from './lists';
import { pageTitle } from './page-tabs';
import type { DesignerState } from './state';
import { t } from './i18n';

export class Inspector {
  readonly element = $('<section class="vfd-inspector vfd-card-form">');
  private readonly title = $('<h4>');
  private readonly buttons: Record<string, JQuery> = {};
  private readonly header = $('<header class="vfd-tools">').append(this.title).appendTo(this.element);
  private form: Form | undefined;
  private subject: Spec | number | undefined;

  constructor(
    private readonly state: DesignerState,
    private readonly commands: Commands,
    private readonly node: Form,
  ) {
    const tile = (): Spec => state.selected as Spec;
    const add = (name: string, icon: string, subject: 'tile' | 'page', onClick: () => void): void => {
      this.buttons[name] = button(t(`do.${name}`), icon, onClick)
        .attr('data-for', subject)
        .appendTo(this.header);
    };
    add('toPrevious', 'angle-left', 'tile', () => commands.moveToPage(tile(), commands.page - 1));
    add('toNext', 'angle-right', 'tile', () => commands.moveToPage(tile(), commands.page + 1));
    add('removeTile', 'trash', 'tile', () => commands.remove(tile()));
    add('earlier', 'angle-left', 'page', () => commands.movePage(commands.page - 1));
    add('later', 'angle-right', 'page', () => commands.movePage(commands.page + 1));
    add('arrange', 'th-large', 'page', () => commands.arrangePage());
    add('removePage', 'trash', 'page', () => commands.removePage());
  }

  show(): void {
    const { layout, selected, page } = this.state;
    if (!layout) return;
    const subject = selected ?? page;
    this.element.toggleClass(
      'vfd-hidden',
      !selected && !layout.isManual && layout.pages[page].tiles.length === 0,
    );
    this.title.text(selected ? this.commands.titleOf(selected) : pageTitle(layout.pages[page], page));
    for (const one of Object.values(this.buttons)) one.toggle(one.is('[data-for=tile]') === !!selected);
    const { earlier, toPrevious, later, arrange, removePage } = this.buttons;
    arrange.prop('disabled', !layout.pages[page].tiles.some(({ spec }) => hasBox(spec)));
    earlier.add(toPrevious).prop('disabled', page === 0);
    later.prop('disabled', page === layout.pages.length - 1);
    removePage.prop('disabled', layout.pages.length < 2);

    // Rebuilding would lose the caret, so the form is kept unless the selection or an undo has changed its values.
    const isTyping = this.form?.element[0].contains(document.activeElement);
    const spec = selected ?? layout.pages[page].spec;
    if (subject === this.subject && (isTyping || this.formMatches(spec))) return this.form?.refresh();
    this.subject = subject;
    this.form?.close();
    this.form?.element.remove();
    const { state } = this;
    // Typing in one field is one undo step.
    const gestures: Record<string, object> = {};
    const change = (name: string, value: unknown): void =>
      state.edit(
        (model) =>
          selected ? model.setTileOption(selected, name, value) : model.setPageOption(page, name, value),
        (gestures[name] ??= {}),
      );
    const design = (): Design => state.design as Design;
    this.form = selected
      ? tileForm(
          selected,
          {
            design,
            drawn: () => layout.drawnAs(selected),
            seen: () => state.seenTopic(selected),
            isManual: () => layout.isManual,
          },
          change,
        )
      : pageForm(spec, design, textOf(this.node.read('pageSeconds')), change);
    this.element.append(this.form.element);
  }

  focus(): void {
    if (this.form) document.getElementById(this.form.idOf('label'))?.focus();
  }

  private formMatches(spec: Spec): boolean {
    return Object.entries({ ...spec, ...this.form?.values }).every(
      ([name]) => POSITION_NAMES.includes(name) || textOf(this.form?.values[name]) === textOf(spec[name]),
    );
  }
}
