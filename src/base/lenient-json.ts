// Reads JSON as people type it and as Python and Arduino sketches print it.
import { parseJson } from './values';

/** A string in either kind of quotes, a comment, or a bare word or number. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[-+\w$.]+/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*"?)|,(?=\s*[}\]])/g;
const NO_NUMBER = /^[-+]?(?:nan|inf|infinity|ovf|none|null|undefined)$/i;
const MAX_LENGTH = 200_000;

function repaired(token: string, offset: number, text: string): string {
  if (token.startsWith('"')) return token;
  if (token.startsWith('/')) return '';
  if (token.startsWith("'")) {
    const body = token
      .slice(1, -1)
      .replace(/\\.|"/g, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
    return `"${body}"`;
  }
  const isKey = /^\s*:/.test(text.slice(offset + token.length, offset + token.length + 8));
  if (isKey) return `"${token}"`;
  if (NO_NUMBER.test(token)) return 'null';
  if (/^(?:true|false)$/i.test(token)) return token.toLowerCase();
  return /^[-+]?[\d.]+$/.test(token) && Number.isFinite(+token) ? `${+token}` : token;
}

/**
 * Takes comments, a last comma, single quotes, bare keys, Python's True and None, and NaN, which becomes null.
 * Undefined for text that is not JSON even so.
 */
export function parseLenientJson(text: string): unknown {
  const strict = parseJson(text);
  if (strict !== undefined || text.length > MAX_LENGTH) return strict;
  return parseJson(text.replace(TOKEN, repaired).replace(STRING_OR_LAST_COMMA, '$1'));
}
