// Reads the headers and the palette of a BMP.
import { checkSize, CUT_SHORT, damaged } from '../raster';

export interface BmpHeader {
  width: number;
  height: number;
  topDown: boolean;
  depth: number;
  runLength: boolean;
  /** RGBA, for depths up to 8. */
  palette: Uint8Array;
  /** Red, green, blue and alpha, for the greater depths. */
  masks: number[];
  pixelsAt: number;
}

const FILE_HEADER = 14;
const OS2_HEADER = 12;
const OS2_LONG_HEADER = 64;
const INFO_HEADER = 40;
const ALPHA_MASK_HEADER = 56;
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const DEPTHS: Record<number, number[] | undefined> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 24, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};

function readPalette(table: Buffer, entryBytes: number): Uint8Array {
  const palette = new Uint8Array(256 * 4).map((_, index) => (index % 4 === 3 ? 255 : 0));
  for (let index = 0, at = 0; index < 256 && at + 3 <= table.length; index++, at += entryBytes) {
    palette.set([table[at + 2], table[at + 1], table[at]], 4 * index);
  }
  return palette;
}

export function readBmpHeader(bytes: Buffer): BmpHeader {
  const read = (at: number, length = 4): number => {
    if (at + length > bytes.length) throw damaged('BMP', CUT_SHORT);
    return bytes.readUIntLE(at, length);
  };
  const headerBytes = read(FILE_HEADER);
  const os2 = headerBytes === OS2_HEADER;
  const [width, rows, depth] = os2
    ? [read(18, 2), read(20, 2), read(24, 2)]
    : [read(18) | 0, read(22) | 0, read(28, 2)];
  const height = Math.abs(rows);
  checkSize('BMP', { width, height });
  const compression = headerBytes >= 20 ? read(30) : PLAIN;
  if (!DEPTHS[compression]?.includes(depth)) {
    throw damaged('BMP', `compression ${compression} at ${depth} bits a pixel is not known`);
  }

  const masksAt = FILE_HEADER + INFO_HEADER;
  let masks =
    depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, depth === 32 ? 0xff000000 : 0];
  if (compression >= BIT_FIELDS) {
    const hasAlpha =
      compression === ALPHA_BIT_FIELDS ||
      (headerBytes >= ALPHA_MASK_HEADER && headerBytes !== OS2_LONG_HEADER);
    masks = [read(masksAt), read(masksAt + 4), read(masksAt + 8), hasAlpha ? read(masksAt + 12) : 0];
  }
  const pixelsAt = read(10);
  if (pixelsAt < FILE_HEADER + headerBytes) throw damaged('BMP', 'its pixels start inside its header');
  const palette = readPalette(bytes.subarray(FILE_HEADER + headerBytes, pixelsAt), os2 ? 3 : 4);
  const runLength = compression === RLE8 || compression === RLE4;
  return { width, height, topDown: rows < 0, depth, runLength, palette, masks, pixelsAt };
}
