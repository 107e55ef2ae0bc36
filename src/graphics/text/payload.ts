// Turns a payload into text.
import { InputError, refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord, readBuffer, readNumber } from '../../base/values';
import { decodeText } from './decode';
import { formatNumber } from './number';

export { decodeText, formatNumber };

const ACCEPTED =
  'text, a number, a boolean, a Buffer of text or a list of those; set template to make text from anything else';
/** Four bytes a character, a byte-order mark and a final line break. */
const MAX_BYTES = LIMITS.textCharacters * 4 + 8;
const MAX_BIGINT_BITS = Math.ceil(LIMITS.textCharacters * Math.log2(10)) + 1;

export function tooLong(option: string): InputError {
  return new InputError(
    `${option}: the text is too long; expected at most ${LIMITS.textCharacters} characters`,
  );
}

/** Counts code points, but only where the cheaper count of UTF-16 units leaves doubt. */
export function checkLength(text: string, option: string): string {
  const max = LIMITS.textCharacters;
  if (text.length > max && (text.length > 2 * max || [...text].length > max)) throw tooLong(option);
  return text;
}

function bufferText(value: unknown, option: string): string | undefined {
  const listed = isRecord(value) && value.type === 'Buffer' ? value.data : undefined;
  if (Array.isArray(listed) && listed.length > MAX_BYTES) throw tooLong(option);
  const buffer = readBuffer(value);
  if (buffer && buffer.length > MAX_BYTES) throw tooLong(option);
  return buffer && decodeText(buffer, option);
}

/** The text of one value, or undefined for a kind that has none. */
export function valueText(value: unknown, option: string, decimals?: number): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? formatNumber(value, decimals) : undefined;
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'bigint') {
    if (BigInt.asIntN(MAX_BIGINT_BITS, value) !== value) throw tooLong(option);
    return decimals ? `${value}.${'0'.repeat(decimals)}` : String(value);
  }
  const text = typeof value === 'string' ? value : bufferText(value, option);
  const number = decimals === undefined ? undefined : readNumber(text);
  // A longer number, such as a serial number, would lose digits.
  return number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER
    ? formatNumber(number, decimals)
    : text;
}

function lineText(value: unknown, option: string, decimals?: number): string {
  const text = valueText(value, option, decimals);
  if (text === undefined) throw refusal(option, value, ACCEPTED);
  return checkLength(text, option);
}

/** What a payload shows as. A list is one line each. */
export function payloadText(payload: unknown, decimals?: number): string {
  if (!Array.isArray(payload)) return lineText(payload, 'payload', decimals);
  let text = '';
  for (let index = 0; index < payload.length; index++) {
    text += (index > 0 ? '\n' : '') + lineText(payload[index], `payload[${index}]`, decimals);
    if (text.length > 2 * LIMITS.textCharacters) throw tooLong('payload');
  }
  return checkLength(text, 'payload');
}
