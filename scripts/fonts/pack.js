// Packs the built-in fonts into assets/fonts, in the format that src/graphics/fonts/packed-face.ts reads.
// docs/fonts.md lists what must be installed.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const zlib = require('node:zlib');
const { Bitmap } = require('../../src/graphics/bitmap');
const { FACES: FACES_AS_PACKED, PAGE_SIZE, PAGE_COUNT } = require('../../src/graphics/fonts/packed-face');
const { retouch } = require('./redrawn');
const { bitmapShapes, fetchGalmuri, outlineShapes } = require('./sources');

const OUTPUT = path.join(__dirname, '..', '..', 'assets', 'fonts');

const UNPRINTABLE = /[\p{C}\p{Default_Ignorable_Code_Point}]/u;
const MARK = /[\p{Mn}\p{Me}]/u;
const ALPHABETS = /^[ -\u2e7f\ufb1d-\ufdff\ufe70-\ufefc]$/;
const EAST_ASIAN = /^[\u2e80-\ufb1c\ufe10-\ufe6f\uff00-\uffff]$/;
const EAST_ASIAN_BUT_HANGUL = /^[\u2e80-\uabff\uf900-\ufb1c\ufe10-\ufe6f\uff00-\uffff]$/;
const ARABIC = /[\u0600-\u06ff\ufb50-\ufbff\ufe80-\ufefc]/;
const ARABIC_BUT_SIGNS = /(?=[\p{L}\p{Mn}\p{Nd}])[\u0600-\u06ff\ufb50-\ufbff\ufe80-\ufefc]/u;
const EMOJI = /[\u{1f000}-\u{1faff}]/u;
const HANGUL = /[\uac00-\ud7a3]/;
const LATIN = /\p{Script=Latin}/u;
// The full stop of 5x8 is a small cross, which makes 21.5 read as 21+5.
const STOPS = /[.,:;]/;
const LEGIBLE_IN_3_BY_5 = /[ -~\u00a0°±²·×ÄÖÜäöü]/;
// In 4x6 these signs are four dots wide, and the zero looks like an A.
const FROM_MICRO = /[#&~\dO]/;

// A face takes each character from the first of its sources that has it and can hold it in the line.
// A source is [font, the row under its baseline, the characters to take], and for an outline font its em in dots.
const FACES = {
  'text-5': {
    height: 5,
    sources: [
      ['micro', 5, FROM_MICRO],
      ['4x6', 5, LEGIBLE_IN_3_BY_5],
      ['micro', 5, LEGIBLE_IN_3_BY_5],
    ],
  },
  'text-7': { height: 7, sources: [['5x7', 6, ALPHABETS]] },
  'text-8': {
    height: 8,
    sources: [
      ['5x7', 7, STOPS],
      ['5x8', 7, ALPHABETS],
      ['5x7', 7, ALPHABETS],
      ['Galmuri7', 7, ALPHABETS],
      // Arabic cannot be read in cells of four dots, so here it is proportional.
      ['DejaVuSans', 6, ARABIC_BUT_SIGNS, 9],
    ],
  },
  'cjk-8': { height: 8, sources: [['Galmuri7', 7, EAST_ASIAN]] },
  'text-12': {
    height: 12,
    sources: [
      ['b12', 10, ALPHABETS],
      ['Galmuri7', 10, LATIN],
      ['DejaVuSansMono', 9, ARABIC, 9.97],
    ],
  },
  'cjk-12': {
    height: 12,
    sources: [
      ['Galmuri11', 11, HANGUL],
      ['b12', 10, EAST_ASIAN_BUT_HANGUL],
      ['Galmuri11', 12, EAST_ASIAN],
    ],
  },
  'text-16': { height: 16, sources: [['unifont', 14, ALPHABETS]] },
  'cjk-16': { height: 16, sources: [['unifont', 14, EAST_ASIAN]] },
  'text-24': {
    height: 24,
    sources: [
      ['ter-u24b_unicode', 19, ALPHABETS],
      ['b24', 22, ALPHABETS],
      ['DejaVuSansMono', 18, ARABIC, 19.93],
    ],
  },
  'cjk-24': { height: 24, sources: [['b24', 22, EAST_ASIAN]] },
  'text-32': {
    height: 32,
    sources: [
      ['ter-u32b_unicode', 26, ALPHABETS],
      ['DejaVuSansMono', 24, ARABIC, 26.58],
    ],
  },
  'emoji-16': { height: 16, firstPage: 0x100, sources: [['unifont_upper', 14, EMOJI, 16]] },
};

/** The glyph in a line of `height` rows, or undefined when that would cut dots off. */
function setInLine({ bitmap, advance, left, rise }, height, baseline) {
  const ink = bitmap.litBox() ?? { left: 0, top: 0, width: 0, height: 0 };
  const top = baseline - rise;
  if (ink.height > 0 && (top + ink.top < 0 || top + ink.top + ink.height > height)) return undefined;
  const offset = Math.min(0, left + ink.left);
  const width = Math.max(1, advance, left + ink.left + ink.width) - offset;
  return { bitmap: new Bitmap(width, height).draw(bitmap, left - offset, top), advance, offset };
}

/** A character keeps the advance that it has when size 16 is scaled, so one that is wide there is left to that. */
function inHalfCell(character, shape, height) {
  if (MARK.test(character)) return shape;
  return FACES_AS_PACKED[16].glyph(character)?.advance === 8 ? { ...shape, advance: height / 2 } : undefined;
}

async function collectGlyphs({ height, sources }, folder) {
  const glyphs = new Map();
  for (const [name, baseline, wanted, em] of sources) {
    const shapes = em
      ? await outlineShapes(name, { em, height, baseline, wanted })
      : bitmapShapes(name, folder);
    for (const [code, shape] of shapes) {
      const character = String.fromCodePoint(code);
      if (glyphs.has(code) || !wanted.test(character) || UNPRINTABLE.test(character)) continue;
      const drawn = name === 'DejaVuSansMono' ? inHalfCell(character, shape(), height) : shape();
      const glyph = drawn && setInLine(drawn, height, baseline);
      const blank = !glyph?.bitmap.litBox() && !/[\s\u2800]/.test(character);
      if (glyph && !blank && (glyph.advance > 0 || MARK.test(character))) glyphs.set(code, glyph);
    }
  }
  return glyphs;
}

function packColumns({ width, height, dots }) {
  const stride = Math.ceil(height / 8);
  const bytes = Buffer.alloc(width * stride);
  dots.forEach((dot, index) => {
    const y = Math.floor(index / width);
    bytes[(index % width) * stride + (y >> 3)] |= dot << (y & 7);
  });
  return bytes;
}

function packPage(glyphs, page) {
  const slots = Array.from({ length: PAGE_SIZE }, (_, index) => glyphs.get(page * PAGE_SIZE + index));
  if (!slots.some(Boolean)) return Buffer.alloc(0);
  return zlib.brotliCompressSync(
    Buffer.concat([
      Buffer.from(slots.map((glyph) => glyph?.bitmap.width ?? 0)),
      Buffer.from(slots.map((glyph) => glyph?.advance ?? 0)),
      Buffer.from(slots.map((glyph) => glyph?.offset ?? 0)),
      ...slots.filter(Boolean).map((glyph) => packColumns(glyph.bitmap)),
    ]),
  );
}

function packFace(glyphs, firstPage = 0) {
  const pages = Array.from({ length: PAGE_COUNT }, (_, page) => packPage(glyphs, firstPage + page));
  const index = Buffer.alloc((PAGE_COUNT + 1) * 4);
  let position = index.length;
  index.writeUInt32LE(position, 0);
  pages.forEach((page, number) => index.writeUInt32LE((position += page.length), (number + 1) * 4));
  return Buffer.concat([index, ...pages]);
}

async function main(folder) {
  fetchGalmuri(folder);
  for (const [name, face] of Object.entries(FACES)) {
    if (process.argv.length > 2 && !process.argv.includes(name)) continue;
    const glyphs = await collectGlyphs(face, folder);
    retouch(name, face.height, glyphs);
    const packed = packFace(glyphs, face.firstPage);
    fs.writeFileSync(path.join(OUTPUT, `${name}.bin`), packed);
    console.log(`${name}: ${glyphs.size} glyphs, ${packed.length} bytes`);
  }
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-fonts-'));
main(folder).finally(() => fs.rmSync(folder, { recursive: true }));
