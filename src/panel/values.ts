import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { withValue, historyOf, type History } from './history';
import type { TopicFilter } from './topic-filter';
import type { TileStyle } from './options';
import { readAvailability, readMessage, readTopic, type PanelMessage } from './reading/message';
import type { PanelInput, Reading } from './reading/reading';
import { availabilityDevice, devicePath, isHousekeeping, tileTopic, withParents } from './reading/topics';

/** What is known of one topic. Plain JSON, and replaced whole on each change. */
export interface Entry extends Omit<Reading, 'series'> {
  /** When its value came, in milliseconds since 1970. */
  readonly at: number;
  /** What its last message set of its look. */
  readonly style?: TileStyle;
  readonly history?: History;
  /** A listed tile that payload null took away. It is minor too. */
  readonly removed?: boolean;
}

export interface Known {
  readonly entries: readonly Entry[];
  /** Devices whose availability says that they are away. */
  readonly offline: readonly string[];
}

/** A message that the filter keeps out is no error, whatever it holds. Only its content tells an entity's id. */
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
    // The word that a device is away is the one value of it that is fresh.
    const { value } = this.entries.get(topic) ?? {};
    if (availabilityDevice(topic, value) !== undefined) return false;
    return withParents(devicePath(topic)).some((device) => this.offline.has(device));
  }

  forgetAll(): void {
    this.entries.clear();
    this.offline.clear();
    this.structure++;
  }

  /** Makes room by forgetting what the options do not want. */
  private prune(interest: TopicFilter): void {
    for (const entry of this.entries.values()) {
      if (!interest.listed.has(entry.topic) && !interest.admits(entry)) this.entries.delete(entry.topic);
    }
  }

  /** Takes in a message whole, or throws and changes nothing. Returns the entries that it replaced, by topic. */
  receive(message: PanelMessage, interest: TopicFilter, style: TileStyle): Map<string, Entry | undefined> {
    const replaced = new Map<string, Entry | undefined>();
    const topic = readTopic(message);
    const availability = readAvailability(message);
    if (availability) this.setAvailability(availability.device, availability.online);
    const housekeeping = isHousekeeping(topic) && !interest.options.topics?.includes(topic);
    if (housekeeping && !interest.feeds(topic)) return replaced;

    const input = readOrSkip(message, interest.feeds(topic) || interest.admits({ topic }));
    if (!input) return replaced;
    if (input.type !== 'readings') {
      this.remove(tileTopic(topic), interest, input.type === 'emptied');
      return replaced;
    }
    const readings = interest
      .withMainField(input.readings, topic, this.get(topic)?.field)
      .filter((reading) => {
        if (interest.listed.has(reading.topic)) return true;
        const isEmptyField = reading.value === null && reading.source !== undefined;
        return (
          !housekeeping && interest.admits(reading) && (!isEmptyField || this.entries.has(reading.topic))
        );
      });
    for (const reading of this.withinLimit(readings, interest)) {
      replaced.set(reading.topic, this.entries.get(reading.topic));
      this.put(housekeeping ? { ...reading, minor: true } : reading, interest, style);
    }
    // A retained value may be older than the retained word that its device is away.
    if (replaced.size > 0 && !availability && message.retain !== true) {
      for (const device of withParents(devicePath(topic))) this.offline.delete(device);
    }
    return replaced;
  }

  private withinLimit(readings: Reading[], interest: TopicFilter): Reading[] {
    const isNew = ({ topic }: Reading): boolean => !this.entries.has(topic) && !interest.listed.has(topic);
    const added = readings.filter(isNew).length;
    const listed = interest.options.tiles?.length ?? 0;
    if (added === 0 || listed + this.entries.size + added <= LIMITS.tiles) return readings;
    this.prune(interest);
    const total =
      listed + added + [...this.entries.keys()].filter((topic) => !interest.listed.has(topic)).length;
    if (total <= LIMITS.tiles) return readings;
    if (!interest.options.autoTiles) return readings.filter((reading) => !isNew(reading));
    throw new InputError(
      `topic: this message would make ${total} tiles; expected at most ${LIMITS.tiles}. Narrow topics, or remove tiles with payload null`,
    );
  }

  private put({ series, ...reading }: Reading, interest: TopicFilter, style: TileStyle): void {
    const old = this.entries.get(reading.topic);
    const at = Date.now();
    const specs = interest.listed.get(reading.topic) ?? [{}];
    const chart = specs.find(({ kind }) => (style.kind ?? kind ?? interest.options.kind) === 'chart');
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

  private remove(topic: string, interest: TopicFilter, keepOwn: boolean): void {
    const fields = [...this.entries.values()]
      .filter(({ source }) => source === topic)
      .map((entry) => entry.topic);
    for (const one of new Set([topic, ...fields])) {
      const entry = this.entries.get(one);
      const listed = interest.listed.has(one);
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
