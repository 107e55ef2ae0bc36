// Measures how far a black-and-white picture is from making sense, to find which way its bits were meant to be read.
// A count of edges would not do, as a dithered picture has most of them when it is read rightly.
import type { Raster } from '../raster';

/** An icon is too small to learn from, so the counts start as if this many dots of a drawing had been seen. */
const PRIOR_DOTS = 16;

/** By context and dot. In a drawing, a dot mostly continues the edges beside and above it. */
const PRIOR = Float64Array.from({ length: 32 }, (_, index) => {
  const [dot, beside, corner, above] = [0, 1, 2, 3].map((bit) => (index >> bit) & 1);
  const isExpected = dot === (beside === corner ? above : beside);
  const doubt = index >> 1 === 0 || index >> 1 === 15 ? 0.04 : 0.25;
  return PRIOR_DOTS * (isExpected ? 1 - doubt : doubt);
});

/**
 * The bits that it takes to code the picture, in a frame of `ground`, when each dot is predicted from four that are
 * `across` and `up` away. The frame makes a part that is cut by the picture's edge cost more than a whole one.
 */
function codedLength({ width, height, data }: Raster, ground: number, across: number, up: number): number {
  const counts = PRIOR.slice();
  const dotAt = (x: number, y: number): number =>
    x < 0 || x >= width || y < 0 || y >= height ? ground : data[y * width + x] & 1;
  let bits = 0;
  for (let y = 0; y <= height; y++) {
    for (let x = -1; x <= width; x++) {
      const context =
        2 * dotAt(x - across, y) +
        4 * dotAt(x - across, y - up) +
        8 * dotAt(x, y - up) +
        16 * dotAt(x + across, y - up);
      bits += Math.log2((counts[context] + counts[context + 1]) / counts[context + dotAt(x, y)]++);
    }
  }
  return bits;
}

/** In bits, and the same for a mirror image. Ordered dithering is predicted better from two dots away. */
export function disorderOf(raster: Raster): number {
  const bothWays = (ground: number, far: number): number =>
    (codedLength(raster, ground, far, far) + codedLength(raster, ground, -far, far)) / 2;
  return Math.min(bothWays(0, 1), bothWays(1, 1), bothWays(0, 2));
}
