// Range checks for command parameters. They throw the InputError that a user of `vfd-command` sees.
import { refusal } from '../../base/errors';
import { readInteger } from '../../base/values';
import { field, type Field } from '../../options/fields';

function describeRange(min: number, max: number, step: number): string {
  return `${step === 1 ? 'a whole number' : `a multiple of ${step}`} from ${min} to ${max}`;
}

const isInRange = (value: number, min: number, max: number, step: number): boolean =>
  value >= min && value <= max && value % step === 0;

/** Returns the value if it is a multiple of `step` from `min` to `max`. */
export function checkRange(name: string, value: number, min: number, max: number, step = 1): number {
  if (isInRange(value, min, max, step)) return value;
  throw refusal(name, value, describeRange(min, max, step));
}

/** A parameter that must be a multiple of `step`, such as a row that users give in dots and the module counts in bytes. */
export function multipleOf(step: number, min: number, max: number): Field<number> {
  return field({ kind: 'integer', accepts: describeRange(min, max, step), min, max }, (given) => {
    const value = readInteger(given);
    return value !== undefined && isInRange(value, min, max, step) ? value : undefined;
  });
}
