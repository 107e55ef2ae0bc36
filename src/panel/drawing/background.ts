// Draws the dividers between tiles, and the page marker.
import { Bitmap } from '../../graphics/bitmap';
import { overlaps, type Box, type Size } from '../../graphics/box';
import { PAGE_MARKER_WIDTH } from '../layout';

const MARK_PITCH = 5;

/** A dotted line in each gap of one dot between tiles side by side. Rows need none: each starts with a label. */
function drawDividers(dots: Bitmap, boxes: readonly Box[]): void {
  for (const { left, top, width, height } of boxes) {
    const [right, bottom] = [left + width, top + height];
    if (
      boxes.some((other) => other.left === right + 1 && other.top < bottom && other.top + other.height > top)
    ) {
      for (let y = top + (top % 2); y < bottom; y += 2) dots.set(right, y);
    }
  }
}

/** A dot for each page and a block for the one that shows. With many pages, the block moves along as many dots as fit. */
function drawPageMarker(dots: Bitmap, index: number, count: number): void {
  const marks = Math.min(count, Math.floor(dots.height / MARK_PITCH));
  const top = (dots.height - (marks - 1) * MARK_PITCH) >> 1;
  const current = Math.round((index * (marks - 1)) / (count - 1));
  for (let mark = 0; mark < marks; mark++) {
    dots.set(dots.width - 2, top + mark * MARK_PITCH);
  }
  dots.fill(1, { left: dots.width - 3, top: top + current * MARK_PITCH - 1, width: 3, height: 3 });
}

export function drawBackground(size: Size, boxes: readonly Box[], index: number, count: number): Bitmap {
  const dots = Bitmap.ofSize(size);
  drawDividers(dots, boxes);
  const margin = {
    left: size.width - PAGE_MARKER_WIDTH,
    top: 0,
    width: PAGE_MARKER_WIDTH,
    height: size.height,
  };
  if (count > 1 && !boxes.some((box) => overlaps(box, margin))) drawPageMarker(dots, index, count);
  return dots;
}
