// Writes one message's readings into the table of values, with their history, or removes a topic's values.
import { isForecast } from '../content/forecast';
import { historyOf, withValue } from '../history';
import { readTwoState } from '../meaning/two-states';
import type { TileStyle } from '../options';
import type { Reading } from '../reading/reading';
import { mainField, needsMessage, wholeKind } from '../reading/requested';
import type { TopicFilter } from '../topic-filter';
import { bytesOf, groupOf, type Entry, type EntryTable } from './entries';

/** The message that some readings come from. */
export interface Origin {
  readonly topic: string;
  readonly style: TileStyle;
  readonly at: number;
  /** Gives the message for templates. It is absent when a message is read again for a later declaration. */
  readonly copy?: () => unknown;
  /** A reading that this turns down leaves its tile's last value. */
  readonly accepts?: (reading: Reading) => boolean;
}

/** The entries that a message has replaced, by topic. */
export type Replaced = Map<string, Entry | undefined>;

function historyFor(
  { topic, value, series }: Reading,
  old: Entry | undefined,
  origin: Origin,
  filter: TopicFilter,
): Entry['history'] {
  if (series) return historyOf(series);
  const specs = filter.listed.get(topic) ?? [{}];
  const chart = specs.find(({ kind }) => (origin.style.kind ?? kind ?? filter.options.kind) === 'chart');
  if (!chart) return undefined;
  if (!origin.copy && old?.value === value) return old.history;
  const amount = typeof value === 'boolean' ? +value : typeof value === 'number' ? value : null;
  // A declaration that changes the number changes its unit, so the earlier points no longer fit.
  return withValue(origin.copy && old?.history, amount, origin.at, chart.historyMinutes ?? 0);
}

function entryOf(reading: Reading, old: Entry | undefined, origin: Origin, filter: TopicFilter): Entry {
  const { at, style, copy } = origin;
  // An entity that is unavailable can lose its attributes.
  const keepsOld = reading.value === null && old && !old.removed && reading.declaredBy === undefined && copy;
  // A weather entity's forecast comes in a message of its own, and its next state does not replace that.
  const awaitsForecast =
    reading.deviceClass === 'weather' && wholeKind(reading.topic, filter, style) === 'forecast';
  const entry = {
    ...(keepsOld ? { ...old, value: null, on: undefined } : reading),
    ...(awaitsForecast && !isForecast(reading.data) && isForecast(old?.data) && { data: old?.data }),
    series: undefined,
    path: undefined,
    isRelayed: undefined,
  };
  const message = needsMessage(reading.topic, filter, style) ? (copy?.() ?? old?.message) : undefined;
  return { ...entry, at, style, message, history: historyFor(reading, old, origin, filter) };
}

/** Keeps one tile, with its declared name and unit, for an entity that is reported on several topics. */
function reconciled(reading: Reading, table: EntryTable, { topic, style }: Origin): Reading[] {
  if (reading.isRelayed) {
    const isTwin = ({ declaredBy, name, rank }: Entry): boolean =>
      declaredBy === reading.declaredBy && name === reading.name && rank !== 'hidden';
    const first = table.membersOf(groupOf(reading)).find(isTwin);
    if (!first || first.topic === reading.topic) return [reading];
    return [
      { ...reading, rank: 'hidden' },
      { ...reading, topic: first.topic, source: first.source },
    ];
  }
  const old = table.get(reading.topic);
  const isByOtherTopic = old?.declaredBy && !reading.declaredBy && (old.source ?? old.topic) !== topic;
  if (!isByOtherTopic || Object.keys(style).length > 0) return [reading];
  // A number that may be in another unit waits for the declared topic. A state can be compared with the last one.
  if (old.unit && old.unit === (reading.unit ?? reading.usualUnit)) return [{ ...old, value: reading.value }];
  const [before, now] = [readTwoState(old.value), readTwoState(reading.value)];
  if (old.on === undefined || !before || !now) return [];
  return [{ ...old, value: reading.value, on: before.on === now.on ? old.on : !old.on }];
}

/**
 * `refused` is the topic of the first value that got no tile as the panel is full. `checkRoom` gets the growth in
 * bytes, and may throw before anything changes.
 */
export function writeReadings(
  table: EntryTable,
  readings: readonly Reading[],
  origin: Origin,
  filter: TopicFilter,
  checkRoom: (bytes: number) => void,
): { replaced: Replaced; refused?: string } {
  const { topic } = origin;
  const main = filter.needs(topic) ? mainField(readings, topic, table.get(topic)) : undefined;
  const isWanted = (reading: Reading): boolean => {
    if (filter.needs(reading.topic)) return true;
    const isEmptyField = reading.value === null && reading.source !== undefined && reading.rank !== 'sensor';
    return filter.admits(reading) && (!isEmptyField || table.get(reading.topic) !== undefined);
  };
  const own = readings.flatMap((reading) => reconciled(reading, table, origin));
  const wanted = (main ? [main, ...own] : own).filter(
    (one) => isWanted(one) && (origin.accepts?.(one) ?? true),
  );
  const replaced: Replaced = new Map(wanted.map((reading) => [reading.topic, table.get(reading.topic)]));
  const entries = wanted.map((reading) => ({
    ...entryOf(reading, replaced.get(reading.topic), origin, filter),
    minor: reading === main,
  }));
  checkRoom(entries.reduce((sum, entry) => sum + bytesOf(entry) - bytesOf(replaced.get(entry.topic)), 0));
  // Format 1 kept a value under its path alone, where nothing would update it now.
  for (const { path, alias = `${topic}/${path}` } of wanted) {
    const old = table.get(alias);
    if (old && old.rank === undefined && !replaced.has(alias) && !filter.needs(alias)) table.delete(alias);
  }
  return { replaced, refused: table.put(entries, filter) };
}

/** Payload null removes a topic's values. An empty payload (`keepsTile`) leaves its own, declared and listed tiles with no value. */
export function removeTopic(table: EntryTable, topic: string, filter: TopicFilter, keepsTile: boolean): void {
  const fields = table.from(topic).map((entry) => entry.topic);
  for (const one of new Set([topic, ...fields])) {
    const entry = table.get(one);
    const listed = filter.listed.has(one);
    if (entry && keepsTile && (listed || one === topic || entry.declaredBy))
      table.set({ ...entry, value: null, on: undefined, data: undefined });
    else table.delete(one);
    if (!listed || keepsTile) continue;
    table.set({ topic: one, value: null, at: Date.now(), removed: true, minor: true });
    table.structure++;
  }
}
