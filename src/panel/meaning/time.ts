// Reads points in time and lengths of time out of values.
import type { Value } from '../reading/reading';

export interface PointInTime {
  readonly epochMs: number;
  /** A date with no time of day. `epochMs` is then its midnight in the time zone of this computer. */
  readonly dateOnly?: boolean;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?$/;
/** The years 2001 to 2096. */
const UNIX_SECONDS = { min: 1e9, max: 4e9 };
const SECONDS: readonly [RegExp, number][] = [
  [/^(?:ms|milliseconds?)$/i, 0.001],
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:mins?|minutes?)$/i, 60],
  [/^(?:h|hrs?|hours?)$/i, 3600],
  [/^(?:d|days?)$/i, 86_400],
];

/** An ISO 8601 date or time, or a Unix time in seconds or milliseconds. */
export function readTime(value: Value): PointInTime | undefined {
  if (typeof value === 'number') {
    const seconds = [value, value / 1000].find((one) => one >= UNIX_SECONDS.min && one < UNIX_SECONDS.max);
    return seconds === undefined ? undefined : { epochMs: Math.round(seconds * 1000) };
  }
  if (typeof value !== 'string') return undefined;
  const dateOnly = ISO_DATE.test(value);
  const epochMs =
    dateOnly || ISO_TIME.test(value)
      ? Date.parse(dateOnly ? `${value}T00:00` : value.replace(' ', 'T'))
      : NaN;
  if (Number.isNaN(epochMs)) return undefined;
  return dateOnly ? { epochMs, dateOnly } : { epochMs };
}

/** Undefined if the unit is not one of time. */
export function toSeconds(value: number, unit = 's'): number | undefined {
  const factor = SECONDS.find(([spelling]) => spelling.test(unit))?.[1];
  return factor === undefined ? undefined : value * factor;
}

/** The seconds in `1:23:45` or `2 days, 1:23:45`, as Home Assistant writes a timer's. */
export function readClockDuration(given: unknown): number | undefined {
  const parts = typeof given === 'string' ? /^(?:(\d+) days?, )?(\d+):(\d\d):(\d\d)/.exec(given) : null;
  if (!parts) return undefined;
  const [days, hours, minutes, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  return ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
}
