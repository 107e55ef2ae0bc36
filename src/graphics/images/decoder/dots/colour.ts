// Colours as 32-bit numbers, red in the lowest byte, with red, green and blue multiplied by the opacity.
import type { Size } from '../../../box';
import { greyOf, type Rgba } from '../raster';

export interface Colours extends Size {
  readonly pixels: Uint32Array;
}

export const CLEAR = 0;
export const BLACK = 0xff000000;
/** Less transparency than this share is rounded corners, not a transparent background. */
const MIN_CLEAR_SHARE = 0.05;
const NEARLY_CLEAR = 32;

const channel = (colour: number, index: number): number => (colour >>> (8 * index)) & 255;

/** The largest difference in any channel, so that pure blue is as far from black as white is. */
export function distance(a: number, b: number): number {
  return Math.max(
    Math.abs((a & 255) - (b & 255)),
    Math.abs(((a >>> 8) & 255) - ((b >>> 8) & 255)),
    Math.abs(((a >>> 16) & 255) - ((b >>> 16) & 255)),
    Math.abs((a >>> 24) - (b >>> 24)),
  );
}

export const lumaOf = (colour: number): number =>
  greyOf(channel(colour, 0), channel(colour, 1), channel(colour, 2));

/** A picture with no transparent background is laid on black. */
export function coloursOf({ width, height, data }: Rgba): Colours {
  const pixels = new Uint32Array(width * height);
  let clear = 0;
  for (let index = 0, at = 0; index < pixels.length; index++, at += 4) {
    const alpha = data[at + 3];
    const share = alpha / 255;
    pixels[index] =
      (data[at] * share) | ((data[at + 1] * share) << 8) | ((data[at + 2] * share) << 16) | (alpha << 24);
    if (alpha < NEARLY_CLEAR) clear++;
  }
  return {
    width,
    height,
    pixels: clear < MIN_CLEAR_SHARE * pixels.length ? pixels.map((colour) => colour | BLACK) : pixels,
  };
}

/** Transparent if the picture has any; else black if a quarter of the border is; else the border's commonest colour. */
export function backgroundOf({ width, height, pixels }: Colours): number {
  if (pixels.some((colour) => colour >>> 24 < NEARLY_CLEAR)) return CLEAR;
  const border: number[] = [];
  // The outermost pixels may be a frame, or blurred by scaling.
  const [left, top] = [width >> 5, height >> 5];
  for (let x = left; x < width - left; x += 1 + (width >> 6))
    border.push(pixels[top * width + x], pixels[(height - 1 - top) * width + x]);
  for (let y = top; y < height - top; y += 1 + (height >> 6))
    border.push(pixels[y * width + left], pixels[y * width + width - 1 - left]);
  const votes = border.map(
    (colour) =>
      border.filter((other) => distance(colour, other) < 12).length * (distance(colour, BLACK) < 24 ? 3 : 1),
  );
  return border[votes.indexOf(Math.max(...votes))];
}

/** How far the picture's colours reach from one of them. */
export function contrastOf({ pixels }: Colours, from: number): number {
  return pixels.reduce((max, colour) => Math.max(max, distance(colour, from)), 0);
}
