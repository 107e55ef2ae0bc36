// The tiles and pages being edited. Changing a tile's options leaves the layout automatic. Changing a page gives every
// tile a page number, and moving or resizing a tile gives the tiles of its page a box.
import { isBlank, readBoolean } from '../../base/values';
import { boxOf, type Box, type Size } from '../../graphics/box';
import type { Design } from '../../node-red/admin/panel-design';
import type { PreviewedTile } from '../../panel/designer';
import { PAGE_MARKER_WIDTH } from '../../panel/layout/grid';
import { BOX_NAMES } from '../box-editing';
import { setOption } from '../dialogs/kit';
import { freeBox } from './geometry';
import type { Lists, Spec } from './lists';

export interface LayoutPage {
  readonly spec: Spec;
  tiles: { readonly spec: Spec; readonly box: Box }[];
}

export const POSITION_NAMES = ['page', ...BOX_NAMES];

function strip(spec: Spec, names: readonly string[]): void {
  for (const name of names) delete spec[name];
}

export const hasBox = (spec: Spec): boolean => BOX_NAMES.some((name) => !isBlank(spec[name]));

function withoutName(page: Spec = {}): Spec {
  return Object.fromEntries(Object.entries(page).filter(([option]) => option !== 'name'));
}

export class LayoutModel {
  /** The layout that the runtime last sent, plus later edits. It includes the automatic tiles. */
  pages: LayoutPage[] = [{ spec: {}, tiles: [] }];
  private size: Size = { width: 0, height: 0 };
  /** The automatic tiles, by topic. */
  private unlisted = new Map<unknown, Spec>();
  /** The seen topics that get a tile without being listed. */
  private automaticTopics = new Set<unknown>();
  private readonly drawn = new WeakMap<Spec, PreviewedTile>();

  constructor(readonly lists: Lists) {}

  get isManual(): boolean {
    const { tiles, pages, autoTiles } = this.lists;
    return tiles.some(hasBox) || (!autoTiles && pages.length > 0);
  }

  /** The panel without the column of the page marker. */
  get area(): Box {
    return { ...boxOf(this.size), width: this.size.width - (this.pages.length > 1 ? PAGE_MARKER_WIDTH : 0) };
  }

  /** Loads the layout that the runtime computed from the current lists. */
  load({ pages, numbers, tiles, box, topics }: Design): void {
    const unlisted = tiles.flat().filter(({ index }) => index === undefined);
    this.unlisted = new Map(unlisted.map(({ topic }) => [topic, this.unlisted.get(topic) ?? { topic }]));
    this.automaticTopics = new Set(topics.flatMap(({ topic, automatic }) => (automatic ? topic : [])));
    this.size = box;
    this.pages = pages.map((spec, page) => ({
      // A listed page keeps its options as they were written.
      spec: { ...spec, ...withoutName(this.lists.pages[(numbers[page] ?? 0) - 1]) },
      tiles: tiles[page].map((drawn) => {
        const { index, topic, box } = drawn;
        const spec = index === undefined ? (this.unlisted.get(topic) as Spec) : this.lists.tiles[index];
        this.drawn.set(spec, drawn);
        return { spec, box };
      }),
    }));
  }

  /** Returns a function that restores this state. It reuses the tile objects, so selection and focus survive. */
  snapshot(): () => void {
    const lists = { ...this.lists, tiles: [...this.lists.tiles] };
    const pages = this.pages.map((page) => ({ ...page }));
    const unlisted = new Map(this.unlisted);
    const specs = [...lists.tiles, ...lists.pages, ...unlisted.values(), ...pages.map(({ spec }) => spec)];
    const copies = specs.map((spec) => ({ ...spec }));
    return () => {
      Object.assign(this.lists, lists);
      Object.assign(this, { pages, unlisted });
      specs.forEach((spec, index) => {
        strip(spec, Object.keys(spec));
        Object.assign(spec, copies[index]);
      });
    };
  }

  /** A tile's topic joined with its field. */
  topicOf(spec: Spec): string | undefined {
    return this.drawnAs(spec)?.topic;
  }

  drawnAs(spec: Spec): PreviewedTile | undefined {
    return this.drawn.get(spec);
  }

  /** -1 for a tile that does not show. */
  pageOf(spec: Spec | undefined): number {
    return this.pages.findIndex(({ tiles }) => tiles.some((tile) => tile.spec === spec));
  }

  setTileOption(spec: Spec, name: string, value: unknown): void {
    if (!this.lists.tiles.includes(spec)) this.list(spec);
    setOption(spec, name, value);
  }

  /** If the page is full, the tile goes on a new page after it. */
  add(spec: Spec, page: number): void {
    const hidesIt = (tile: Spec): boolean => !!readBoolean(tile.hidden) && tile.topic === spec.topic;
    this.lists.tiles = this.lists.tiles.filter((tile) => !hidesIt(tile));
    if (this.isManual) {
      const isFull = !this.roomOn(page);
      if (isFull) this.addPage(page + 1);
      return this.moveToPage(spec, isFull ? page + 1 : page);
    }
    // A tile with options may take the place of automatic ones, so those are not listed for it.
    if (Object.keys(spec).length === 1 && spec.topic) this.list();
    this.lists.tiles.push(spec);
  }

