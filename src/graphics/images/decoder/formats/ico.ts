// Reads a Windows icon, which holds the same picture at several sizes, each a PNG or a BMP with no file header.
import type { Size } from '../../../box';
import { PNG_SIGNATURE } from '../../png';
import { CUT_SHORT, damaged, type Raster } from '../raster';
import { readBmp } from './bmp';

const [HEADER, ENTRY, BMP_FILE_HEADER, INFO_HEADER] = [6, 16, 14, 40];

/** The BMP's rows are followed by as many rows of a mask, in which a set bit is transparent. */
function readBitmap(dib: Buffer): Raster {
  if (dib.length < INFO_HEADER) throw damaged('ICO', CUT_SHORT);
  const [width, height, depth] = [dib.readInt32LE(4), dib.readInt32LE(8) >> 1, dib.readUInt16LE(14)];
  const pixelsAt = dib.readUInt32LE(0) + 4 * (depth <= 8 ? dib.readUInt32LE(32) || 2 ** depth : 0);
  if (pixelsAt > dib.length || height < 1 || height > 1024 || width > 1024)
    throw damaged('ICO', 'its picture has no usable header');
  const file = Buffer.concat([Buffer.alloc(BMP_FILE_HEADER), dib]);
  file.writeUInt32LE(BMP_FILE_HEADER + pixelsAt, 10);
  file.writeInt32LE(height, BMP_FILE_HEADER + 8);
  const { channels, data: own } = readBmp(file);
  const maskAt = pixelsAt + 4 * Math.ceil((width * depth) / 32) * height;
  const data = Uint8Array.from({ length: width * height * 4 }, (_, index) => {
    const [pixel, channel] = [index >> 2, index & 3];
    const value = channels === 1 ? (channel === 3 ? 255 : own[pixel]) : own[index];
    const [x, row] = [pixel % width, height - 1 - Math.floor(pixel / width)];
    const isMasked = dib[maskAt + row * 4 * Math.ceil(width / 32) + (x >> 3)] & (0x80 >> (x & 7));
    return channel === 3 && isMasked && value === 255 ? 0 : value;
  });
  return { width, height, channels: 4, data };
}

/** The picture that was drawn for the box's size, or else the largest. A PNG is given as its file. */
export function readIco(bytes: Buffer, box: Size): Buffer | Raster {
  const count = bytes.length > HEADER ? bytes.readUInt16LE(4) : 0;
  if (count === 0 || bytes.length < HEADER + count * ENTRY) throw damaged('ICO', CUT_SHORT);
  const entries = Array.from({ length: count }, (_, index) => bytes.subarray(HEADER + index * ENTRY));
  const rank = (entry: Buffer): number => {
    const side = entry[0] || 256;
    return (side === Math.min(box.width, box.height) ? 512 : side) * 64 + Math.min(entry[6], 32);
  };
  const best = entries.reduce((one, other) => (rank(other) > rank(one) ? other : one));
  const [length, start] = [best.readUInt32LE(8), best.readUInt32LE(12)];
  if (start + length > bytes.length) throw damaged('ICO', CUT_SHORT);
  const picture = bytes.subarray(start, start + length);
  return picture.toString('latin1', 0, PNG_SIGNATURE.length) === PNG_SIGNATURE
    ? picture
    : readBitmap(picture);
}
