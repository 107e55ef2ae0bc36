// Draws a line between two parts of a drawing that touch, where both are lit or both are dark.
import type { Bitmap } from '../../../bitmap';
import { areAlike, isOutline, longestOf, thicknessOf, type Region } from './regions';
import { WIDE, type Parts } from './sampling';

/** In dots. Anything thinner is a fringe that anti-aliasing left. */
const MIN_THICKNESS = 0.3;
/** The neighbours of a dot that come after it: across and down. */
const NEIGHBOURS = [
  [1, 0],
  [-1, 1],
  [0, 1],
  [1, 1],
];

/** A fringe counts as the part that it touches most, or it would bridge the line. */
function ownersOf(regions: readonly Region[], pixelsPerDot: number): number[] {
  return regions.map((region, label) => {
    if (thicknessOf(region) >= MIN_THICKNESS * pixelsPerDot) return label;
    const larger = [...region.borders].filter(([other]) => other > 0 && regions[other].area > region.area);
    return larger.length > 0 ? longestOf(larger) : label;
  });
}

/** Which of two regions gives up a dot for the line: an outline, or else the thicker. Thin parts have none to spare. */
function giverOf(regions: readonly Region[], a: number, b: number, pixelsPerDot: number): number | undefined {
  const [first, second] = [regions[a], regions[b]];
  if (areAlike(first, second) || Math.min(first.area, second.area) < pixelsPerDot ** 2) return undefined;
  const [thin, thick] = thicknessOf(first) > thicknessOf(second) ? [b, a] : [a, b];
  if (thicknessOf(regions[thick]) <= WIDE * pixelsPerDot) return undefined;
  return isOutline(regions, thin, thick) ? thin : thick;
}

/** `sampled` has the region of each dot. The dots are 1 for foreground, and are changed in place. */
export function separate(
  dots: Bitmap,
  sampled: Int32Array,
  { regions, isForeground }: Parts,
  pixelsPerDot: number,
): void {
  const { width, height } = dots;
  const before = dots.dots.slice();
  const owners = ownersOf(regions, pixelsPerDot);
  const labels = sampled.map((label) => owners[label]);
  const isPart = (index: number): boolean =>
    labels[index] > 0 && before[index] === isForeground[labels[index]];
  labels.forEach((label, index) => {
    if (!isPart(index)) return;
    for (const [across, down] of NEIGHBOURS) {
      const [x, y] = [(index % width) + across, Math.floor(index / width) + down];
      const other = y * width + x;
      if (x < 0 || x >= width || y >= height) continue;
      if (labels[other] === label || before[other] !== before[index] || !isPart(other)) continue;
      const giver = giverOf(regions, label, labels[other], pixelsPerDot);
      if (giver !== undefined) dots.dots[giver === label ? index : other] = 1 - before[index];
    }
  });
}
