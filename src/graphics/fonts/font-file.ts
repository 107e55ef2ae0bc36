// Loads the font that the option `fontFile` names or holds.
import { readFile, stat } from 'node:fs/promises';
import { boundedCache } from '../../base/bounded-cache';
import { InputError, toError } from '../../base/errors';
import { field } from '../../options/fields';
import { loadBdf } from './bdf/font';
import { MAX_FONT_BYTES, tooLarge, unpackFont } from './containers';
import { withBuiltInFallback } from './fallback';
import { MAX_OUTLINE_SIZE, MIN_OUTLINE_SIZE, type FontWithBaseline } from './font';
import { isOpenType, openFace } from './opentype/face';
import { outlineFont } from './opentype/font';

export interface FontFile {
  /** False for a BDF font, which has one size. */
  readonly scalable: boolean;
  /** The font for a line of this height, with built-in glyphs for the characters that it lacks. */
  at(height: number): FontWithBaseline;
}

const MAX_PATH = 1000;
const CACHED_FILES = 4;
const CACHED_SIZES = 24;
const READ_FAULTS = new Map([
  ['ENOENT', 'there is no such file; expected the full path of a font on the machine that runs Node-RED'],
  ['EACCES', "Node-RED's user may not read it"],
]);

const isDataUrl = (source: string): boolean => source.startsWith('data:');

/** A path, or the data URL of a font that the dialog's file chooser has put in the flows. */
export const FONT_FILE = field({ kind: 'text', accepts: 'the path of a font, or its data URL' }, (value) =>
  typeof value === 'string' && (value.length <= MAX_PATH || isDataUrl(value)) ? value : undefined,
);

async function readBytes(source: string): Promise<Buffer> {
  if (isDataUrl(source)) return Buffer.from(source.slice(source.indexOf(',') + 1), 'base64');
  // Checked before opening: a pipe would never answer, and opening a serial port can reset what is on it.
  const file = await stat(source);
  if (!file.isFile()) throw new Error('it is a folder or a device; expected a font file');
  if (file.size > MAX_FONT_BYTES) throw tooLarge();
  // The kernel's own files claim to be empty, and some never end.
  return file.size > 0 ? readFile(source) : Buffer.alloc(0);
}

async function load(source: string): Promise<FontFile> {
  const bytes = await unpackFont(await readBytes(source));
  if (!isOpenType(bytes)) {
    const font = withBuiltInFallback(await loadBdf(bytes));
    return { scalable: false, at: () => font };
  }
  const face = await openFace(bytes);
  const sized = boundedCache(CACHED_SIZES, (height: number) =>
    withBuiltInFallback(outlineFont(face, height)),
  );
  return {
    scalable: true,
    at: (height) => sized(Math.max(MIN_OUTLINE_SIZE, Math.min(height, MAX_OUTLINE_SIZE))),
  };
}

/** Nodes and previews that use one font share it. A file that has changed is read again. */
const loaded = boundedCache<string, { version?: string; font?: Promise<FontFile> }>(CACHED_FILES, () => ({}));

export async function loadFontFile(source: string): Promise<FontFile> {
  try {
    const file = isDataUrl(source) ? undefined : await stat(source);
    const version = `${file?.ctimeMs} ${file?.size}`;
    const entry = loaded(source);
    if (!entry.font || entry.version !== version) Object.assign(entry, { version, font: load(source) });
    return await (entry.font as Promise<FontFile>);
  } catch (thrown) {
    loaded(source).font = undefined;
    const error: NodeJS.ErrnoException = toError(thrown);
    const reason = READ_FAULTS.get(error.code ?? '') ?? error.message;
    const name = isDataUrl(source) ? 'the font that the node holds' : JSON.stringify(source);
    throw new InputError(`fontFile: cannot use ${name}: ${reason}`, { cause: error });
  }
}
