// The option `showWhen`: conditions on a value, or on the time of day and the day of the week.
import { InputError, refusal } from '../../base/errors';
import { field, text, type Field, type Values } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { MAX_LABEL, MAX_TOPIC } from '../reading/reading';
import { amount, hasWildcard, path } from './fields';
import { listField } from './list-field';

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

/** "06:30" as minutes since midnight. */
export function minuteOfDay(time: string): number | undefined {
  const [, hour, minute = '0'] = /^(\d\d?)(?:[:.]([0-5]\d)(?::00)?)?$/.exec(time.trim()) ?? [];
  const minutes = Number(hour) * 60 + Number(minute);
  return minutes <= 24 * 60 ? minutes : undefined;
}

/** "mon-fri" or "sat, sun" as numbers, where 0 is Sunday. */
export function weekdaysIn(days: string): number[] | undefined {
  const result: number[] = [];
  const ranges = days
    .toLowerCase()
    .replace(/weekdays?/, 'mon-fri')
    .replace(/weekends?/, 'sat-sun');
  for (const range of ranges.split(',')) {
    const ends = range
      .split(/[-–]/)
      .map((name) => WEEKDAYS.findIndex((day) => name.trim().length > 1 && day.startsWith(name.trim())));
    if (ends.length > 2 || ends.includes(-1)) return undefined;
    const [first, last = first] = ends;
    for (let step = 0; step <= (last - first + 7) % 7; step++) result.push((first + step) % 7);
  }
  return result;
}

/** Text, or a list that stands for its items between commas, if `isValid` takes it. */
function textField(accepts: string, isValid: (text: string) => unknown): Field<string> {
  return field({ kind: 'text', accepts, max: MAX_LABEL }, (given) => {
    const items: unknown[] = Array.isArray(given) && given.length <= MAX_LABEL ? given : [given];
    if (!items.every((item) => ['string', 'number', 'boolean'].includes(typeof item))) return undefined;
    const joined = items.join(',');
    return joined.length <= MAX_LABEL && isValid(joined) !== undefined ? joined : undefined;
  });
}

export const wantedValues = (): Field<string> => textField('a value, or several between commas', String);
const timeOfDay = (): Field<string> => textField('a time of day such as 06:30', minuteOfDay);

export const CONDITION = new OptionSet({
  topic: text(MAX_TOPIC).optional(),
  field: path().optional(),
  is: wantedValues().optional(),
  isNot: wantedValues().optional(),
  above: amount().optional(),
  below: amount().optional(),
  from: timeOfDay().optional(),
  to: timeOfDay().optional(),
  days: textField('days such as mon-fri or sat,sun', weekdaysIn).optional(),
});

export type Condition = Values<typeof CONDITION.shape>;

export function testsValue({ topic, field, is, isNot, above, below }: Condition): boolean {
  return (topic ?? field ?? is ?? isNot ?? above ?? below) !== undefined;
}

export function testsTime({ from, to, days }: Condition): boolean {
  return (from ?? to ?? days) !== undefined;
}

function readCondition(given: unknown, where: string): Condition {
  const condition = CONDITION.parse(given, where);
  if (!testsValue(condition) && !testsTime(condition)) {
    throw new InputError(
      `${where.slice(0, -1)}: is empty; expected is, isNot, above, below, from, to or days`,
    );
  }
  if (hasWildcard(condition.topic))
    throw refusal(`${where}topic`, condition.topic, 'one topic, with no wildcard');
  return condition;
}

export const showWhen = (): Field<readonly Condition[]> => listField('showWhen', 'conditions', readCondition);

/** A page or a clock has no topic of its own that a condition could fall back on. */
export function requireTopics(conditions: readonly Condition[] = []): void {
  const index = conditions.findIndex((one) => testsValue(one) && one.topic === undefined);
  if (index >= 0) throw refusal(`showWhen[${index}].topic`, undefined, 'the topic whose value it tests');
}
