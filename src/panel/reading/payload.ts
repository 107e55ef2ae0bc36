// Decodes a payload, and makes bounded copies of what a tile needs whole.
import { refusal } from '../../base/errors';
import { parseLenientJson } from '../../base/lenient-json';
import { LIMITS } from '../../base/limits';
import { isRecord, readBuffer, startOf } from '../../base/values';
import { decodeText, guessText } from '../../graphics/text/decode';

const MAX_JSON = 1_000_000;
const SNIFFED_BYTES = 512;
const COPY = { depth: 8, items: 100, values: 4000, characters: 100_000, pictureBytes: 1_000_000 };

/** Decodes a Buffer and parses JSON text. Throws an InputError for binary data. */
export function unwrap(payload: unknown): unknown {
  const buffer = readBuffer(payload);
  // The start shows that a camera's picture is no text, without decoding all of it.
  if (buffer && (buffer.length > MAX_JSON || guessText(buffer.subarray(0, SNIFFED_BYTES)) === undefined))
    throw refusal('payload', payload, `text or JSON of at most ${MAX_JSON} bytes, not binary data`);
  const content = buffer ? decodeText(buffer) : payload;
  if (typeof content !== 'string' || content.length > MAX_JSON || !/^\s*(?:[{["]|\/[/*])/.test(content))
    return content;
  const parsed = parseLenientJson(content);
  return parsed === undefined ? content : parsed;
}

/** A copy as plain JSON. Lists are cut, and what is too deep or too much is left out. */
export function boundedCopy(original: unknown): unknown {
  let { values, characters } = COPY;
  const copy = (given: unknown, depth: number): unknown => {
    if (--values < 0 || depth > COPY.depth) return null;
    if (typeof given === 'string') {
      const text = startOf(given, Math.min(LIMITS.textCharacters, characters));
      characters -= text.length;
      return text;
    }
    if (given instanceof Date) return given.toJSON();
    if (Array.isArray(given)) return Array.from(given.slice(0, COPY.items), (item) => copy(item, depth + 1));
    if (!isRecord(given)) return typeof given === 'boolean' || Number.isFinite(given) ? given : null;
    const keys = Object.keys(given).slice(0, Math.max(values, 0));
    return Object.fromEntries(keys.map((key) => [copy(key, 0), copy(given[key], depth + 1)]));
  };
  return copy(original, 0);
}

/**
 * What a tile of the kind `image` or `shapes` draws, as text: a picture's bytes in base64, or shapes as JSON, since a
 * copy would cut a long list of them. Undefined for any other kind or payload.
 */
export function drawingText(payload: unknown, kind: string | undefined): string | undefined {
  if (kind !== 'image' && kind !== 'shapes') return undefined;
  const given = kind === 'shapes' && Array.isArray(payload) ? JSON.stringify(payload) : payload;
  const picture = typeof given === 'string' ? given : kind === 'image' ? readBuffer(given) : undefined;
  if (picture && picture.length > COPY.pictureBytes)
    throw refusal('payload', payload, `a picture of at most ${COPY.pictureBytes} bytes`);
  return typeof picture === 'string' ? picture : picture?.toString('base64');
}

/** What is at a path such as `forecast/1/temperature`. Lists count from 1. */
export function valueAt(root: unknown, path: string): unknown {
  if (Array.isArray(root)) {
    const [, index, rest] = /^(\d+)(?:\/(.+))?$/.exec(path) ?? [];
    return rest === undefined ? root[+index - 1] : valueAt(root[+index - 1], rest);
  }
  if (!isRecord(root)) return undefined;
  if (Object.hasOwn(root, path)) return root[path];
  // A key may itself hold a slash.
  for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
    if (Object.hasOwn(root, path.slice(0, end)))
      return valueAt(root[path.slice(0, end)], path.slice(end + 1));
  }
  return undefined;
}
