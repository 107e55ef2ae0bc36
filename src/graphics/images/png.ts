// Writes a bitmap as a PNG.
import { deflateSync } from 'node:zlib';
import type { Bitmap } from '../bitmap';
import type { Size } from '../box';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/** zlib.crc32 came after Node 20.9. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

export function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** Each row of `rows` starts with its filter, 0 for none. With a palette the pixels are indexes, and otherwise grey. */
function pngOf({ width, height }: Size, depth: number, rows: Uint8Array, palette?: Uint8Array): Buffer {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  header.set([depth, palette ? 3 : 0], 8);
  return Buffer.concat([
    Buffer.from(PNG_SIGNATURE, 'latin1'),
    chunk('IHDR', header),
    ...(palette ? [chunk('PLTE', palette)] : []),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}

/** An 8-bit grey PNG, one pixel a dot, white where lit. */
export function encodePng(bitmap: Bitmap): Buffer {
  const { width, height, dots } = bitmap;
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rows[y * (width + 1) + 1 + x] = dots[y * width + x] * 255;
  }
  return pngOf(bitmap, 8, rows);
}

/** Unlit and lit, as the editor's preview has them. */
const TUBE_COLOURS = Uint8Array.of(9, 24, 23, 100, 245, 195);

/** A 1-bit PNG in the tube's colours, with `scale` pixels each way for a dot. */
export function encodeTubePng({ width, height, dots }: Bitmap, scale: number): Buffer {
  const stride = 1 + Math.ceil((width * scale) / 8);
  const rows = new Uint8Array(stride * height * scale);
  for (let y = 0; y < height; y++) {
    const start = y * scale * stride;
    for (let x = 0; x < width * scale; x++)
      rows[start + 1 + (x >> 3)] |= dots[y * width + Math.floor(x / scale)] << (7 - (x & 7));
    for (let copy = 1; copy < scale; copy++) rows.copyWithin(start + copy * stride, start, start + stride);
  }
  return pngOf({ width: width * scale, height: height * scale }, 1, rows, TUBE_COLOURS);
}
