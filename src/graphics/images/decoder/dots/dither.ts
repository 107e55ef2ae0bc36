// Turns grey levels into dots.
import { Bitmap } from '../../../bitmap';
import type { Size } from '../../../box';
import { MID_GREY, type Dither } from '../../protocol';

/** `auto` leaves what is this close to black or white solid. */
const NEARLY_SOLID = 32;
/** `auto` takes this much contrast among neighbours for an edge, which dithering would fray. */
const EDGE_CONTRAST = 176;
/** Floyd and Steinberg's shares of a pixel's error: across, down, sixteenths. */
const SHARES = [
  [1, 0, 7],
  [-1, 1, 3],
  [0, 1, 5],
  [1, 1, 1],
];

/** Bends the grey scale so that `threshold` falls on its middle, while black and white stay. */
function centreOn(threshold: number, light: Uint8Array): Uint8Array {
  const curve = Uint8Array.from({ length: 256 }, (_, level) => {
    if (level === 0 || level === 255) return level;
    if (level < threshold) return (level * MID_GREY) / threshold;
    return MID_GREY + ((level - threshold) * (255 - MID_GREY)) / (255 - threshold);
  });
  return light.map((level) => curve[level]);
}

/** The 8 by 8 Bayer matrix, from 0 to 63. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return rank;
}

/** Marks the pixels that are better rounded than dithered. */
function solidPixels(light: Uint8Array, { width, height }: Size): Uint8Array {
  return light.map((level, index) => {
    if (level <= NEARLY_SOLID || level >= 255 - NEARLY_SOLID) return 1;
    const [x, y] = [index % width, Math.floor(index / width)];
    let [darkest, brightest] = [level, level];
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        darkest = Math.min(darkest, light[row * width + column]);
        brightest = Math.max(brightest, light[row * width + column]);
      }
    }
    return +(brightest - darkest >= EDGE_CONTRAST);
  });
}

/** Solid pixels neither give nor take error. Their share goes to the others, so a faint thin line still shows. */
function diffuse(light: Uint8Array, { width, height }: Size, solid?: Uint8Array): Uint8Array {
  const wanted = Float32Array.from(light);
  const dots = new Uint8Array(light.length);
  const isInside = (x: number, y: number): boolean => x >= 0 && x < width && y < height;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const index = y * width + x;
      dots[index] = +(wanted[index] >= MID_GREY);
      const error = wanted[index] - 255 * dots[index];
      if (error === 0 || solid?.[index]) continue;
      let total = 16;
      for (const [across, down, share] of SHARES) {
        if (isInside(x + across, y + down) && solid?.[index + down * width + across]) total -= share;
      }
      for (const [across, down, share] of SHARES) {
        const to = index + down * width + across;
        if (isInside(x + across, y + down) && !solid?.[to]) wanted[to] += (error * share) / total;
      }
    }
  }
  return dots;
}

export function ditherToDots(levels: Uint8Array, size: Size, dither: Dither, threshold: number): Bitmap {
  const { width, height } = size;
  const light = centreOn(threshold, levels);
  const methods: Record<Dither, () => Uint8Array> = {
    none: () => light.map((level) => +(level >= MID_GREY)),
    ordered: () =>
      light.map((level, index) => +(level >= 4 * bayer(index % width, Math.floor(index / width)) + 2)),
    'floyd-steinberg': () => diffuse(light, size),
    auto: () => diffuse(light, size, solidPixels(light, size)),
  };
  return new Bitmap(width, height, methods[dither]());
}
