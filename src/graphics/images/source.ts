// Where a picture comes from: a payload, which never names a file, or the file that a node's own settings name.
import { readFile, stat } from 'node:fs/promises';
import { InputError, refusal, toError } from '../../base/errors';
import { LIMITS, MEGABYTE } from '../../base/limits';
import { isRecord, readBuffer, readByteList } from '../../base/values';
import {
  formatOf,
  headOf,
  isBase64,
  isBinary,
  PICTURES_ACCEPTED,
  withoutLeadingSpace,
  withoutPercentEscapes,
} from './formats';

/** A list is a Buffer that went through JSON, its items not yet checked. */
export type Source = string | Buffer | readonly unknown[];

const MAX_ICON_PAYLOAD = 200;
const SHORT_HEAD = 1024;
/** Base64 takes four characters for three bytes, and its line breaks a few more. */
const MAX_CHARACTERS_PER_BYTE = 1.4;

export function checkImageBytes(bytes: number, what = 'image'): void {
  if (bytes <= LIMITS.imageBytes) return;
  const megabytes = Math.ceil((10 * bytes) / MEGABYTE) / 10;
  throw new InputError(
    `${what}: too large at ${megabytes} MB; the limit is ${LIMITS.imageBytes / MEGABYTE} MB`,
  );
}

function sourceOf(payload: unknown): Source | undefined {
  if (typeof payload === 'string') return payload;
  if (payload instanceof ArrayBuffer) return Buffer.from(payload);
  const list = isRecord(payload) && payload.type === 'Buffer' ? payload.data : payload;
  return Array.isArray(list) ? list : readBuffer(payload);
}

function headOfPayload(payload: unknown): string {
  const source = sourceOf(payload) ?? '';
  if (typeof source === 'string' || Buffer.isBuffer(source)) return headOf(source);
  return headOf(readByteList(source.slice(0, SHORT_HEAD)) ?? '');
}

/** The payload as something to decode, refused at once if it is of the wrong type or too large. */
export function readSource(payload: unknown): Source {
  const source = sourceOf(payload);
  if (!source?.length) throw refusal('image', payload, PICTURES_ACCEPTED);
  if (typeof source !== 'string') checkImageBytes(source.length);
  else if (source.length > LIMITS.imageBytes * MAX_CHARACTERS_PER_BYTE) checkImageBytes(source.length * 0.75);
  return source;
}

/** "mdi:home", as text or as its bytes. */
export function iconNameIn(payload: unknown): string | undefined {
  const head = headOfPayload(payload);
  const name = withoutLeadingSpace(head).trimEnd();
  return head.length <= MAX_ICON_PAYLOAD && /^mdi:/i.test(name) ? name : undefined;
}

function startsPicture(head: string): boolean {
  const format = formatOf(head);
  if (format !== 'PBM') return format !== undefined;
  // "P1 12 30 departs" has the header of a PBM.
  const body = head.slice(2).replace(/#.*/g, '');
  if (head[1] <= '3') return /^\s+\d+\s+\d+\s+[01][\s01]*$/.test(body) || /^\r?\n[\s\d]+$/.test(body);
  return isBinary(head) || /^\s+\d+\s+\d+(?:\s+\d+)?\n/.test(body) || head.includes('\xff');
}

/** Tells a picture from text, by its start alone. */
export function looksLikeImage(payload: unknown): boolean {
  const head = headOfPayload(payload);
  const text = withoutLeadingSpace(head);
  if (/^(?:mdi:[\w-]+\s*$|data:image\/)/i.test(text) || startsPicture(head)) return true;
  const encoded = withoutPercentEscapes(text.slice(0, SHORT_HEAD)).replace(/^data:[^,]*;base64,|%.?$/gi, '');
  return isBase64(encoded) && startsPicture(headOf(Buffer.from(encoded, 'base64')));
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file on the machine that runs Node-RED',
  EACCES: 'the user that runs Node-RED may not read it',
};

export async function readImageFile(path: string): Promise<Buffer> {
  const what = `file ${JSON.stringify(path)}`;
  try {
    const stats = await stat(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new InputError(`${what}: not a regular file; expected the path of a picture`);
    checkImageBytes(stats.size, what);
    return await readFile(path);
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const { code = '', message } = toError(thrown) as NodeJS.ErrnoException;
    throw new InputError(`${what}: ${FILE_FAULTS[code] ?? message}`);
  }
}
