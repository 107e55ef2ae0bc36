// Adds the readings that a panel's options ask for beyond the automatic ones: named fields, and whole payloads.
import { LIMITS } from '../../base/limits';
import { isRecord } from '../../base/values';
import type { TileStyle } from '../options';
import type { TopicFilter } from '../topic-filter';
import { attributeOf, attributesOf } from './home-assistant';
import { readSimple } from './message';
import { boundedCopy, valueAt } from './payload';
import { RANKS, type Rank, type Reading } from './reading';

/** The kinds of tile that draw a whole payload. */
const WHOLE_KIND = /^(?:list|forecast|media|image|shapes)$/;

/** The fields of these entities may also come from an action's response. */
const HAS_RESPONSES = /^(?:weather|todo|calendar)\./;

/** The options that hold for the tiles of a topic, one set for each tile. */
function optionsFor(
  topic: string,
  filter: TopicFilter,
  style: TileStyle,
): { kind?: string; label?: string; template?: string }[] {
  const { kind, label } = filter.options;
  return (filter.listed.get(topic) ?? [{}]).map((spec) => ({ kind, label, ...spec, ...style }));
}

/** The kind of a topic's tile, if that kind draws the whole payload. */
export function wholeKind(topic: string, filter: TopicFilter, style: TileStyle): string | undefined {
  return optionsFor(topic, filter, style).find(({ kind }) => WHOLE_KIND.test(kind ?? ''))?.kind;
}

export function needsMessage(topic: string, filter: TopicFilter, style: TileStyle): boolean {
  return optionsFor(topic, filter, style).some(
    ({ template, label }) => template !== undefined || label?.includes('{{'),
  );
}

/** An object or list as one reading. Its value only says that something has come. */
export function wholeValue(given: unknown): Pick<Reading, 'value' | 'data'> {
  return { value: Array.isArray(given) ? given.length : '', data: boundedCopy(given) };
}

/** Adds or completes a reading for each field of `root` that a tile or condition names. `entity` is given if `root` is its state object. */
export function withNamedFields(
  readings: readonly Reading[],
  { topic, root, entity }: { topic: string; root: unknown; entity?: Reading },
  filter: TopicFilter,
  style: TileStyle,
): Reading[] {
  const attributes = entity && isRecord(root) ? attributesOf(root) : {};
  // A state has all of its entity's attributes, so one that is missing has no value now.
  const isComplete = Object.keys(attributes).length > 0 && !HAS_RESPONSES.test(topic);
  const byTopic = new Map<string, Reading>();
  for (const reading of readings) {
    const { alias, path } = reading;
    const isNamed = alias !== undefined && filter.needs(alias);
    // The user has a tile for this field under another topic, such as `<topic>/value`, or has hidden it.
    const isListed = [alias, path && `${topic}/${path}`].some(
      (other) => other && other !== reading.topic && filter.listed.has(other),
    );
    byTopic.set(reading.topic, isListed ? { ...reading, rank: 'hidden' } : reading);
    if (isNamed) byTopic.set(alias, { ...reading, topic: alias, alias: undefined, rank: 'hidden' });
  }
  for (const path of filter.fieldsOf(topic)) {
    const own = `${topic}/${path}`;
    const isWhole = wholeKind(own, filter, style) !== undefined;
    // People write an attribute's path with dots too, as in Home Assistant's own templates.
    const given = [path, path.replaceAll('.', '/')]
      .flatMap((one) => [valueAt(attributes, one), valueAt(root, one)])
      .concat(isComplete && !isWhole ? [null] : [])
      .find((one) => one !== undefined);
    if (given === undefined || (byTopic.has(own) && !isWhole)) continue;
    const isTooLong =
      (typeof given === 'string' || Array.isArray(given)) && given.length > LIMITS.textCharacters;
    const simple = isTooLong ? undefined : readSimple(given);
    const content = {
      ...(simple ?? wholeValue(given)),
      ...(isWhole && { data: boundedCopy(given), series: undefined }),
    };
    const reading = entity
      ? attributeOf(entity, attributes, path, content)
      : { topic: own, source: topic, ...content };
    byTopic.set(own, {
      ...reading,
      rank: 'hidden',
      content: !simple && Array.isArray(given) ? 'list' : undefined,
    });
  }
  return [...byTopic.values()];
}

/** Recognised fields are alike, and a field that an earlier version chose counts as one of them. */
const orderOf = (rank: Rank = 'known'): number => Math.max(1, RANKS.indexOf(rank));

/** A tile that is listed for an object's topic shows its first useful field, and keeps to that one until a better one comes. */
export function mainField(
  readings: readonly Reading[],
  topic: string,
  before: Reading | undefined,
): Reading | undefined {
  if (readings.some((reading) => reading.topic === topic)) return undefined;
  const fields = readings
    .filter(({ source }) => source === topic)
    .map((reading) => ({
      ...reading,
      topic,
      alias: undefined,
      field: (reading.alias ?? reading.topic).split('/').at(-1),
    }))
    .sort((a, b) => orderOf(a.rank) - orderOf(b.rank));
  const [best] = fields;
  if (!best || before?.field === undefined || before.field === 'battery') return best;
  if (orderOf(best.rank) < orderOf(before.rank)) return best;
  const chosen = fields.find(({ field }) => field === before.field);
  return chosen && { ...chosen, rank: before.rank };
}
