import { earliest } from '../base/time';
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { Layer, LayerView } from '../scene/layer';
import { drawBackdrop } from './drawing/backdrop';
import { TopicFilter } from './topic-filter';
import { layOut, type Page } from './layout';
import { LiveTile, type ScrollProgress } from './live-tile';
import { lookOf } from './meaning/look';
import type { PanelOptions, TileSpec, TileStyle } from './options';
import type { PanelMessage } from './reading/message';
import { findPage, Rotation } from './rotation';
import { presentTiles } from './tiles';
import type { Entry, ValueStore } from './values';

/** What a message asks besides its value. */
export interface Request {
  readonly page?: string;
  readonly pin?: boolean | 'toggle';
  readonly reset?: boolean;
  readonly style?: TileStyle;
}

/** Tiles on rotating pages. */
export class Panel implements Layer {
  private readonly interest: TopicFilter;
  private laidOut = -1;
  private readonly rotation: Rotation;
  private scrolls: Map<string, ScrollProgress>;
  private showing?: { page: Page; backdrop: Bitmap; tiles: LiveTile[] };

  /** `before` is the panel that this one takes over from, when a message brings other options. */
  constructor(
    readonly box: Box,
    readonly options: PanelOptions,
    private readonly values: ValueStore,
    before?: Panel,
  ) {
    this.interest = new TopicFilter(options);
    this.rotation = Object.assign(new Rotation(), before?.rotation);
    this.scrolls = new Map(before?.scrolls);
  }

  pages(now: number): readonly Page[] {
    if (this.laidOut !== this.values.structure) this.layOutAgain(now);
    return this.rotation.pages;
  }

  /** Takes in a message whole, or throws and changes nothing. */
  receive(message: PanelMessage, { page, pin, reset, style = {} }: Request, now: number): void {
    const { rotation, values } = this;
    const steers = page !== undefined || pin !== undefined || reset === true;
    if (page !== undefined) findPage(this.pages(now), page, rotation.index);
    if (reset) values.forgetAll();
    // A key's or a button's message keeps its own topic and payload, which are no values.
    const hasValue = !steers || (!reset && message.payload !== undefined && this.isForTile(message));
    const replaced = hasValue ? values.receive(message, this.interest, style) : [];
    for (const [topic, old] of replaced) this.bringWarningForward(topic, old, now);
    if (page !== undefined && this.pages(now).length > 0)
      this.show(findPage(rotation.pages, page, rotation.index), now);
    if (pin !== undefined) rotation.pin(pin === 'toggle' ? !rotation.pinned : pin, now);
  }

  show(index: number, now: number): void {
    this.rotation.goTo(index, now);
  }

  /** The page and its scrolling text wait for a notice to end. */
  covered(now: number): void {
    this.rotation.pause(now);
    this.showing = undefined;
  }

  /** Ends when there is no tile, so that an empty panel covers nothing. */
  view(now: number): LayerView | undefined {
    const pages = this.pages(now);
    this.rotation.advance(now);
    const { page, index, nextTurn } = this.rotation;
    if (!page) return undefined;
    if (this.showing?.page !== page) {
      const backdrop = drawBackdrop(
        this.box,
        page.tiles.map(({ box }) => box),
        index,
        pages.length,
      );
      const tiles = page.tiles.map(
        (placed) => new LiveTile(placed, this.values, this.options, this.progressOf(placed.tile.id)),
      );
      this.showing = { page, backdrop, tiles };
    }
    const dots = this.showing.backdrop.clone();
    let nextChange = nextTurn;
    for (const tile of this.showing.tiles) {
      const view = tile.view(now);
      dots.draw(view.dots, tile.placed.box.left, tile.placed.box.top);
      nextChange = earliest(nextChange, view.nextChange);
    }
    return { dots, nextChange };
  }

  private isForTile({ topic }: PanelMessage): boolean {
    if (typeof topic !== 'string') return false;
    return (
      this.interest.feeds(topic) ||
      this.values.known.entries.some((entry) => (entry.source ?? entry.topic) === topic)
    );
  }

  private progressOf(id: string): ScrollProgress {
    const progress = this.scrolls.get(id) ?? { elapsedMs: 0 };
    this.scrolls.set(id, progress);
    return progress;
  }

  private layOutAgain(now: number): void {
    const tiles = presentTiles(this.interest, this.values);
    this.rotation.replace(layOut(tiles, this.box, this.options), now);
    this.scrolls = new Map(tiles.map(({ id }) => [id, this.progressOf(id)]));
    this.laidOut = this.values.structure;
  }

  private bringWarningForward(topic: string, old: Entry | undefined, now: number): void {
    const entry = this.values.get(topic);
    const isWarning = (spec: TileSpec, one: Entry | undefined): boolean =>
      lookOf({ spec, topic }, one, this.options).warning === true;
    const specs = this.interest.listed.get(topic) ?? [undefined];
    for (const spec of specs) {
      if (this.rotation.pinned || !isWarning(spec ?? {}, entry) || isWarning(spec ?? {}, old)) continue;
      const index = this.pages(now).findIndex(({ tiles }) =>
        tiles.some(({ tile }) => (spec ? tile.spec === spec : tile.topic === topic)),
      );
      if (index >= 0) this.show(index, now);
    }
  }
}
