import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { columnWords, WORD_BITS } from './dot-words';
import type { Glass } from './glass';

/** Content that has moved sideways. */
export interface Shift {
  /** Where it is wanted. */
  readonly box: Box;
  /** Where the glass has it now, in the same rows. */
  readonly fromLeft: number;
  /** How many columns of the box are wrong now. A copy makes all of them right. */
  readonly mends: number;
}

/**
 * The longest stretch of a changed box that the glass has up to `maxDistance` dots to the left or right: a chart or a
 * ticker. Try the boxes of a cover, or `needed.litBox()`. The box is not checked for spared dots.
 */
export function findShift(glass: Glass, wanted: Bitmap, box: Box, maxDistance: number): Shift | undefined {
  const layers: { has: Int32Array; unknown: Int32Array; wants: Int32Array }[] = [];
  for (let top = box.top; top < box.top + box.height; top += WORD_BITS) {
    const rows = {
      left: 0,
      top,
      width: wanted.width,
      height: Math.min(WORD_BITS, box.top + box.height - top),
    };
    const [has, unknown, wants] = [glass.dots, glass.unknown, wanted].map((dots) => columnWords(dots, rows));
    layers.push({ has, unknown, wants });
  }
  const isAt = (x: number, from: number): boolean => {
    if (from < 0 || from >= wanted.width) return false;
    for (const { has, unknown, wants } of layers)
      if (has[from] !== wants[x] || unknown[from] !== 0) return false;
    return true;
  };

  let best: Shift | undefined;
  for (let tried = 0; tried < 2 * maxDistance; tried++) {
    const offset = ((tried >> 1) + 1) * (tried & 1 ? -1 : 1);
    let left = 0;
    let mends = 0;
    for (let x = box.left; x < box.left + box.width; x++) {
      if (!isAt(x, x + offset)) mends = 0;
      else if (!isAt(x, x)) {
        if (mends++ === 0) left = x;
        if (mends <= (best?.mends ?? 0)) continue;
        best = {
          box: { left, top: box.top, width: x + 1 - left, height: box.height },
          fromLeft: left + offset,
          mends,
        };
      }
    }
  }
  return best;
}
