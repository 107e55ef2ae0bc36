// The panel as a layer of the scene: it takes messages, lays tiles out on pages, and draws the current page.
import { earliest } from '../base/time';
import { Bitmap } from '../graphics/bitmap';
import type { Box, Size } from '../graphics/box';
import type { Layer, LayerView } from '../scene/layer';
import { BUILT_IN_FONTS, type ValueFonts } from './drawing/faces';
import { LabelSet } from './labels/label-set';
import { layOut, pageNumberIn, type Page } from './layout';
import { sizeClassOf } from './layout/cards';
import { LivePage, type Description, type Progress } from './live-page';
import type { PanelOptions, TileStyle } from './options';
import { findPage, Pager } from './pager';
import type { Pictures } from './pictures';
import type { PanelMessage } from './reading/message';
import type { Origin } from './store/writing';
import { settingsOf, warns, type Tile } from './tile';
import { TileSet, type Selection } from './tiles';
import { TopicFilter } from './topic-filter';
import type { Entry, ValueStore } from './values';

/** What a message asks besides its value. */
export interface Request {
  readonly page?: string;
  readonly pin?: boolean | 'toggle';
  readonly reset?: boolean;
  readonly style?: TileStyle;
  readonly accepts?: Origin['accepts'];
}

export interface Surroundings {
  readonly fonts?: ValueFonts;
  readonly pictures?: Pictures;
  /** The panel that this one takes over from, after a deploy or when a message brings other options. */
  readonly before?: Panel;
  /** For the designer: every tile shows, whatever its conditions and its age. */
  readonly showsAll?: boolean;
}

interface Layout {
  readonly version: number;
  readonly selection: Selection;
  readonly sizeClasses: ReadonlyMap<Tile, string>;
  readonly labels: LabelSet;
}

const sameItems = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

const isSameName = (name: string | undefined, wanted: string): boolean =>
  name?.toLowerCase() === wanted.trim().toLowerCase();

function isPageName({ pages = [], tiles = [] }: PanelOptions, wanted: string): boolean {
  const names = [...pages.map(({ name }) => name), ...tiles.map(({ page }) => page)];
  return pageNumberIn(wanted) === undefined && names.some((name) => isSameName(name, wanted));
}

export class Panel implements Layer {
  readonly filter: TopicFilter;
  private readonly tiles: TileSet;
  private readonly pager: Pager;
  private readonly progress: Map<string, Progress>;
  private readonly surroundings: Omit<Surroundings, 'before'>;
  private layout?: Layout;
  /** The times between which the layout holds if no message comes, in milliseconds since 1970. */
  private valid = { from: Infinity, until: Infinity };
  private readonly changedTopics = new Set<string | undefined>();
  private current?: LivePage;

  constructor(
    readonly box: Box,
    readonly options: PanelOptions,
    private readonly values: ValueStore,
    { before, ...surroundings }: Surroundings = {},
  ) {
    this.filter = new TopicFilter(options);
    this.tiles = new TileSet(this.filter, values);
    this.pager = Object.assign(new Pager(), before?.pager);
    this.progress = new Map(before?.progress);
    this.surroundings = surroundings;
  }

  get bytes(): number {
    return this.values.bytes + (this.surroundings.pictures?.bytes ?? 0);
  }

  pages(now: number): readonly Page[] {
    const epochMs = Date.now();
    const { from, until } = this.valid;
    if (epochMs < from || epochMs >= until || this.layout?.version !== this.values.structure)
      this.updateLayout(now, epochMs);
    return this.pager.pages;
  }

  /** Whether a message's payload is a value. One that changes the page often comes from a button, and is not. */
  takesValue(message: PanelMessage, { page, pin, reset }: Request): boolean {
    if (page === undefined && pin === undefined && reset !== true) return true;
    const { topic, payload } = message;
    if (reset || payload === undefined || typeof topic !== 'string') return false;
    return (
      this.filter.feeds(topic) ||
      this.values.known.entries.some((entry) => (entry.source ?? entry.topic) === topic)
    );
  }

  /** Takes in a message whole, or throws and changes nothing. */
  receive(message: PanelMessage, request: Request, now: number): void {
    const { pager, values } = this;
    const { page, pin, reset } = request;
    const hasValue = this.takesValue(message, request);
    // A page that a condition hides may come with this very value, so its absence is then no error.
    const mayCome = page !== undefined && hasValue && isPageName(this.options, page);
    if (page !== undefined && !mayCome) findPage(this.pages(now), page, pager.index);
    if (reset) values.forgetAll();
    if (hasValue) this.store(message, request, now);
    if (page !== undefined && this.pages(now).some(({ name }) => !mayCome || isSameName(name, page)))
      this.show(findPage(pager.pages, page, pager.index), now);
    if (pin !== undefined) pager.pin(pin === 'toggle' ? !pager.pinned : pin, now);
  }

  show(index: number, now: number): void {
    this.pager.goTo(index, now);
  }

  /** Pauses the page's time and its scrolling text while a notice shows. */
  covered(now: number): void {
    this.pager.pause(now);
    this.current = undefined;
  }

