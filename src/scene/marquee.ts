// Computes the position of a strip that moves through a window, from the time since it started. It moves left, or for
// right-to-left text the other way round.
import { Bitmap } from '../graphics/bitmap';
import { LongLine, type Strip } from './strip';

export interface MarqueeOptions {
  /** Dots a second. */
  readonly speed: number;
  /** Dark dots between two passes; by default a pass leaves the window before the next enters. */
  readonly gap?: number;
  /** Passes; 0 or absent is for ever. */
  readonly repeat?: number;
  /** When given, the strip starts at the left edge and waits there this long. Otherwise it enters from the right. */
  readonly startDelayMs?: number;
}

/** The eye follows no shorter steps, so a higher speed takes bigger ones. */
const MIN_STEP_MS = 15;

export class Marquee {
  private readonly period: number;
  private readonly start: number;

  constructor(
    private readonly strip: Strip,
    private readonly width: number,
    private readonly options: MarqueeOptions,
  ) {
    this.period = Math.max(1, strip.width + (options.gap ?? width));
    this.start = options.startDelayMs === undefined ? width : 0;
  }

  /** When the strip's last dot first comes into the window. */
  get readMs(): number {
    return this.timeAt(Math.max(0, this.start + this.strip.width - this.width));
  }

  /** When the last pass has left the window. */
  get durationMs(): number {
    const { repeat } = this.options;
    return repeat ? this.timeAt(this.start + (repeat - 1) * this.period + this.strip.width) : Infinity;
  }

  /** The window's dots, and the time since the start at which they next move. */
  at(elapsedMs: number): { dots: Bitmap; nextMs: number } {
    const { speed, repeat, startDelayMs = 0 } = this.options;
    const moved = Math.max(0, Math.floor(((elapsedMs - startDelayMs) * speed) / 1000 + 1e-6));
    const dots = new Bitmap(this.width, this.strip.height);
    const first = Math.max(0, Math.floor((moved - this.start) / this.period));
    for (let pass = first; !repeat || pass < repeat; pass++) {
      const left = this.start + pass * this.period - moved;
      if (left >= this.width) break;
      const hidden = Math.max(0, -left);
      const width = Math.max(0, Math.min(this.strip.width - hidden, this.width));
      const mirrored = this.strip instanceof LongLine && this.strip.rightToLeft;
      const [from, to] = mirrored
        ? [this.strip.width - hidden - width, this.width - left - hidden - width]
        : [hidden, left + hidden];
      dots.draw(this.strip.crop({ left: from, top: 0, width, height: dots.height }), to, 0);
    }
    return { dots, nextMs: Math.max(this.timeAt(moved + 1), elapsedMs + MIN_STEP_MS) };
  }

  private timeAt(moved: number): number {
    return (this.options.startDelayMs ?? 0) + (moved * 1000) / this.options.speed;
  }
}
