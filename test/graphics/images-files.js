// Picture files for the tests, written without the package's own readers.
const zlib = require('node:zlib');
const sharp = require('sharp');

const DEFAULTS = { fit: 'contain', dither: 'auto', invert: false };

const rowsOf = ({ width, height, dots }) =>
  Array.from({ length: height }, (_, y) => [...dots.subarray(y * width, (y + 1) * width)]);

const toSharp = ({ width, height, dots }) =>
  sharp(
    dots.map((dot) => dot * 255),
    { raw: { width, height, channels: 1 } },
  );

const flat = (width, height, background) => sharp({ create: { width, height, channels: 4, background } });

function animation(frames) {
  const { width, height } = frames[0];
  const grey = Buffer.concat(frames.map(({ dots }) => dots.map((dot) => dot * 255)));
  return sharp(grey, { raw: { width, height: height * frames.length, channels: 1, pageHeight: height } });
}

/** Values of `depth` bits, the first in the highest bits. */
function packBits(values, depth) {
  const bytes = Buffer.alloc(Math.ceil((values.length * depth) / 8));
  values.forEach((value, x) => (bytes[(x * depth) >> 3] |= value << (8 - depth - ((x * depth) & 7))));
  return bytes;
}

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const padded = (bytes, unit) => Buffer.concat([bytes], unit * Math.ceil(bytes.length / unit));

/** The palette, if there is one, is white then black. */
function bmpFile({ width, height }, pixels, { depth, header = 40, compression = 0, masks = [], topDown }) {
  const start =
    header === 12
      ? words(header, width | (height << 16), 1 | (depth << 16))
      : words(
          header,
          width,
          topDown ? -height : height,
          1 | (depth << 16),
          compression,
          0,
          0,
          0,
          depth > 8 ? 0 : 2,
          0,
          ...masks,
        );
  const palette = depth > 8 ? '' : header === 12 ? 'ffffff000000' : 'ffffff0000000000';
  const info = Buffer.concat([
    Buffer.concat([start], Math.max(header, start.length)),
    Buffer.from(palette, 'hex'),
  ]);
  const offset = 14 + info.length;
  return Buffer.concat([Buffer.from('BM'), words(offset + pixels.length, 0, offset), info, pixels]);
}

function bmp(bitmap, options) {
  const { depth, compression, topDown, white = 2 ** Math.min(depth, 24) - 1, black = 0 } = options;
  const indexes = (row) =>
    packBits(
      row.map((dot) => 1 - dot),
      depth,
    );
  const plain = (row) =>
    padded(
      depth > 8
        ? Buffer.concat(row.map((dot) => words(dot ? white : black).subarray(0, depth / 8)))
        : indexes(row),
      4,
    );
  // Five pixels as they are, then runs of one.
  const coded = (row) =>
    Buffer.from([
      0,
      5,
      ...padded(indexes(row.slice(0, 5)), 2),
      ...row.slice(5).flatMap((dot) => [1, ...indexes([dot])]),
      0,
      0,
    ]);
  const rows = topDown ? rowsOf(bitmap) : rowsOf(bitmap).reverse();
  return bmpFile(
    bitmap,
    Buffer.concat(rows.map(compression === 1 || compression === 2 ? coded : plain)),
    options,
  );
}

function pbm(bitmap, kind) {
  const rows = rowsOf(bitmap).map((row) => row.map((dot) => 1 - dot));
  const header = Buffer.from(`P${kind}\n# a comment\n${bitmap.width} ${bitmap.height}\n`);
  return Buffer.concat([
    header,
    ...rows.map((row) => (kind === 1 ? Buffer.from(`${row.join('')}\n`) : packBits(row, 1))),
  ]);
}

function xbm(bitmap) {
  const mirrored = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  const bytes = rowsOf(bitmap).flatMap((row) =>
    [...packBits(row, 1)].map((byte) => `0x${mirrored(byte).toString(16)}`),
  );
  const defines = `#define logo_width ${bitmap.width}\n#define logo_height ${bitmap.height}`;
  return `/* 1 logo */\n${defines}\nstatic unsigned char logo_bits[] = {\n${bytes.join(', ')} };\n`;
}

