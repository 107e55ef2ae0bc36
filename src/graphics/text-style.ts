// The options that all text shares, and the fonts that a size allows.
import { choice, flag, integer } from '../options/fields';
import { builtInFont } from './fonts/built-in';
import { FONT_SIZES, type Font, type FontSize } from './fonts/font';
import { ALIGNS, VALIGNS } from './text/layout';

/** The options of everything that shows text. */
export const TEXT_STYLE = {
  decimals: integer(0, 20).optional(),
  size: choice(['fit', ...FONT_SIZES]).default('fit'),
  align: choice(ALIGNS).default('left'),
  valign: choice(VALIGNS).default('top'),
  wrap: flag().default(true),
  invert: flag().default(false),
};

/** The built-in fonts that a `size` allows in a box of this height, largest first. */
export function fontsFor(size: FontSize | 'fit', height: number): Font[] {
  if (size !== 'fit') return [builtInFont(size)];
  const fitting = FONT_SIZES.filter((one, index) => one <= height || index === 0);
  return fitting.reverse().map((one) => builtInFont(one));
}
