// A layer that plays frames by the clock, and stays on the last one when its loops are over.
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import { packedBytes } from '../graphics/packed-dots';
import type { Layer, LayerView } from './layer';

export interface Animation {
  readonly frames: readonly { readonly dots: Bitmap; readonly durationMs: number }[];
  /** 0 is for ever. */
  readonly loops: number;
}

export class AnimationLayer implements Layer {
  readonly bytes: number;
  private readonly ends: number[];
  private readonly loopMs: number;
  private startedAt: number | undefined;
  private shown: { index: number; dots: Bitmap } | undefined;

  constructor(
    readonly box: Box,
    private readonly animation: Animation,
  ) {
    let total = 0;
    this.ends = animation.frames.map(({ durationMs }) => (total += Math.max(1, durationMs)));
    this.loopMs = total;
    this.bytes = packedBytes(box) * animation.frames.length;
  }

  view(now: number): LayerView {
    const { frames, loops } = this.animation;
    this.startedAt ??= now;
    const elapsed = now - this.startedAt;
    if (loops > 0 && elapsed >= loops * this.loopMs) return { dots: this.dotsOf(frames.length - 1) };
    const intoLoop = elapsed % this.loopMs;
    const index = this.ends.findIndex((end) => end > intoLoop);
    return { dots: this.dotsOf(index), nextChange: now + this.ends[index] - intoLoop };
  }

  /** Frames are kept packed, so the one that shows is unpacked only once. */
  private dotsOf(index: number): Bitmap {
    if (this.shown?.index !== index) this.shown = { index, dots: this.animation.frames[index].dots };
    return this.shown.dots;
  }
}
