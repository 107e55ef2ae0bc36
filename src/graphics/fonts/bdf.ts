import type * as Iconv from 'iconv-lite';
import { InputError } from '../../base/errors';
import { loadDependency } from '../../base/package-files';
import { Bitmap } from '../bitmap';
import { MAX_GLYPH, type BdfContents } from './bdf-reader';
import { boundedCache } from '../../base/bounded-cache';
import type { Font, Glyph } from './font';

export interface BdfFont extends Font {
  /** The number of rows above the baseline. */
  readonly baseline: number;
}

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

export function bdfFont(contents: BdfContents): BdfFont {
  const { ascent, descent, shapes } = contents;
  const height = ascent + descent;
  if (height < 1 || height > MAX_GLYPH) {
    throw new InputError(
      `the BDF font's line is ${height} dots tall; expected 1 to ${MAX_GLYPH}, from FONT_ASCENT and FONT_DESCENT or from FONTBOUNDINGBOX`,
    );
  }
  if (shapes.size === 0) throw new InputError('the BDF font has no glyph with an ENCODING');
  const encode = encoderFor(contents);
  const makeGlyph = (character: string): Glyph | undefined => {
    const shape = shapes.get(encode(character) ?? -1)?.();
    if (!shape) return undefined;
    const bitmap = new Bitmap(shape.bitmap.width, height).draw(shape.bitmap, 0, ascent - shape.rise);
    return { bitmap, advance: shape.advance, offset: shape.left };
  };
  return { height, baseline: ascent, glyph: boundedCache(CACHED_GLYPHS, makeGlyph) };
}
