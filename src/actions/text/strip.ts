// Makes the strip that a scroll moves.
import { Bitmap } from '../../graphics/bitmap';
import { boxOf } from '../../graphics/box';
import type { Font } from '../../graphics/fonts/font';
import { prepareGlyphs } from '../../graphics/text/glyphs';
import { ALIGN_FACTORS, type Valign } from '../../graphics/text/layout';
import { oneLine } from '../../graphics/text/line';
import { LongLine, type Strip } from '../../scene/strip';
import type { Typeface } from './typeface';

/** No module could keep a wider one in its memory. */
const MAX_BITMAP_WIDTH = 4096;

/** A picture placed in a strip of another height. */
export function inStrip(dots: Strip, height: number, valign: Valign): Strip {
  if (dots.height === height) return dots;
  const top = Math.floor(Math.max(0, height - dots.height) * ALIGN_FACTORS[valign]);
  return dots instanceof LongLine
    ? dots.placed(height, top)
    : new Bitmap(dots.width, height).draw(dots, 0, top);
}

/** The largest font that is no taller than `height`. */
export function lineFont(typeface: Typeface, height: number): Font {
  const fonts = typeface.fonts(height);
  return fonts.find((one) => one.height <= height) ?? fonts[fonts.length - 1];
}

/** A text's lines side by side. */
export function stripText(text: string, typeface: Typeface): string {
  return oneLine(typeface.spell(text).trimEnd().replace(/\r?\n/g, '   '));
}

/** All of a text on one line. Only a bitmap is offered to a module, which cannot scroll to the right. */
export async function textStrip(
  text: string,
  typeface: Typeface,
  height: number,
  font = lineFont(typeface, height),
): Promise<Strip> {
  const spelled = stripText(text, typeface);
  const line = await LongLine.measureTimeSliced(spelled, font);
  if (line.rightToLeft || line.width > MAX_BITMAP_WIDTH) return line;
  if (typeface.isOutline) await prepareGlyphs(spelled, font);
  return line.crop(boxOf(line));
}
