import { readBmpHeader, type BmpHeader } from './bmp-header';
import { CUT_SHORT, damaged, greyOf, type Raster } from './raster';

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

function readRuns(pixels: Buffer, header: BmpHeader): Uint8Array {
  const { width, height, depth, palette } = header;
  const data = new Uint8Array(width * height).fill(palette[0]);
  let [at, x, row] = [0, 0, 0];
  const take = (length: number): number => {
    if (at + length > pixels.length) throw damaged('BMP', CUT_SHORT);
    at += length;
    return at - length;
  };
  const paint = (count: number, from: number, period: number): void => {
    const start = rowStart(header, row);
    for (let step = 0; step < count && x < width; step++) {
      data[start + x++] = palette[indexAt(pixels, from, step % period, depth)];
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

function readRows(pixels: Buffer, header: BmpHeader): Raster {
  const { width, height, depth, palette, masks } = header;
  const stride = 4 * Math.ceil((width * depth) / 32);
  if (pixels.length < stride * (height - 1) + Math.ceil((width * depth) / 8)) throw damaged('BMP', CUT_SHORT);
  const [red, green, blue, alpha] = masks.map(channelReader);
  const channels = depth > 8 && masks[3] !== 0 ? 2 : 1;
  const data = new Uint8Array(width * height * channels);
  let anyOpacity = 0;
  for (let row = 0; row < height; row++) {
    let to = rowStart(header, row) * channels;
    for (let x = 0; x < width; x++, to += channels) {
      if (depth <= 8) {
        data[to] = palette[indexAt(pixels, row * stride, x, depth)];
        continue;
      }
      const pixel = pixels.readUIntLE(row * stride + (x * depth) / 8, depth / 8);
      data[to] = greyOf(red(pixel), green(pixel), blue(pixel));
      if (channels === 2) anyOpacity |= data[to + 1] = alpha(pixel);
    }
  }
  // Many programs write zeros where they mean no alpha at all.
  if (channels === 2 && !anyOpacity) for (let at = 1; at < data.length; at += 2) data[at] = 255;
  return { width, height, channels, data };
}

/** Windows and OS/2 bitmaps of every depth: plain, run-length coded or with bit fields. */
export function readBmp(bytes: Buffer): Raster {
  const header = readBmpHeader(bytes);
  const pixels = bytes.subarray(header.pixelsAt);
  if (!header.runLength) return readRows(pixels, header);
  return { width: header.width, height: header.height, channels: 1, data: readRuns(pixels, header) };
}
