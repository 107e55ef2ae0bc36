// The built-in fonts: the packed faces, with their gaps filled from other sizes.
import { Bitmap } from '../bitmap';
import { boundedCache } from '../../base/bounded-cache';
import { LazyGlyph, type Font, type FontSize, type Glyph } from './font';
import { FACES } from './packed-face';
import { resizedGlyph } from './resize';

/** The number of rows above the baseline. */
export const BASELINES: Readonly<Record<FontSize, number>> = { 8: 7, 12: 10, 16: 14, 24: 19, 32: 26 };

const CACHED_GLYPHS = 1024;
const ALPHABETIC = /[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}]/u;
const MARK = /\p{M}/u;

/** Moves an enlarged letter up to the line's baseline, as far as its accents leave room. */
function raised(bitmap: Bitmap, size: FontSize): Bitmap {
  const rows = Math.min((BASELINES[16] * size) / 16 - BASELINES[size], bitmap.litBox()?.top ?? 0);
  return Bitmap.ofSize(bitmap).draw(bitmap, 0, -rows);
}

/** Size 16 has nearly every character, so the larger sizes fill their gaps from it. */
function enlargedGlyph(character: string, size: FontSize): Glyph | undefined {
  const glyph = resizedGlyph(FACES[16], character, size);
  if (!glyph || glyph.advance >= size) return glyph;
  return new LazyGlyph(glyph.advance, glyph.offset, () => raised(glyph.bitmap, size));
}

/** A letter that has lost an accent reads better than a shrunken one. */
function withFewerAccents(character: string, size: FontSize): Glyph | undefined {
  const parts = ALPHABETIC.test(character) ? [...character.normalize('NFD')] : [];
  while (parts.length > 1) {
    parts.pop();
    const glyph = FACES[size].glyph(parts.join('').normalize('NFC'));
    if (glyph) return glyph;
  }
  return undefined;
}

function shrunkenGlyph(character: string, size: FontSize): Glyph | undefined {
  if (MARK.test(character)) return undefined;
  return resizedGlyph(FACES[12], character, size) ?? resizedGlyph(FACES[16], character, size);
}

/** Japanese keyboards type ℃ as one character, which the fonts squeeze into one cell. */
function degrees(character: string, size: FontSize): Glyph | undefined {
  const [sign, letter] = [...character.normalize('NFKD')].map((part) => FACES[size].glyph(part));
  if (!sign || !letter) return undefined;
  const advance = sign.advance + letter.advance;
  return {
    bitmap: new Bitmap(advance, size).draw(sign.bitmap, 0, 0).draw(letter.bitmap, sign.advance, 0),
    advance,
  };
}

function findGlyph(character: string, size: FontSize): Glyph | undefined {
  if (character === '℃' || character === '℉') return degrees(character, size);
  const drawn = FACES[size].glyph(character);
  if (drawn || size === 16) return drawn;
  if (size > 16) return enlargedGlyph(character, size);
  return withFewerAccents(character, size) ?? shrunkenGlyph(character, size);
}

const fonts = new Map<FontSize, Font>();

/** Costs nothing until a glyph is asked for. */
export function builtInFont(size: FontSize): Font {
  let font = fonts.get(size);
  if (!font) {
    font = { height: size, glyph: boundedCache(CACHED_GLYPHS, (character) => findGlyph(character, size)) };
    fonts.set(size, font);
  }
  return font;
}