  /** A topic that would get an automatic tile again stays listed, as hidden. */
  remove(spec: Spec): void {
    const { lists } = this;
    const topic = this.topicOf(spec);
    this.takeOffPage(spec);
    lists.tiles = lists.tiles.filter((tile) => tile !== spec);
    const wouldReturn = lists.autoTiles && this.automaticTopics.has(topic);
    if (wouldReturn && !lists.tiles.some((tile) => this.topicOf(tile) === topic)) {
      lists.tiles.push({ topic, hidden: true });
    }
  }

  place(page: number, specs: readonly Spec[], boxes: readonly Box[]): void {
    this.pages[page].tiles = specs.map((spec, index) => ({ spec, box: boxes[index] }));
    this.writeBoxes([this.pages[page]]);
  }

  /** Where another tile could go without moving or shrinking a placed one; undefined on a full page. */
  roomOn(page: number): Box | undefined {
    const placed = this.pages[page].tiles.filter(({ spec }) => hasBox(spec));
    return freeBox(
      placed.map(({ box }) => box),
      this.area,
    );
  }

  /** The page must have room. If none of its tiles has a box, the runtime lays it out again. */
  moveToPage(spec: Spec, page: number): void {
    this.takeOffPage(spec);
    const [target, box] = [this.pages[page], this.roomOn(page) as Box];
    strip(spec, BOX_NAMES);
    if (target.tiles.some((tile) => hasBox(tile.spec))) Object.assign(spec, box);
    target.tiles = [...target.tiles, { spec, box }];
    this.writePages();
  }

  /** Removes the boxes of a page's tiles, so that the runtime lays it out. */
  arrange(page: number): void {
    this.writePages();
    for (const { spec } of this.pages[page].tiles) strip(spec, BOX_NAMES);
  }

  addPage(at: number): void {
    this.pages.splice(at, 0, { spec: {}, tiles: [] });
    this.writePages();
  }

  setPageOption(page: number, name: string, value: unknown): void {
    setOption(this.pages[page].spec, name, value);
    this.writePages();
  }

  movePage(from: number, to: number): void {
    this.pages.splice(to, 0, ...this.pages.splice(from, 1));
    this.writePages();
  }

  removePage(page: number): void {
    this.writePages();
    for (const { spec } of this.pages[page].tiles) this.remove(spec);
    this.pages.splice(page, 1);
    this.writePages();
  }

  /** Gives each tile of these pages the box that it has now. */
  writeBoxes(pages = this.pages): void {
    if (!this.isManual) this.lists.autoTiles = false;
    for (const page of pages) {
      // This is the order in which the automatic layout fills a page.
      page.tiles = page.tiles.toSorted((a, b) => a.box.left - b.box.left || a.box.top - b.box.top);
      for (const { spec, box } of page.tiles) Object.assign(spec, box);
    }
    this.writePages();
  }

  /** Removes all positions and pages. Tiles keep their other options. */
  makeAutomatic(): void {
    for (const spec of this.lists.tiles) strip(spec, POSITION_NAMES);
    const hasOptions = (spec: Spec): boolean =>
      Object.keys(spec).length > 1 || !this.automaticTopics.has(spec.topic);
    // Listed tiles come first, so every tile up to the last one with options stays listed to keep the order.
    const tiles = this.lists.tiles.slice(0, this.lists.tiles.findLastIndex(hasOptions) + 1);
    Object.assign(this.lists, { tiles, pages: [], autoTiles: true });
  }

  /** Lists every tile with the number of its page. */
  private writePages(): void {
    const { lists } = this;
    if (!this.isManual) lists.autoTiles = false;
    const shown = new Set<Spec>(
      this.pages.flatMap(({ tiles }, page) =>
        tiles.map(({ spec }) => Object.assign(spec, { page: page + 1 })),
      ),
    );
    // The number replaces `ownPage`, which would take the tile off that page again.
    for (const spec of shown) delete spec.ownPage;
    const others = lists.tiles.filter((spec) => !shown.has(spec));
    for (const spec of others) strip(spec, POSITION_NAMES);
    lists.tiles = [...shown, ...others];
    lists.pages = this.pages.map(({ spec }) => spec);
  }

  /** Lists the automatic tiles up to `last`. Listed tiles come first, so none of them moves. */
  private list(last?: Spec): void {
    const listed = new Set(this.lists.tiles);
    for (const [topic, spec] of this.unlisted) {
      if (!listed.has(spec) && this.pageOf(spec) >= 0) this.lists.tiles.push(spec);
      this.unlisted.delete(topic);
      if (spec === last) return;
    }
  }

  private takeOffPage(spec: Spec): void {
    for (const page of this.pages) page.tiles = page.tiles.filter((tile) => tile.spec !== spec);
  }
}
