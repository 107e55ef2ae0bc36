// The store of a panel's values and of which devices are offline.
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { withValue, historyOf, type History } from './history';
import type { TopicFilter } from './topic-filter';
import type { TileStyle } from './options';
import { readAvailability, readMessage, readTopic, type PanelMessage } from './reading/message';
import type { PanelInput, Reading } from './reading/reading';
import { availabilityDevice, devicePath, isSystemTopic, tileTopic, withParents } from './reading/topics';

/** What is known of one topic. Plain JSON, and replaced whole on each change. */
export interface Entry extends Omit<Reading, 'series'> {
  /** When its value came, in milliseconds since 1970. */
  readonly at: number;
  /** The style options of its last message. */
  readonly style?: TileStyle;
  readonly history?: History;
  /** A listed tile that payload null has removed. */
  readonly removed?: boolean;
}

export interface Known {
  readonly entries: readonly Entry[];
  /** Devices whose availability topic says that they are offline. */
  readonly offline: readonly string[];
}

/** An unwanted topic is read too, as its payload may hold a wanted entity, but it never gives an error. */
function readOrSkip(message: PanelMessage, wanted: boolean): PanelInput | undefined {
  try {
    return readMessage(message);
  } catch (error) {
    if (wanted || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

/** The last value of each topic, in the order in which they first came. */
export class ValueStore {
  /** Counts the changes that can alter which tiles there are, or their labels. */
  structure = 0;
  private readonly entries: Map<string, Entry>;
  private readonly offline: Set<string>;

  constructor(known: Known = { entries: [], offline: [] }) {
    this.entries = new Map(known.entries.map((entry) => [entry.topic, entry]));
    this.offline = new Set(known.offline);
  }

  get known(): Known {
    return { entries: [...this.entries.values()], offline: [...this.offline] };
  }

  get(topic: string | undefined): Entry | undefined {
    return topic === undefined ? undefined : this.entries.get(topic);
  }

  isOffline(topic: string): boolean {
    if (this.offline.size === 0) return false;
    // The tile that says "offline" is itself up to date.
    const { value } = this.entries.get(topic) ?? {};
    if (availabilityDevice(topic, value) !== undefined) return false;
    return withParents(devicePath(topic)).some((device) => this.offline.has(device));
  }

  forgetAll(): void {
    this.entries.clear();
    this.offline.clear();
    this.structure++;
  }

  /** Stores all of a message, or throws and changes nothing. Returns the entries that it replaced, by topic. */
  receive(message: PanelMessage, filter: TopicFilter, style: TileStyle): Map<string, Entry | undefined> {
    const replaced = new Map<string, Entry | undefined>();
    const topic = readTopic(message);
    const availability = readAvailability(message);
    if (availability) this.setAvailability(availability.device, availability.online);
    const isSystem = isSystemTopic(topic) && !filter.options.topics?.includes(topic);
    if (isSystem && !filter.feeds(topic)) return replaced;

    const input = readOrSkip(message, filter.feeds(topic) || filter.admits({ topic }));
    if (!input) return replaced;
    if (input.type !== 'readings') {
      this.remove(tileTopic(topic), filter, input.type === 'emptied');
      return replaced;
    }
    const readings = filter.withMainField(input.readings, topic, this.get(topic)?.field).filter((reading) => {
      if (filter.listed.has(reading.topic)) return true;
      const isEmptyField = reading.value === null && reading.source !== undefined;
      return !isSystem && filter.admits(reading) && (!isEmptyField || this.entries.has(reading.topic));
    });
    for (const reading of this.withinLimit(readings, filter)) {
      replaced.set(reading.topic, this.entries.get(reading.topic));
      this.put(isSystem ? { ...reading, minor: true } : reading, filter, style);
    }
    // A retained value may be older than the retained message that its device is offline.
    if (replaced.size > 0 && !availability && message.retain !== true) {
      for (const device of withParents(devicePath(topic))) this.offline.delete(device);
    }
    return replaced;
  }

  private withinLimit(readings: Reading[], filter: TopicFilter): Reading[] {
    const isNew = ({ topic }: Reading): boolean => !this.entries.has(topic) && !filter.listed.has(topic);
    const added = readings.filter(isNew).length;
    const listed = filter.options.tiles?.length ?? 0;
    if (added === 0 || listed + this.entries.size + added <= LIMITS.tiles) return readings;
    for (const entry of this.entries.values()) {
      if (!filter.listed.has(entry.topic) && !filter.admits(entry)) this.entries.delete(entry.topic);
    }
    const total =
      listed + added + [...this.entries.keys()].filter((topic) => !filter.listed.has(topic)).length;
    if (total <= LIMITS.tiles) return readings;
    if (!filter.options.autoTiles) return readings.filter((reading) => !isNew(reading));
    throw new InputError(
      `topic: this message would make ${total} tiles; expected at most ${LIMITS.tiles}. Narrow topics, or remove tiles with payload null`,
    );
  }

  private put({ series, ...reading }: Reading, filter: TopicFilter, style: TileStyle): void {
    const old = this.entries.get(reading.topic);
    const at = Date.now();
    const specs = filter.listed.get(reading.topic) ?? [{}];
    const chart = specs.find(({ kind }) => (style.kind ?? kind ?? filter.options.kind) === 'chart');
    const amount = typeof reading.value === 'boolean' ? +reading.value : reading.value;
    const history = series
      ? historyOf(series)
      : chart &&
        withValue(old?.history, typeof amount === 'number' ? amount : null, at, chart.historyMinutes ?? 0);
    // An entity that is unavailable can lose its attributes.
    const kept = reading.value === null && old && !old.removed ? { ...old, value: null } : reading;
    const entry = { ...kept, at, history, style };
    if (!old || old.removed || old.name !== entry.name || old.minor !== entry.minor) this.structure++;
    this.entries.set(reading.topic, entry);
  }

  private remove(topic: string, filter: TopicFilter, keepOwn: boolean): void {
    const fields = [...this.entries.values()]
      .filter(({ source }) => source === topic)
      .map((entry) => entry.topic);
    for (const one of new Set([topic, ...fields])) {
      const entry = this.entries.get(one);
      const listed = filter.listed.has(one);
      if (entry && keepOwn && (listed || one === topic)) this.entries.set(one, { ...entry, value: null });
      else if (listed && !keepOwn)
        this.entries.set(one, { topic: one, value: null, at: Date.now(), removed: true, minor: true });
      else this.entries.delete(one);
    }
    this.structure++;
  }

  private setAvailability(device: string, online: boolean): void {
    if (online) this.offline.delete(device);
    else this.offline.add(device);
    if (this.offline.size > LIMITS.tiles) this.offline.delete([...this.offline][0]);
  }
}
