// Makes a font of a BDF file: its line height, and its character set mapped to Unicode.
import { setImmediate } from 'node:timers/promises';
import type * as Iconv from 'iconv-lite';
import { boundedCache } from '../../../base/bounded-cache';
import { InputError } from '../../../base/errors';
import { loadDependency } from '../../../base/package-files';
import { Bitmap } from '../../bitmap';
import { guessText } from '../../text/decode';
import type { FontWithBaseline, Glyph } from '../font';
import { MAX_GLYPH, readBdfInSteps, type BdfContents } from './reader';

const CACHED_GLYPHS = 512;
/** Two-byte character sets. Their EUC encodings are the font's codes with the top bit of each byte set. */
const EUC_ENCODINGS = [
  [/^jisx0208/, 'euc-jp'],
  [/^gb2312/, 'gb2312'],
  [/^ks[cx]/, 'euc-kr'],
] as const;

type Encoder = (character: string) => number | undefined;

const unicode: Encoder = (character) => character.codePointAt(0);

/** Finds a character's code in the font. A font that names no known character set is taken for Unicode. */
function encoderFor({ properties }: BdfContents): Encoder {
  const registry = properties.get('CHARSET_REGISTRY')?.toLowerCase() ?? 'iso10646';
  const variant = properties.get('CHARSET_ENCODING')?.toLowerCase() ?? '';
  if (registry.startsWith('iso10646')) return unicode;

  const iconv = loadDependency<typeof Iconv>('iconv-lite');
  const euc = EUC_ENCODINGS.find(([pattern]) => pattern.test(registry))?.[1];
  const names = [euc, `${registry}-${variant}`, variant, registry];
  const encoding = names.find(
    (name) => name && /^(iso8859|koi8|cp|windows|big5|euc|gb)/.test(name) && iconv.encodingExists(name),
  );
  // Fonts labelled Latin-1 often go on past it, in Unicode.
  if (!encoding || encoding === 'iso8859-1') return unicode;
  return (character) => {
    const bytes = iconv.encode(character, encoding);
    if (bytes.length === 0 || iconv.decode(bytes, encoding) !== character) return undefined;
    const code = bytes.readUIntBE(0, bytes.length);
    return euc && variant !== '1' ? code & ~0x8080 : code;
  };
}

/** The line that the font states, enlarged to hold all its ink. */
function lineOf({ properties, ink }: BdfContents): { ascent: number; descent: number } {
  const [, height = 0, , bottom = 0] = properties.get('FONTBOUNDINGBOX')?.split(/\s+/).map(Number) ?? [];
  const stated = (name: string, otherwise: number): number => {
    const value = Math.round(Number(properties.get(name) || otherwise));
    return Math.abs(value) <= MAX_GLYPH ? value : 0;
  };
  return {
    ascent: Math.max(stated('FONT_ASCENT', height + bottom), ink.ascent),
    descent: Math.max(stated('FONT_DESCENT', -bottom), ink.descent),
  };
}

export function bdfFont(contents: BdfContents): FontWithBaseline {
  const { shapes } = contents;
  if (shapes.size === 0) throw new InputError('the BDF font has no glyph with an ENCODING');
  const { ascent, descent } = lineOf(contents);
  const height = ascent + descent;
  if (height < 1 || height > MAX_GLYPH) {
    throw new InputError(`the BDF font's line is ${height} dots tall; expected 1 to ${MAX_GLYPH}`);
  }
  const encode = encoderFor(contents);
  const makeGlyph = (character: string): Glyph | undefined => {
    const shape = shapes.get(encode(character) ?? -1)?.();
    if (!shape) return undefined;
    const bitmap = new Bitmap(shape.bitmap.width, height).draw(shape.bitmap, 0, ascent - shape.rise);
    return { bitmap, advance: shape.advance, offset: shape.left };
  };
  return { height, baseline: ascent, glyph: boundedCache(CACHED_GLYPHS, makeGlyph) };
}

export async function loadBdf(bytes: Buffer): Promise<FontWithBaseline> {
  // All that matters in the file is ASCII, so only UTF-16 is worth the time that guessing takes.
  const utf16 =
    bytes.subarray(0, 4).includes(0) && bytes.subarray(0, 8192).includes('S\0T\0A\0R\0T')
      ? guessText(bytes)
      : undefined;
  const steps = readBdfInSteps(utf16 ?? bytes.toString('latin1').replace(/^\xef\xbb\xbf/, ''));
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return bdfFont(step.value);
    await setImmediate();
  }
}
