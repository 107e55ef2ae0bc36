// Tells what a payload is from its start, read as Latin-1 so that text and bytes are alike.
import { PNG_SIGNATURE } from './png';

export type Format = 'PNG' | 'JPEG' | 'GIF' | 'WebP' | 'BMP' | 'PBM' | 'XBM' | 'SVG';

export const PICTURES_ACCEPTED =
  'a PNG, JPEG, GIF, WebP, BMP, PBM or XBM picture (as a Buffer, data URL or base64), SVG text or mdi:<name>';

/** Room for the comments and declarations that may come before an SVG's first element. */
const HEAD_LENGTH = 16_384;
const LEADING_SPACE = /^(?:\ufeff|\xef\xbb\xbf)?\s*/;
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

/** Programs name an XBM's constants after its file, whatever characters that name has. */
export function xbmDimension(header: string, name: 'width' | 'height'): number | undefined {
  const digits = new RegExp(`#define\\s[^\\r\\n#]{0,200}${name}[ \\t]{1,80}(\\d+)`, 'i').exec(header)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function formatOf(head: string): Format | undefined {
  if (head.startsWith(PNG_SIGNATURE)) return 'PNG';
  if (head.startsWith('\xff\xd8\xff')) return 'JPEG';
  if (/^GIF8[79]a/.test(head) && isBinary(head)) return 'GIF';
  if (/^RIFF.{4}WEBP/s.test(head) && isBinary(head)) return 'WebP';
  if (head.startsWith('BM') && head.startsWith('\0\0\0', 15)) return 'BMP';
  if (NETPBM_HEADER.test(head)) return 'PBM';
  if (rootElement(head) === 'svg') return 'SVG';
  if (/^[#/]/.test(withoutLeadingSpace(head)) && xbmDimension(head, 'width') !== undefined) return 'XBM';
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
