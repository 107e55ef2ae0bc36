// Unpacks the compressed forms in which fonts are published: gzip, WOFF and WOFF2.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { gunzip, inflate } from 'node:zlib';
import { InputError, toError } from '../../base/errors';

/** For the file and for what it unpacks to. The large East Asian fonts are about 20 MB. */
const MAX_FONT_MB = 32;
export const MAX_FONT_BYTES = MAX_FONT_MB * 2 ** 20;

const WOFF_HEADER = 44;
const WOFF_ENTRY = 20;
export const SFNT_HEADER = 12;
export const SFNT_ENTRY = 16;
const MAX_TABLES = 256;
const WOFF2_TIMEOUT_MS = 30_000;

export function tooLarge(): InputError {
  return new InputError(`it is too large; expected at most ${MAX_FONT_MB} MB`);
}

export function damagedFont(fault: string): InputError {
  return new InputError(`the font is damaged or incomplete (${fault}); expected a whole file`);
}

/** WOFF 1.0, sections 4 and 5: an OpenType font's tables, each compressed alone. */
async function fromWoff(woff: Buffer): Promise<Buffer> {
  const count = woff.readUInt16BE(12);
  if (count > MAX_TABLES) throw damagedFont(`it claims ${count} tables`);
  const directory = Buffer.alloc(SFNT_HEADER + count * SFNT_ENTRY);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(count, 4);
  const parts: Buffer[] = [directory];
  let offset = directory.length;
  for (let index = 0; index < count; index++) {
    const [tag, start, packedLength, length] = [0, 4, 8, 12].map((at) =>
      woff.readUInt32BE(WOFF_HEADER + index * WOFF_ENTRY + at),
    );
    if (offset + length > MAX_FONT_BYTES) throw tooLarge();
    const packed = woff.subarray(start, start + packedLength);
    const table =
      packedLength < length ? await promisify(inflate)(packed, { maxOutputLength: length }) : packed;
    if (table.length !== length) throw damagedFont('a table is cut short');
    [tag, 0, offset, length].forEach((value, at) =>
      directory.writeUInt32BE(value, SFNT_HEADER + index * SFNT_ENTRY + 4 * at),
    );
    parts.push(table, Buffer.alloc(-length & 3));
    offset += length + (-length & 3);
  }
  return Buffer.concat(parts);
}

const WOFF2_WORKER = `
  const { parentPort, workerData: { library, bytes } } = require('node:worker_threads');
  import(library).then((loaded) => loaded.default(bytes)).then((font) => parentPort.postMessage(font.slice()));`;

/** The decoder is synchronous and takes a second for a large font, so it runs in a thread. */
async function fromWoff2(bytes: Buffer): Promise<Buffer> {
  if (bytes.readUInt32BE(16) > MAX_FONT_BYTES) throw tooLarge();
  const library = pathToFileURL(createRequire(__filename).resolve('woff2-encoder/decompress')).href;
  const worker = new Worker(WOFF2_WORKER, { eval: true, execArgv: [], workerData: { library, bytes } });
  try {
    const [font] = (await once(worker, 'message', {
      signal: AbortSignal.timeout(WOFF2_TIMEOUT_MS),
    })) as Uint8Array[];
    return Buffer.from(font.buffer, font.byteOffset, font.length);
  } finally {
    void worker.on('error', () => {}).terminate();
  }
}

/** The font inside, or the same bytes if they are not compressed. */
export async function unpackFont(file: Buffer): Promise<Buffer> {
  try {
    const isGzip = file[0] === 0x1f && file[1] === 0x8b;
    const bytes = isGzip ? await promisify(gunzip)(file, { maxOutputLength: MAX_FONT_BYTES }) : file;
    const signature = bytes.toString('latin1', 0, 4);
    const font =
      signature === 'wOFF' ? await fromWoff(bytes) : signature === 'wOF2' ? await fromWoff2(bytes) : bytes;
    if (font.length > MAX_FONT_BYTES) throw tooLarge();
    return font;
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const { code } = toError(thrown) as NodeJS.ErrnoException;
    throw code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : damagedFont('it cannot be unpacked');
  }
}