const svg = (body, { width, height } = { width: 32, height: 32 }) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}">${body}</svg>`;

/** A GIF of any size and length in a few bytes: each frame paints one pixel. */
function sparseGif(width, height, frames) {
  const frame = Buffer.from('21f9040005000000' + '2c000000000100010000' + '0202440100', 'hex');
  const screen = Buffer.concat([words(width | (height << 16)), Buffer.from('800000ffffff000000', 'hex')]);
  return Buffer.concat([
    Buffer.from('GIF89a'),
    screen,
    Buffer.alloc(frames * frame.length, frame),
    Buffer.from(';'),
  ]);
}

const number = (value) => words(value).reverse();

function pngFile(...chunks) {
  const chunk = ([type, ...data]) => {
    const body = Buffer.concat([Buffer.from(type), ...data]);
    const crc = zlib.gzipSync(body).subarray(-8, -4).reverse();
    return Buffer.concat([number(body.length - 4), body, crc]);
  };
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...[...chunks, ['IEND']].map(chunk)]);
}

/** A white 1-bit PNG, which is small at any size. */
function whitePng(width, height) {
  const row = Buffer.alloc(1 + Math.ceil(width / 8), 0xff).fill(0, 0, 1);
  return pngFile(
    ['IHDR', number(width), number(height), Buffer.from([1, 0, 0, 0, 0])],
    ['IDAT', zlib.deflateSync(Buffer.alloc(row.length * height, row), { level: 1 })],
  );
}

/** Each frame is `{ dots, left, top, delayMs, dispose, blend }`. Lit dots are white, and the others transparent. */
function apng(frames, loops = 0) {
  let sequence = 0;
  const chunks = frames.flatMap(
    ({ dots, left = 0, top = 0, delayMs = 50, dispose = 0, blend = 0 }, index) => {
      const control = [sequence++, dots.width, dots.height, left, top, delayMs * 0x10000 + 1000].map(number);
      const data = zlib.deflateSync(
        Buffer.from(rowsOf(dots).flatMap((row) => [0, ...row.flatMap((dot) => [255, dot * 255])])),
      );
      return [
        ['fcTL', ...control, Buffer.from([dispose, blend])],
        index ? ['fdAT', number(sequence++), data] : ['IDAT', data],
      ];
    },
  );
  const { width, height } = frames[0].dots;
  return pngFile(
    ['IHDR', number(width), number(height), Buffer.from([8, 4, 0, 0, 0])],
    ['acTL', number(frames.length), number(loops)],
    ...chunks,
  );
}

/** Each picture is a PNG file, or `{ side, file }`. */
function ico(...pictures) {
  const all = pictures.map((one) => (Buffer.isBuffer(one) ? { side: 0, file: one } : one));
  let offset = 6 + 16 * all.length;
  const entries = all.map(({ side, file }) =>
    words(side * 0x101, 0, file.length, (offset += file.length) - file.length),
  );
  return Buffer.concat([
    Buffer.from([0, 0, 1, 0, all.length, 0]),
    ...entries,
    ...all.map(({ file }) => file),
  ]);
}

/** An icon's own form of BMP: black, and masked wherever `bitmap` is dark. */
function iconBitmap(bitmap, depth) {
  const file = bmp({ ...bitmap, dots: bitmap.dots.map(() => 0) }, { depth }).subarray(14);
  file.writeInt32LE(2 * bitmap.height, 8);
  const mask = rowsOf(bitmap)
    .reverse()
    .map((row) =>
      padded(
        packBits(
          row.map((dot) => 1 - dot),
          1,
        ),
        4,
      ),
    );
  return { side: bitmap.width, file: Buffer.concat([file, ...mask]) };
}

module.exports = {
  DEFAULTS,
  animation,
  apng,
  bmp,
  bmpFile,
  flat,
  ico,
  iconBitmap,
  pbm,
  sparseGif,
  svg,
  toSharp,
  whitePng,
  xbm,
};
