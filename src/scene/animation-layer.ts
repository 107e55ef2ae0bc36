// A layer that plays frames by the clock, and stays on the last one when its loops are over.
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { Layer, LayerView } from './layer';

export interface Animation {
  readonly frames: readonly { readonly dots: Bitmap; readonly durationMs: number }[];
  /** 0 is for ever. */
  readonly loops: number;
}

export class AnimationLayer implements Layer {
  private readonly ends: number[];
  private readonly loopMs: number;
  private startedAt: number | undefined;

  constructor(
    readonly box: Box,
    private readonly animation: Animation,
  ) {
    let total = 0;
    this.ends = animation.frames.map(({ durationMs }) => (total += Math.max(1, durationMs)));
    this.loopMs = total;
  }

  view(now: number): LayerView {
    const { frames, loops } = this.animation;
    this.startedAt ??= now;
    const elapsed = now - this.startedAt;
    if (loops > 0 && elapsed >= loops * this.loopMs) return { dots: frames[frames.length - 1].dots };
    const intoLoop = elapsed % this.loopMs;
    const index = this.ends.findIndex((end) => end > intoLoop);
    return { dots: frames[index].dots, nextChange: now + this.ends[index] - intoLoop };
  }
}
