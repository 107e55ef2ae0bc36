// A layer that shows the time. It reads the system clock for each frame, so it cannot drift and follows every jump.
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { TimeFormat } from '../graphics/time-format';
import type { Layer, LayerView } from './layer';
import type { HardwareClock } from './hardware-features';

export interface ClockRenderer {
  text(epochMs: number): string;
  /** Dots the size of the layer's box, or a function that gives them for a text that scrolls. */
  draw(text: string): Bitmap | ((elapsedMs: number) => { dots: Bitmap; nextMs: number });
  readonly feature?: HardwareClock;
}

export class ClockLayer implements Layer {
  readonly feature?: HardwareClock;
  private shown: { text: string; drawn: ReturnType<ClockRenderer['draw']> } | undefined;
  private startedAt: number | undefined;

  constructor(
    readonly box: Box,
    private readonly format: TimeFormat,
    private readonly renderer: ClockRenderer,
  ) {
    this.feature = renderer.feature;
  }

  view(now: number): LayerView {
    const epochMs = Date.now();
    const text = this.renderer.text(epochMs);
    if (this.shown?.text !== text) this.shown = { text, drawn: this.renderer.draw(text) };
    const { drawn } = this.shown;
    const nextChange = now + this.format.msUntilNextPoll(epochMs);
    if (typeof drawn !== 'function') return { dots: drawn, nextChange };
    this.startedAt ??= now;
    const { dots, nextMs } = drawn(now - this.startedAt);
    return { dots, nextChange: Math.min(nextChange, this.startedAt + nextMs) };
  }
}
