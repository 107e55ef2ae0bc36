// Formats a time by a pattern such as HH:mm.
import { refusal } from '../base/errors';

export interface ZonedTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** 0 is Sunday. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export type TimePart =
  'year' | 'month' | 'day' | 'weekday' | 'hour24' | 'hour12' | 'period' | 'minute' | 'second';

type NameOf = (options: Intl.DateTimeFormatOptions, part: Intl.DateTimeFormatPartTypes) => string;
type Token = readonly [part: TimePart, show: (time: ZonedTime, nameOf: NameOf) => string | number];

const twoDigits = (value: number): string => String(value).padStart(2, '0');
const hourOf12 = (time: ZonedTime): number => time.hour % 12 || 12;
const period: Token[1] = (_, nameOf) => nameOf({ hour: 'numeric', hour12: true }, 'dayPeriod');

// Both common spellings are taken: Moment's (YYYY, DD, ddd) and Unicode's (yyyy, dd, EEE). Longer tokens come first.
const SPELLINGS: [string, Token][] = [
  ['YYYY yyyy', ['year', (time) => time.year]],
  ['YY yy', ['year', (time) => twoDigits(time.year % 100)]],
  ['MMMM', ['month', (_, nameOf) => nameOf({ month: 'long' }, 'month')]],
  ['MMM', ['month', (_, nameOf) => nameOf({ month: 'short' }, 'month')]],
  ['MM', ['month', (time) => twoDigits(time.month)]],
  ['M', ['month', (time) => time.month]],
  ['dddd EEEE', ['weekday', (_, nameOf) => nameOf({ weekday: 'long' }, 'weekday')]],
  ['ddd EEE E', ['weekday', (_, nameOf) => nameOf({ weekday: 'short' }, 'weekday')]],
  ['DD dd', ['day', (time) => twoDigits(time.day)]],
  ['D d', ['day', (time) => time.day]],
  ['HH', ['hour24', (time) => twoDigits(time.hour)]],
  ['H', ['hour24', (time) => time.hour]],
  ['hh', ['hour12', (time) => twoDigits(hourOf12(time))]],
  ['h', ['hour12', hourOf12]],
  ['mm', ['minute', (time) => twoDigits(time.minute)]],
  ['m', ['minute', (time) => time.minute]],
  ['ss', ['second', (time) => twoDigits(time.second)]],
  ['s', ['second', (time) => time.second]],
  ['A a', ['period', period]],
];
const TOKENS = new Map(
  SPELLINGS.flatMap(([names, token]) => names.split(' ').map((name) => [name, token] as const)),
);
const QUOTED = /\[[^\]]*\]|'[^']*'/g;
/** The editor's field has one line, so users type a line break as a backslash and an n. */
const TYPED_LINE_BREAK = '\\n';
/** Mistakes of letter case, such as HH:MM, which would show the month and still look like a time. */
const WRONG_CASE = /[Hh]:MM|:SS|[YyDd][-./]mm|mm[-./][YyDd]/;
const ANY_TOKEN = new RegExp([...TOKENS.keys(), 'T'].join('|'), 'g');

