// Times and durations as text: patterns, "5 min ago", "23:10", "Tomorrow" and "1 h 33 min".
import { boundedCache } from '../../base/bounded-cache';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../base/time';
import { TimeFormat, type ZonedTime } from '../../graphics/time-format';
import { readClockDuration, type PointInTime } from '../meaning/time';
import { capitalised } from '../meaning/words';

export interface Region {
  readonly locale?: string;
  readonly timeZone?: string;
}

export interface TimedText {
  readonly text: string;
  /** When the text may next change, in milliseconds since 1970. */
  readonly until?: number;
}

const CACHED_FORMATS = 64;
const KEYWORD = /^(?:relative|countdown|day|duration)$/i;
const DURATION_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const;

export const isTimeKeyword = (format = ''): boolean => KEYWORD.test(format.trim());

/** A language tag as Intl takes it. */
export const languageTag = (locale = 'en-GB'): string => locale.trim().replace('_', '-');

// Making a format takes about a millisecond.
const timeFormats = boundedCache(CACHED_FORMATS, (key: string) => {
  const [pattern, locale, timeZone] = JSON.parse(key) as [string, string | null, string | null];
  return new TimeFormat(pattern, { locale: locale ?? undefined, timeZone: timeZone ?? undefined });
});
const relativeFormat = boundedCache(CACHED_FORMATS, (tag: string) => ({
  words: new Intl.RelativeTimeFormat(tag, { numeric: 'auto' }),
  amounts: new Intl.RelativeTimeFormat(tag, { style: 'short' }),
}));
const dateFormat = boundedCache(CACHED_FORMATS, (key: string) => {
  const [tag, options] = JSON.parse(key) as [string, Intl.DateTimeFormatOptions];
  return new Intl.DateTimeFormat(tag, { ...options, timeZone: 'UTC' });
});

/** Throws an InputError for a wrong pattern, locale or time zone. */
export function timeFormat(pattern: string, { locale, timeZone }: Region): TimeFormat {
  return timeFormats(JSON.stringify([pattern, locale, timeZone]));
}

export function localTime(epochMs: number, { timeZone }: Region): ZonedTime {
  return timeFormat('H', { timeZone }).zoned(epochMs);
}

/** The local date, as days since 1970. */
export function dayNumber({ epochMs, dateOnly }: PointInTime, region: Region): number {
  const { year, month, day } = localTime(epochMs, dateOnly ? {} : region);
  return Date.UTC(year, month - 1, day) / DAY_MS;
}

/** The next full hour of local time. Midnight and the changes of daylight saving time are among these. */
export function nextHour(now: number, region: Region): number {
  return now - (now % MINUTE_MS) + (60 - localTime(now, region).minute) * MINUTE_MS;
}

/** A time that names no zone is read as this computer's. This gives the same time of day in the region's zone. */
export function inRegion(epochMs: number, region: Region): number {
  if (region.timeZone === undefined) return epochMs;
  const offsetAt = (at: number, zone: Region): number => {
    const { year, month, day, hour, minute } = localTime(at, zone);
    return Date.UTC(year, month - 1, day, hour, minute) - (at - (at % MINUTE_MS));
  };
  const asUtc = epochMs + offsetAt(epochMs, {});
  return asUtc - offsetAt(asUtc - offsetAt(asUtc, region), region);
}

/** A time as its source meant it, given the text that it was read from. */
export function asMeant(time: PointInTime, text: unknown, region: Region): PointInTime {
  const hasNoZone = typeof text === 'string' && !time.dateOnly && !/(?:Z|[+-]\d\d:?\d\d)$/.test(text);
  return hasNoZone ? { epochMs: inRegion(time.epochMs, region) } : time;
}

/** When a time begins: a date does at the region's midnight. */
export function startOf({ epochMs, dateOnly }: PointInTime, region: Region): number {
  return dateOnly ? inRegion(epochMs, region) : epochMs;
}

/** Some parts of the date that is `day` days after 1970, in the order that the language has them. */
export function dateText(day: number, parts: Intl.DateTimeFormatOptions, { locale }: Region): string {
  return dateFormat(JSON.stringify([languageTag(locale), parts])).format(day * DAY_MS);
}

/** "Today", "Tomorrow", "Monday" within a week, and then the date. */
export function dayText(time: PointInTime, now: number, region: Region): TimedText {
  const day = dayNumber(time, region);
  const ahead = day - dayNumber({ epochMs: now }, region);
  const text =
    Math.abs(ahead) <= 1
      ? relativeFormat(languageTag(region.locale)).words.format(ahead, 'day')
      : dateText(
          day,
          ahead > 0 && ahead < 7 ? { weekday: 'long' } : { day: 'numeric', month: 'short' },
          region,
        );
  return { text: capitalised(text), until: ahead < -1 ? undefined : nextHour(now, region) };
}

