// The panel designer: a toolbar, page tabs, the page editor and the inspector.
import { button, setText, type Form } from '../dialogs/kit';
import { onEscape } from '../on-key';
import { PageEditor } from './page-editor';
import './designer.css';
import { Inspector } from './inspector';
import type { LayoutModel } from './layout-model';
import { Commands } from './commands';
import type { Spec } from './lists';
import { PageTabs } from './page-tabs';
import { DesignerState } from './state';
import { tileChooser } from './tile-chooser';
import { t } from './i18n';

export class Designer {
  readonly element = $('<div class="vfd-designer">');
  private readonly state: DesignerState;
  private readonly commands: Commands;
  private readonly tabs: PageTabs;
  private readonly pageEditor: PageEditor;
  private readonly inspector: Inspector;
  private readonly addPage = button(t('do.addPage'), 'plus', () => this.commands.addPage());
  private readonly addTile = button(t('do.addTile'), 'plus', () => this.toggleChooser(!this.chooser));
  private readonly undo = button(t('do.undo'), 'undo', () => this.state.undo());
  private readonly mode = button('', 'pencil', () => this.commands.switchLayout());
  private readonly hint = $('<div class="vfd-designer-hint vfd-small" role="status">');
  private chooser: JQuery | undefined;
  /** A new tile that gets the focus once the runtime has laid it out. */
  private pendingFocus: Spec | undefined;

  constructor(form: Form, nodeId: string) {
    this.state = new DesignerState(form, nodeId, () => form.closed.aborted || this.show());
    this.commands = new Commands(
      this.state,
      () => this.refocus(),
      () => this.inspector.focus(),
    );
    this.tabs = new PageTabs(this.commands);
    this.pageEditor = new PageEditor(this.commands);
    this.inspector = new Inspector(this.state, this.commands, form);
    const tools = $('<div class="vfd-designer-tools">');
    tools.append(
      $('<div class="vfd-tools">').append(this.tabs.element, this.addPage),
      $('<div class="vfd-tools">').append(this.addTile, this.undo, this.mode),
    );
    const preview = $('<div class="vfd-designer-preview">').append(this.pageEditor.element);
    this.element.append(tools, preview, this.hint, this.inspector.element);
    onEscape(this.inspector.element, () => this.refocus());
    this.element.on('keydown', (event) => {
      const isUndo =
        event.key === 'z' && (event.ctrlKey || event.metaKey) && !$(event.target).is('input, textarea');
      if (!isUndo) return;
      event.preventDefault();
      event.stopPropagation();
      this.state.undo();
      this.refocus();
    });
  }

  private show(): void {
    const { layout, design, page, selected, error, notice } = this.state;
    setText(this.hint, error || notice || this.hintFor(layout));
    this.hint.toggleClass('vfd-problem', error !== '').toggleClass('vfd-notice', notice !== '');
    this.element.toggleClass('vfd-designer-idle', !design);
    this.mode.prop('disabled', !design);
    this.mode.children('span').text(t(layout?.isManual ? 'do.automatic' : 'do.editLayout'));
    this.mode.children('i').attr('class', `fa fa-${layout?.isManual ? 'magic' : 'pencil'}`);
    this.addTile.prop('disabled', !design || !this.commands.mayAddTile);
    this.undo.prop('disabled', !this.state.canUndo);
    this.addPage.toggleClass('vfd-hidden', !design);
    if (!layout || !design) return;

    this.element.toggleClass('vfd-designer-manual', layout.isManual);
    this.tabs.show(layout.pages, page);
    this.pageEditor.draw(design);
    this.pageEditor.show(layout.pages[page], layout.area, selected);
    const isEmpty = layout.pages[page].tiles.length === 0;
    this.pageEditor.setNote(
      isEmpty ? t(layout.lists.autoTiles && !layout.isManual ? 'empty.panel' : 'empty.page') : '',
    );
    this.inspector.show();
    if (this.pendingFocus && (this.pendingFocus !== selected || this.pageEditor.focus(selected)))
      this.pendingFocus = undefined;
  }

  private hintFor(layout: LayoutModel | undefined): string {
    if (!layout) return t('guide.notLists');
    if (!RED.user.hasPermission('vfd.read')) return t('guide.forbidden');
    if (this.state.selected) return t('guide.tile');
    return t(layout.isManual ? 'guide.manual' : 'guide.automatic');
  }

  private refocus(): void {
    const { selected } = this.state;
    if (this.pageEditor.focus(selected)) return;
    this.tabs.focus();
    this.pendingFocus = selected;
  }

  private toggleChooser(open: boolean): void {
    const { layout, design } = this.state;
    this.chooser?.remove();
    this.chooser = undefined;
    this.addTile.attr('aria-expanded', `${open}`)[0].focus();
    if (!open || !layout || !design) return;
    const shown = new Set(layout.pages.flatMap(({ tiles }) => tiles.map(({ spec }) => layout.topicOf(spec))));
    const missingFirst = design.topics.toSorted((a, b) => +shown.has(a.topic) - +shown.has(b.topic));
    this.chooser = tileChooser(missingFirst, (tile) => {
      this.toggleChooser(false);
      if (tile) this.commands.add(tile);
    }).insertAfter(this.hint);
    this.chooser.find('input')[0].focus();
  }
}