function parseFormat(format: string): (string | Token)[] {
  const pieces =
    format.replaceAll(TYPED_LINE_BREAK, '\n').match(/\[[^\]]*\]|'[^']*'|\p{Script=Latin}+|./gsu) ?? [];
  return pieces.flatMap((piece): (string | Token)[] => {
    if (piece.length > 1 && /^['[]/.test(piece)) return [piece.slice(1, -1)];
    const names = piece.match(ANY_TOKEN) ?? [];
    // A word such as "Uhr" stays a word, although it holds an h.
    return names.join('') === piece ? names.map((name) => TOKENS.get(name) ?? name) : [piece];
  });
}

function zoneReader(timeZone: string | undefined): Intl.DateTimeFormat {
  const [year, month, day, hour, minute, second] = Array<'numeric'>(6).fill('numeric');
  try {
    return new Intl.DateTimeFormat('en-US', {
      timeZone,
      hourCycle: 'h23',
      year,
      month,
      day,
      hour,
      minute,
      second,
    });
  } catch {
    throw refusal('timeZone', timeZone, 'an IANA time zone such as Europe/Berlin');
  }
}

function checkedLocale(locale: string | undefined): string | undefined {
  if (locale === undefined) return undefined;
  try {
    const [supported] = Intl.DateTimeFormat.supportedLocalesOf(locale.replace('_', '-'));
    if (supported) return supported;
  } catch {
    // Malformed and unknown tags get the same answer.
  }
  throw refusal('locale', locale, 'a language tag such as en-GB, de or ja');
}

/** The system clock can be set at any time, so a clock polls it this often. */
const POLL_MS = 1000;

/** A clock's format, in a time zone and a language. Times are milliseconds since 1970. */
export class TimeFormat {
  /** What the format shows. */
  readonly parts: ReadonlySet<TimePart>;
  private readonly pieces: (string | Token)[];
  private readonly zone: Intl.DateTimeFormat;
  private readonly locale: string | undefined;
  private readonly formatters = new Map<string, Intl.DateTimeFormat>();

  constructor(format: string, options: { timeZone?: string; locale?: string } = {}) {
    this.pieces = parseFormat(format);
    this.parts = new Set(this.pieces.filter((piece) => typeof piece !== 'string').map(([part]) => part));
    const unquoted = format.replace(QUOTED, '');
    if (WRONG_CASE.test(unquoted))
      throw refusal('format', format, 'mm for the minute, ss for the second and MM for the month');
    // strftime's %H:%M would show as "%17:%12", with the month for the minute.
    if (this.parts.size === 0 || /%[A-Za-z]/.test(unquoted))
      throw refusal('format', format, 'a time format such as HH:mm, h:mm A or ddd D MMM');
    this.zone = zoneReader(options.timeZone?.trim());
    this.locale = checkedLocale(options.locale?.trim());
  }

  zoned(epochMs: number): ZonedTime {
    const parts = this.zone.formatToParts(epochMs);
    const [year, month, day, hour, minute, second] = ['year', 'month', 'day', 'hour', 'minute', 'second'].map(
      (type) => Number(parts.find((part) => part.type === type)?.value),
    );
    const weekday = new Date(Date.UTC(year, month - 1, day)).getUTCDay();
    return { year, month, day, weekday, hour, minute, second };
  }

  text(epochMs: number): string {
    const time = this.zoned(epochMs);
    const nameOf: NameOf = (options, part) => this.name(time, options, part);
    return this.pieces.map((piece) => (typeof piece === 'string' ? piece : piece[1](time, nameOf))).join('');
  }

  /** Milliseconds until the next whole second, when the text may change. */
  msUntilNextPoll(epochMs: number): number {
    return POLL_MS - (epochMs % POLL_MS);
  }

  private name(
    time: ZonedTime,
    options: Intl.DateTimeFormatOptions,
    type: Intl.DateTimeFormatPartTypes,
  ): string {
    const partIn = (parts: Intl.DateTimeFormatPart[]): string =>
      parts.find((part) => part.type === type)?.value ?? '';
    if (type === 'dayPeriod') return partIn(this.localParts(time, options));
    // Beside a day, many languages decline the month: январь, but 15 января.
    if (options.month === 'long' && this.parts.has('day')) {
      const declined = partIn(this.localParts(time, { ...options, day: 'numeric' }));
      if (/\p{L}/u.test(declined)) return declined;
    }
    // A month's name can be a number with a suffix, as in Japanese.
    return this.localParts(time, options)
      .map((part) => part.value)
      .join('');
  }

  private localParts(time: ZonedTime, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormatPart[] {
    const key = JSON.stringify(options);
    const formatter =
      this.formatters.get(key) ??
      new Intl.DateTimeFormat(this.locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    this.formatters.set(key, formatter);
    return formatter.formatToParts(Date.UTC(time.year, time.month - 1, time.day, time.hour));
  }
}
