// A layer that scrolls a strip of text or a picture. It offers the scroll to the module, which may run it by itself.
import { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { Layer, LayerView } from './layer';
import { Marquee, type MarqueeOptions } from './marquee';
import type { HardwareScroll, StoredPlace } from './hardware-features';
import { bytesOf, sameStrip, type Strip } from './strip';

export interface ScrollOptions extends MarqueeOptions {
  /** Dark on a lit background; the strip itself is given lit on dark. */
  readonly invert?: boolean;
  readonly stored?: StoredPlace;
  /** False once the flash no longer has the strip at `stored`. */
  readonly inPlace?: () => boolean;
}

/** A module has few speeds, and may take one that is this much slower than the one asked for. */
const MODULE_SLOWNESS = 1.5;

export class ScrollLayer implements Layer {
  private readonly offer?: HardwareScroll;
  private readonly marquee: Marquee;
  private startedAt: number | undefined;
  private onModule = false;

  constructor(
    readonly box: Box,
    private readonly strip: Strip,
    private readonly options: ScrollOptions,
  ) {
    this.marquee = new Marquee(strip, box.width, options);
    const { speed, gap, repeat = 0, stored, invert } = options;
    // A module fills the gaps with dark dots, which would break a lit background.
    if (!invert && strip instanceof Bitmap)
      this.offer = { kind: 'scroll', box, strip, speed, gap, repeat, stored };
  }

  get bytes(): number {
    return bytesOf(this.strip);
  }

  get feature(): HardwareScroll | undefined {
    return this.options.inPlace?.() === false ? undefined : this.offer;
  }

  /** True when the other would look just like this one, so that this one can run on. */
  sameAs(other: ScrollLayer): boolean {
    const describe = ({ box, options }: ScrollLayer): string =>
      JSON.stringify([box, options, options.inPlace?.()]);
    return describe(this) === describe(other) && sameStrip(this.strip, other.strip);
  }

  /** The time for all its passes is up. The layer may exist longer: while it is covered, or in case the module is slow. */
  isOver(now: number): boolean {
    return this.startedAt !== undefined && now >= this.startedAt + this.marquee.durationMs;
  }

  moduleRuns(running: boolean, now: number): void {
    this.onModule = running;
    if (running) this.startedAt = now;
  }

  view(now: number): LayerView | undefined {
    this.startedAt ??= now;
    const end = this.startedAt + this.marquee.durationMs * (this.onModule ? MODULE_SLOWNESS : 1);
    if (now >= end) return undefined;
    if (this.onModule) return { dots: Bitmap.ofSize(this.box), nextChange: end < Infinity ? end : undefined };
    const { dots, nextMs } = this.marquee.at(now - this.startedAt);
    return { dots: this.options.invert ? dots.invert() : dots, nextChange: this.startedAt + nextMs };
  }
}
