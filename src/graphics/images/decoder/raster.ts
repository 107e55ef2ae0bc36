// Decoded pixels, and the errors of the formats' readers.
import { InputError } from '../../../base/errors';
import type { Size } from '../../box';
import type { Format } from '../formats';
import { checkPixels } from './budget';

/** Pixels row by row: grey, RGB or RGBA. */
export interface Raster extends Size {
  channels: 1 | 3 | 4;
  data: Uint8Array;
}

export interface Rgba extends Size {
  readonly data: Uint8Array;
}

export const CUT_SHORT = 'it ends too soon';

export function damaged(format: Format, fault: string): InputError {
  return new InputError(`image: the ${format} is damaged or incomplete (${fault}); expected a whole file`);
}

/** Call this before allocating memory for the size that a header claims. */
export function checkSize(format: Format, size: Size): void {
  if (!(size.width > 0 && size.height > 0)) throw damaged(format, 'it has no width or no height');
  checkPixels(size);
}

export function greyOf(red: number, green: number, blue: number): number {
  return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}
