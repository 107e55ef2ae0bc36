// The built-in fonts, adapted for a panel: bold, closely set, and up to twice as large.
import { Bitmap } from '../../graphics/bitmap';
import { boundedCache } from '../../base/bounded-cache';
import { BASELINES, builtInFont } from '../../graphics/fonts/built-in';
import { LazyGlyph, type Font, type FontSize, type Glyph } from '../../graphics/fonts/font';
import { cleanText } from '../../graphics/text/clean';

export interface Face extends Font {
  /** Rows above the baseline. */
  readonly baseline: number;
  /** Dark columns after each character. */
  readonly gap: number;
  /** The size of the font for a unit beside it. */
  readonly unitSize: FontSize;
}

const CACHED_GLYPHS = 256;
const FIRST_DENSE_SCRIPT = '\u2100';
const DENSE_SCRIPT = /[\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}]/u;
const OWN_SPACING = /[\p{M}\p{Script_Extensions=Arabic}]/u;
/** The line heights at which a scalable font is tried. */
const USER_FONT_SIZES = [96, 64, 56, 48, 40, 32, 28, 24, 20, 16, 14, 12];

/** Whether a text has Chinese, Japanese or Korean characters, which fill their line and need 12 rows to be read. */
export const isDense = (text: string): boolean => DENSE_SCRIPT.test(text);

/** Twice the size, with the steps of its diagonals filled in. */
export function doubled(source: Bitmap): Bitmap {
  const result = source.magnified(2);
  for (let y = 0; y < result.height; y++) {
    for (let x = 0; x < result.width; x++) {
      const [column, row, across, down] = [x >> 1, y >> 1, x % 2 ? 1 : -1, y % 2 ? 1 : -1];
      const inCorner = source.get(column + across, row) && source.get(column, row + down);
      const straight = source.get(column + across, row - down) && source.get(column - across, row + down);
      if (inCorner && !straight) result.set(x, y);
    }
  }
  return result;
}

function emboldened(source: Bitmap): Bitmap {
  return new Bitmap(source.width + 1, source.height).draw(source, 0, 0).draw(source, 1, 0, 'light');
}

/** A minus as wide as a digit would look like a rule. */
function shortened(source: Bitmap): Bitmap {
  return source.crop({ left: 0, top: 0, width: Math.ceil(source.width * 0.7), height: source.height });
}

function face(size: FontSize, unitSize: FontSize, gap: number, { bold = false, scale = 1 } = {}): Face {
  const shapeOf = (character: string): Bitmap | undefined => {
    // A slashed zero is hard to tell from an 8 across a room.
    let bitmap = builtInFont(size).glyph(character === '0' && size >= 16 ? 'O' : character)?.bitmap;
    if (!bitmap) return undefined;
    if (character === '-' && size >= 24) bitmap = shortened(bitmap);
    // Dense scripts would fill in.
    if (bold && character < FIRST_DENSE_SCRIPT) bitmap = emboldened(bitmap);
    return scale === 2 ? doubled(bitmap) : bitmap;
  };
  const glyph = (character: string): Glyph | undefined => {
    // Marks and Arabic letters keep their spacing, so that they stay in place and joined. Dense scripts have one
    // width, so they can be measured without being drawn.
    if (OWN_SPACING.test(character) || isDense(character)) {
      const own = builtInFont(size).glyph(character);
      return (
        own &&
        new LazyGlyph(own.advance * scale, (own.offset ?? 0) * scale, () => shapeOf(character) as Bitmap)
      );
    }
    const bitmap = shapeOf(character);
    if (!bitmap) return undefined;
    // Digits keep one width, so that a number does not shift when it changes.
    const ink = (/\d/.test(character) ? shapeOf('8') : bitmap)?.litBox();
    if (!ink) return { bitmap, advance: Math.ceil((size * scale) / 4) + 1 };
    return { bitmap, offset: -ink.left, advance: ink.width + gap };
  };
  const baseline = BASELINES[size] * scale;
  return { height: size * scale, baseline, gap, unitSize, glyph: boundedCache(CACHED_GLYPHS, glyph) };
}

