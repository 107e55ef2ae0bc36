// The panel as a layer of the scene: it takes messages, lays tiles out on pages, and draws the current page.
import { earliest } from '../base/time';
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { Layer, LayerView } from '../scene/layer';
import { drawBackground } from './drawing/background';
import { TopicFilter } from './topic-filter';
import { layOut, type Page } from './layout';
import { LiveTile, type ScrollProgress } from './live-tile';
import { lookOf } from './meaning/look';
import type { PanelOptions, TileSpec, TileStyle } from './options';
import type { PanelMessage } from './reading/message';
import { findPage, Pager } from './pager';
import { presentTiles } from './tiles';
import type { Entry, ValueStore } from './values';

/** What a message asks besides its value. */
export interface Request {
  readonly page?: string;
  readonly pin?: boolean | 'toggle';
  readonly reset?: boolean;
  readonly style?: TileStyle;
}

export class Panel implements Layer {
  private readonly filter: TopicFilter;
  private layoutVersion = -1;
  private readonly pager: Pager;
  private scrolls: Map<string, ScrollProgress>;
  private current?: { page: Page; background: Bitmap; tiles: LiveTile[] };

  /** `before` is the panel that this one takes over from, when a message brings other options. */
  constructor(
    readonly box: Box,
    readonly options: PanelOptions,
    private readonly values: ValueStore,
    before?: Panel,
  ) {
    this.filter = new TopicFilter(options);
    this.pager = Object.assign(new Pager(), before?.pager);
    this.scrolls = new Map(before?.scrolls);
  }

  pages(now: number): readonly Page[] {
    if (this.layoutVersion !== this.values.structure) this.updateLayout(now);
    return this.pager.pages;
  }

  /** Takes in a message whole, or throws and changes nothing. */
  receive(message: PanelMessage, { page, pin, reset, style = {} }: Request, now: number): void {
    const { pager, values } = this;
    const isControl = page !== undefined || pin !== undefined || reset === true;
    if (page !== undefined) findPage(this.pages(now), page, pager.index);
    if (reset) values.forgetAll();
    // A message that changes the page often comes from a button, whose topic and payload must not become a tile.
    const hasValue = !isControl || (!reset && message.payload !== undefined && this.isForTile(message));
    const replaced = hasValue ? values.receive(message, this.filter, style) : [];
    for (const [topic, old] of replaced) this.showNewWarning(topic, old, now);
    if (page !== undefined && this.pages(now).length > 0)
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

  /** Ends when there is no tile, so that an empty panel covers nothing. */
  view(now: number): LayerView | undefined {
    const pages = this.pages(now);
    this.pager.advance(now);
    const { page, index, nextPageAt } = this.pager;
    if (!page) return undefined;
    if (this.current?.page !== page) {
      const background = drawBackground(
        this.box,
        page.tiles.map(({ box }) => box),
        index,
        pages.length,
      );
      const tiles = page.tiles.map(
        (placed) => new LiveTile(placed, this.values, this.options, this.progressOf(placed.tile.id)),
      );
      this.current = { page, background, tiles };
    }
    const dots = this.current.background.clone();
    let nextChange = nextPageAt;
    for (const tile of this.current.tiles) {
      const view = tile.view(now);
      dots.draw(view.dots, tile.placed.box.left, tile.placed.box.top);
      nextChange = earliest(nextChange, view.nextChange);
    }
    return { dots, nextChange };
  }

  private isForTile({ topic }: PanelMessage): boolean {
    if (typeof topic !== 'string') return false;
    return (
      this.filter.feeds(topic) ||
      this.values.known.entries.some((entry) => (entry.source ?? entry.topic) === topic)
    );
  }

  private progressOf(id: string): ScrollProgress {
    const progress = this.scrolls.get(id) ?? { elapsedMs: 0 };
    this.scrolls.set(id, progress);
    return progress;
  }

  private updateLayout(now: number): void {
    const tiles = presentTiles(this.filter, this.values);
    this.pager.replace(layOut(tiles, this.box, this.options), now);
    this.scrolls = new Map(tiles.map(({ id }) => [id, this.progressOf(id)]));
    this.layoutVersion = this.values.structure;
  }

  private showNewWarning(topic: string, old: Entry | undefined, now: number): void {
    const entry = this.values.get(topic);
    const isWarning = (spec: TileSpec, one: Entry | undefined): boolean =>
      lookOf({ spec, topic }, one, this.options).warning === true;
    const specs = this.filter.listed.get(topic) ?? [undefined];
    for (const spec of specs) {
      if (this.pager.pinned || !isWarning(spec ?? {}, entry) || isWarning(spec ?? {}, old)) continue;
      const index = this.pages(now).findIndex(({ tiles }) =>
        tiles.some(({ tile }) => (spec ? tile.spec === spec : tile.topic === topic)),
      );
      if (index >= 0) this.show(index, now);
    }
  }
}
