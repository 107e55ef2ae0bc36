import type { Design } from '../../node-red/admin/panel-design';
import { button, textOf, type Form } from '../dialogs/kit';
import type { Edits } from './edits';
import { pageForm, tileForm } from './inspector';
import type { Spec } from './lists';
import { pageTitle } from './page-tabs';
import type { Session } from './session';
import { t } from './i18n';

/** The card under the preview: the selected tile's fields and buttons, or else those of the page. */
export class Details {
  readonly element = $('<section class="vfd-details">');
  private readonly title = $('<h4>');
  private readonly tileButtons: JQuery[];
  private readonly pageButtons: JQuery[];
  private readonly header = $('<header>').append(this.title).appendTo(this.element);
  private form: Form | undefined;
  private subject: Spec | number | undefined;

  constructor(
    private readonly session: Session,
    private readonly edits: Edits,
    private readonly node: Form,
  ) {
    const tile = (): Spec => session.selected as Spec;
    this.tileButtons = [
      button(t('do.toPrevious'), 'angle-left', () => edits.moveToPage(tile(), edits.page - 1)),
      button(t('do.toNext'), 'angle-right', () => edits.moveToPage(tile(), edits.page + 1)),
      button(t('do.removeTile'), 'trash', () => edits.remove(tile())),
    ];
    this.pageButtons = [
      button(t('do.earlier'), 'angle-left', () => edits.movePage(edits.page - 1)),
      button(t('do.later'), 'angle-right', () => edits.movePage(edits.page + 1)),
      button(t('do.arrange'), 'th-large', () => edits.arrangePage()),
      button(t('do.removePage'), 'trash', () => edits.removePage()),
    ];
    this.header.append(this.tileButtons, this.pageButtons);
  }

  show(design: Design): void {
    const { draft, selected, page } = this.session;
    if (!draft) return;
    const subject = selected ?? (draft.isOwnLayout ? page : undefined);
    this.element.toggleClass('vfd-hidden', subject === undefined);
    this.title.text(selected ? this.edits.titleOf(selected) : pageTitle(draft.pages[page], page));
    for (const one of this.tileButtons) one.toggleClass('vfd-hidden', !selected);
    for (const one of this.pageButtons) one.toggleClass('vfd-hidden', !!selected);
    const [earlier, later, , remove] = this.pageButtons;
    for (const one of [earlier, this.tileButtons[0]]) one.prop('disabled', page === 0);
    later.prop('disabled', page === draft.pages.length - 1);
    remove.prop('disabled', draft.pages.length < 2);

    // The fields hold what is being typed, so they are made anew only when something else has changed their subject.
    const isTyping = this.form?.element[0].contains(document.activeElement);
    const spec = selected ?? draft.pages[page].spec;
    if (subject === this.subject && (isTyping || this.shows(spec))) return this.form?.refresh();
    this.subject = subject;
    this.form?.close();
    this.form?.element.remove();
    this.form = selected ? this.formOfTile(selected, design) : this.formOfPage(page, spec, design);
    this.element.append(this.form.element);
  }

  focus(): void {
    if (this.form) document.getElementById(this.form.idOf('label'))?.focus();
  }

  private shows(spec: Spec): boolean {
    const { values = {} } = this.form ?? {};
    const inputs = this.form?.element.children().get() ?? [];
    const names = inputs.flatMap((row) => $(row).data('names') as string[]);
    return names.every((name) => textOf(values[name]) === textOf(spec[name]));
  }

  private formOfTile(tile: Spec, { fields }: Design): Form {
    const { session } = this;
    const change = this.changer((name, value) => session.draft?.setLook(tile, name, value));
    return tileForm(tile, fields.tile, () => session.seen(tile), change);
  }

  private formOfPage(page: number, spec: Spec, { fields }: Design): Form {
    const change = this.changer((name, value) => this.session.draft?.setPageOption(page, name, value));
    return pageForm(spec, fields.page, textOf(this.node.read('pageSeconds')), change);
  }

  /** What is typed into one field is undone in one step. */
  private changer(set: (name: string, value: unknown) => void): (name: string, value: unknown) => void {
    const gestures: Record<string, object> = {};
    return (name, value) => this.session.edit(() => set(name, value), (gestures[name] ??= {}));
  }
}
