// Takes a picture's bytes out of a data URL, base64 or JSON, and names its format.
import { describeValue, InputError } from '../../../base/errors';
import { readBuffer } from '../../../base/values';
import { guessText } from '../../text/decode';
import {
  C_ARRAY,
  formatOf,
  headOf,
  isBase64,
  isBinary,
  PICTURES_ACCEPTED,
  rootElement,
  withoutLeadingSpace,
  withoutPercentEscapes,
  type Format,
} from '../formats';
import { checkImageBytes } from '../source';

export interface PictureFile {
  format: Format;
  bytes: Buffer;
}

/** It would name the encoding that the text no longer has. */
const XML_DECLARATION = /^<\?xml\s[^>]*>/;
const MAX_SKETCH_START = 131_072;
const OTHER_CONTENT: [RegExp, string][] = [
  [/^\s*$/, 'nothing'],
  [/^<!doctype html/i, 'an HTML page'],
  [/^.{4}ftyp/s, 'a HEIC or video file'],
  [/^%PDF/, 'a PDF file'],
  [/^.\x8b/s, 'gzip data, such as a compressed SVG'],
  [/^https?:\/\//i, 'a URL, which is never fetched (an HTTP Request node can)'],
  [
    /^(?:file:|[a-z]:\\|.{1,250}\.[a-z]{3,4}\s*$)/i,
    'a file name, which a message may not give (set file in the node)',
  ],
];

function notAPicture(bytes: Buffer): InputError {
  const head = withoutLeadingSpace(headOf(bytes));
  const root = rootElement(head);
  const markup =
    root && (/^(?:html|head|body|title|h1|div|p)$/.test(root) ? 'an HTML page' : 'XML that is not SVG');
  const kind = markup ?? OTHER_CONTENT.find(([start]) => start.test(head))?.[1];
  const title = /<title>([^<]{1,200})/i.exec(head)?.[1].trim();
  const sample = describeValue(isBinary(head) ? bytes : (title ?? bytes.toString('utf8', 0, 256)));
  return new InputError(
    `image: not a picture: got ${kind ? `${kind}: ` : ''}${sample}; expected ${PICTURES_ACCEPTED}`,
  );
}

function fromDataUrl(url: string): Buffer {
  const comma = url.indexOf(',');
  const body = withoutPercentEscapes(url.slice(comma + 1));
  return Buffer.from(body, /;base64$/i.test(url.slice(0, comma)) ? 'base64' : 'latin1');
}

function fromJson(bytes: Buffer): Buffer | undefined {
  try {
    return readBuffer(JSON.parse(bytes.toString()));
  } catch {
    return undefined;
  }
}

/** What is inside a data URL, base64 or the JSON of a Buffer. */
function contentOf(bytes: Buffer): Buffer | undefined {
  const head = withoutLeadingSpace(headOf(bytes));
  const text = (): string => withoutLeadingSpace(bytes.toString('latin1'));
  if (/^data:/i.test(head)) return fromDataUrl(text());
  if (/^\{\s*"type"\s*:\s*"Buffer"/.test(head)) return fromJson(bytes);
  if (!isBase64(head)) return undefined;
  // Plain words are valid base64 too, and are better quoted as they came.
  const start = headOf(Buffer.from(head, 'base64'));
  return formatOf(start) || rootElement(start) ? Buffer.from(text(), 'base64') : undefined;
}

/** A picture that is text, as an editor or a shell saved it: in UTF-16, or after a byte-order mark or blank lines. */
function fromSavedText(bytes: Buffer): Buffer | undefined {
  const text = guessText(bytes)?.trimStart();
  if (text === undefined || !formatOf(headOf(text))) return undefined;
  return Buffer.from(text.replace(XML_DECLARATION, ''));
}

/** A whole sketch may have pages of comments before its picture. */
function isSketch(bytes: Buffer): boolean {
  return !isBinary(headOf(bytes)) && C_ARRAY.test(bytes.toString('latin1', 0, MAX_SKETCH_START));
}

export function unwrapPicture(payload: Buffer): PictureFile {
  const content = formatOf(headOf(payload)) ? payload : (contentOf(payload) ?? payload);
  checkImageBytes(content.length);
  const bytes = formatOf(headOf(content)) ? content : (fromSavedText(content) ?? content);
  const format = formatOf(headOf(bytes)) ?? (isSketch(bytes) ? 'C array' : undefined);
  if (!format) throw notAPicture(bytes);
  return { format, bytes };
}
