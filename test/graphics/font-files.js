// Font files for the tests, written from the OpenType and WOFF specifications.
const zlib = require('node:zlib');

const shorts = (...values) => Buffer.from(Int16Array.from(values).buffer).swap16();
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const padded = (bytes) => Buffer.concat([bytes], (bytes.length + 3) & ~3);

/** A clockwise rectangle, which TrueType fills. */
const bar = (left, bottom, right, top) => [
  [left, bottom],
  [left, top],
  [right, top],
  [right, bottom],
];

function glyphData(contours) {
  if (contours.length === 0) return Buffer.alloc(0);
  const points = contours.flat();
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const steps = (values) => shorts(...values.map((value, index) => value - (values[index - 1] ?? 0)));
  let count = 0;
  return padded(
    Buffer.concat([
      shorts(contours.length, Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)),
      shorts(...contours.map(({ length }) => (count += length) - 1), 0),
      Buffer.alloc(points.length, 1),
      steps(xs),
      steps(ys),
    ]),
  );
}

/** `glyphs` maps characters to [advance, ...contours], in thousandths of an em. */
function tablesOf(glyphs) {
  const entries = Object.entries(glyphs).sort(([a], [b]) => a.codePointAt(0) - b.codePointAt(0));
  const all = [[500], ...entries.map(([, glyph]) => glyph)];
  const data = all.map(([, ...contours]) => glyphData(contours));
  let end = 0;
  const groups = entries.map(([character], index) =>
    longs(character.codePointAt(0), character.codePointAt(0), index + 1),
  );
  return {
    cmap: Buffer.concat([
      shorts(0, 1, 3, 10),
      longs(12),
      shorts(12, 0),
      longs(16 + 12 * groups.length, 0, groups.length),
      ...groups,
    ]),
    glyf: Buffer.concat(data),
    head: Buffer.concat([longs(0x10000, 0, 0, 0x5f0f3cf5), shorts(0, 1000), Buffer.alloc(30), shorts(1, 0)]),
    hhea: Buffer.concat([longs(0x10000), shorts(2000, -900), Buffer.alloc(26), shorts(all.length)]),
    hmtx: Buffer.concat(
      all.map(([advance], index) => shorts(advance, data[index].length ? data[index].readInt16BE(2) : 0)),
    ),
    loca: longs(0, ...data.map(({ length }) => (end += length))),
    maxp: Buffer.concat([longs(0x10000), shorts(all.length)], 32),
  };
}

function trueType(glyphs) {
  const tables = Object.entries(tablesOf(glyphs));
  let offset = 12 + 16 * tables.length;
  const directory = tables.map(([tag, table]) => {
    const entry = Buffer.concat([Buffer.from(tag), longs(0, offset, table.length)]);
    offset += padded(table).length;
    return entry;
  });
  return Buffer.concat([
    longs(0x10000),
    shorts(tables.length, 0, 0, 0),
    ...directory,
    ...tables.map(([, table]) => padded(table)),
  ]);
}

function woff(glyphs, moreTables = {}) {
  const tables = Object.entries({ ...tablesOf(glyphs), ...moreTables });
  let offset = 44 + 20 * tables.length;
  const parts = tables.map(([tag, table]) => {
    const packed = zlib.deflateSync(table);
    const stored = packed.length < table.length ? packed : table;
    const entry = Buffer.concat([Buffer.from(tag), longs(offset, stored.length, table.length, 0)]);
    offset += padded(stored).length;
    return [entry, padded(stored)];
  });
  const header = Buffer.concat([Buffer.from('wOFF'), longs(0x10000, offset), shorts(tables.length)], 44);
  return Buffer.concat([header, ...parts.map(([entry]) => entry), ...parts.map(([, stored]) => stored)]);
}

/** Stems of one thickness at odd places, and digits of unequal widths. */
const SANS = {
  ' ': [280],
  H: [730, bar(83, 0, 180, 714), bar(547, 0, 644, 714), bar(180, 330, 547, 415)],
  m: [900, bar(71, 0, 166, 530), bar(402, 0, 501, 530), bar(733, 0, 829, 530), bar(71, 447, 829, 530)],
  p: [600, bar(77, -230, 174, 530), bar(174, 447, 530, 530), bar(433, 0, 530, 447), bar(174, 0, 433, 83)],
  x: [
    520,
    [
      [30, 0],
      [390, 530],
      [490, 530],
      [130, 0],
    ],
  ],
  1: [300, bar(100, 0, 197, 714)],
  0: [620, bar(60, 0, 560, 714), bar(157, 85, 463, 629).reverse()],
  Å: [730, bar(83, 0, 644, 714), bar(300, 900, 430, 1100)],
};

const dataUrl = (bytes) => `data:font/ttf;base64,${bytes.toString('base64')}`;

module.exports = { SANS, bar, dataUrl, trueType, woff };
