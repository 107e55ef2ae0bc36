import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';

/** Boxes that cover exactly the lit dots of a mask; undefined if that takes more than `most`. */
export function piecesOf(mask: Bitmap, most: number): Box[] | undefined {
  const { width, dots } = mask.clone();
  const pieces: Box[] = [];
  for (let start = dots.indexOf(1); start >= 0; start = dots.indexOf(1, start)) {
    if (pieces.length >= most) return undefined;
    const [left, top] = [start % width, Math.floor(start / width)];
    const gap = dots.subarray(start, start + width - left).indexOf(0);
    const across = gap < 0 ? width - left : gap;
    let down = 0;
    for (let row = start; row < dots.length && !dots.subarray(row, row + across).includes(0); row += width) {
      dots.fill(0, row, row + across);
      down++;
    }
    pieces.push({ left, top, width: across, height: down });
  }
  return pieces;
}
