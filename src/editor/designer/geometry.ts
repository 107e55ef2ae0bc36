// Moving and sizing tiles so that none overlap. One dot stays between two tiles, for the dotted line.
import { contains, overlaps, type Box } from '../../graphics/box';
import type { Handle } from '../box-editing';
import { clamp } from '../clamp';

const MIN_SIZE = { width: 16, height: 8 };
/** A new tile needs room for a label and a value. */
const MIN_NEW_SIZE = { width: 40, height: 15 };
const SNAP_DOTS = 2;

const right = (box: Box): number => box.left + box.width;
const bottom = (box: Box): number => box.top + box.height;
const between = (left: number, top: number, endX: number, endY: number): Box => ({
  left,
  top,
  width: endX - left,
  height: endY - top,
});
const withGap = (box: Box): Box => between(box.left - 1, box.top - 1, right(box) + 1, bottom(box) + 1);

function largest(boxes: readonly Box[], min: typeof MIN_SIZE): Box | undefined {
  return boxes
    .filter(({ width, height }) => width >= min.width && height >= min.height)
    .sort((a, b) => b.width * b.height - a.width * a.height)
    .at(0);
}

/** The strips of `box` beside, above and below `taken`. */
function around(box: Box, taken: Box): Box[] {
  const gap = withGap(taken);
  if (!overlaps(box, gap)) return [box];
  return [
    between(box.left, box.top, gap.left, bottom(box)),
    between(right(gap), box.top, right(box), bottom(box)),
    between(box.left, box.top, right(box), gap.top),
    between(box.left, bottom(gap), right(box), bottom(box)),
  ];
}

export function swapped(boxes: readonly Box[], one: number, other: number): Box[] {
  return boxes.with(one, boxes[other]).with(other, boxes[one]);
}

/** The boxes with one moved within `area`, or the index of the box that is in its way. */
export function moved(
  boxes: readonly Box[],
  index: number,
  dx: number,
  dy: number,
  area: Box,
): Box[] | number {
  const from = boxes[index];
  const left = clamp(from.left + dx, 0, Math.max(from.left, area.width - from.width));
  const top = clamp(from.top + dy, 0, Math.max(from.top, area.height - from.height));
  const to = { ...from, left, top };
  // Tiles that already overlap (from hand-written JSON) do not block each other.
  const obstacle = boxes.findIndex((box) => overlaps(box, withGap(to)) && !overlaps(box, withGap(from)));
  return obstacle < 0 ? boxes.with(index, to) : obstacle;
}

/** The boxes with one resized and its neighbours cut back; undefined when one of them would be too small. */
export function resized(
  boxes: readonly Box[],
  index: number,
  [x, y]: Handle,
  [dx, dy]: readonly [number, number],
  area: Box,
): Box[] | undefined {
  const from = boxes[index];
  const [endX, endY] = [right(from), bottom(from)];
  const to = between(
    x < 0 ? clamp(from.left + dx, 0, endX - MIN_SIZE.width) : from.left,
    y < 0 ? clamp(from.top + dy, 0, endY - MIN_SIZE.height) : from.top,
    x > 0 ? Math.min(Math.max(endX + dx, from.left + MIN_SIZE.width), Math.max(endX, area.width)) : endX,
    y > 0 ? Math.min(Math.max(endY + dy, from.top + MIN_SIZE.height), Math.max(endY, area.height)) : endY,
  );
  const result = boxes.map((box, at) => {
    if (at === index) return to;
    return overlaps(box, withGap(to)) && !overlaps(box, withGap(from))
      ? largest(around(box, to), MIN_SIZE)
      : box;
  });
  return result.every((box) => box !== undefined) ? result : undefined;
}

/** A drag's distance, snapped so that a dragged edge lines up with another tile's edge. */
export function snapped(
  boxes: readonly Box[],
  index: number,
  handle: Handle | undefined,
  drag: number[],
): [number, number] {
  const along = (axis: 0 | 1): number => {
    const [start, end] = axis === 0 ? [(box: Box) => box.left, right] : [(box: Box) => box.top, bottom];
    const own = boxes[index];
    const distances = boxes.flatMap((box, at) => [
      ...(at !== index && handle?.[axis] !== 1 ? [start(box) - start(own), end(box) + 1 - start(own)] : []),
      ...(at !== index && handle?.[axis] !== -1 ? [end(box) - end(own), start(box) - 1 - end(own)] : []),
    ]);
    const miss = (distance: number): number => Math.abs(distance - drag[axis]);
    const [nearest] = [0, ...distances].sort((a, b) => miss(a) - miss(b));
    return miss(nearest) <= SNAP_DOTS ? nearest : Math.round(drag[axis]);
  };
  return [along(0), along(1)];
}

/** The largest free space that can hold a new tile; undefined on a full page. */
export function freeBox(boxes: readonly Box[], area: Box): Box | undefined {
  let spaces = [area];
  for (const taken of boxes) {
    const parts = spaces
      .flatMap((space) => around(space, taken))
      .filter((part) => largest([part], MIN_NEW_SIZE));
    spaces = parts.filter((part, at) => !parts.slice(0, at).some((other) => contains(other, part)));
  }
  return boxes.length === 0 ? area : largest(spaces, MIN_NEW_SIZE);
}
