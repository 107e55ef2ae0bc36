// Measures how far a black-and-white picture is from making sense, to find which way its bits were meant to be read.
// A count of edges would not do, as a dithered picture has most of them when it is read rightly.
import type { Raster } from '../raster';

/** The bits that it takes to code the picture when each dot is predicted from four that are `across` and `up` away. */
function codedLength({ width, data }: Raster, across: number, up: number): number {
  const counts = new Float64Array(32).fill(0.5);
  const dotAt = (x: number, y: number): number => data[x < 0 || x >= width || y < 0 ? 0 : y * width + x] & 1;
  let bits = 0;
  data.forEach((dot, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const context =
      2 * dotAt(x - across, y) +
      4 * dotAt(x - across, y - up) +
      8 * dotAt(x, y - up) +
      16 * dotAt(x + across, y - up);
    bits += Math.log2((counts[context] + counts[context + 1]) / counts[context + (dot & 1)]++);
  });
  return bits;
}

/** In bits, and the same for a mirror image. Ordered dithering is predicted better from two dots away. */
export function disorderOf(raster: Raster): number {
  return Math.min(
    ...[1, 2].map((far) => (codedLength(raster, far, far) + codedLength(raster, -far, far)) / 2),
  );
}
