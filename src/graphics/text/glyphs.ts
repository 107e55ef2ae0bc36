// What a font shows for each character of cleaned text, whether or not it has a glyph for it.
import { Bitmap } from '../bitmap';
import type { Font, Glyph } from '../fonts/font';

const FIRST_MARK = '\u0300';
const ACCENT = /\p{Mn}/u;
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

function isAccent(character: string): boolean {
  return character >= FIRST_MARK && ACCENT.test(character);
}

function glyphFor(character: string, font: Font): Glyph {
  const glyph = font.glyph(character);
  if (glyph) return glyph;
  if (!SPACE.test(character)) return placeholder(font);
  return font.glyph(' ') ?? { bitmap: new Bitmap(0, font.height), advance: cellWidth(font) };
}

export function advanceOf(character: string, font: Font): number {
  return isAccent(character) ? 0 : glyphFor(character, font).advance;
}

export function widthOf(text: string, font: Font): number {
  let width = 0;
  for (const character of text) width += advanceOf(character, font);
  return width;
}

/** The longest start of a text that is at most `width` wide. */
export function startThatFits(text: string, font: Font, width: number): string {
  let end = 0;
  for (const character of text) {
    width -= advanceOf(character, font);
    if (width < 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}

/** As much of a text as leaves room for an ellipsis, then the ellipsis. */
export function endWithEllipsis(text: string, font: Font, width: number): string {
  const ellipsis = font.glyph('…') ? '…' : '...';
  const start = startThatFits(text, font, width - widthOf(ellipsis, font));
  // Where not one character fits beside it, the text's start says more than an ellipsis alone.
  if (start === '') return startThatFits(text, font, width) || startThatFits(ellipsis, font, width);
  return start.trimEnd() + ellipsis;
}

export function drawGlyphs(target: Bitmap, text: string, font: Font, left: number, top: number): void {
  let previous = 0;
  for (const character of text) {
    if (isAccent(character)) {
      const accent = previous > 0 ? font.glyph(character) : undefined;
      // Fonts draw an accent either back from the next position or in a cell of its own.
      if (accent) target.draw(accent.bitmap, left + (accent.offset || -previous), top, 'light');
      continue;
    }
    const { bitmap, advance, offset = 0 } = glyphFor(character, font);
    target.draw(bitmap, left + offset, top, 'light');
    left += advance;
    previous = advance;
  }
}