  /** A panel with no tile covers nothing. It ends, unless the time of day can bring one. */
  view(now: number): LayerView | undefined {
    this.pages(now);
    const epochMs = Date.now();
    const nextLayout =
      this.valid.until === Infinity ? undefined : now + Math.max(0, this.valid.until - epochMs);
    const before = this.pager.index;
    this.pager.advance(now);
    const { page, index, nextPageAt } = this.pager;
    if (!page)
      return nextLayout === undefined
        ? undefined
        : { dots: new Bitmap(0, 0), nextChange: nextLayout, isEmpty: true };
    if (index !== before) this.current?.leave(now);
    if (this.current?.page !== page) this.current = this.livePage(index);
    const { dots, nextChange } = this.current.view(now, epochMs);
    return { dots, nextChange: earliest(nextChange, nextPageAt, nextLayout) };
  }

  /** What all of its pages show. */
  describe(now: number): Description[] {
    return this.pages(now).flatMap((page, index) =>
      (this.current?.page === page ? this.current : this.livePage(index)).describe(Date.now()),
    );
  }

  /** The tiles of a topic, each with the size in which it shows its picture. */
  bodiesOf(topic: string, now: number): { tile: Tile; size: Size }[] {
    return this.pages(now).flatMap(({ tiles }, index) => {
      if (!tiles.some(({ tile }) => tile.topic === topic)) return [];
      const sizes = this.livePage(index).bodies(Date.now());
      return tiles.flatMap(({ tile }, place) => (tile.topic === topic ? { tile, size: sizes[place] } : []));
    });
  }

  private livePage(index: number): LivePage {
    const { pages } = this.pager;
    const { fonts = BUILT_IN_FONTS, pictures } = this.surroundings;
    const labels = this.layout?.labels ?? new LabelSet([]);
    return new LivePage(pages[index], index, pages.length, {
      size: this.box,
      labels,
      fonts,
      pictures,
      progress: this.progress,
    });
  }

  private store(message: PanelMessage, { style = {}, accepts }: Request, now: number): void {
    const isCalm = (tile: Tile): boolean => !tile.content(Date.now()).warning;
    const calm = this.tiles.combined.filter(isCalm);
    const replaced = this.values.receive(message, this.filter, style, accepts);
    this.valid.from = Infinity;
    for (const [topic, old] of replaced) {
      // Only topics that have a tile are kept, so that a panel that is not looked at does not grow.
      if (this.layout?.version === this.values.structure && !this.values.get(topic)?.minor)
        this.changedTopics.add(topic);
      else if (this.filter.listed.has(topic)) this.changedTopics.add(topic);
      this.showNewWarning(topic, old, now);
    }
    for (const warning of calm.filter((tile) => !isCalm(tile)))
      this.bringForward((tile) => tile === warning, now);
  }

  /** The layout changes only if other tiles show, or one needs another kind of room. A new value alone moves nothing. */
  private updateLayout(now: number, epochMs: number): void {
    const { layout, tiles, changedTopics } = this;
    if (!this.surroundings.showsAll) tiles.forgetExpired(epochMs);
    const selection: Selection = this.surroundings.showsAll
      ? { tiles: tiles.all, hiddenPages: [] }
      : tiles.select(epochMs);
    const isSame =
      layout?.version === this.values.structure &&
      sameItems(layout.selection.tiles, selection.tiles) &&
      sameItems(layout.selection.hiddenPages, selection.hiddenPages) &&
      selection.tiles.every(
        (tile) =>
          !changedTopics.has(tile.topic) || layout.sizeClasses.get(tile) === sizeClassOf(tile, epochMs),
      );
    changedTopics.clear();
    this.valid = { from: epochMs, until: selection.until ?? Infinity };
    if (isSame) return;
    const labels = new LabelSet(selection.tiles);
    const sizeClasses = new Map(selection.tiles.map((tile) => [tile, sizeClassOf(tile, epochMs)]));
    this.layout = { version: this.values.structure, selection, sizeClasses, labels };
    this.pager.replace(layOut(selection, labels, this.box, this.options, epochMs), now);
    const ids = new Set(selection.tiles.map(({ id }) => id));
    for (const id of this.progress.keys()) if (!ids.has(id)) this.progress.delete(id);
  }

  private showNewWarning(topic: string, old: Entry | undefined, now: number): void {
    const entry = this.values.get(topic);
    for (const spec of this.filter.listed.get(topic) ?? [undefined]) {
      const isWarning = (one: Entry | undefined): boolean =>
        one !== undefined && warns(one, settingsOf(spec ?? {}, this.options, one));
      if (isWarning(entry) && !isWarning(old))
        this.bringForward((tile) => (spec ? tile.spec === spec : tile.topic === topic), now);
    }
  }

  private bringForward(isWanted: (tile: Tile) => boolean, now: number): void {
    if (this.pager.pinned) return;
    const index = this.pages(now).findIndex(({ tiles }) => tiles.some(({ tile }) => isWanted(tile)));
    if (index >= 0) this.show(index, now);
  }
}
