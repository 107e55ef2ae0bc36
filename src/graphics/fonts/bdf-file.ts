import { readFile, stat } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { InputError, toError } from '../../base/errors';
import { Bitmap } from '../bitmap';
import { guessText } from '../text/decode';
import { bdfFont, type BdfFont } from './bdf';
import { readBdfInSteps } from './bdf-reader';
import { boundedCache } from '../../base/bounded-cache';
import { BASELINES, builtInFont } from './built-in';
import { FONT_SIZES, LazyGlyph, type Font, type Glyph } from './font';
import { fitGlyph } from './stand-in';

const MAX_FILE_MB = 16;
const GLYPHS_A_TURN = 500;
const CACHED_GLYPHS = 512;
const READ_FAULTS = new Map([
  ['ENOENT', 'there is no such file; expected the full path of a BDF font on the machine that runs Node-RED'],
  ['EACCES', "Node-RED's user may not read it"],
]);

async function readFontFile(path: string): Promise<Buffer> {
  // Checked before opening: a pipe would never answer, and opening a serial port can reset what is on it.
  const file = await stat(path);
  if (!file.isFile()) throw new Error('it is a folder or a device; expected a BDF font file');
  if (file.size > MAX_FILE_MB * 2 ** 20)
    throw new Error(`it is too large; expected at most ${MAX_FILE_MB} MB`);
  // The kernel's own files claim to be empty, and some never end.
  return file.size > 0 ? readFile(path) : Buffer.alloc(0);
}

async function parseInTurns(bytes: Buffer): Promise<BdfFont> {
  // All that matters in the file is ASCII, so only UTF-16 is worth the time that guessing takes.
  const utf16 = bytes.subarray(0, 4).includes(0) ? guessText(bytes) : undefined;
  const steps = readBdfInSteps(utf16 ?? bytes.toString());
  for (let count = 1; ; count++) {
    const step = steps.next();
    if (step.done) return bdfFont(step.value);
    if (count % GLYPHS_A_TURN === 0) await setImmediate();
  }
}

/** From the largest built-in size that the line holds, on the font's baseline as far as the line allows. */
function borrowGlyph(character: string, { height, baseline }: BdfFont): Glyph | undefined {
  const size = FONT_SIZES.findLast((one) => one <= height);
  if (!size) {
    const width = height < 7 ? 3 : 5;
    const bitmap = fitGlyph(character, { width, height });
    return bitmap && { bitmap, advance: width + 1 };
  }
  const glyph = builtInFont(size).glyph(character);
  const ink = glyph?.bitmap.litBox() ?? { top: 0, height: 0 };
  const top = Math.max(-ink.top, Math.min(baseline - BASELINES[size], height - ink.top - ink.height));
  return (
    glyph &&
    new LazyGlyph(glyph.advance, glyph.offset, () =>
      new Bitmap(glyph.bitmap.width, height).draw(glyph.bitmap, 0, top),
    )
  );
}

/** The user's font, with built-in glyphs for the characters that it lacks. */
export async function loadBdfFont(path: string): Promise<Font> {
  try {
    const font = await parseInTurns(await readFontFile(path));
    const borrowed = boundedCache(CACHED_GLYPHS, (character: string) => borrowGlyph(character, font));
    return { height: font.height, glyph: (character) => font.glyph(character) ?? borrowed(character) };
  } catch (thrown) {
    const error: NodeJS.ErrnoException = toError(thrown);
    const reason = READ_FAULTS.get(error.code ?? '') ?? error.message;
    throw new InputError(`fontFile: cannot use ${JSON.stringify(path)}: ${reason}`, { cause: error });
  }
}
