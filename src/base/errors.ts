// The error for bad input, and the wording that all such errors share.
import { boundedCache } from './bounded-cache';

const MAX_REMEMBERED_WARNINGS = 32;

/** Something a user sent or configured cannot be used. The message names it and says what is accepted. */
export class InputError extends Error {}

/** The input is sound, but its display has no memory left for it. */
export class BudgetError extends InputError {}

const MAX_QUOTE = 60;

/** A value as an error message shows it: short, on one line, and never "[object Object]". */
export function describeValue(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (value instanceof Uint8Array) return `a Buffer of ${value.length} bytes`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value.length > MAX_QUOTE ? `${value.slice(0, MAX_QUOTE)}…` : value);
    case 'number':
    case 'bigint':
    case 'boolean':
      return String(value);
    case 'object':
      return value === null ? 'null' : 'an object';
    default:
      return `a ${typeof value}`;
  }
}

/** The error for a bad option. It names the option, its value and what is accepted. */
export function refusal(option: string, value: unknown, accepted: string): InputError {
  return new InputError(`${option}: got ${describeValue(value)}; expected ${accepted}`);
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** "a, b or c" */
export function listOf(items: readonly (string | number)[], conjunction = 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Passes each text on once, so that a picture that comes every second does not fill the log. */
export function withoutRepeats(warn: (text: string) => void): (text: string) => void {
  return boundedCache(MAX_REMEMBERED_WARNINGS, warn);
}
