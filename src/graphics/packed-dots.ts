// Keeps a bitmap at one bit a dot instead of one byte, for what comes in hundreds: animation frames and macro steps.
import { Bitmap } from './bitmap';
import type { Size } from './box';

const OVERHEAD_BYTES = 400;

/** Gives `target` a property `dots` that unpacks a new copy of the bitmap each time it is read. */
export function withPackedDots<T extends object>(
  target: T,
  { width, height, dots }: Bitmap,
): T & { readonly dots: Bitmap } {
  const packed = new Uint8Array(Math.ceil(dots.length / 8));
  for (let index = 0; index < dots.length; index++) packed[index >> 3] |= dots[index] << (index & 7);
  const get = (): Bitmap => {
    const unpacked = new Uint8Array(width * height);
    for (let index = 0; index < unpacked.length; index++)
      unpacked[index] = (packed[index >> 3] >> (index & 7)) & 1;
    return new Bitmap(width, height, unpacked);
  };
  return Object.defineProperty(target, 'dots', { get, enumerable: true }) as T & { readonly dots: Bitmap };
}

/** The memory for one packed bitmap, with the objects around it. */
export function packedBytes({ width, height }: Size): number {
  return Math.ceil((width * height) / 8) + OVERHEAD_BYTES;
}
