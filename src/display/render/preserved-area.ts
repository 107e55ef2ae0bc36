// The part of the screen where a user's own command or macro may have drawn, and which frames must not overwrite.
// It starts as the whole screen when the job is queued, and shrinks as flows draw.
import { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';

export class PreservedArea {
  /** Lit where no flow has drawn since the job was queued. */
  readonly mask: Bitmap;
  /** A flow has drawn or set the brightness since then. */
  changed = false;
  brightnessSet = false;

  constructor(size: Size) {
    this.mask = Bitmap.ofSize(size).fill(1);
  }

  release(box: Box): void {
    this.mask.fill(0, box);
    this.changed = true;
  }
}
