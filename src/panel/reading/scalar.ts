// Reads a single value or a list of numbers.
import { refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { readNumber, startOf } from '../../base/values';
import { unitSymbol } from '../meaning/units';
import type { Reading } from './reading';

const UNKNOWN = /^(?:unavailable|unknown|-?nan|null|undef(?:ined)?|n\/a)?$/i;
/** Digits that must stay text: a leading zero, a telephone number, or too many for a double. */
const CODE = /^\+?(?:0\d+|\d{16,})$|^\+\d{7,}$/;
const SPACED_UNIT = /^(\S+)\s+([\p{L}\p{Sc}°%‰℃℉][\p{L}\p{Sc}°%/²³·]{0,7})$/u;
const JOINED_UNIT =
  /^([-+−]?[\d.,]+)(°[CF]?|[%℃℉\p{Sc}]|[kM]?Wh?|m?[VA]|hPa|lx|pp[mb]|dBm?|[mck]m|kg|km\/h)$/u;
const MAX_AMOUNT = 40;

export type Scalar = Pick<Reading, 'value' | 'unit'>;

function readText(given: string): Scalar {
  if (given.length > LIMITS.textCharacters) {
    throw refusal('payload', given, `text of at most ${LIMITS.textCharacters} characters`);
  }
  const text = given.trim();
  if (UNKNOWN.test(text)) return { value: null };
  if (text.length > MAX_AMOUNT || CODE.test(text)) return { value: text };
  if (/^(?:true|false)$/i.test(text)) return { value: text.toLowerCase() === 'true' };
  const [, amount = text, unit] = SPACED_UNIT.exec(text) ?? JOINED_UNIT.exec(text) ?? [];
  const value = readNumber(amount);
  if (value === undefined) return { value: text };
  return unit ? { value, unit: unitSymbol(unit) } : { value };
}

/** `21.5`, `"21,5"`, `"21.5 °C"`, `true` or any text; undefined for what is not a single value. */
export function readScalar(given: unknown): Scalar | undefined {
  if (typeof given === 'string' || typeof given === 'bigint') return readText(String(given));
  if (typeof given === 'number') return { value: Number.isFinite(given) ? given : null };
  return typeof given === 'boolean' || given === null ? { value: given } : undefined;
}

/** A list of numbers and gaps, whose last is the present value; undefined for any other list. */
export function readSeries(list: readonly unknown[]): Pick<Reading, 'value' | 'series'> | undefined {
  const series = list.map((item) => readNumber(item) ?? null);
  const isNumeric = list.every((item, index) => item === null || series[index] !== null);
  return isNumeric ? { value: series.at(-1) ?? null, series } : undefined;
}

/** The text, trimmed and cut to a length; undefined if it is empty or no text. */
export function shortText(given: unknown, maxLength: number): string | undefined {
  return typeof given === 'string' && given.trim() !== '' ? startOf(given.trim(), maxLength) : undefined;
}
