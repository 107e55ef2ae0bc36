// The designer's selection and undo stack. It keeps the layout model, the dialog's properties and the preview in sync.
import type { Design } from '../../node-red/admin/panel-design';
import type { SeenTopic } from '../../panel/designer';
import { post } from '../api';
import { latestOnly, modelOf, withoutVariables, type Form } from '../dialogs/kit';
import { LayoutModel } from './layout-model';
import { readList, storedList, type Spec } from './lists';

const POLL_MS = 1000;
const MAX_UNDOS = 100;

export class DesignerState {
  /** Undefined while `tiles` or `pages` is an environment variable or not a list. */
  layout: LayoutModel | undefined;
  design: Design | undefined;
  /** The runtime's error for the current properties. */
  error = '';
  /** Explains the last command, until the next one. */
  notice = '';
  page = 0;
  selected: Spec | undefined;
  private undos: (() => void)[] = [];
  private gesture: unknown;
  /** The lists as the user wrote them, and as the designer last stored them. */
  private written: Spec = {};
  private stored: Spec | undefined;
  private lastRequest = '';
  private pollTimer: number | undefined;
  /** Counts changes, to detect a stale response. */
  private version = 0;

  constructor(
    private readonly form: Form,
    private readonly nodeId: string,
    private readonly changed: () => void,
  ) {
    form.watch(() => this.onFormChange());
  }

  get canUndo(): boolean {
    return this.undos.length > 0;
  }

  seenTopic(tile: Spec): SeenTopic | undefined {
    const wanted = this.layout?.topicOf(tile) ?? tile.topic;
    return this.design?.topics.find(({ topic }) => topic === wanted);
  }

  show(page: number, selected?: Spec): void {
    const isNewPage = page !== this.page;
    Object.assign(this, { page, selected, notice: '' });
    if (isNewPage) this.fetchDesign();
    this.changed();
  }

  /** Consecutive edits with the same `gesture` are one undo step. */
  edit(change: (layout: LayoutModel) => void, gesture?: unknown): void {
    const layout = this.layout as LayoutModel;
    if (gesture === undefined || gesture !== this.gesture) {
      const [restore, { page, selected }] = [layout.snapshot(), this];
      const undo = (): void => {
        restore();
        Object.assign(this, { page, selected });
      };
      this.undos = [...this.undos.slice(-MAX_UNDOS), undo];
    }
    this.gesture = gesture;
    this.notice = '';
    change(layout);
    this.store(layout);
  }

  undo(): void {
    Object.assign(this, { gesture: undefined, notice: '' });
    this.undos.pop()?.();
    this.store(this.layout as LayoutModel);
  }

  undoGesture(gesture: unknown): void {
    if (gesture === this.gesture) this.undo();
  }

  inform(notice: string): void {
    this.notice = notice;
    this.changed();
  }

  private store(layout: LayoutModel): void {
    const { tiles, pages, autoTiles } = layout.lists;
    const { form, written } = this;
    this.version++;
    this.lastRequest = '';
    this.showSelectedPage(layout);
    this.stored = {
      tiles: storedList('tiles', tiles, written.tiles),
      pages: storedList('pages', pages, written.pages),
    };
    form.set(this.stored);
    if (autoTiles !== (form.read('autoTiles') !== false)) form.set({ autoTiles: autoTiles && '' });
    this.changed();
  }

  private showSelectedPage(layout: LayoutModel): void {
    const page = layout.pageOf(this.selected);
    this.page = page >= 0 ? page : Math.min(this.page, layout.pages.length - 1);
  }

  private onFormChange(): void {
    const { values } = this.form;
    if (!this.stored || values.tiles !== this.stored.tiles || values.pages !== this.stored.pages) {
      this.written = this.stored = { tiles: values.tiles, pages: values.pages };
      const [tiles, pages] = [readList('tiles', values.tiles), readList('pages', values.pages)];
      this.layout = tiles && pages && new LayoutModel({ tiles, pages, autoTiles: true });
      Object.assign(this, { undos: [], page: 0, selected: undefined, design: undefined });
    }
    if (this.layout) this.layout.lists.autoTiles = this.form.read('autoTiles') !== false;
    const lastRequest = JSON.stringify(values);
    if (lastRequest === this.lastRequest) return;
    this.lastRequest = lastRequest;
    this.version++;
    this.fetchDesign();
    this.changed();
  }

  private readonly fetchDesign = latestOnly(
    async () => {
      const { layout, form, page, version } = this;
      clearTimeout(this.pollTimer);
      if (!layout || form.closed.aborted || !RED.user.hasPermission('vfd.read')) return undefined;
      const { tiles, pages } = layout.lists;
      // A font can take megabytes, so the preview uses that of the deployed node.
      const properties = withoutVariables({ ...form.values, tiles, pages, fontFile: '' });
      const request = { id: this.nodeId, model: modelOf(form.values)?.name, properties, page };
      // Polling keeps the values live. It slows down where a request is slow, so that it never keeps Node-RED busy.
      const start = performance.now();
      const again = (): void => {
        const delay = Math.max(POLL_MS, 5 * (performance.now() - start));
        this.pollTimer = window.setTimeout(this.fetchDesign, delay);
      };
      return { design: await post<Design>('panel/design', request).finally(again), page, version };
    },
    (response) => response && this.receive(response),
    (error) => {
      this.error = error.message;
      this.changed();
    },
  );

  private receive({ design, page, version }: { design: Design; page: number; version: number }): void {
    const { layout } = this;
    if (!layout || page !== this.page) return;
    // During a drag a stale picture is still shown, but its layout would undo the newer edits.
    const isCurrent = version === this.version;
    if (isCurrent || this.design) this.design = design;
    if (isCurrent) {
      this.error = '';
      layout.load(design);
      if (layout.pageOf(this.selected) < 0) this.selected = undefined;
      this.showSelectedPage(layout);
      if (this.page !== design.page) this.fetchDesign();
    }
    this.changed();
  }
}
