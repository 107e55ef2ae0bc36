// The module's font as the host and the emulator draw it.
// The real 5×7 glyphs are not published with the datasheet, so a stand-in draws them.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import type { Glyph } from '../../graphics/fonts/font';
import { fitGlyph } from '../../graphics/fonts/stand-in';
import type { RomFont } from '../contract/model';
import { bestPage, isPrintable } from './code-pages';

const GLYPH: Size = { width: 5, height: 7 };
/** A character with its spacing, at the narrower of the fixed widths. */
export const CELL: Size = { width: 6, height: 8 };

/** The 5×7 dots of a character; a hollow box for one that the stand-in lacks. */
export function standIn(character: string): Bitmap {
  if (character.trim() === '') return Bitmap.ofSize(GLYPH);
  const fitted = fitGlyph(character, GLYPH) ?? fitGlyph(character.normalize('NFKC'), GLYPH);
  return fitted ?? Bitmap.ofSize(GLYPH).fill(1).fill(0, { left: 1, top: 1, width: 3, height: 5 });
}

function canSend(character: string): boolean {
  if (!isPrintable(character)) return false;
  return bestPage([character]) !== undefined || fitGlyph(character, GLYPH) !== undefined;
}

function romFont(scale: number): RomFont {
  const glyphs = new Map<string, Glyph>();
  return {
    height: CELL.height * scale,
    rowStep: CELL.height,
    glyph(character) {
      if (!glyphs.has(character) && canSend(character)) {
        const bitmap = Bitmap.ofSize(CELL).draw(standIn(character), 0, 0).magnified(scale);
        glyphs.set(character, { bitmap, advance: bitmap.width });
      }
      return glyphs.get(character);
    },
  };
}

export const ROM_FONTS = [romFont(1), romFont(2)];
