import { Bitmap } from '../../graphics/bitmap';
import type { Valign } from '../../graphics/text/layout';
import { renderLine } from '../../graphics/text/line';
import type { Typeface } from './typeface';

const SHARE_ABOVE = { top: 0, middle: 0.5, bottom: 1 };

/** A picture placed in a strip of another height. */
export function inStrip(dots: Bitmap, height: number, valign: Valign): Bitmap {
  if (dots.height === height) return dots;
  const top = Math.floor(Math.max(0, height - dots.height) * SHARE_ABOVE[valign]);
  return new Bitmap(dots.width, height).draw(dots, 0, top);
}

/** All of a text on one line, in the largest font that is no taller than `height`. */
export function textStrip(text: string, typeface: Typeface, height: number): Bitmap {
  const fonts = typeface.fonts(height);
  const font = fonts.find((one) => one.height <= height) ?? fonts[fonts.length - 1];
  return renderLine(typeface.spell(text).trimEnd().replace(/\r?\n/g, '   '), font);
}
