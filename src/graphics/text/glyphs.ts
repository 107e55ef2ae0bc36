// What a font shows for each character of cleaned text, whether or not it has a glyph for it.
import { forEachTimeSliced } from '../../base/time-slices';
import { Bitmap } from '../bitmap';
import type { Font, Glyph } from '../fonts/font';
import { joinArabic } from './arabic';

const FIRST_MARK = '\u0300';
const MARK = /\p{Mn}/u;
/** Marks, and the joiners and direction marks of right-to-left text. */
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/u;
const LETTER = /\p{L}/u;
const SPACE = /\s/;

const placeholders = new WeakMap<Font, Glyph>();

/** A digit's width keeps the text on the grid of a font with fixed cells. */
function cellWidth(font: Font): number {
  return font.glyph('0')?.advance || Math.max(4, Math.ceil(font.height / 2));
}

/** A hollow box, as tall as a digit. */
function placeholder(font: Font): Glyph {
  let glyph = placeholders.get(font);
  if (!glyph) {
    const advance = cellWidth(font);
    const { top, height } = font.glyph('0')?.bitmap.litBox() ?? {
      top: 0,
      height: Math.max(1, font.height - 1),
    };
    const stroke = Math.max(1, Math.floor(advance / 6));
    const width = Math.max(1, advance - stroke);
    const bitmap = new Bitmap(advance, font.height)
      .fill(1, { left: 0, top, width, height })
      .fill(0, { left: stroke, top: top + stroke, width: width - 2 * stroke, height: height - 2 * stroke });
    glyph = { bitmap, advance };
    placeholders.set(font, glyph);
  }
  return glyph;
}

function glyphFor(character: string, font: Font): Glyph {
  const glyph = font.glyph(character);
  if (glyph) return glyph;
  if (!SPACE.test(character)) return placeholder(font);
  return font.glyph(' ') ?? { bitmap: new Bitmap(0, font.height), advance: cellWidth(font) };
}

/** An Arabic letter must be in its joined form already. */
export function advanceOf(character: string, font: Font): number {
  return character >= FIRST_MARK && ZERO_WIDTH.test(character) ? 0 : glyphFor(character, font).advance;
}

export function widthOf(text: string, font: Font): number {
  let width = 0;
  for (const character of joinArabic(text)) width += advanceOf(character, font);
  return width;
}

/** The longest start of a text that is at most `width` wide. */
export function startThatFits(text: string, font: Font, width: number): string {
  let [end, left] = [0, width];
  for (const character of joinArabic(text)) {
    left -= advanceOf(character, font);
    if (left < 0) break;
    end += character.length;
  }
  const start = text.slice(0, end);
  // An Arabic letter changes its form, and so its width, when it becomes the last.
  return start !== text && start !== '' && widthOf(start, font) > width
    ? startThatFits(start, font, width)
    : start;
}

/** As much of a text as leaves room for an ellipsis, then the ellipsis. */
export function endWithEllipsis(text: string, font: Font, width: number): string {
  const ellipsis = font.glyph('…') ? '…' : '...';
  const start = startThatFits(text, font, width - widthOf(ellipsis, font));
  // Where not one character fits beside it, the text's start says more than an ellipsis alone.
  if (start === '') return startThatFits(text, font, width) || startThatFits(ellipsis, font, width);
  return start.trimEnd() + ellipsis;
}

/** Has a font make its glyphs for a text in visual order. An outline font takes up to a millisecond for each. */
export function prepareGlyphs(text: string, font: Font): Promise<void> {
  return forEachTimeSliced(new Set(text), (character) => font.glyph(character)?.bitmap);
}

/** Draws text that is in visual order. */
export function drawGlyphs(target: Bitmap, text: string, font: Font, left: number, top: number): void {
  let previous = 0;
  // After a letter that fills its cell, the rest of the word moves into its own spare columns, so that none touch.
  let shift = 0;
  for (const character of text) {
    if (character >= FIRST_MARK && MARK.test(character)) {
      const { bitmap, offset = 0 } = font.glyph(character) ?? {};
      // Fonts draw a mark either back from the next position, or in a cell of its own, which is centred on the letter.
      if (bitmap)
        target.draw(bitmap, left + (offset < 0 ? offset : -((previous + bitmap.width) >> 1)), top, 'light');
      continue;
    }
    const { bitmap, advance, offset = 0, fillsCell } = glyphFor(character, font);
    if (shift && (fillsCell || !LETTER.test(character))) shift = 0;
    target.draw(bitmap, left + offset + shift, top, 'light');
    if (fillsCell) shift = 1;
    left += advance;
    previous = advance;
  }
}
