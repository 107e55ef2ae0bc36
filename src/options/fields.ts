// The kinds of option. A field is required until it is given `.optional()` or `.default(value)`.
import * as z from 'zod';
import { listOf } from '../base/errors';
import { readBoolean, readBuffer, readByteList, readInteger, readNumber } from '../base/values';

/** What errors, dialogs and generated docs know about a field. */
export interface FieldInfo {
  kind: 'integer' | 'number' | 'flag' | 'choice' | 'text' | 'bytes' | 'other';
  /** Completes "expected …". */
  accepts: string;
  min?: number;
  max?: number;
  choices?: readonly (string | number)[];
}

export type Field<T> = z.ZodType<T>;
export type Shape = Record<string, z.ZodType>;
/** The parsed options of a shape, defaults filled in. */
export type Values<S extends Shape> = z.output<z.ZodObject<S>>;

export const fieldInfos = new WeakMap<object, FieldInfo>();

/** A field from a reader that gives undefined for what it does not accept, or throws its own InputError. */
export function field<T>(info: FieldInfo, read: (value: unknown) => T | undefined): Field<T> {
  const schema = z.transform((value, context): T => {
    const result = read(value);
    if (result !== undefined) return result;
    context.issues.push({ code: 'custom', input: value, message: info.accepts });
    return z.NEVER;
  });
  fieldInfos.set(schema, info);
  return schema;
}

function within(value: number | undefined, min: number, max: number): number | undefined {
  return value !== undefined && value >= min && value <= max ? value : undefined;
}

export function integer(min: number, max: number): Field<number> {
  const accepts = `a whole number from ${min} to ${max}`;
  return field({ kind: 'integer', accepts, min, max }, (value) => within(readInteger(value), min, max));
}

export function number(min: number, max: number): Field<number> {
  const accepts = `a number from ${min} to ${max}`;
  return field({ kind: 'number', accepts, min, max }, (value) => within(readNumber(value), min, max));
}

export function flag(): Field<boolean> {
  return field({ kind: 'flag', accepts: 'true or false' }, readBoolean);
}

/** One of some names (in any letter case) or numbers (also as strings). */
export function choice<const T extends string | number>(choices: readonly T[]): Field<T> {
  return field({ kind: 'choice', accepts: listOf(choices), choices }, (value) => {
    const name = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
    const amount = readInteger(value) ?? readNumber(value);
    return choices.find((one) => (typeof one === 'string' ? one.toLowerCase() === name : one === amount));
  });
}

export function text(max = 1000): Field<string> {
  return field({ kind: 'text', accepts: `text of at most ${max} characters`, max }, (value) => {
    if (typeof value === 'number' || typeof value === 'boolean') return String(value);
    return typeof value === 'string' && value.length <= max ? value : undefined;
  });
}

export function bytes(min: number, max: number): Field<Uint8Array> {
  const count = min === max ? `${min}` : `${min} to ${max}`;
  return field({ kind: 'bytes', accepts: `a Buffer or a list of ${count} bytes`, min, max }, (value) => {
    const data = Array.isArray(value) && value.length <= max ? readByteList(value) : readBuffer(value);
    return data && data.length >= min && data.length <= max ? data : undefined;
  });
}
