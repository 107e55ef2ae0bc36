// A tile on the current page. It is redrawn only when what it shows has changed.
import { isDeepStrictEqual } from 'node:util';
import { earliest } from '../base/time';
import type { Bitmap } from '../graphics/bitmap';
import type { TimeFormat } from '../graphics/time-format';
import { Marquee } from '../scene/marquee';
import type { LayerView } from '../scene/layer';
import { drawTile, type TilePicture } from './drawing/tile';
import type { PlacedTile } from './layout';
import { clockLook, lookOf, type Look } from './meaning/look';
import { clockFormat, type PanelOptions, type TileSpec } from './options';
import type { ValueStore } from './values';

const SCROLL = { speed: 40, gap: 32, startDelayMs: 1000 };
const MINUTE_MS = 60_000;

/** How far a tile's text has scrolled. It is kept across page changes, so that a long text is read to its end. */
export interface ScrollProgress {
  text?: string;
  elapsedMs: number;
}

/** Making a format is slow, and a page comes round every few seconds. */
const clocks = new WeakMap<TileSpec, { time: TimeFormat; date: TimeFormat }>();

function clockOf(spec: TileSpec): { time: TimeFormat; date: TimeFormat } {
  const clock = clocks.get(spec) ?? { time: clockFormat(spec), date: clockFormat(spec, 'ddd D MMM') };
  clocks.set(spec, clock);
  return clock;
}

export class LiveTile {
  private drawn?: { source: unknown; look: Look; picture: TilePicture; marquee?: Marquee };
  private lastViewed?: number;

  constructor(
    readonly placed: PlacedTile,
    private readonly values: ValueStore,
    private readonly options: PanelOptions,
    private readonly progress: ScrollProgress,
  ) {}

  view(now: number): LayerView {
    const { spec } = this.placed.tile;
    const epochMs = Date.now();
    const untilChange = spec.kind === 'clock' ? this.refreshClock(epochMs) : this.refreshValue(epochMs);
    const { dots, nextChange } = this.scrolled(now);
    return {
      dots,
      nextChange: earliest(nextChange, untilChange === undefined ? undefined : now + untilChange),
    };
  }

  private refreshClock(epochMs: number): number {
    const { spec } = this.placed.tile;
    const { time, date } = clockOf(spec);
    const stepMs = time.parts.has('second') ? 1000 : MINUTE_MS;
    const look = (): Look =>
      clockLook(spec, time.text(epochMs), time.parts.has('day') ? undefined : date.text(epochMs));
    this.refresh(Math.floor(epochMs / stepMs), false, look);
    return time.msUntilNextPoll(epochMs);
  }

  private refreshValue(epochMs: number): number | undefined {
    const { tile } = this.placed;
    const entry = this.values.get(tile.topic);
    const minutes = tile.spec.staleMinutes ?? this.options.staleMinutes;
    const staleAt = entry
      ? Math.min(minutes > 0 ? entry.at + minutes * MINUTE_MS : Infinity, this.values.staleAt(entry))
      : Infinity;
    const untilStale = staleAt - epochMs;
    const stale = untilStale <= 0 || (entry !== undefined && this.values.isStale(entry, epochMs));
    this.refresh(entry, stale, () => lookOf(tile, entry, this.options));
    return stale || untilStale === Infinity ? undefined : untilStale;
  }

  private refresh(source: unknown, stale: boolean, makeLook: () => Look): void {
    const { drawn } = this;
    if (drawn && drawn.source === source && drawn.look.stale === stale) return;
    const look = { ...makeLook(), stale };
    if (drawn && isDeepStrictEqual(drawn.look, look)) {
      drawn.source = source;
      return;
    }
    const picture = drawTile(this.placed.box, look);
    const { strip } = picture;
    this.drawn = {
      source,
      look,
      picture,
      marquee: strip && new Marquee(strip.line, strip.box.width, SCROLL),
    };
    if (this.progress.text === strip?.text) return;
    Object.assign(this.progress, { text: strip?.text, elapsedMs: 0 });
    this.lastViewed = undefined;
  }

  private scrolled(now: number): { dots: Bitmap; nextChange?: number } {
    const { picture, marquee } = this.drawn as NonNullable<LiveTile['drawn']>;
    if (!marquee || !picture.strip) return picture;
    this.progress.elapsedMs += now - (this.lastViewed ?? now);
    this.lastViewed = now;
    const { elapsedMs } = this.progress;
    const { dots, nextMs } = marquee.at(elapsedMs);
    const { box, standingWidth } = picture.strip;
    if (elapsedMs <= SCROLL.startDelayMs) dots.fill(0, { ...box, left: standingWidth, top: 0 });
    // The flip blend makes the text dark on a highlighted tile.
    return {
      dots: picture.dots.clone().draw(dots, box.left, box.top, 'flip'),
      nextChange: now + nextMs - elapsedMs,
    };
  }
}
