// The built-in fonts, adapted for a panel: bold, closely set, and up to twice as large.
import { Bitmap } from '../../graphics/bitmap';
import { boundedCache } from '../../base/bounded-cache';
import { BASELINES, builtInFont } from '../../graphics/fonts/built-in';
import type { Font, FontSize, Glyph } from '../../graphics/fonts/font';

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

/** Twice the size, with the steps of its diagonals filled in. */
function doubled(source: Bitmap): Bitmap {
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
    if (/\p{M}/u.test(character)) return scale === 1 ? builtInFont(size).glyph(character) : undefined;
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

export const SMALL_FACE = face(8, 8, 1);
export const MEDIUM_FACE = face(12, 8, 1);

/** Largest first. */
export const FACES: readonly Face[] = [
  face(32, 24, 5, { scale: 2 }),
  face(24, 16, 3, { scale: 2, bold: true }),
  face(32, 12, 3),
  face(24, 12, 2, { bold: true }),
  face(16, 8, 1, { bold: true }),
  MEDIUM_FACE,
  SMALL_FACE,
];
