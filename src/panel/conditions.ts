// Tests the conditions of `showWhen`, and says when time alone could change the answer.
import { earliest, MINUTE_MS, SECOND_MS } from '../base/time';
import { readNumber } from '../base/values';
import { readPlayer } from './content/media';
import { localTime, nextHour, startOf, type Region } from './content/time-text';
import { wordFor } from './content/vocabulary';
import { minuteOfDay, testsTime, testsValue, weekdaysIn, type Condition } from './options/show-when';
import type { Tile } from './tile';

export interface Verdict {
  readonly holds: boolean;
  /** When to test again if no message comes, in milliseconds since 1970. */
  readonly until?: number;
}

const DAY_MINUTES = 24 * 60;

/** The lower-case words that a value answers to: as it came, and what it means. */
function spellingsOf({ entry, meaning, settings }: Tile): string[] {
  const { value = null, data } = entry ?? {};
  if (value === null) return entry ? ['unavailable', 'unknown'] : [];
  const words = [`${value}`];
  if (meaning.type === 'media' || settings.kind === 'media') words.push(readPlayer(data)?.state ?? '');
  if (meaning.type === 'state' && meaning.on !== null) {
    const key = meaning.states[+meaning.on];
    const own = meaning.on ? settings.onText : settings.offText;
    words.push(key, meaning.on ? 'on' : 'off', own ?? wordFor(key, settings.locale) ?? '');
    // A door's contact is false when it is open, so a boolean counts only as it came.
    if (typeof value !== 'boolean') words.push(`${meaning.on}`);
  } else if (value === 0 || value === 1) words.push(...(value ? ['on', 'true'] : ['off', 'false']));
  return words.map((word) => word.toLowerCase());
}

/** Whether a tile's value is `wanted`, or one of the values between its commas. */
export function isOneOf(tile: Tile, wanted: string): boolean {
  const spellings = spellingsOf(tile);
  const value = tile.entry?.value;
  return [wanted, ...wanted.split(',')]
    .map((one) => one.trim().toLowerCase())
    .some(
      (one) =>
        (one !== '' && spellings.includes(one)) || (typeof value === 'number' && readNumber(one) === value),
    );
}

/** What `above` and `below` compare: a number, a list's length, or the seconds until a time. */
function amountOf(tile: Tile, now: number): { amount?: number; endsAt?: number } {
  const { meaning, settings } = tile;
  const left = (endsAt: number): { amount: number; endsAt: number } => ({
    amount: (endsAt - now) / SECOND_MS,
    endsAt,
  });
  if (meaning.type === 'time' || meaning.type === 'event') return left(startOf(meaning, settings));
  if (meaning.type === 'timer')
    return meaning.endsAt === undefined ? { amount: meaning.seconds } : left(meaning.endsAt);
  return { amount: tile.content(now).level?.value };
}

function testValue({ is, isNot, above, below }: Condition, tile: Tile, now: number): Verdict {
  const hasValue = (tile.entry?.value ?? null) !== null;
  // A condition that only names a topic holds while that is on.
  if ((is ?? isNot ?? above ?? below) === undefined) return { holds: hasValue && !isOneOf(tile, 'off,idle') };
  if (is !== undefined && !isOneOf(tile, is)) return { holds: false };
  if (isNot !== undefined && (!hasValue || isOneOf(tile, isNot))) return { holds: false };
  if ((above ?? below) === undefined) return { holds: true };
  const { amount = NaN, endsAt = -Infinity } = amountOf(tile, now);
  const crossings = [endsAt - (above ?? NaN) * SECOND_MS, endsAt - (below ?? NaN) * SECOND_MS + 1];
  return {
    holds: amount > (above ?? -Infinity) && amount < (below ?? Infinity),
    until: earliest(...crossings.filter((at) => at > now)),
  };
}

/** Hours that pass midnight belong to the day on which they start. */
function testTime({ from = '0', to = '24', days }: Condition, region: Region, now: number): Verdict {
  const [start, end] = [from, to].map((time) => minuteOfDay(time) ?? 0);
  const { hour, minute, weekday } = localTime(now, region);
  const current = hour * 60 + minute;
  const isInHours = start < end ? current >= start && current < end : current >= start || current < end;
  const startDay = current < start ? (weekday + 6) % 7 : weekday;
  const minutesAhead = [start, end].map(
    (edge) => (edge - current + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES,
  );
  return {
    holds: isInHours && (days === undefined || weekdaysIn(days)?.includes(startDay) === true),
    until: Math.min(now - (now % MINUTE_MS) + Math.min(...minutesAhead) * MINUTE_MS, nextHour(now, region)),
  };
}

/** Whether all the conditions hold. `tileFor` gives the tile whose value one of them tests. */
export function testConditions(
  conditions: readonly Condition[],
  tileFor: (condition: Condition) => Tile,
  region: Region,
  now: number,
): Verdict {
  const verdicts = conditions.flatMap((condition) => [
    ...(testsValue(condition) ? [testValue(condition, tileFor(condition), now)] : []),
    ...(testsTime(condition) ? [testTime(condition, region, now)] : []),
  ]);
  return {
    holds: verdicts.every(({ holds }) => holds),
    until: earliest(...verdicts.map(({ until }) => until)),
  };
}
