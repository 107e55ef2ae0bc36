// Turns a drawing into dots by its shapes rather than its brightness. A part that stands on the background is the
// opposite of it, and a part inside another is the opposite of that.
import { Bitmap } from '../../../bitmap';
import type { Size } from '../../../box';
import { MID_GREY } from '../../protocol';
import type { Rgba } from '../raster';
import { backgroundOf, BLACK, CLEAR, coloursOf, contrastOf, distance, lumaOf } from './colour';
import { segment, type Region, type Segmentation } from './regions';
import { sampleLabels } from './sampling';

/** Smaller differences of colour are shading, noise or shadow. */
const MAX_TOLERANCE = 32;
const MIN_TOLERANCE = 8;
/** Parts that differ less are not separated by a line. */
const MIN_SEPARATED = 56;
/** A part stands on another if this share of its border is with that. */
const MIN_CONTACT = 0.12;
const MIN_AREA_IN_DOTS = 0.3;
/** A picture of one colour is dark below this. */
const MIN_LIT = 48;

/** The mean thickness in pixels. */
const thicknessOf = ({ area, perimeter }: Region): number => (2 * area) / Math.max(1, perimeter);

/** Whether `outer` is a dark line round a brighter, thicker fill. */
function isOutline(regions: readonly Region[], outer: number, inner: number): boolean {
  const [line, fill] = [regions[outer], regions[inner]];
  const surrounds = (fill.borders.get(outer) ?? 0) > 0.6 * fill.perimeter;
  return (
    surrounds &&
    lumaOf(fill.colour) > lumaOf(line.colour) + MIN_SEPARATED &&
    thicknessOf(fill) > 2 * thicknessOf(line)
  );
}

/** For each region, 1 if it is the opposite of the background. Regions are visited from the background inwards. */
function foregroundOf(regions: readonly Region[], minArea: number, fillsAreLit: boolean): Uint8Array {
  const isForeground = new Uint8Array(regions.length);
  const isDecided = new Uint8Array(regions.length).fill(1, 0, 1);
  let minContact = MIN_CONTACT;
  for (let outer = [0], pending = new Set<number>(); outer.length > 0 || pending.size > 0;) {
    for (const label of outer)
      for (const other of regions[label].borders.keys()) if (!isDecided[other]) pending.add(other);
    const decided: [label: number, value: number][] = [];
    for (const label of pending) {
      const region = regions[label];
      const contacts = [...region.borders].filter(([other]) => isDecided[other]);
      if (contacts.reduce((sum, [, length]) => sum + length, 0) < minContact * region.perimeter) continue;
      const [parent] =
        region.borders.has(0) && outer[0] === 0 ? [0] : contacts.reduce((a, b) => (b[1] > a[1] ? b : a));
      // The fringes that anti-aliasing leaves are not parts, and must not count as a level of nesting.
      const isFringe = parent > 0 && (region.area < minArea || regions[parent].area < minArea);
      const isAlike = parent > 0 && distance(region.colour, regions[parent].colour) < MIN_SEPARATED;
      const isFill = parent > 0 && fillsAreLit && isForeground[parent] && isOutline(regions, parent, label);
      decided.push([label, isFringe || isAlike || isFill ? isForeground[parent] : 1 - isForeground[parent]]);
    }
    for (const [label, value] of decided) {
      [isForeground[label], isDecided[label]] = [value, 1];
      pending.delete(label);
    }
    minContact = decided.length > 0 ? MIN_CONTACT : 0;
    outer = decided.map(([label]) => label);
  }
  return isForeground;
}

/** Where two foreground parts meet, one of them gives up a line of dots: an outline, or else the thicker. */
function separate(dots: Bitmap, sampled: Int32Array, { regions }: Segmentation, pixelsPerDot: number): void {
  const { width, height } = dots;
  const before = dots.clone();
  // A fringe between two parts counts as the one that it touches most, or it would bridge the line.
  const owners = regions.map((region, label) => {
    const parts =
      label > 0 && thicknessOf(region) < 0.3 * pixelsPerDot
        ? [...region.borders].filter(([other]) => other > 0 && regions[other].area > region.area)
        : [];
    return parts.length > 0 ? parts.reduce((a, b) => (b[1] > a[1] ? b : a))[0] : label;
  });
  const labels = sampled.map((label) => owners[label]);
  const check = (a: number, b: number): void => {
    if (!before.dots[a] || !before.dots[b] || labels[a] === labels[b]) return;
    const [first, second] = [regions[labels[a]], regions[labels[b]]];
    if (
      distance(first.colour, second.colour) < MIN_SEPARATED ||
      Math.min(first.area, second.area) < pixelsPerDot ** 2
    )
      return;
    const isWide = (region: Region): boolean => thicknessOf(region) > 1.8 * pixelsPerDot;
    if (isOutline(regions, labels[a], labels[b]) && isWide(second)) dots.dots[a] = 0;
    else if (isOutline(regions, labels[b], labels[a]) && isWide(first)) dots.dots[b] = 0;
    else if (isWide(first) || isWide(second)) dots.dots[thicknessOf(first) > thicknessOf(second) ? a : b] = 0;
  };
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      if (x < width - 1) check(index, index + 1);
      for (
        let column = Math.max(0, x - 1);
        y < height - 1 && column <= Math.min(x + 1, width - 1);
        column++
      ) {
        check(index, (y + 1) * width + column);
      }
    }
  }
}

export function drawingToDots(frame: Rgba, target: Size): Bitmap {
  const colours = coloursOf(frame);
  const background = backgroundOf(colours);
  const contrast = contrastOf(colours, background);
  if (contrast <= MIN_TOLERANCE)
    return Bitmap.ofSize(target).fill(+(background !== CLEAR && distance(background, BLACK) >= MIN_LIT));
  // Bright stays lit, so a drawing on white is dark on a lit background.
  const isBackgroundLit = lumaOf(background) >= MID_GREY;
  const segmentation = segment(
    colours,
    background,
    Math.max(MIN_TOLERANCE, Math.min(contrast / 6, MAX_TOLERANCE)),
  );
  const pixelsPerDot = Math.sqrt((frame.width * frame.height) / (target.width * target.height));
  const isForeground = foregroundOf(
    segmentation.regions,
    MIN_AREA_IN_DOTS * pixelsPerDot ** 2,
    !isBackgroundLit,
  );
  const labels = sampleLabels(segmentation.labels, isForeground, frame, target);
  const dots = new Bitmap(
    target.width,
    target.height,
    Uint8Array.from(labels, (label) => isForeground[label]),
  );
  separate(dots, labels, segmentation, pixelsPerDot);
  return isBackgroundLit ? dots.invert() : dots;
}
