// Which tiles a panel has, given its options and the values that it holds.
import type { TopicFilter } from './topic-filter';
import { labelsFor, type Label } from './meaning/labels';
import { topicOf, type TileSpec } from './options';
import type { ValueStore } from './values';

export interface Tile {
  /** Stays the same when the layout changes. */
  readonly id: string;
  /** Absent for a clock. */
  readonly topic?: string;
  readonly spec: TileSpec;
  /** Its place in the `tiles` option, if it is listed. */
  readonly index?: number;
  /** Its automatic label. */
  readonly label?: Label;
}

/** The tiles that there are: the listed ones, then one for each other topic that has come. */
export function presentTiles(filter: TopicFilter, values: ValueStore): Tile[] {
  const { tiles = [], autoTiles } = filter.options;
  const listed = tiles
    .map((spec, index) => ({ id: `${index}`, topic: topicOf(spec), spec, index }))
    .filter(({ spec, topic }) => !spec.hidden && !values.get(topic)?.removed);
  const automatic = (autoTiles ? values.known.entries : [])
    .filter((entry) => !filter.listed.has(entry.topic) && filter.admits(entry))
    .filter(({ source }) => source === undefined || !filter.listed.has(source))
    .map(({ topic }) => ({ id: `topic ${topic}`, topic, spec: { topic } }));

  const all = [...listed, ...automatic];
  const topics = [...new Set(all.flatMap(({ topic }) => topic ?? []))];
  const labels = labelsFor(topics.map((topic) => values.get(topic) ?? { topic }));
  const labelOf = new Map<string | undefined, Label>(topics.map((topic, index) => [topic, labels[index]]));
  return all.map((tile) => ({ ...tile, label: labelOf.get(tile.topic) }));
}
