// Text on one line. It need not be cleaned first; line breaks and tabs show as spaces.
import { Bitmap } from '../bitmap';
import type { Font } from '../fonts/font';
import { visualOrder } from './bidi';
import { cleanText } from './clean';
import { drawGlyphs, endWithEllipsis, startThatFits, widthOf } from './glyphs';

export function oneLine(text: string): string {
  return cleanText(text).replace(/[\n\t]/g, ' ');
}

export function measureLine(text: string, font: Font): number {
  return widthOf(oneLine(text), font);
}

export function renderLine(text: string, font: Font): Bitmap {
  const line = visualOrder(oneLine(text));
  const bitmap = new Bitmap(widthOf(line, font), font.height);
  drawGlyphs(bitmap, line, font, 0, 0);
  return bitmap;
}

/** The text if it fits in `width`, else its start and an ellipsis. */
export function truncateLine(text: string, font: Font, width: number): string {
  const line = oneLine(text);
  return startThatFits(line, font, width) === line ? line : endWithEllipsis(line, font, width);
}
