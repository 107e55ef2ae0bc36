// Which characters the ROM fonts can show, and approximations of their dots from the built-in fonts.
import { Bitmap } from '../../graphics/bitmap';
import { boundedCache } from '../../base/bounded-cache';
import { builtInFont } from '../../graphics/fonts/built-in';
import { fitGlyph } from '../../graphics/fonts/stand-in';
import { packColumns } from '../kit/columns';
import type { RomFont } from '../contract/model';
import { cellOf, FONT_HEIGHTS, type FontHeight } from './variants';
import { hasFlashPrefix } from './driver/recovery';
import { characterOf, codeOf } from './shift-jis';

/**
 * The codes for user glyphs: those of the least used half-width katakana. Text with these katakana gets them as
 * user glyphs.
 */
export const USER_CODES: readonly number[] = [
  0xa6, 0xa7, 0xa9, 0xaa, 0xab, 0xc7, 0xd6, 0xd4, 0xd5, 0xc9, 0xb9, 0xbf, 0xd3, 0xc8, 0xc2, 0xdc,
];

const CACHED_CHARACTERS = 1024;
const UNPRINTABLE = /[\p{C}\p{M}\p{Zl}\p{Zp}]/u;

export interface RomCharacter {
  readonly dots: Bitmap;
  /** Its code in the ROM; without one, it goes as `pieces`. */
  readonly code?: number;
  /** User glyphs side by side. A wide character is two narrow glyphs, since the order of a two-byte code's bytes is unclear. */
  readonly pieces: readonly Uint8Array[];
}

const standIn = boundedCache(CACHED_CHARACTERS, (heightAndCode: number): Bitmap => {
  const code = heightAndCode & 0xffff;
  const cell = cellOf(heightAndCode >> 16, code > 0xff);
  const inside = { left: 1, top: 1, width: cell.width - 2, height: cell.height - 2 };
  return fitGlyph(characterOf(code), cell) ?? Bitmap.ofSize(cell).fill(1).fill(0, inside);
});

/** What the emulator draws for a code. A character that the built-in fonts lack is an empty rectangle. */
export function romDots(code: number, height: number): Bitmap {
  return standIn((height << 16) | code);
}

function asUserGlyph(character: string, height: FontHeight): RomCharacter | undefined {
  const narrow = cellOf(height);
  const wide = height > 8 && (builtInFont(16).glyph(character)?.advance ?? 0) > 8;
  const dots = fitGlyph(character, cellOf(height, wide));
  if (!dots) return undefined;
  const pieces = (wide ? [0, narrow.width] : [0]).map((left) =>
    packColumns(dots, { ...narrow, left, top: 0 }),
  );
  return pieces.some(hasFlashPrefix) ? undefined : { dots, pieces };
}

function findCharacter(character: string, height: FontHeight): RomCharacter | undefined {
  if (UNPRINTABLE.test(character)) return undefined;
  const code = codeOf(character);
  // The 6×8 font has one-byte codes only.
  if (code === undefined || USER_CODES.includes(code) || (height === 8 && code > 0xff)) {
    return asUserGlyph(character, height);
  }
  return { code, dots: romDots(code, height), pieces: [] };
}

const LOOK_UPS = new Map<number, (character: string) => RomCharacter | undefined>(
  FONT_HEIGHTS.map((height) => [
    height,
    boundedCache(CACHED_CHARACTERS, (character: string) => findCharacter(character, height)),
  ]),
);

export function romCharacter(character: string, height: number): RomCharacter | undefined {
  return LOOK_UPS.get(height)?.(character);
}

export const romFonts: readonly RomFont[] = FONT_HEIGHTS.map((height) => ({
  height,
  rowStep: 8,
  glyph(character) {
    const dots = romCharacter(character, height)?.dots;
    return dots && { bitmap: dots, advance: dots.width };
  },
}));