/** A digit made taller by repeating rows that have no horizontal stroke, so that its strokes keep their weight. */
function stretched(source: Bitmap, extraRows: number): Bitmap {
  const rows = Array.from({ length: source.height }, (_, top) =>
    source.crop({ left: 0, top, width: source.width, height: 1 }),
  );
  // A doubled font's strokes are twice as wide.
  const stroke = '1'.repeat(source.height > 32 ? 10 : 5);
  const upright = rows.filter(({ dots }) => dots.includes(1) && !dots.join('').includes(stroke));
  const repeats = (index: number): number => Math.round((index * extraRows) / upright.length);
  const all = rows.flatMap((row) => {
    const index = upright.indexOf(row);
    return Array<Bitmap>(index < 0 ? 1 : 1 + repeats(index + 1) - repeats(index)).fill(row);
  });
  const result = new Bitmap(source.width, source.height + extraRows);
  all.forEach((row, top) => result.draw(row, 0, top));
  return result;
}

/** Tall, narrow digits, for a clock in a box that has more height than width to spare. */
function condensed(base: Face, extraRows: number): Face {
  const glyph = (character: string): Glyph | undefined => {
    const found = base.glyph(character);
    if (!found) return undefined;
    const { bitmap, advance, offset } = found;
    const lowered = new Bitmap(bitmap.width, bitmap.height + extraRows).draw(
      bitmap,
      0,
      character === ':' ? (extraRows >> 1) - 2 : extraRows,
    );
    return { advance, offset, bitmap: /\d/.test(character) ? stretched(bitmap, extraRows) : lowered };
  };
  return {
    ...base,
    height: base.height + extraRows,
    baseline: base.baseline + extraRows,
    glyph: boundedCache(CACHED_GLYPHS, glyph),
  };
}

export const SMALL_FACE = face(8, 8, 1);
export const MEDIUM_FACE = face(12, 8, 1);
export const LARGE_LABEL_FACE = face(16, 8, 1);
export const VALUE_FACE = face(16, 8, 1, { bold: true });
export const LARGE_VALUE_FACE = face(24, 12, 2, { bold: true });
export const FACE_32 = face(32, 12, 3);
const FACE_48 = face(24, 16, 3, { scale: 2, bold: true });
const FACE_64 = face(32, 24, 5, { scale: 2 });

/** The fonts for values and for clocks, each largest first. */
export interface ValueFonts {
  readonly values: readonly Face[];
  readonly clocks: readonly Face[];
}

const SMALLER = [
  FACE_32,
  LARGE_VALUE_FACE,
  { ...LARGE_VALUE_FACE, unitSize: 8 as const },
  VALUE_FACE,
  MEDIUM_FACE,
  SMALL_FACE,
];

export const BUILT_IN_FONTS: ValueFonts = {
  values: [FACE_64, FACE_48, ...SMALLER],
  clocks: [
    condensed(FACE_64, 24),
    FACE_64,
    condensed(FACE_48, 10),
    FACE_48,
    condensed(face(32, 12, 3, { bold: true }), 14),
    ...SMALLER,
  ],
};

/** The user's font in each of its sizes. Built-in ones follow, for a tile that is too small for it. */
export function userFonts(file: {
  scalable: boolean;
  at(height: number): Font & { baseline: number };
}): ValueFonts {
  const own = (file.scalable ? USER_FONT_SIZES : [0]).map((size): Face => {
    const font = file.at(size);
    const { height, baseline } = font;
    return {
      height,
      baseline,
      gap: 0,
      unitSize: height >= 48 ? 16 : height >= 24 ? 12 : 8,
      glyph: (one) => font.glyph(one),
    };
  });
  const faces = [
    ...own,
    ...BUILT_IN_FONTS.values.filter(({ height }) => height <= own[own.length - 1].height),
  ];
  return { values: faces, clocks: faces };
}

const inks = new WeakMap<Glyph, { top: number; bottom: number }>();

/** How many rows a text lights above the baseline and below it. A digit's rows always count. */
export function inkOf(face: Face, text = ''): { above: number; below: number } {
  let [top, bottom] = [face.baseline, face.baseline];
  for (const character of new Set(`0${cleanText(text).replace(/[\d.-]/g, '')}`)) {
    const glyph = face.glyph(character);
    if (!glyph) continue;
    let ink = inks.get(glyph);
    if (!ink) {
      const box = glyph.bitmap.litBox() ?? { top: face.baseline, height: 0 };
      inks.set(glyph, (ink = { top: box.top, bottom: box.top + box.height }));
    }
    [top, bottom] = [Math.min(top, ink.top), Math.max(bottom, ink.bottom)];
  }
  return { above: face.baseline - top, below: bottom - face.baseline };
}

export const digitHeight = (face: Face): number => inkOf(face).above;
