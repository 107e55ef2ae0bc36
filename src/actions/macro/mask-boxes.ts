// Splits the lit dots of a mask into boxes.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';

/** Boxes that cover exactly the lit dots of a mask; undefined if that takes more than `max`. */
export function maskToBoxes(mask: Bitmap, max: number): Box[] | undefined {
  const { width, dots } = mask.clone();
  const boxes: Box[] = [];
  for (let start = dots.indexOf(1); start >= 0; start = dots.indexOf(1, start)) {
    if (boxes.length >= max) return undefined;
    const [left, top] = [start % width, Math.floor(start / width)];
    const gap = dots.subarray(start, start + width - left).indexOf(0);
    const across = gap < 0 ? width - left : gap;
    let down = 0;
    for (let row = start; row < dots.length && !dots.subarray(row, row + across).includes(0); row += width) {
      dots.fill(0, row, row + across);
      down++;
    }
    boxes.push({ left, top, width: across, height: down });
  }
  return boxes;
}
