import { isBlank, readBoolean } from '../../base/values';
import { boxOf, intersection, isEmpty, type Box, type Size } from '../../graphics/box';
import type { Design } from '../../node-red/admin/panel-design';
import { PAGE_MARKER_WIDTH } from '../../panel/layout';
import { BOX_NAMES } from '../box-editing';
import { withRoomForOne } from './geometry';
import type { Lists, Spec } from './lists';

export interface DraftPage {
  readonly spec: Spec;
  tiles: { readonly spec: Spec; readonly box: Box }[];
}

const PLACE = ['page', ...BOX_NAMES];

function strip(spec: Spec, names: readonly string[]): void {
  for (const name of names) delete spec[name];
}

/** An empty value goes back to the automatic one. */
function set(spec: Spec, name: string, value: unknown): void {
  if (value === '') delete spec[name];
  else spec[name] = value;
}

/**
 * The tiles and pages in the dialog, and the edits to them. A tile's look can change while the layout stays automatic;
 * the first edit to a place gives every tile a page and a box.
 */
export class Draft {
  /** As last drawn, with the edits since. Automatic tiles are here too. */
  pages: DraftPage[] = [{ spec: {}, tiles: [] }];
  private size: Size = { width: 0, height: 0 };
  private unlisted = new Map<unknown, Spec>();
  /** The seen topics that get a tile without being listed. */
  private automaticTopics = new Set<unknown>();
  private readonly topics = new WeakMap<Spec, string | undefined>();

  constructor(readonly lists: Lists) {}

  get isOwnLayout(): boolean {
    const { tiles, pages, autoTiles } = this.lists;
    const hasBox = (spec: Spec): boolean => BOX_NAMES.some((name) => !isBlank(spec[name]));
    return tiles.some(hasBox) || (!autoTiles && pages.length > 0);
  }

  /** Where tiles go: all but the page marks. */
  get area(): Box {
    return { ...boxOf(this.size), width: this.size.width - (this.pages.length > 1 ? PAGE_MARKER_WIDTH : 0) };
  }

  /** Takes over how the runtime has laid out the present lists. */
  adopt({ pages, tiles, box, topics }: Design): void {
    const unlisted = tiles.flat().filter(({ index }) => index === undefined);
    this.unlisted = new Map(unlisted.map(({ topic }) => [topic, this.unlisted.get(topic) ?? { topic }]));
    this.automaticTopics = new Set(topics.flatMap(({ topic, automatic }) => (automatic ? topic : [])));
    this.size = box;
    this.pages = pages.map((spec, page) => ({
      spec: { ...spec },
      tiles: tiles[page].map(({ index, topic, box }) => {
        const spec = index === undefined ? (this.unlisted.get(topic) as Spec) : this.lists.tiles[index];
        this.topics.set(spec, topic);
        return { spec, box };
      }),
    }));
  }

  /** Gives what puts everything back as it is now. Tiles stay the same objects, so the selection and the focus hold. */
  remember(): () => void {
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

  /** A tile's topic with its field, as the runtime knows it. */
  topicOf(spec: Spec): string | undefined {
    return this.topics.get(spec);
  }

  /** -1 for a tile that does not show. */
  pageOf(spec: Spec | undefined): number {
    return this.pages.findIndex(({ tiles }) => tiles.some((tile) => tile.spec === spec));
  }

  setLook(spec: Spec, name: string, value: unknown): void {
    if (!this.lists.tiles.includes(spec)) this.list(spec);
    set(spec, name, value);
  }

  add(spec: Spec, page: number): void {
    this.lists.tiles = this.lists.tiles.filter(
      (tile) => !(readBoolean(tile.hidden) && tile.topic === spec.topic),
    );
    if (this.isOwnLayout) return this.moveToPage(spec, page);
    this.list();
    this.lists.tiles.push(spec);
  }

  /** A topic that would get an automatic tile again stays listed, as hidden. */
  remove(spec: Spec): void {
    const { lists } = this;
    const topic = this.topicOf(spec);
    this.takeOffPage(spec);
    lists.tiles = lists.tiles.filter((tile) => tile !== spec);
    const returns = lists.autoTiles && this.automaticTopics.has(topic);
    if (returns && !lists.tiles.some((tile) => this.topicOf(tile) === topic)) {
      lists.tiles.push({ topic, hidden: true });
    }
  }

  place(page: number, specs: readonly Spec[], boxes: readonly Box[]): void {
    this.pages[page].tiles = specs.map((spec, index) => ({ spec, box: boxes[index] }));
    this.fixPlaces();
  }

  /** A page that is full passes the tile on to a new one after it. */
  moveToPage(spec: Spec, page: number): void {
    this.takeOffPage(spec);
    const { tiles } = this.pages[page];
    const taken = tiles.map(({ box }) => box);
    const boxes = withRoomForOne(taken, this.area);
    if (boxes) return this.place(page, [...tiles.map((tile) => tile.spec), spec], boxes);
    this.addPage(page + 1);
    this.place(page + 1, [spec], [this.area]);
  }

  /** Lets the runtime share a page out evenly again. */
  arrange(page: number): void {
    this.fixPlaces();
    for (const { spec } of this.pages[page].tiles) strip(spec, BOX_NAMES);
  }

  addPage(at: number): void {
    this.pages.splice(at, 0, { spec: {}, tiles: [] });
    if (this.pages.length === 2) this.clearPageMarks();
    this.fixPlaces();
  }

  setPageOption(page: number, name: string, value: unknown): void {
    set(this.pages[page].spec, name, value);
    this.fixPlaces();
  }

  movePage(from: number, to: number): void {
    this.pages.splice(to, 0, ...this.pages.splice(from, 1));
    this.fixPlaces();
  }

  removePage(page: number): void {
    this.fixPlaces();
    for (const { spec } of this.pages[page].tiles) this.remove(spec);
    this.pages.splice(page, 1);
    this.fixPlaces();
  }

  /** Writes each tile's page and box into the lists, in the order that the automatic layout fills a page. */
  fixPlaces(): void {
    const { lists } = this;
    if (!this.isOwnLayout) lists.autoTiles = false;
    const shown = new Set<Spec>(
      this.pages.flatMap(({ tiles }, page) =>
        tiles
          .toSorted((a, b) => a.box.left - b.box.left || a.box.top - b.box.top)
          .map(({ spec, box }) => Object.assign(spec, { page: page + 1 }, box)),
      ),
    );
    const others = lists.tiles.filter((spec) => !shown.has(spec));
    for (const spec of others) strip(spec, PLACE);
    lists.tiles = [...shown, ...others];
    lists.pages = this.pages.map(({ spec }) => spec);
  }

  /** Tiles keep their look. */
  makeAutomatic(): void {
    for (const spec of this.lists.tiles) strip(spec, PLACE);
    const saysMore = (spec: Spec): boolean =>
      Object.keys(spec).length > 1 || !this.automaticTopics.has(spec.topic);
    // Listed tiles come first, so a plain one before the last that says more keeps its place in the list.
    const tiles = this.lists.tiles.slice(0, this.lists.tiles.findLastIndex(saysMore) + 1);
    Object.assign(this.lists, { tiles, pages: [], autoTiles: true });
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

  private clearPageMarks(): void {
    for (const page of this.pages) {
      page.tiles = page.tiles.map(({ spec, box }) => {
        const cut = intersection(box, this.area);
        return { spec, box: isEmpty(cut) ? box : cut };
      });
    }
  }

  private takeOffPage(spec: Spec): void {
    for (const page of this.pages) page.tiles = page.tiles.filter((tile) => tile.spec !== spec);
  }
}
