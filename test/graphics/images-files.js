// Picture files for the tests, written without the package's own readers.
const zlib = require('node:zlib');
const sharp = require('sharp');

const DEFAULTS = { fit: 'contain', dither: 'auto', threshold: 128, invert: false };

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

/** A white 1-bit PNG, which is small at any size. */
function whitePng(width, height) {
  const number = (value) => words(value).reverse();
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const crc = zlib.gzipSync(body).subarray(-8, -4).reverse();
    return Buffer.concat([number(data.length), body, crc]);
  };
  const row = Buffer.alloc(1 + Math.ceil(width / 8), 0xff).fill(0, 0, 1);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([number(width), number(height), Buffer.from([1, 0, 0, 0, 0])])),
    chunk('IDAT', zlib.deflateSync(Buffer.alloc(row.length * height, row), { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

module.exports = { DEFAULTS, animation, bmp, bmpFile, flat, pbm, sparseGif, svg, toSharp, whitePng, xbm };
