// Chooses the fonts for a node's text: built-in, the module's own, or the user's file.
import { InputError } from '../../base/errors';
import { forEachTimeSliced } from '../../base/time-slices';
import type { Display } from '../../display/display';
import type { Font } from '../../graphics/fonts/font';
import { loadFontFile, type FontFile } from '../../graphics/fonts/font-file';
import { cleanText } from '../../graphics/text/clean';
import { fileFontsFor, fontsFor, type TextSize } from '../../graphics/text-style';
import type { RomFont } from '../../models/contract/model';
import type { TextOptions } from './options';

/** The fonts that some options allow. */
export interface Typeface {
  /** Largest first, for a box of this height. */
  fonts(height: number): readonly Font[];
  /** The same list, when these are the module's own. */
  readonly rom?: readonly RomFont[];
  /** These are drawn from outlines, which is slow. */
  readonly isOutline?: boolean;
  /** The text in characters that the fonts have. */
  spell(text: string): string;
}

type FontOptions = Pick<TextOptions, 'size' | 'font' | 'fontFile'>;

const unchanged = (text: string): string => text;

export function builtInTypeface(size: TextSize): Typeface {
  return { fonts: (height) => fontsFor(size, height), spell: unchanged };
}

async function romTypeface(romFonts: readonly RomFont[], size: TextSize, coming: string): Promise<Typeface> {
  const { default: nearestLetters } = await import('any-ascii');
  const rom =
    typeof size === 'number'
      ? [romFonts.findLast(({ height }) => height <= size) ?? romFonts[0]]
      : romFonts.toReversed();
  const has = (character: string): boolean =>
    /[\n\t]/.test(character) || rom.some((font) => font.glyph(character));
  const substitute = (character: string): string => {
    // An emoji's nearest letters are its whole name.
    const letters = /\p{Extended_Pictographic}/u.test(character) ? '' : nearestLetters(character);
    return [...letters].filter(has).join('') || (/[\p{M}\p{Cf}]/u.test(character) ? '' : '?');
  };
  const spellings = new Map<string, string>();
  const spellOne = (character: string): string => {
    const spelling = spellings.get(character) ?? (has(character) ? character : substitute(character));
    spellings.set(character, spelling);
    return spelling;
  };
  // Each new character has its glyph drawn, and thousands of them at once would stall Node-RED.
  await forEachTimeSliced(new Set(cleanText(coming)), spellOne);
  const spell = (text: string): string => Array.from(cleanText(text), spellOne).join('');
  return { rom, fonts: () => rom, spell };
}

/** One for each node. It keeps the node's font file once that has loaded. */
export class Typefaces {
  private file: FontFile | undefined;

  constructor(private readonly display: Display) {}

  /** `coming` is the text that it will be asked to spell, if that is known. */
  async choose({ size, font, fontFile }: FontOptions, coming = ''): Promise<Typeface> {
    const { model, settings } = this.display;
    if (font === 'rom' && model.romFonts.length > 0) {
      if (settings.rotate === 0) return romTypeface(model.romFonts, size, coming);
      throw new InputError(
        'font: got "rom", which cannot be rotated; use the default font, or set rotate to 0',
      );
    }
    if (fontFile === undefined) return builtInTypeface(size);
    const file = (this.file ??= await loadFontFile(fontFile));
    return {
      fonts: (height) => fileFontsFor(file, size, height),
      isOutline: file.scalable,
      spell: unchanged,
    };
  }
}
