// Filters that give a drawing its flat colours back, after lossy compression and anti-aliasing.
import { CLEAR, distance, type Colours } from './colour';

/** How many pixels an edge may be blurred to either side. */
const MAX_BLUR = 3;
const MIN_SLOPE = 4;
const HALF_OPAQUE = 128;
const NEARLY_OPAQUE = 200;
const DIRECTIONS = [-1, 0, 1].flatMap((across) => [-1, 0, 1].map((down) => [across, down]));
/** The pixels that are averaged, across and down. */
const WINDOW = [-3, -1, 0, 1, 3].flatMap((far) => [
  { across: far, down: 0 },
  { across: 0, down: far },
  { across: far, down: far },
]);

/** A sigma filter: each pixel becomes the mean of the nearby ones that are within `tolerance` of it, so edges stay. */
export function denoised({ width, height, pixels }: Colours, tolerance: number): Colours {
  const result = pixels.map((own, index) => {
    let [red, green, blue, count] = [0, 0, 0, 0];
    for (const { across, down } of WINDOW) {
      const x = (index % width) + across;
      const at = index + down * width + across;
      if (x < 0 || x >= width || at < 0 || at >= pixels.length) continue;
      const other = pixels[at];
      if (distance(own, other) > tolerance) continue;
      red += other & 255;
      green += (other >>> 8) & 255;
      blue += (other >>> 16) & 255;
      count++;
    }
    return (red / count) | ((green / count) << 8) | ((blue / count) << 16) | (own & 0xff000000);
  });
  return { width, height, pixels: result };
}

/**
 * On a transparent background, a blurred edge or a soft shadow would be a part of its own. Its faint pixels are those
 * from which the opacity rises to nearly full, in steps of `reach` pixels, and they are cleared.
 */
export function withoutHalo({ width, height, pixels }: Colours, reach: number): Colours {
  const result = pixels.map((own, index) => {
    if (own === CLEAR || own >>> 24 >= HALF_OPAQUE) return own;
    const isOnSlope = ([across, down]: number[]): boolean => {
      let [x, y, alpha] = [index % width, Math.floor(index / width), own >>> 24];
      while (alpha < NEARLY_OPAQUE) {
        [x, y] = [x + across * reach, y + down * reach];
        const next = x < 0 || x >= width ? 0 : pixels[y * width + x] >>> 24;
        if (next <= alpha) return false;
        alpha = next;
      }
      return true;
    };
    return DIRECTIONS.some(isOnSlope) ? CLEAR : own;
  });
  return { width, height, pixels: result };
}

/** The colour at which the slope from a pixel ends, going by `step` for at most `room` pixels. */
function slopeEnd(pixels: Uint32Array, index: number, step: number, room: number): number {
  const own = pixels[index];
  let end = own;
  for (let count = 1; count <= Math.min(room, MAX_BLUR); count++) {
    const next = pixels[index + count * step];
    const gain = distance(own, next) - distance(own, end);
    if (gain < Math.max(MIN_SLOPE, 0.6 * distance(end, next))) break;
    end = next;
  }
  return end;
}

/** A shock filter: a pixel on the slope between two colours gets the nearer one, which undoes anti-aliasing. */
export function sharpened({ width, height, pixels }: Colours, tolerance: number): Colours {
  const result = pixels.map((own, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    let [nearest, steepest] = [own, tolerance];
    for (let axis = 0; axis < 2; axis++) {
      const step = axis ? width : 1;
      const before = slopeEnd(pixels, index, -step, axis ? y : x);
      if (before === own) continue;
      const after = slopeEnd(pixels, index, step, axis ? height - 1 - y : width - 1 - x);
      const span = distance(before, after);
      const [toBefore, toAfter] = [distance(own, before), distance(own, after)];
      if (after === own || span <= steepest || toBefore + toAfter > 1.15 * span) continue;
      steepest = span;
      // A pixel halfway goes the same way on both sides of a line, so that the line keeps its width.
      nearest = toBefore < 0.9 * toAfter ? before : after;
    }
    return nearest;
  });
  return { width, height, pixels: result };
}