function relativeText(epochMs: number, now: number, region: Region): TimedText {
  const distance = Math.abs(epochMs - now);
  const isPast = epochMs <= now;
  const count = (unitMs: number): number => (isPast ? Math.floor : Math.round)(distance / unitMs);
  const [unit, symbol, unitMs] =
    count(MINUTE_MS) < 60
      ? (['minute', 'min', MINUTE_MS] as const)
      : count(HOUR_MS) < 24
        ? (['hour', 'h', HOUR_MS] as const)
        : (['day', count(DAY_MS) === 1 ? 'day' : 'days', DAY_MS] as const);
  const amount = count(unitMs);
  const tag = languageTag(region.locale);
  const { words, amounts } = relativeFormat(tag);
  // Intl's English is "5 min. ago" or "5m ago".
  const english = isPast ? `${amount} ${symbol} ago` : `in ${amount} ${symbol}`;
  const text = /^en\b/i.test(tag) ? english : amounts.format(isPast ? -amount : amount, unit);
  // A past time changes at whole units from it, and a coming one just after each half.
  const stepMs = isPast ? unitMs : distance <= HOUR_MS ? MINUTE_MS / 2 : HOUR_MS / 2;
  const until = isPast ? now + stepMs - (distance % stepMs) : now + (distance % stepMs) + 1;
  const lastHour = !isPast && unit === 'hour' && amount === 1;
  return {
    text: amount === 0 ? words.format(0, 'second') : text,
    until: lastHour ? epochMs - HOUR_MS + MINUTE_MS / 2 + 1 : until,
  };
}

/** "1 h 33 min": the two largest units. */
export function durationText(seconds: number): string {
  const size = Math.round(Math.abs(seconds));
  const unitsOf = (total: number): (typeof DURATION_UNITS)[number][] => {
    const first = DURATION_UNITS.findIndex(([, length]) => total >= length);
    return first < 0 ? DURATION_UNITS.slice(-1) : DURATION_UNITS.slice(first, first + 2);
  };
  const step = unitsOf(size).at(-1)?.[1] ?? 1;
  const total = Math.round(size / step) * step;
  const [[large, length], small] = unitsOf(total);
  const rest = total % length > 0 ? ` ${(total % length) / small[1]} ${small[0]}` : '';
  return `${seconds <= -0.5 ? '-' : ''}${Math.floor(total / length)} ${large}${rest}`;
}

/** The seconds in `1:23:10`, or in ISO 8601's `PT23M10S`. */
export function readDuration(given: unknown): number | undefined {
  if (typeof given !== 'string') return undefined;
  const parts = /^P(?=.*\d)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.\d+)?S)?)?$/.exec(
    given.slice(0, 40),
  );
  return parts
    ? DURATION_UNITS.reduce((total, [, length], index) => total + length * Number(parts[index + 1] ?? 0), 0)
    : readClockDuration(given);
}

/** Whether a language writes the month before the day in figures, as in 3/14. */
export const isEastAsian = ({ locale = '' }: Region): boolean => /^(?:ja|zh|ko)(?![a-z])/i.test(locale);

/** "3:07" or "1:03:07" */
export function stopwatchText(seconds: number): string {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const padded = (value: number): string => String(value).padStart(2, '0');
  return hours > 0 ? `${hours}:${padded(minutes)}:${padded(rest)}` : `${minutes}:${padded(rest)}`;
}

export function countdownText(endsAt: number, now: number): TimedText {
  const left = endsAt - now;
  if (left <= 0) return { text: stopwatchText(0) };
  const stepMs = left > DAY_MS ? HOUR_MS : SECOND_MS;
  const seconds = (Math.ceil(left / stepMs) * stepMs) / SECOND_MS;
  return {
    text: left > DAY_MS ? durationText(seconds) : stopwatchText(seconds),
    until: now + (left % stepMs || stepMs),
  };
}

/** A time as `format` says: a pattern, or one of the keywords. */
export function timeText(time: PointInTime, format: string, now: number, region: Region): TimedText {
  const keyword = format.trim().toLowerCase();
  if (keyword === 'day') return dayText(time, now, region);
  if (keyword === 'countdown') return countdownText(startOf(time, region), now);
  if (keyword === 'relative' && time.dateOnly) {
    const ahead = dayNumber(time, region) - dayNumber({ epochMs: now }, region);
    return {
      text: relativeFormat(languageTag(region.locale)).words.format(ahead, 'day'),
      until: nextHour(now, region),
    };
  }
  if (keyword === 'relative') return relativeText(time.epochMs, now, region);
  if (keyword === 'duration') {
    const minutes = Math.floor((now - startOf(time, region)) / MINUTE_MS);
    const text = minutes === 0 ? '0 min' : durationText(Math.abs(minutes) * 60);
    return { text, until: startOf(time, region) + (minutes + 1) * MINUTE_MS };
  }
  return { text: timeFormat(format, time.dateOnly ? { locale: region.locale } : region).text(time.epochMs) };
}
