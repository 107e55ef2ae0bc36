// Segments a drawing into regions of one colour, or of one gradient.
import { distance, type Colours } from './colour';

export interface Region {
  /** The colour of its middle pixel, in the order found. */
  colour: number;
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

/** How many pixels an edge may be blurred to either side. */
const MAX_BLUR = 3;
const MIN_SLOPE = 4;

/** A shock filter: a pixel on the slope between two colours gets the nearer one, which undoes anti-aliasing. */
function sharpened({ width, height, pixels }: Colours, tolerance: number): Uint32Array {
  const result = pixels.slice();
  /** The colour at which the slope from a pixel ends, going one way. */
  const slopeEnd = (index: number, step: number, room: number): number => {
    let end = pixels[index];
    for (let count = 1; count <= Math.min(room, MAX_BLUR); count++) {
      const next = pixels[index + count * step];
      if (
        distance(pixels[index], next) <
        distance(pixels[index], end) + Math.max(MIN_SLOPE, 0.6 * distance(end, next))
      )
        break;
      end = next;
    }
    return end;
  };
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      const own = pixels[index];
      let steepest = tolerance;
      for (let axis = 0; axis < 2; axis++) {
        const before = axis ? slopeEnd(index, -width, y) : slopeEnd(index, -1, x);
        if (before === own) continue;
        const after = axis ? slopeEnd(index, width, height - 1 - y) : slopeEnd(index, 1, width - 1 - x);
        const [span, toBefore, toAfter] = [
          distance(before, after),
          distance(own, before),
          distance(own, after),
        ];
        if (after === own || span <= steepest || toBefore + toAfter > 1.15 * span) continue;
        steepest = span;
        // A pixel halfway goes the same way on both sides of a line, so that the line keeps its width.
        result[index] = toBefore < 0.9 * toAfter ? before : after;
      }
    }
  }
  return result;
}

/** Neighbouring pixels that differ by no more than `tolerance` are one region. */
export function segment(colours: Colours, background: number, tolerance: number): Segmentation {
  const { width } = colours;
  const pixels = sharpened(colours, tolerance);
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

  const addBorder = (own: number, other: number): void => {
    regions[own].perimeter++;
    regions[own].borders.set(other, (regions[own].borders.get(other) ?? 0) + 1);
  };
  labels.forEach((own, index) => {
    for (let side = 0; side < 2; side++) {
      const other = side
        ? (labels[index + width] ?? own)
        : index % width < width - 1
          ? labels[index + 1]
          : own;
      if (other === own) continue;
      addBorder(own, other);
      addBorder(other, own);
    }
  });
  return { labels, regions };
}
