// Tells what a payload is from its start, read as Latin-1 so that text and bytes are alike.
import { PNG_SIGNATURE } from './png';

export type Format =
  'PNG' | 'JPEG' | 'GIF' | 'WebP' | 'AVIF' | 'TIFF' | 'ICO' | 'BMP' | 'PBM' | 'C array' | 'SVG';

export const PICTURES_ACCEPTED =
  'a PNG, JPEG, GIF, WebP, AVIF, TIFF, ICO, BMP, PBM, XBM or C array picture (as a Buffer, data URL or base64), SVG text or mdi:<name>';

/** Room for the comments and declarations that may come before an SVG's first element. */
const HEAD_LENGTH = 16_384;
const LEADING_SPACE = /^(?:\ufeff|\xef\xbb\xbf)?\s*/;
export const C_ARRAY =
  /\b(?:char|byte|short|long|u?int(?:8|16|32)_t)\s[^=;{}]{1,300}\][\w\s()]{0,60}=\s{0,200}\{[\s{]{0,200}[\dB/]/;
/** image2cpp's "plain bytes": a comment with the size, and the values with no declaration. */
export const BARE_C_ARRAY = /^\s*\/\/[^\r\n]{0,300}\dx\d{1,5}px\s+(?=0x[\da-f])/i;
const NETPBM_HEADER = /^P[1-6](?:(?:\s|#[^\r\n]*[\r\n])+\d+){2}[\s#]/;

export function headOf(data: string | Buffer): string {
  return typeof data === 'string' ? data.slice(0, HEAD_LENGTH) : data.toString('latin1', 0, HEAD_LENGTH);
}

export function withoutLeadingSpace(head: string): string {
  return head.replace(LEADING_SPACE, '');
}

/** The name of the first element, if this is XML or HTML. */
export function rootElement(head: string): string | undefined {
  if (!withoutLeadingSpace(head).startsWith('<')) return undefined;
  return /<(?:\w+:)?(\w+)/.exec(head.replace(/<!--.*?(?:-->|$)/gs, ''))?.[1].toLowerCase();
}

/** Whether there is a byte that no text has. */
export function isBinary(head: string): boolean {
  return Array.from(head.slice(0, 64)).some((character) => character < '\t');
}

export function formatOf(head: string): Format | undefined {
  if (head.startsWith(PNG_SIGNATURE)) return 'PNG';
  if (head.startsWith('\xff\xd8\xff')) return 'JPEG';
  if (/^GIF8[79]a/.test(head) && isBinary(head)) return 'GIF';
  if (/^RIFF.{4}WEBP/s.test(head) && isBinary(head)) return 'WebP';
  if (/^.{4}ftyp(?:.{4}){0,8}?avi[fs]/s.test(head) && isBinary(head)) return 'AVIF';
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(head.slice(0, 4))) return 'TIFF';
  if (head.startsWith('\0\0\x01\0') && head[5] === '\0') return 'ICO';
  if (head.startsWith('BM') && head.startsWith('\0\0\0', 15)) return 'BMP';
  if (NETPBM_HEADER.test(head)) return 'PBM';
  if (rootElement(head) === 'svg') return 'SVG';
  if (!isBinary(head) && (C_ARRAY.test(head) || BARE_C_ARRAY.test(head))) return 'C array';
  return undefined;
}

/** In either alphabet, with or without line breaks. */
export function isBase64(head: string): boolean {
  return /^[\w+/=\s-]+$/.test(head);
}

/** A data URL's "%3C" is "<". Each escape becomes one Latin-1 character. */
export function withoutPercentEscapes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
