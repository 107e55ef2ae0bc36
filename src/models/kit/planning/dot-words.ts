// Bit masks for the planners. They look at every dot of every frame, so they read four dots or a column at a time.
import type { Bitmap } from '../../../graphics/bitmap';

export const WORD_BITS = 32;

/** A bitmap's dots, four to a number, padded with zeros. Only for reading: it may be a copy. */
export function quadsOf({ dots }: Bitmap): Int32Array {
  if (dots.byteOffset % 4 === 0 && dots.length % 4 === 0)
    return new Int32Array(dots.buffer, dots.byteOffset, dots.length / 4);
  const quads = new Int32Array(Math.ceil(dots.length / 4));
  new Uint8Array(quads.buffer).set(dots);
  return quads;
}

/** One number for each column of a whole bitmap: bit n says that its nth group of `rowStep` rows has a lit dot. */
export function columnMasks(bitmap: Bitmap, rowStep: number): Int32Array {
  const { width, dots } = bitmap;
  const masks = new Int32Array(width);
  const quads = quadsOf(bitmap);
  for (let quad = 0; quad < quads.length; quad++) {
    if (quads[quad] === 0) continue;
    let x = (quad * 4) % width;
    let y = ((quad * 4) / width) | 0;
    for (let index = quad * 4; index < quad * 4 + 4; index++) {
      masks[x] |= dots[index] << ((y / rowStep) | 0);
      if (++x < width) continue;
      x = 0;
      y++;
    }
  }
  return masks;
}

/** The bits from `first` up to, but without, `end`. */
export function bitRange(first: number, end: number): number {
  return end <= first ? 0 : (-1 >>> (WORD_BITS - (end - first))) << first;
}

export function lowestBit(mask: number): number {
  return WORD_BITS - 1 - Math.clz32(mask & -mask);
}

/** One more than the highest bit that is set. */
export function endBit(mask: number): number {
  return WORD_BITS - Math.clz32(mask);
}
