// A layer that shows the time. It reads the system clock for each frame, so it cannot drift and follows every jump.
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { TimeFormat } from '../graphics/time-format';
import type { Layer, LayerView } from './layer';
import type { HardwareClock } from './hardware-features';

export interface ClockRenderer {
  text(epochMs: number): string;
  /** The size of the layer's box. */
  draw(text: string): Bitmap;
  readonly feature?: HardwareClock;
}

export class ClockLayer implements Layer {
  readonly feature?: HardwareClock;
  private shown: { text: string; dots: Bitmap } | undefined;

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
    if (this.shown?.text !== text) this.shown = { text, dots: this.renderer.draw(text) };
    return { dots: this.shown.dots, nextChange: now + this.format.msUntilNextPoll(epochMs) };
  }
}
