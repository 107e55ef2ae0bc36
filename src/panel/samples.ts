// Made-up values for the designer, for the listed tiles whose first message has not come.
import { DAY_MS, MINUTE_MS } from '../base/time';
import { shownMeaning } from './content/tile-content';
import type { Column, PanelOptions, TileSpec } from './options';
import { settingsOf } from './tile';
import type { Entry } from './values';

const HISTORY_STEPS = 60;
const TIME_AHEAD: Record<string, number> = {
  countdown: 23 * MINUTE_MS + 10_000,
  day: 2 * DAY_MS,
  relative: -5 * MINUTE_MS,
};
const PLACES = ['Central Station', 'Airport', 'Harbour', 'University'];

const timeAhead = (ms: number): string => new Date(Date.now() + ms).toISOString();

function listSample(columns: readonly Column[] = []): unknown[] {
  if (columns.length === 0) return ['Milk', 'Bread', 'Water the plants'];
  const cell = ({ field, format, unit }: Column, column: number, row: number): unknown => {
    const minutes = 3 + 7 * row;
    if (format === 'duration') return minutes * 60;
    if (format !== undefined || /time|when|due|start|depart/i.test(field))
      return timeAhead(minutes * MINUTE_MS);
    const isLast = column === columns.length - 1;
    if (unit !== undefined || (isLast && column > 1) || /min|count|delay/i.test(field)) return minutes;
    return column === 0 && columns.length > 2 ? `${12 + 17 * row}` : PLACES[row];
  };
  return PLACES.map((_, row) =>
    Object.fromEntries(columns.map((one, column) => [one.field, cell(one, column, row)])),
  );
}

function dataSample({ kind, columns, period }: TileSpec): unknown {
  if (kind === 'list') return listSample(columns);
  if (kind === 'media') return { artist: 'Artist', title: 'Title of the track', position: 83, duration: 215 };
  if (kind !== 'forecast') return kind === 'image' || kind === 'shapes' ? '' : undefined;
  return ['sunny', 'partlycloudy', 'rainy', 'cloudy', 'sunny'].map((condition, index) => ({
    datetime: timeAhead(index * (period === 'hours' ? 60 * MINUTE_MS : DAY_MS)),
    condition,
    temperature: 14 - index,
    templow: period === 'hours' ? undefined : 6 - index,
  }));
}

export function sampleEntry(topic: string, spec: TileSpec, options: PanelOptions): Entry {
  const entry = { topic, at: Date.now(), value: null };
  const { kind, format, is, combine } = spec;
  const data = dataSample(spec);
  if (data !== undefined) return { ...entry, value: '', data };
  if (combine === 'count') return { ...entry, value: is?.split(',')[0] ?? 'on' };
  if (format === 'duration') return { ...entry, value: 5580 };
  if (format !== undefined) return { ...entry, value: timeAhead(TIME_AHEAD[format] ?? 0) };
  if (kind === 'text') return { ...entry, value: 'Sample' };
  const meaning = shownMeaning(entry, { ...settingsOf(spec, options), convertTo: undefined });
  if (meaning.type === 'state') return { ...entry, value: 'on' };
  const [low, high] = (meaning.type === 'number' && meaning.range) || [0, 100];
  const [min, max] = spec.convertTo === undefined ? [spec.min ?? low, spec.max ?? high] : [low, high];
  return { ...entry, value: (min + (max - min) * 0.54) / (spec.scale || 1) };
}

export function withSampleHistory(entry: Entry): Entry {
  const { value, history } = entry;
  if (history || typeof value !== 'number') return entry;
  const swing = (step: number): number => Math.sin(step / 7) / 5 + Math.sin(step / 2) / 20;
  const values = Array.from(
    { length: HISTORY_STEPS },
    (_, step) => value * (1 + swing(step + 1 - HISTORY_STEPS)),
  );
  return { ...entry, history: { values, whole: false } };
}
