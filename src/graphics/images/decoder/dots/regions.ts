// Segments a drawing into regions of one colour, or of one gradient.
import { distance, isDimmed, isNearlyBlack, lumaOf, type Colours } from './colour';

export interface Region {
  /** The colour of its middle pixel, in the order found. */
  colour: number;
  /** It is the edge of a brighter part of its hue, if it touches one. */
  isShading?: boolean;
  area: number;
  perimeter: number;
  /** By neighbouring region, the length of the border that they share. */
  readonly borders: Map<number, number>;
}

/** Region 0 is the background: every pixel of its colour, connected or not. */
export interface Segmentation {
  readonly labels: Int32Array;
  readonly regions: readonly Region[];
}

/** Parts that differ less are shades of one part. Thin ones must differ more, as most are bevels and fringes. */
const MIN_DIFFERENCE = 56;
const MIN_BROAD_DIFFERENCE = 36;
const BROAD_PIXELS = 5;

/** The mean thickness in pixels. */
export const thicknessOf = ({ area, perimeter }: Region): number => (2 * area) / Math.max(1, perimeter);

const shades = (a: Region, b: Region): boolean => a.isShading === true && isDimmed(a.colour, b.colour);

export function areAlike(a: Region, b: Region): boolean {
  const areBroad = Math.min(thicknessOf(a), thicknessOf(b)) >= BROAD_PIXELS;
  return (
    distance(a.colour, b.colour) < (areBroad ? MIN_BROAD_DIFFERENCE : MIN_DIFFERENCE) ||
    shades(a, b) ||
    shades(b, a)
  );
}

/** Whether `outer` is a dark line round a brighter, thicker fill. */
export function isOutline(regions: readonly Region[], outer: number, inner: number): boolean {
  const [line, fill] = [regions[outer], regions[inner]];
  const surrounds = (fill.borders.get(outer) ?? 0) > 0.6 * fill.perimeter;
  return (
    surrounds &&
    lumaOf(fill.colour) > lumaOf(line.colour) + MIN_DIFFERENCE &&
    thicknessOf(fill) > 2 * thicknessOf(line)
  );
}

/** Of some borders, the region that has the longest. */
export const longestOf = (borders: readonly [label: number, length: number][]): number =>
  borders.reduce((a, b) => (b[1] > a[1] ? b : a))[0];

/** A dark screen continues a dark background, so a part at the picture's edge then borders on the background. */
function measureBorders({ labels, regions }: Segmentation, width: number): void {
  const isOpen = isNearlyBlack(regions[0].colour);
  const addLength = (own: number, other: number): void => {
    regions[own].perimeter++;
    regions[own].borders.set(other, (regions[own].borders.get(other) ?? 0) + 1);
  };
  const addBorder = (own: number, other: number): void => {
    if (other === own) return;
    addLength(own, other);
    addLength(other, own);
  };
  labels.forEach((own, index) => {
    const [x, outside] = [index % width, isOpen ? 0 : own];
    addBorder(own, x < width - 1 ? labels[index + 1] : outside);
    addBorder(own, labels[index + width] ?? outside);
    if (x === 0) addBorder(own, outside);
    if (index < width) addBorder(own, outside);
  });
}

/** Neighbouring pixels that differ by no more than `tolerance` are one region. */
export function segment({ width, pixels }: Colours, background: number, tolerance: number): Segmentation {
  const labels = Int32Array.from(pixels, (colour) => (distance(colour, background) <= tolerance ? 0 : -1));
  const regions: Region[] = [{ colour: background, area: Infinity, perimeter: 1, borders: new Map() }];
  const queue = new Int32Array(pixels.length);
  for (let seed = labels.indexOf(-1); seed >= 0; seed = labels.indexOf(-1, seed)) {
    let count = 0;
    const visit = (index: number, from: number): void => {
      if (labels[index] !== -1 || distance(pixels[index], pixels[from]) > tolerance) return;
      labels[index] = regions.length;
      queue[count++] = index;
    };
    visit(seed, seed);
    for (let at = 0; at < count; at++) {
      const index = queue[at];
      if (index % width > 0) visit(index - 1, index);
      if (index % width < width - 1) visit(index + 1, index);
      visit(index - width, index);
      visit(index + width, index);
    }
    regions.push({ colour: pixels[queue[count >> 1]], area: count, perimeter: 0, borders: new Map() });
  }
  measureBorders({ labels, regions }, width);
  return { labels, regions };
}
