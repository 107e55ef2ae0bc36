import { button, type Form } from '../dialogs/kit';
import { Board } from './board';
import './designer.css';
import { Details } from './details';
import type { Draft } from './draft';
import { Edits } from './edits';
import type { Spec } from './lists';
import { PageTabs } from './page-tabs';
import { Session } from './session';
import { topicChooser } from './topic-chooser';
import { t } from './i18n';

/** The preview of a panel, with all that edits its tiles and pages. */
export class Designer {
  readonly element = $('<div class="vfd-designer">');
  private readonly session: Session;
  private readonly edits: Edits;
  private readonly tabs: PageTabs;
  private readonly board: Board;
  private readonly details: Details;
  private readonly addPage = button(t('do.addPage'), 'plus', () => this.edits.addPage());
  private readonly addTile = button(t('do.addTile'), 'plus', () => this.choose(!this.chooser));
  private readonly undo = button(t('do.undo'), 'undo', () => this.session.undo());
  private readonly mode = button('', 'pencil', () => this.edits.switchLayout());
  private readonly hint = $('<div class="vfd-designer-hint" role="status">');
  private chooser: JQuery | undefined;
  /** A new tile that is to have the focus, once the runtime has placed it. */
  private awaited: Spec | undefined;

  constructor(form: Form, nodeId: string) {
    this.session = new Session(form, nodeId, () => form.closed.aborted || this.show());
    this.edits = new Edits(
      this.session,
      () => this.refocus(),
      () => this.details.focus(),
    );
    this.tabs = new PageTabs(this.edits);
    this.board = new Board(this.edits);
    this.details = new Details(this.session, this.edits, form);
    const tools = $('<div class="vfd-designer-tools">');
    tools.append(
      $('<div>').append(this.tabs.element, this.addPage),
      $('<div>').append(this.addTile, this.undo, this.mode),
    );
    this.element.append(tools, this.board.element, this.hint, this.details.element);
    this.details.element.on('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      this.refocus();
    });
    this.element.on('keydown', (event) => {
      const isUndo = event.key === 'z' && (event.ctrlKey || event.metaKey) && !$(event.target).is('input');
      if (!isUndo) return;
      event.preventDefault();
      event.stopPropagation();
      this.session.undo();
      this.refocus();
    });
  }

  private show(): void {
    const { draft, design, page, selected, refusal } = this.session;
    const hint = refusal || this.hintFor(draft);
    if (this.hint.text() !== hint) this.hint.text(hint);
    this.hint.toggleClass('vfd-problem', refusal !== '');
    this.element.toggleClass('vfd-designer-idle', !design);
    this.mode.prop('disabled', !design);
    this.mode.children('span').text(t(draft?.isOwnLayout ? 'do.automatic' : 'do.editLayout'));
    this.mode.children('i').attr('class', `fa fa-${draft?.isOwnLayout ? 'magic' : 'pencil'}`);
    this.addTile.prop('disabled', !design || !this.edits.mayAddTile);
    this.undo.prop('disabled', !this.session.canUndo);
    this.addPage.toggleClass('vfd-hidden', !design || !draft?.isOwnLayout);
    if (!draft || !design) return;

    this.element.toggleClass('vfd-designer-own', draft.isOwnLayout);
    this.tabs.show(draft.pages, page);
    this.board.draw(design);
    this.board.show(draft.pages[page], draft.area, selected);
    const isEmpty = draft.pages[page].tiles.length === 0;
    this.board.setNote(
      isEmpty ? t(draft.lists.autoTiles && !draft.isOwnLayout ? 'empty.panel' : 'empty.page') : '',
    );
    this.details.show(design);
    if (this.awaited && (this.awaited !== selected || this.board.focus(selected))) this.awaited = undefined;
  }

  private hintFor(draft: Draft | undefined): string {
    if (!draft) return t('guide.notLists');
    if (!RED.user.hasPermission('vfd.read')) return t('guide.forbidden');
    if (this.session.selected) return t('guide.tile');
    return t(draft.isOwnLayout ? 'guide.own' : 'guide.automatic');
  }

  private refocus(): void {
    const { selected } = this.session;
    if (this.board.focus(selected)) return;
    this.tabs.focus();
    this.awaited = selected;
  }

  private choose(open: boolean): void {
    const { draft, design } = this.session;
    this.chooser?.remove();
    this.chooser = undefined;
    this.addTile.attr('aria-expanded', `${open}`)[0].focus();
    if (!open || !draft || !design) return;
    const shown = new Set(draft.pages.flatMap(({ tiles }) => tiles.map(({ spec }) => draft.topicOf(spec))));
    const missingFirst = design.topics.toSorted((a, b) => +shown.has(a.topic) - +shown.has(b.topic));
    this.chooser = topicChooser(missingFirst, (tile) => {
      this.choose(false);
      if (tile) this.edits.add(tile);
    }).insertAfter(this.hint);
    this.chooser.find('input')[0].focus();
  }
}
