// Draws the dividers between tiles, and the page marker.
import { Bitmap } from '../../graphics/bitmap';
import { overlaps, type Box, type Size } from '../../graphics/box';
import { PAGE_MARKER_WIDTH } from '../layout/grid';

const MIN_SEGMENT = 5;

/** A dotted line in each gap of one dot between tiles side by side. Rows need none: each starts with a label. */
function drawDividers(dots: Bitmap, boxes: readonly Box[], undivided: ReadonlySet<Box>): void {
  for (const box of boxes.filter((one) => !undivided.has(one))) {
    const touching = boxes.filter(({ left, width }) => left + width + 1 === box.left);
    for (let y = box.top + (box.top % 2); y < box.top + box.height; y += 2) {
      if (touching.some(({ top, height }) => y >= top && y <= top + height)) dots.set(box.left - 1, y);
    }
  }
}

/** Like a scroll bar: a thin segment for each page and a thick one for this page. With many pages the track is unbroken. */
function drawPageMarker(dots: Bitmap, index: number, count: number): void {
  const pitch = Math.min(12, Math.floor(dots.height / count));
  const track = { left: dots.width - 1, width: 1 };
  const thumb = { left: dots.width - 3, width: 3 };
  if (pitch < MIN_SEGMENT) {
    const top = Math.round((index * (dots.height - MIN_SEGMENT)) / (count - 1));
    dots.fill(1, { ...track, top: 0, height: dots.height }).fill(1, { ...thumb, top, height: MIN_SEGMENT });
    return;
  }
  const gap = pitch > 7 ? 2 : 1;
  const top = (dots.height + gap - pitch * count) >> 1;
  for (let page = 0; page < count; page++)
    dots.fill(1, { ...(page === index ? thumb : track), top: top + page * pitch, height: pitch - gap });
}

/** A box in `undivided` has no line at its left, as it belongs with its neighbour. */
export function drawBackground(
  size: Size,
  boxes: readonly Box[],
  undivided: ReadonlySet<Box>,
  index: number,
  count: number,
): Bitmap {
  const dots = Bitmap.ofSize(size);
  drawDividers(dots, boxes, undivided);
  const margin = {
    left: size.width - PAGE_MARKER_WIDTH,
    top: 0,
    width: PAGE_MARKER_WIDTH,
    height: size.height,
  };
  if (count > 1 && !boxes.some((box) => overlaps(box, margin))) drawPageMarker(dots, index, count);
  return dots;
}
