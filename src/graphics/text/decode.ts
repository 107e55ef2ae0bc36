// Detects the encoding of text that comes as bytes.
import { isUtf8 } from 'node:buffer';
import type * as Iconv from 'iconv-lite';
import { refusal } from '../../base/errors';
import { loadDependency } from '../../base/package-files';
import { readBuffer } from '../../base/values';

/** Control characters other than those of typed text and of a terminal's output. */
const BINARY = /[^\P{Cc}\t-\r\u001b\u0085]/u; // eslint-disable-line no-control-regex
const UNLIKELY_IN_UTF_16 = /[\p{Cs}\p{Co}\p{Cn}]/u;
const MAX_WORD_BYTES = 512;
const FINAL_LINE_BREAK = /(\r\n|[\r\n])$/;
const ACCEPTED = 'text in UTF-8, UTF-16 or Windows-1252, not binary data';

/** C programs and fixed-size fields end their text with zeros, and DOS's tools with Ctrl+Z. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end);
}

function fromUtf16(bytes: Buffer, bigEndian: boolean): string {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return withoutPadding((bigEndian ? Buffer.from(whole).swap16() : whole).toString('utf16le'));
}

function fromSingleBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return withoutPadding(bytes.toString('utf8'));
  return withoutPadding(loadDependency<typeof Iconv>('iconv-lite').decode(bytes, 'windows-1252'));
}

/** Alphabets, kana and common punctuation: the more of them, the likelier the byte order is right. */
function commonCharacters(text: string): number {
  return text.replace(/[^\t-\r -\u00ff\u0386-\u045f\u2010-\u20bf\u3001-\u30ff]+/g, '').length;
}

function fromUnmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const [best] = [fromUtf16(bytes, false), fromUtf16(bytes, true)]
    .filter((text) => !BINARY.test(text) && !UNLIKELY_IN_UTF_16.test(text))
    .map((text) => ({ text, share: commonCharacters(text) / text.length }))
    .sort((a, b) => b.share - a.share);
  return best && best.share >= 0.5 ? best.text : undefined;
}

/** Text in whichever encoding the bytes suggest; undefined when they suggest none. */
export function guessText(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 3);
  if (start === 'efbbbf') return fromSingleBytes(bytes.subarray(3));
  if (start.startsWith('fffe')) return fromUtf16(bytes.subarray(2), false);
  if (start.startsWith('feff')) return fromUtf16(bytes.subarray(2), true);
  const text = fromSingleBytes(bytes);
  return BINARY.test(text) ? fromUnmarkedUtf16(bytes) : text;
}

/** The text of a file or a packet, without its final line break. `option` names it in a refusal. */
export function decodeText(buffer: Buffer, option = 'payload'): string {
  const text = guessText(buffer);
  if (text === undefined || BINARY.test(text)) throw refusal(option, buffer, ACCEPTED);
  return text.replace(FINAL_LINE_BREAK, '');
}

/** A word, name or number that came as a Buffer, as MQTT, TCP and file nodes send it, as text; anything else as it is. */
export function decodeWord(value: unknown): unknown {
  const bytes = readBuffer(value);
  const text = bytes && bytes.length <= MAX_WORD_BYTES ? guessText(bytes) : undefined;
  return text?.replace(FINAL_LINE_BREAK, '') ?? value;
}
