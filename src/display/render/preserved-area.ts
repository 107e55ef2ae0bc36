import { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';

/**
 * Where a user's own command may have drawn. It starts as the whole screen and shrinks as flows draw, so that what the
 * command drew stays until something is drawn over it.
 */
export class PreservedArea {
  readonly mask: Bitmap;
  /** False until a flow has drawn something since the command was given. */
  touched = false;
  /** A flow has set the brightness since the command was given. */
  relit = false;

  constructor(size: Size) {
    this.mask = Bitmap.ofSize(size).fill(1);
  }

  release(box: Box): void {
    this.mask.fill(0, box);
    this.touched = true;
  }

  releaseLight(): void {
    this.relit = this.touched = true;
  }

  /** Releases each box in which the dots have changed. */
  releaseChanged(before: Bitmap, after: Bitmap, boxes: readonly Box[]): void {
    if (before.equals(after)) return;
    const changed = boxes.filter((box) => !before.crop(box).equals(after.crop(box)));
    for (const box of changed) this.release(box);
  }
}
