// The options that all text shares, and the fonts that a size allows.
import { listOf, refusal } from '../base/errors';
import { readInteger } from '../base/values';
import { choice, field, flag, integer } from '../options/fields';
import { builtInFont } from './fonts/built-in';
import { BUILT_IN_SIZES, FONT_SIZES, MAX_OUTLINE_SIZE, MIN_OUTLINE_SIZE, type Font } from './fonts/font';
import type { FontFile } from './fonts/font-file';
import { ALIGNS, VALIGNS } from './text/layout';

export type TextSize = 'fit' | 'fill' | number;

const SIZES = ['fit', 'fill', ...BUILT_IN_SIZES] as const;
const SIZES_ACCEPTED = `${listOf(SIZES)}; or ${MIN_OUTLINE_SIZE} to ${MAX_OUTLINE_SIZE} with a TrueType, OpenType or WOFF fontFile`;
const MAX_FIT_SIZE = FONT_SIZES[FONT_SIZES.length - 1];
/** `fit` and `fill` go no smaller, since the text could not be read. */
const MIN_AUTOMATIC_SIZE = FONT_SIZES[0];

/** `size` for a node that can have a `fontFile`. */
export const ANY_SIZE = field<TextSize>(
  { kind: 'choice', accepts: SIZES_ACCEPTED, choices: SIZES, min: MIN_OUTLINE_SIZE, max: MAX_OUTLINE_SIZE },
  (value) => {
    const name = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
    if (name === 'fit' || name === 'fill') return name;
    const size = readInteger(value) ?? 0;
    return size >= MIN_OUTLINE_SIZE && size <= MAX_OUTLINE_SIZE ? size : undefined;
  },
);

/** The options of everything that shows text. */
export const TEXT_STYLE = {
  decimals: integer(0, 20).optional(),
  size: choice(SIZES).default('fit'),
  align: choice(ALIGNS).default('left'),
  valign: choice(VALIGNS).default('top'),
  wrap: flag().default(true),
  invert: flag().default(false),
};

function maxSize(size: 'fit' | 'fill', height: number): number {
  return Math.max(MIN_AUTOMATIC_SIZE, Math.min(height, size === 'fit' ? MAX_FIT_SIZE : MAX_OUTLINE_SIZE));
}

/** The built-in fonts that a `size` allows in a box of this height, largest first. */
export function fontsFor(size: TextSize, height: number): Font[] {
  const allowed = BUILT_IN_SIZES.filter((one) =>
    typeof size === 'number' ? one === size : one <= maxSize(size, height),
  );
  if (allowed.length === 0) throw refusal('size', size, SIZES_ACCEPTED);
  return allowed.reverse().map((one) => builtInFont(one));
}

/** The same for a user's font. Each size is measured only when it is tried. */
export function fileFontsFor(file: FontFile, size: TextSize, height: number): Font[] {
  if (typeof size === 'number' || !file.scalable) return [file.at(Number(size))];
  const fonts: Font[] = [];
  for (let one = maxSize(size, height); one >= MIN_AUTOMATIC_SIZE; one--) {
    fonts.push({ height: one, glyph: (character) => file.at(one).glyph(character) });
  }
  return fonts;
}
