// The built-in fonts: the packed faces, with their gaps filled from other sizes.
import { Bitmap } from '../bitmap';
import { boxOf } from '../box';
import { boundedCache } from '../../base/bounded-cache';
import { LazyGlyph, type Font, type FontSize, type Glyph } from './font';
import { EMOJI, FACES } from './packed-face';
import { doubledGlyph, resizedGlyph, shrunkenMark } from './resize';

/** The number of rows above the baseline. */
export const BASELINES: Readonly<Record<FontSize, number>> = {
  8: 7,
  12: 10,
  16: 14,
  24: 19,
  32: 26,
  48: 38,
  64: 52,
};

const CACHED_GLYPHS = 1024;
const ALPHABETIC = /[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}]/u;
const MARK = /\p{Mn}/u;

type PackedSize = Exclude<FontSize, 48 | 64>;

/** Size 16 has nearly every character, so the other sizes fill their gaps from it. */
const FULLEST: Font = {
  height: 16,
  glyph: (character) => (character.length > 1 ? EMOJI : FACES[16]).glyph(character),
};

/** Moves an enlarged letter up to the line's baseline, as far as its accents leave room. */
function raised(bitmap: Bitmap, size: FontSize): Bitmap {
  const rows = Math.min((BASELINES[16] * size) / 16 - BASELINES[size], bitmap.litBox()?.top ?? 0);
  return Bitmap.ofSize(bitmap).draw(bitmap, 0, -rows);
}

function enlargedGlyph(character: string, size: FontSize): Glyph | undefined {
  const glyph = resizedGlyph(FULLEST, character, size);
  if (!glyph || glyph.advance >= size) return glyph;
  return new LazyGlyph(glyph.advance, glyph.offset, () => raised(glyph.bitmap, size));
}

/**
 * A letter that the size lacks, made of one with fewer accents, which reads better than a shrunken one. Each missing
 * accent becomes a dot, above or below as it belongs.
 */
function composedGlyph(character: string, size: PackedSize): Glyph | undefined {
  const parts = ALPHABETIC.test(character) ? [...character.normalize('NFD')] : [];
  const accents: string[] = [];
  while (parts.length > 1) {
    accents.unshift(parts.pop() as string);
    const base = FACES[size].glyph(parts.join('').normalize('NFC'));
    if (base)
      return {
        advance: base.advance,
        offset: base.offset,
        bitmap: accents.reduce(withAccentDot, base.bitmap.clone()),
      };
  }
  return undefined;
}

function withAccentDot(bitmap: Bitmap, accent: string): Bitmap {
  const ink = bitmap.litBox() ?? boxOf(bitmap);
  const isBelow = (FACES[16].glyph(accent)?.bitmap.litBox()?.top ?? 0) > BASELINES[16] / 2;
  const y = isBelow ? Math.min(ink.top + ink.height + 1, bitmap.height - 1) : Math.max(0, ink.top - 2);
  const middle = ink.left + (ink.width >> 1);
  const x = [middle, ink.left + ink.width, ink.left + ink.width - 1, ink.left].find(
    (one) => one < bitmap.width && !bitmap.get(one, y),
  );
  bitmap.set(x ?? middle, y);
  return bitmap;
}

function shrunkenGlyph(character: string, size: FontSize): Glyph | undefined {
  if (MARK.test(character)) return shrunkenMark(FULLEST, character, size);
  return resizedGlyph(FACES[12], character, size) ?? resizedGlyph(FULLEST, character, size);
}

/** Size 8 has letters that need all five columns of their cell. */
function withFullCell(glyph: Glyph): Glyph {
  const { bitmap, advance, offset } = glyph;
  const lastColumn = bitmap.crop({ left: advance - 1, top: 0, width: 1, height: bitmap.height });
  const fillsCell = lastColumn.dots.filter(Boolean).length >= 3;
  return { bitmap, advance, offset, fillsCell };
}

/** Japanese keyboards type ℃ as one character, which the fonts squeeze into one cell. */
function degrees(character: string, size: PackedSize): Glyph | undefined {
  const [sign, letter] = [...character.normalize('NFKD')].map((part) => FACES[size].glyph(part));
  if (!sign || !letter) return undefined;
  const advance = sign.advance + letter.advance;
  return {
    bitmap: new Bitmap(advance, size).draw(sign.bitmap, 0, 0).draw(letter.bitmap, sign.advance, 0),
    advance,
  };
}

function findGlyph(character: string, size: FontSize): Glyph | undefined {
  if (size === 48 || size === 64) return doubledGlyph(builtInFont(size === 48 ? 24 : 32).glyph(character));
  if (character === '℃' || character === '℉') return degrees(character, size);
  if (size === 16) return FULLEST.glyph(character);
  const drawn = FACES[size].glyph(character);
  if (drawn) return size === 8 && ALPHABETIC.test(character) ? withFullCell(drawn) : drawn;
  if (size > 16) return enlargedGlyph(character, size);
  return composedGlyph(character, size) ?? shrunkenGlyph(character, size);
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
