// Fits a built-in glyph into a fixed cell. Emulators use it in place of a module's ROM font, whose dots we do not have.
import { Bitmap } from '../bitmap';
import type { Size } from '../box';
import { builtInFont } from './built-in';
import type { Font } from './font';
import { FACES } from './packed-face';
import { FIVE_BY_FIVE, FIVE_BY_SEVEN } from './redrawn';

/** A font for cells of at least this size. `top` is the row of its line at which such a cell starts. */
interface Source extends Size {
  readonly font: Font;
  readonly top?: number;
  readonly zoom?: number;
}

/** Largest first. Scaled-down glyphs are left out, because they are hard to read. */
const SOURCES: readonly Source[] = [
  { width: 16, height: 32, font: builtInFont(32) },
  { width: 12, height: 24, font: builtInFont(24) },
  { width: 8, height: 16, font: FACES[16] },
  { width: 10, height: 14, font: FIVE_BY_SEVEN, zoom: 2 },
  { width: 10, height: 14, font: FACES[12], top: 3, zoom: 2 },
  { width: 10, height: 14, font: FACES[7], zoom: 2 },
  { width: 6, height: 12, font: FACES[12] },
  { width: 5, height: 7, font: FIVE_BY_SEVEN },
  { width: 5, height: 7, font: FACES[12], top: 3 },
  { width: 5, height: 7, font: FACES[8] },
  { width: 4, height: 7, font: FACES[7] },
  { width: 5, height: 5, font: FIVE_BY_FIVE },
  { width: 3, height: 5, font: FACES[5] },
];

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(value, max));
}

function fitFrom(source: Source, character: string, cell: Size): Bitmap | undefined {
  const { zoom = 1, top = 0 } = source;
  const glyph = source.font.glyph(character);
  if (!glyph) return undefined;
  const bitmap = glyph.bitmap.magnified(zoom);
  const ink = bitmap.litBox();
  if (!ink) return Bitmap.ofSize(cell);
  if (ink.width > cell.width || ink.height > Math.min(cell.height, source.height)) return undefined;

  // Like a ROM font, it moves a descender up rather than cut it off.
  const x = ink.left + Math.max(0, Math.floor((cell.width - glyph.advance * zoom + zoom) / 2));
  const y = ink.top - top * zoom + Math.floor((cell.height - source.height) / 2);
  const [left, row] = [clamp(x, cell.width - ink.width), clamp(y, cell.height - ink.height)];
  return Bitmap.ofSize(cell).draw(bitmap.crop(ink), left, row);
}

/** A character drawn in exactly a cell; undefined when no font has it small enough to fit whole. */
export function fitGlyph(character: string, cell: Size): Bitmap | undefined {
  for (const source of SOURCES) {
    if (source.width > cell.width || source.height > cell.height) continue;
    const fitted = fitFrom(source, character, cell);
    if (fitted) return fitted;
  }
  return undefined;
}
