// The sizes of the ROM fonts (datasheet, "Displaying text"), with substitute glyphs for the preview.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import type { Glyph } from '../../graphics/fonts/font';
import { fitGlyph } from '../../graphics/fonts/stand-in';
import type { RomFont } from '../contract/model';

/** A font's glyph size without the dark column that follows each character. */
export interface Face extends Size {
  readonly name: 'mini' | '5x7' | '10x14';
  readonly lineHeight: number;
}

export const MINI: Face = { name: 'mini', width: 5, height: 5, lineHeight: 6 };
export const SMALL: Face = { name: '5x7', width: 5, height: 7, lineHeight: 8 };
export const LARGE: Face = { name: '10x14', width: 10, height: 14, lineHeight: 16 };
export const FIXED_FACES = [SMALL, LARGE];

/** The mini font is proportional. */
function trimmed(glyph: Bitmap): Bitmap {
  const { left, width } = glyph.litBox() ?? { left: 0, width: 1 };
  return glyph.crop({ left, top: 0, width, height: glyph.height });
}

const romCells = new Map<string, Bitmap>();

/** What the emulator draws for a code from 20H to 7FH: the glyph and the dark column after it. */
export function romCell(face: Face, code: number): Bitmap {
  const character = String.fromCharCode(code);
  let cell = romCells.get(face.name + character);
  if (!cell) {
    const fitted = fitGlyph(character, face) ?? Bitmap.ofSize(face);
    const glyph = face === MINI ? trimmed(fitted) : fitted;
    cell = new Bitmap(glyph.width + 1, face.height).draw(glyph, 0, 0);
    romCells.set(face.name + character, cell);
  }
  return cell;
}

export function isInRom(character: string): boolean {
  return character >= ' ' && character <= '~';
}

/** The cursor lies on a line's last row, and the glyphs stand on the rows above it. */
export function glyphTop(face: Face): number {
  return face.lineHeight - 1 - face.height;
}

export function lineGlyph(face: Face, character: string): Glyph | undefined {
  if (/\p{Cc}/u.test(character)) return undefined;
  const dots = isInRom(character) ? romCell(face, character.charCodeAt(0)) : fitGlyph(character, face);
  const advance = face.width + 1;
  return dots && { bitmap: new Bitmap(advance, face.lineHeight).draw(dots, 0, glyphTop(face)), advance };
}

export const ROM_FONTS: readonly RomFont[] = FIXED_FACES.map((face) => ({
  height: face.lineHeight,
  rowStep: 1,
  glyph: (character) => lineGlyph(face, character),
}));
