// Reads the pixels of a BMP.
import { readBmpHeader, type BmpHeader } from './bmp-header';
import { CUT_SHORT, damaged, type Raster } from '../raster';

const [END_OF_ROW, END_OF_PICTURE, JUMP] = [0, 1, 2];

/** Where a row of the file starts in the raster, in pixels. */
function rowStart({ width, height, topDown }: BmpHeader, row: number): number {
  return (topDown ? row : height - 1 - row) * width;
}

/** The palette index of the `x`th pixel from byte `at`. */
function indexAt(pixels: Buffer, at: number, x: number, depth: number): number {
  const bit = x * depth;
  return (pixels[at + (bit >>> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** The palette index of each pixel. */
function readRuns(pixels: Buffer, header: BmpHeader): Uint8Array {
  const { width, height, depth } = header;
  const data = new Uint8Array(width * height);
  let [at, x, row] = [0, 0, 0];
  const take = (length: number): number => {
    if (at + length > pixels.length) throw damaged('BMP', CUT_SHORT);
    at += length;
    return at - length;
  };
  const paint = (count: number, from: number, period: number): void => {
    const start = rowStart(header, row);
    for (let step = 0; step < count && x < width; step++) {
      data[start + x++] = indexAt(pixels, from, step % period, depth);
    }
  };
  while (row < height - 1 || (row === height - 1 && x < width)) {
    const code = take(2);
    const [count, escape] = [pixels[code], pixels[code + 1]];
    if (count > 0) paint(count, code + 1, 8 / depth);
    else if (escape === END_OF_PICTURE) break;
    else if (escape === END_OF_ROW) [x, row] = [0, row + 1];
    else if (escape === JUMP) [x, row] = [x + pixels[take(1)], row + pixels[take(1)]];
    else paint(escape, take(2 * Math.ceil((escape * depth) / 16)), escape);
  }
  return data;
}

/** Reads one colour of a pixel as 0 to 255. */
function channelReader(mask: number): (pixel: number) => number {
  const scale = mask === 0 ? 0 : 255 / mask;
  return (pixel) => Math.round(((pixel & mask) >>> 0) * scale);
}

/** A grey palette gives one channel, which takes a quarter of the memory. */
function withPalette(indexes: Uint8Array, { width, height, palette }: BmpHeader): Raster {
  const isGrey = palette.every((value, at) => at % 4 === 3 || value === palette[at & ~3]);
  if (isGrey) return { width, height, channels: 1, data: indexes.map((index) => palette[4 * index]) };
  const data = new Uint8Array(4 * indexes.length).map((_, at) => palette[4 * indexes[at >> 2] + (at & 3)]);
  return { width, height, channels: 4, data };
}

function readRows(pixels: Buffer, header: BmpHeader): Raster {
  const { width, height, depth, masks } = header;
  const stride = 4 * Math.ceil((width * depth) / 32);
  if (pixels.length < stride * (height - 1) + Math.ceil((width * depth) / 8)) throw damaged('BMP', CUT_SHORT);
  const readers = masks.map(channelReader);
  const channels = depth > 8 ? 4 : 1;
  const data = new Uint8Array(width * height * channels);
  for (let row = 0; row < height; row++) {
    let to = rowStart(header, row) * channels;
    for (let x = 0; x < width; x++) {
      if (depth <= 8) data[to++] = indexAt(pixels, row * stride, x, depth);
      else {
        const pixel = pixels.readUIntLE(row * stride + (x * depth) / 8, depth / 8);
        for (const read of readers) data[to++] = read(pixel);
      }
    }
  }
  if (depth <= 8) return withPalette(data, header);
  // Many programs write zeros where they mean no alpha at all.
  if (data.every((value, at) => at % 4 < 3 || value === 0))
    for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return { width, height, channels, data };
}

/** Windows and OS/2 bitmaps of every depth: plain, run-length coded or with bit fields. */
export function readBmp(bytes: Buffer): Raster {
  const header = readBmpHeader(bytes);
  const pixels = bytes.subarray(header.pixelsAt);
  return header.runLength ? withPalette(readRuns(pixels, header), header) : readRows(pixels, header);
}
