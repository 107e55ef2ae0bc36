import type { Design } from '../../node-red/admin/panel-design';
import type { SeenTopic } from '../../panel/designer';
import { post } from '../api';
import { latestOnly, modelOf, type Form } from '../dialogs/kit';
import { Draft } from './draft';
import { readList, storedList, withoutVariables, type Spec } from './lists';
import { noteRefusal } from './rules';

const LIVE_MS = 1000;
const MAX_UNDOS = 100;

/** Keeps a draft, the dialog's properties and the runtime's picture of them alike. */
export class Session {
  /** Undefined while the lists are a variable, or no lists. */
  draft: Draft | undefined;
  design: Design | undefined;
  /** Why the runtime cannot draw the present properties. */
  refusal = '';
  page = 0;
  selected: Spec | undefined;
  private undos: (() => void)[] = [];
  private gesture: unknown;
  private written: Spec = {};
  private stored: Spec | undefined;
  private asked = '';
  private nextLook: number | undefined;
  /** Counts the changes, to tell an answer that is out of date. */
  private version = 0;

  constructor(
    private readonly form: Form,
    private readonly nodeId: string,
    private readonly changed: () => void,
  ) {
    form.watch(() => this.followForm());
  }

  get canUndo(): boolean {
    return this.undos.length > 0;
  }

  seen(tile: Spec): SeenTopic | undefined {
    const wanted = this.draft?.topicOf(tile) ?? tile.topic;
    return this.design?.topics.find(({ topic }) => topic === wanted);
  }

  show(page: number, selected?: Spec): void {
    const turned = page !== this.page;
    Object.assign(this, { page, selected });
    if (turned) this.ask();
    this.changed();
  }

  /** Edits that follow each other with the same `gesture` are undone together. */
  edit(change: (draft: Draft) => void, gesture?: unknown): void {
    const draft = this.draft as Draft;
    if (gesture === undefined || gesture !== this.gesture) {
      const [restore, { page, selected }] = [draft.remember(), this];
      const undo = (): void => {
        restore();
        Object.assign(this, { page, selected });
      };
      this.undos = [...this.undos.slice(-MAX_UNDOS), undo];
    }
    this.gesture = gesture;
    change(draft);
    this.store(draft);
  }

  undo(): void {
    this.gesture = undefined;
    this.undos.pop()?.();
    this.store(this.draft as Draft);
  }

  private store(draft: Draft): void {
    const { tiles, pages, autoTiles } = draft.lists;
    const { form, written } = this;
    this.version++;
    this.asked = '';
    this.followSelected(draft);
    this.stored = {
      tiles: storedList('tiles', tiles, written.tiles),
      pages: storedList('pages', pages, written.pages),
    };
    form.set(this.stored);
    if (autoTiles !== (form.read('autoTiles') !== false)) form.set({ autoTiles: autoTiles && '' });
    this.changed();
  }

  private followSelected(draft: Draft): void {
    const page = draft.pageOf(this.selected);
    this.page = page >= 0 ? page : Math.min(this.page, draft.pages.length - 1);
  }

  private followForm(): void {
    const { values } = this.form;
    if (!this.stored || values.tiles !== this.stored.tiles || values.pages !== this.stored.pages) {
      this.written = this.stored = { tiles: values.tiles, pages: values.pages };
      const [tiles, pages] = [readList('tiles', values.tiles), readList('pages', values.pages)];
      this.draft = tiles && pages && new Draft({ tiles, pages, autoTiles: true });
      Object.assign(this, { undos: [], page: 0, selected: undefined, design: undefined });
    }
    if (this.draft) this.draft.lists.autoTiles = this.form.read('autoTiles') !== false;
    const asked = JSON.stringify(values);
    if (asked === this.asked) return;
    this.asked = asked;
    this.version++;
    this.ask();
    this.changed();
  }

  private readonly ask = latestOnly(
    async () => {
      const { draft, form, page, version } = this;
      clearTimeout(this.nextLook);
      if (!draft || form.closed.aborted || !RED.user.hasPermission('vfd.read')) return undefined;
      const { tiles, pages } = draft.lists;
      const lists = { tiles: tiles.map(withoutVariables), pages: pages.map(withoutVariables) };
      const properties = { ...withoutVariables(form.values), ...lists };
      const question = { id: this.nodeId, model: modelOf(form.values)?.name, properties, page };
      // Asking again keeps the values live.
      const again = (): void => void (this.nextLook = window.setTimeout(this.ask, LIVE_MS));
      return { design: await post<Design>('panel/design', question).finally(again), page, version };
    },
    (answer) => answer && this.take(answer),
    (error) => {
      this.refusal = error.message;
      if (noteRefusal(this.form.values, error.message)) this.form.refresh();
      this.changed();
    },
  );

  private take({ design, page, version }: { design: Design; page: number; version: number }): void {
    const { draft } = this;
    if (!draft || page !== this.page) return;
    // A picture that lags behind a drag is better than none, but its layout would undo the steps since.
    const isCurrent = version === this.version;
    if (isCurrent || this.design) this.design = design;
    if (isCurrent) {
      this.refusal = '';
      draft.adopt(design);
      if (draft.pageOf(this.selected) < 0) this.selected = undefined;
      this.followSelected(draft);
      if (this.page !== design.page) this.ask();
    }
    this.changed();
  }
}
