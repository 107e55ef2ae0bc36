// Decides which topics a panel's options ask for.
import { topicOf, type PanelOptions, type TileSpec } from './options';
import type { Reading } from './reading/reading';
import { matchesFilter, withParents } from './reading/topics';

export class TopicFilter {
  readonly listed = new Map<string, TileSpec[]>();
  private readonly sources = new Set<string>();

  constructor(readonly options: PanelOptions) {
    for (const tile of options.tiles ?? []) {
      const topic = topicOf(tile);
      if (topic === undefined) continue;
      if (!this.listed.get(topic)?.push(tile)) this.listed.set(topic, [tile]);
      for (const parent of withParents(topic)) this.sources.add(parent);
    }
  }

  /** Whether a topic that is not listed may have a tile. */
  admits({ topic, source, minor }: Pick<Reading, 'topic' | 'source' | 'minor'>): boolean {
    const { topics = [] } = this.options;
    const matches = (filter: string): boolean =>
      matchesFilter(topic, filter) || (source !== undefined && matchesFilter(source, filter));
    return !minor && (topics.length === 0 || topics.some(matches));
  }

  /** Whether a listed tile takes its value out of this topic's messages. */
  feeds(topic: string): boolean {
    return this.sources.has(topic);
  }

  /** A tile that is listed for an object's topic shows its first useful field, and keeps to that one. */
  withMainField(readings: readonly Reading[], topic: string, chosen?: string): readonly Reading[] {
    if (!this.listed.has(topic) || readings.some((reading) => reading.topic === topic)) return readings;
    const fields = readings
      .filter(({ source, minor }) => source === topic && !minor)
      .map((reading) => ({
        ...reading,
        topic,
        field: reading.topic.slice(reading.topic.lastIndexOf('/') + 1),
        minor: true,
      }));
    const main = fields.find(({ field }) => chosen === undefined || chosen === 'battery' || field === chosen);
    return main ? [main, ...readings] : readings;
  }
}
