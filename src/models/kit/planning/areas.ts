// Finds the rectangle in which one set, clear or invert command corrects the most dots.
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import type { ShadowBuffer, Needs } from '../shadow-buffer';

export type AreaEffect = 'set' | 'clear' | 'invert';

/** 1 where the effect leaves a dot right and may reach it. */
function allowedDots(effect: AreaEffect, shadow: ShadowBuffer, wanted: Bitmap, spared?: Bitmap): Uint8Array {
  const allowed = new Uint8Array(wanted.dots);
  const has = shadow.dots.dots;
  const unknown = shadow.unknown.dots;
  for (let index = 0; index < allowed.length; index++) {
    if (effect === 'clear') allowed[index] ^= 1;
    else if (effect === 'invert') allowed[index] = (allowed[index] ^ has[index]) & ~unknown[index];
    if (spared?.dots[index]) allowed[index] = 0;
  }
  return allowed;
}

/** For each corner between dots, the lit dots above and to the left of it. */
function summedArea({ width, height, dots }: Bitmap): Int32Array {
  const sums = new Int32Array((width + 1) * (height + 1));
  for (let y = 0; y < height; y++) {
    let inRow = 0;
    for (let x = 0; x < width; x++) {
      inRow += dots[y * width + x];
      sums[(y + 1) * (width + 1) + x + 1] = sums[y * (width + 1) + x + 1] + inRow;
    }
  }
  return sums;
}

/** The box in which the effect leaves every dot right, and corrects the most needed ones. Undefined if it corrects none. */
export function findArea(
  effect: AreaEffect,
  shadow: ShadowBuffer,
  wanted: Bitmap,
  { needed, spared }: Needs,
): { box: Box; mends: number } | undefined {
  const { width, height } = wanted;
  const allowed = allowedDots(effect, shadow, wanted, spared);
  const sums = summedArea(needed);
  // Row by row: the height of the run of allowed dots in each column, and the columns whose rectangles are still open.
  const heights = new Int32Array(width + 1);
  const open = new Int32Array(width + 1);
  let best: { box: Box; mends: number } | undefined;
  for (let y = 0; y < height; y++) {
    let count = 0;
    for (let x = 0; x <= width; x++) {
      heights[x] = x < width && allowed[y * width + x] ? heights[x] + 1 : 0;
      while (count > 0 && heights[open[count - 1]] >= heights[x]) {
        const tall = heights[open[--count]];
        const left = count > 0 ? open[count - 1] + 1 : 0;
        const below = (y + 1) * (width + 1);
        const above = below - tall * (width + 1);
        const mends = sums[below + x] - sums[below + left] - sums[above + x] + sums[above + left];
        if (mends > (best?.mends ?? 0))
          best = { box: { left, top: y + 1 - tall, width: x - left, height: tall }, mends };
      }
      open[count++] = x;
    }
  }
  return best;
}
