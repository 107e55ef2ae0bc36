// Packs and unpacks picture data. The modules take pictures as columns of bytes, each byte eight dots from top to bottom.
import { Bitmap } from '../../graphics/bitmap';
import { boxOf, type Box } from '../../graphics/box';

/** Which bit of a byte is its top dot. */
export type TopBit = 'msb' | 'lsb';

export function bytesPerColumn(height: number): number {
  return Math.ceil(height / 8);
}

/** The dots of a box, column by column. Bits below the box or outside the bitmap are 0. */
export function packColumns(bitmap: Bitmap, box: Box = boxOf(bitmap), topBit: TopBit = 'msb'): Uint8Array {
  const rows = bytesPerColumn(box.height);
  const bytes = new Uint8Array(box.width * rows);
  const { dots } = bitmap;
  const firstX = Math.max(0, -box.left);
  const endX = Math.min(box.width, bitmap.width - box.left);
  const endY = Math.min(box.height, bitmap.height - box.top);
  for (let y = Math.max(0, -box.top); y < endY; y++) {
    const shift = topBit === 'msb' ? 7 - (y & 7) : y & 7;
    const start = (box.top + y) * bitmap.width + box.left;
    const row = y >> 3;
    for (let x = firstX; x < endX; x++) bytes[x * rows + row] |= dots[start + x] << shift;
  }
  return bytes;
}

/** The reverse of `packColumns`; missing bytes are dark. */
export function unpackColumns(
  bytes: Uint8Array,
  width: number,
  height: number,
  topBit: TopBit = 'msb',
): Bitmap {
  const rows = bytesPerColumn(height);
  const bitmap = new Bitmap(width, height);
  for (let y = 0; y < height; y++) {
    const shift = topBit === 'msb' ? 7 - (y & 7) : y & 7;
    for (let x = 0; x < width; x++) bitmap.dots[y * width + x] = (bytes[x * rows + (y >> 3)] >> shift) & 1;
  }
  return bitmap;
}
