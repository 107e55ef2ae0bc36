// A list tile's rows, from a list of texts or of objects.
import { earliest, HOUR_MS } from '../../base/time';
import { isScalar, isRecord, readNumber } from '../../base/values';
import { readTime, toSeconds } from '../meaning/time';
import type { Column, TileSpec } from '../options';
import { MAX_LABEL } from '../reading/reading';
import { NO_VALUE, type TimedContent } from './content';
import { findWithin, fieldAt } from './json';
import { numberText } from './number';
import { asMeant, dayNumber, dayText, durationText, nextHour, timeText, type TimedText } from './time-text';
import { wordFor } from './vocabulary';

const MAX_ROWS = 100;
const MAX_AUTOMATIC_COLUMNS = 4;
const TECHNICAL_FIELD = /^_|(?:^|_)(?:id|uid|uuid|url|href|idx)$|[a-z]Id$/;
/** A departure's line, where it goes, and when. */
const DEPARTURE_FIELDS = [
  /^(?:line|route|train)_?(?:name|number)?$/i,
  /^(?:to|towards|direction|destination|headsign)_?(?:name)?$/i,
  /^(?:when|time|minutes|due|(?:expected_?)?(?:departure|arrival)_?(?:time)?)$/i,
];
/** A time this near shows without its day, as after midnight on a departure board. */
const NEAR_MS = 6 * HOUR_MS;

/** The list itself, or the one in an object such as the response of Home Assistant's `todo.get_items`. */
export function readItems(payload: unknown): readonly unknown[] | undefined {
  return findWithin(payload, 2, (part) => (Array.isArray(part) ? (part as unknown[]) : undefined));
}

/** An object with a name, such as a departure's line, stands for that name. */
const named = (given: unknown): unknown => (isRecord(given) ? given.name : given);

/** The fields of the items that could be columns. */
export function fieldsOf(items: readonly unknown[]): string[] {
  const fields = items.slice(0, MAX_ROWS).flatMap((item) => {
    if (Array.isArray(item)) return item.slice(0, MAX_ROWS).map((_, index) => `${index + 1}`);
    return isRecord(item) ? Object.keys(item).filter((name) => isScalar(named(item[name]))) : [];
  });
  return [...new Set(fields)].slice(0, MAX_ROWS);
}

function automaticColumns(items: readonly unknown[]): Column[] {
  const fields = fieldsOf(items).filter((name) => !TECHNICAL_FIELD.test(name));
  const departure = DEPARTURE_FIELDS.flatMap((pattern) => fields.find((name) => pattern.test(name)) ?? []);
  const isDeparture = fields.length > MAX_AUTOMATIC_COLUMNS && departure.length === DEPARTURE_FIELDS.length;
  // Home Assistant's to-do items and calendar events.
  const chosen = fields.includes('summary')
    ? ['summary', 'due', 'start'].filter((name) => fields.includes(name))
    : isDeparture
      ? departure
      : fields;
  return chosen.length > 0
    ? chosen.slice(0, MAX_AUTOMATIC_COLUMNS).map((field) => ({ field }))
    : [{ field: '' }];
}

function cellText(given: unknown, { format, unit }: Column, spec: TileSpec, now: number): TimedText {
  if (!isScalar(given))
    return {
      text: Array.isArray(given) ? given.slice(0, 10).filter(isScalar).join(', ').slice(0, MAX_LABEL) : '',
    };
  if (typeof given === 'boolean') return { text: wordFor(given ? 'yes' : 'no', spec.locale) ?? '' };
  const amount = readNumber(given);
  const read =
    typeof given === 'string' || format !== undefined
      ? readTime(format ? (amount ?? given) : given)
      : undefined;
  if (read) {
    const time = asMeant(read, amount ?? given, spec);
    if (format) return timeText(time, format, now, spec);
    const ahead = dayNumber(time, spec) - dayNumber({ epochMs: now }, spec);
    if (time.dateOnly || ahead < 0 || ahead > 6) return dayText(time, now, spec);
    const until = nextHour(now, spec);
    return {
      ...timeText(time, ahead === 0 || time.epochMs - until < NEAR_MS ? 'HH:mm' : 'ddd HH:mm', now, spec),
      until,
    };
  }
  if (amount !== undefined && format?.toLowerCase() === 'duration')
    return { text: durationText(toSeconds(amount, unit) ?? amount) };
  const text =
    typeof given === 'number'
      ? numberText(given, spec.decimals, spec.locale)
      : given.slice(0, MAX_LABEL).trim();
  return { text: unit && amount !== undefined ? `${text} ${unit}` : text };
}

export function listContent(data: unknown, spec: TileSpec, now: number): TimedContent {
  const all = readItems(data) ?? [];
  const columns = spec.columns?.length ? spec.columns : automaticColumns(all);
  const showsStatus = columns.some(({ field }) => field === 'status');
  const items = all
    .filter((item) => item !== null && (showsStatus || fieldAt(item, 'status') !== 'completed'))
    .slice(0, spec.maxItems ?? MAX_ROWS);
  const values = items.map((item) =>
    columns.map(({ field }, index) =>
      isScalar(item) ? (index === 0 ? item : '') : named(fieldAt(item, field)),
    ),
  );
  const cells = values.map((row) => row.map((value, index) => cellText(value, columns[index], spec, now)));
  // Amounts and times line up at the right, but a first column, such as a bus line's number, at the left.
  const isAmount = (value: unknown): boolean =>
    readNumber(value) !== undefined || (typeof value === 'string' && /^\d+(?::|-\d\d-| ?min)/.test(value));
  const aligns = columns.map(
    ({ align }, index) =>
      align ?? (index > 0 && values.some((row) => isAmount(row[index])) ? 'right' : 'left'),
  );
  return {
    kind: 'list',
    text: items.length > 0 ? '' : NO_VALUE,
    table: { rows: cells.map((row) => row.map(({ text }) => text)), aligns },
    level: { value: items.length },
    until: earliest(...cells.map((row) => earliest(...row.map(({ until }) => until)))),
  };
}
