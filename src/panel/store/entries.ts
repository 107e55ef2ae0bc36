// The table of a panel's values. It decides which of them get automatic tiles, and keeps their number bounded.
import { boundedCache } from '../../base/bounded-cache';
import { LIMITS } from '../../base/limits';
import { sizeOf } from '../../base/size-of';
import type { History } from '../history';
import type { TileStyle } from '../options';
import type { Reading } from '../reading/reading';
import type { TopicFilter } from '../topic-filter';
import { Index } from './index-map';

/** What is known of one topic. Plain JSON, and replaced whole on each change. */
export interface Entry extends Omit<Reading, 'series' | 'path' | 'isRelayed'> {
  /** When its value came, in milliseconds since 1970. */
  readonly at: number;
  /** It gets no automatic tile at present. */
  readonly minor?: boolean;
  /** The style options of its last message. */
  readonly style?: TileStyle;
  readonly history?: History;
  /** A listed tile that payload null has removed. */
  readonly removed?: boolean;
}

/** How many values without a tile are kept for the designer. */
export const MAX_MINOR = 1000;
const LOW_BATTERY_PERCENT = 20;
/** A change in these can alter which tiles there are, or their labels. */
const STRUCTURAL = ['minor', 'removed', 'device', 'deviceId', 'name', 'field', 'content'] as const;

/** The memory of the payload and message that an entry keeps whole. The count of entries bounds the rest. */
export function bytesOf(entry: Entry | undefined): number {
  return sizeOf(entry?.data) + sizeOf(entry?.message);
}

/** The same for the values of one device. A plain topic's siblings count from the third level on. */
export function groupOf({ topic, source, deviceId }: Pick<Reading, 'topic' | 'source' | 'deviceId'>): string {
  const parent = topic.slice(0, Math.max(0, topic.lastIndexOf('/')));
  return deviceId ?? source ?? (parent.includes('/') ? `${parent}/+` : topic);
}

/** `ranksIn` gives the ranks of the values in a group. */
function deservesTile(entry: Entry, ranksIn: (group: string) => ReadonlySet<Entry['rank']>): boolean {
  const { rank, value } = entry;
  if (rank !== 'unknown' && rank !== 'battery') return rank !== 'hidden';
  const ranks = ranksIn(groupOf(entry));
  if (rank === 'unknown') return !ranks.has('sensor') && !ranks.has('known');
  return !ranks.has('sensor') || (typeof value === 'number' && value <= LOW_BATTERY_PERCENT);
}

