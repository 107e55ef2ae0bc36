// Colours as 32-bit numbers, red in the lowest byte, with red, green and blue multiplied by the opacity.
import type { Size } from '../../../box';
import { MID_GREY } from '../../protocol';
import { greyOf, type Rgba } from '../raster';

export interface Colours extends Size {
  readonly pixels: Uint32Array;
}

export const CLEAR = 0;
const BLACK = 0xff000000;
/** Transparency that is this little, and this near to the corners as a share of the shorter side, only rounds them. */
const MAX_CORNER_AREA = 0.05;
const CORNER_SHARE = 0.2;
const BORDER_TOLERANCE = 20;
const NEARLY_CLEAR = 32;
export const NEARLY_BLACK = 48;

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

/** How far a colour is from grey. */
export function chromaOf(colour: number): number {
  const channels = [0, 1, 2].map((index) => channel(colour, index));
  return Math.max(...channels) - Math.min(...channels);
}

/** Whether a colour is another one, dimmed. */
export function isDimmed(dim: number, bright: number): boolean {
  const [low, high] = [dim, bright].map((colour) => distance(colour | BLACK, BLACK));
  return (
    low < high &&
    [0, 1, 2].every((index) => Math.abs(channel(dim, index) / low - channel(bright, index) / high) < 0.25)
  );
}

/** Transparent counts as black. */
export const isNearlyBlack = (colour: number): boolean => distance(colour | BLACK, BLACK) < NEARLY_BLACK;

const isClear = (colour: number): boolean => colour >>> 24 < NEARLY_CLEAR;

function hasClearBackground({ width, height, pixels }: Colours): boolean {
  const corner = CORNER_SHARE * Math.min(width, height);
  const fromEnd = (at: number, length: number): number => Math.min(at, length - 1 - at);
  for (let index = 0, count = 0; index < pixels.length; index++) {
    if (!isClear(pixels[index])) continue;
    const toCorner = fromEnd(index % width, width) + fromEnd(Math.floor(index / width), height);
    if (toCorner >= corner || ++count >= MAX_CORNER_AREA * pixels.length) return true;
  }
  return false;
}

/** Samples of the border, `inset` times each side's length from the edge. */
export function borderOf({ width, height, pixels }: Colours, inset: number): number[] {
  const border: number[] = [];
  const [left, top] = [Math.floor(width * inset), Math.floor(height * inset)];
  const step = 1 + (Math.max(width, height) >> 6);
  for (let x = left; x < width - left; x += step)
    border.push(pixels[top * width + x], pixels[(height - 1 - top) * width + x]);
  for (let y = top; y < height - top; y += step)
    border.push(pixels[y * width + left], pixels[y * width + width - 1 - left]);
  return border;
}

/** The commonest colour, where black counts three times, and the colours that are unlike it. */
function splitCommonest(colours: readonly number[]): [commonest: number, others: number[]] {
  const votes = colours.map(
    (colour) =>
      colours.filter((other) => distance(colour, other) < 4).length * (distance(colour, BLACK) < 24 ? 3 : 1),
  );
  const commonest = colours[votes.indexOf(Math.max(...votes))];
  return [commonest, colours.filter((other) => distance(commonest, other) >= BORDER_TOLERANCE)];
}

/** The colour of most of the border, or the darker of its two. With more, as a flag has, it is black. */
function backgroundOf(colours: Colours): number {
  // The outermost pixels may be a frame, or blurred by scaling.
  const border = borderOf(colours, 1 / 32).filter((colour) => colour >= BLACK);
  if (border.length === 0) return BLACK;
  const [first, others] = splitCommonest(border);
  if (others.length <= 0.4 * border.length || isNearlyBlack(first)) return first;
  const [second, rest] = splitCommonest(others);
  if (rest.length > 0.1 * border.length) return BLACK;
  return lumaOf(first) < lumaOf(second) ? first : second;
}

function laidOn(background: number, colour: number): number {
  const under = 1 - channel(colour, 3) / 255;
  const mixed = (index: number): number =>
    (channel(colour, index) + under * channel(background, index)) << (8 * index);
  return mixed(0) | mixed(1) | mixed(2) | BLACK;
}

function premultiplied(data: Uint8Array): Uint32Array {
  const pixels = new Uint32Array(data.length / 4);
  for (let index = 0, at = 0; index < pixels.length; index++, at += 4) {
    const alpha = data[at + 3];
    const share = alpha / 255;
    pixels[index] =
      (data[at] * share) | ((data[at + 1] * share) << 8) | ((data[at + 2] * share) << 16) | (alpha << 24);
  }
  return pixels;
}

/** The background is found, unless it is `known`. Rounded corners are filled with it, unless that would light them. */
export function coloursOf(
  { width, height, data }: Rgba,
  known?: number,
): Colours & { readonly background: number } {
  const pixels = premultiplied(data);
  const colours = { width, height, pixels };
  if (known === CLEAR || hasClearBackground(colours)) return { ...colours, background: CLEAR };
  const background = known ?? backgroundOf(colours);
  const under = lumaOf(background) < MID_GREY ? background : BLACK;
  for (let index = 0; index < pixels.length; index++) {
    if (pixels[index] < BLACK) pixels[index] = laidOn(under, pixels[index]);
  }
  return { ...colours, background };
}

/** How far the picture's colours reach from one of them. */
export function contrastOf({ pixels }: Colours, from: number): number {
  let contrast = 0;
  for (let index = 0; index < pixels.length; index++)
    contrast = Math.max(contrast, distance(pixels[index], from));
  return contrast;
}
