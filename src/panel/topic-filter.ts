// Decides which topics a panel's options ask for.
import { DATA_KINDS, topicOf, watchedTopics, type PanelOptions, type TileSpec } from './options';
import type { Reading } from './reading/reading';
import { matchesFilter, withParents } from './reading/topics';

export class TopicFilter {
  readonly listed = new Map<string, TileSpec[]>();
  /** By topic, the listed and watched topics at or below it. */
  private readonly below = new Map<string, Set<string>>();
  /** The filters of the topics that conditions and combining tiles read. */
  private readonly watched: readonly string[];
  /** Whether a listed tile draws a whole payload. */
  readonly hasWholeKind: boolean;

  constructor(readonly options: PanelOptions) {
    this.watched = watchedTopics(options);
    this.hasWholeKind = (options.tiles ?? []).some(({ kind }) => DATA_KINDS.some((one) => one === kind));
    for (const tile of options.tiles ?? []) {
      const topic = topicOf(tile);
      if (topic !== undefined && !this.listed.get(topic)?.push(tile)) this.listed.set(topic, [tile]);
    }
    for (const topic of [...this.listed.keys(), ...this.watched]) {
      for (const parent of withParents(topic))
        this.below.set(parent, (this.below.get(parent) ?? new Set()).add(topic));
    }
  }

  /** Whether a topic that is not listed may have a tile. */
  admits({
    topic,
    source,
    alias,
    minor,
  }: Pick<Reading, 'topic' | 'source' | 'alias'> & { minor?: boolean }): boolean {
    const { topics = [] } = this.options;
    const names = [topic, source, alias].filter((name) => name !== undefined);
    return (
      !minor &&
      (topics.length === 0 || topics.some((filter) => names.some((name) => matchesFilter(name, filter))))
    );
  }

  /** Whether `topics` has this very topic, and not only a wildcard that matches it. */
  names(topic: string): boolean {
    return this.options.topics?.includes(topic) ?? false;
  }

  /** Whether a condition or a combining tile reads this topic. */
  isWatched(topic: string): boolean {
    return this.watched.some((filter) => matchesFilter(topic, filter));
  }

  /** Whether a tile or condition reads this topic, so that its value is kept whatever its rank. */
  needs(topic: string): boolean {
    return this.listed.has(topic) || this.isWatched(topic);
  }

  /** Whether a tile or condition takes its value out of this topic's messages. */
  feeds(topic: string): boolean {
    return this.below.has(topic) || this.isWatched(topic);
  }

  /** The paths of the fields that tiles and conditions name in this topic's payload. */
  fieldsOf(topic: string): string[] {
    return [...(this.below.get(topic) ?? [])].flatMap((one) =>
      one === topic ? [] : one.slice(topic.length + 1),
    );
  }
}
