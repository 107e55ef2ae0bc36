import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { TimeFormat } from '../graphics/time-format';
import type { Layer, LayerView } from './layer';
import type { HardwareClock } from './hardware-features';

export interface ClockLook {
  text(epochMs: number): string;
  /** The size of the layer's box. */
  draw(text: string): Bitmap;
  readonly feature?: HardwareClock;
}

/** Reads the system clock at each look, so it cannot drift and follows every jump. */
export class ClockLayer implements Layer {
  readonly feature?: HardwareClock;
  private shown: { text: string; dots: Bitmap } | undefined;

  constructor(
    readonly box: Box,
    private readonly format: TimeFormat,
    private readonly look: ClockLook,
  ) {
    this.feature = look.feature;
  }

  view(now: number): LayerView {
    const epochMs = Date.now();
    const text = this.look.text(epochMs);
    if (this.shown?.text !== text) this.shown = { text, dots: this.look.draw(text) };
    return { dots: this.shown.dots, nextChange: now + this.format.msUntilNextPoll(epochMs) };
  }
}