export class EntryTable {
  /** Counts the changes that can alter which tiles there are, or their labels. */
  structure = 0;
  /** The sum of `bytesOf` its entries. */
  bytes = 0;
  /** In the order in which their topics first came. */
  private readonly entries = new Map<string, Entry>();
  /** The topics of minor entries, the least recently updated first. */
  private readonly minor = new Set<string>();
  private readonly groups = new Index<string>();
  private readonly sources = new Index<string>();
  private prunedFor?: TopicFilter;

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) this.set(entry);
  }

  get all(): Entry[] {
    return [...this.entries.values()];
  }

  get(topic: string): Entry | undefined {
    return this.entries.get(topic);
  }

  /** The values that have come by the messages on a topic. */
  from(source: string): Entry[] {
    return this.entriesOf(this.sources.get(source));
  }

  set(entry: Entry): void {
    const { topic } = entry;
    const old = this.entries.get(topic);
    if (old && (groupOf(old) !== groupOf(entry) || old.source !== entry.source)) this.unindex(old);
    if (old?.data !== entry.data || old?.message !== entry.message)
      this.bytes += bytesOf(entry) - bytesOf(old);
    this.minor.delete(topic);
    this.entries.set(topic, entry);
    if (entry.minor) this.minor.add(topic);
    this.groups.update(groupOf(entry), topic, true);
    this.sources.update(entry.source ?? topic, topic, true);
  }

  delete(topic: string): void {
    const old = this.entries.get(topic);
    if (!old) return;
    this.remove(old);
    this.structure++;
  }

  /**
   * Stores the values of one message; one that comes marked as minor stays so.
   * Returns the topic of the first that got no tile as the panel is full.
   */
  put(entries: readonly Entry[], filter: TopicFilter): string | undefined {
    const before = entries.map(({ topic }) => this.entries.get(topic));
    // All go in first, since whether one deserves a tile depends on its device's other values.
    entries.forEach((entry, index) =>
      this.set({ ...entry, minor: before[index] ? before[index].minor : true }),
    );
    const ranks = boundedCache(
      entries.length,
      (group: string) => new Set(this.membersOf(group).map(({ rank }) => rank)),
    );
    const changedGroups = new Set<string>();
    let refused: string | undefined;
    entries.forEach((entry, index) => {
      const old = before[index];
      const deserves = !entry.minor && deservesTile(entry, ranks);
      const needsRoom = deserves && (!old || old.minor) && !filter.listed.has(entry.topic);
      const isRefused = needsRoom && !this.hasRoom(filter);
      if (isRefused) refused ??= entry.topic;
      const stored = { ...entry, minor: !deserves || isRefused || undefined };
      this.set(stored);
      if (!old || old.rank !== entry.rank || groupOf(old) !== groupOf(entry))
        changedGroups.add(groupOf(entry));
      const isSeen = !stored.minor || (old && !old.minor) || filter.needs(entry.topic);
      if (isSeen && (!old || STRUCTURAL.some((key) => old[key] !== stored[key]))) this.structure++;
    });
    // A recognised value takes the tile from an unknown one that came before it.
    for (const entry of [...changedGroups].flatMap((group) => this.membersOf(group))) {
      if (entry.minor || deservesTile(entry, ranks)) continue;
      this.set({ ...entry, minor: true });
      this.structure++;
    }
    this.dropOldestMinor(filter);
    return refused;
  }

  membersOf(group: string): Entry[] {
    return this.entriesOf(this.groups.get(group));
  }

  private entriesOf(topics: Iterable<string> = []): Entry[] {
    return [...topics].map((topic) => this.entries.get(topic) as Entry);
  }

  private hasRoom(filter: TopicFilter): boolean {
    const count = (): number => {
      const unlisted = this.entries.size - this.minor.size;
      const tiles = filter.options.tiles?.length ?? 0;
      if (unlisted + tiles < LIMITS.tiles) return unlisted + tiles;
      const counted = [...filter.listed.keys()].filter(
        (topic) => this.entries.has(topic) && !this.minor.has(topic),
      );
      return unlisted + tiles - counted.length;
    };
    if (count() < LIMITS.tiles) return true;
    if (this.prunedFor === filter) return false;
    // Values that were saved under other options may take up room.
    this.prunedFor = filter;
    for (const entry of this.entries.values()) {
      if (!entry.minor && !filter.needs(entry.topic) && !filter.admits(entry)) this.delete(entry.topic);
    }
    return count() < LIMITS.tiles;
  }

  private dropOldestMinor(filter: TopicFilter): void {
    let spared = 0;
    for (const topic of this.minor) {
      if (this.minor.size - spared <= MAX_MINOR) return;
      const isSpared = filter.listed.has(topic) || (spared < MAX_MINOR && filter.isWatched(topic));
      if (isSpared) spared++;
      else this.remove(this.entries.get(topic) as Entry);
    }
  }

  private remove(entry: Entry): void {
    this.unindex(entry);
    this.entries.delete(entry.topic);
    this.bytes -= bytesOf(entry);
  }

  private unindex(entry: Entry): void {
    this.minor.delete(entry.topic);
    this.groups.update(groupOf(entry), entry.topic, false);
    this.sources.update(entry.source ?? entry.topic, entry.topic, false);
  }
}
