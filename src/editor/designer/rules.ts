// What is wrong with a panel's lists, as far as the editor can tell without asking the runtime.
import { describeValue } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { FACTS, Reading, textOf, type Rule, type Schema } from '../dialogs/kit';
import { readList, type ListName, type Spec } from './lists';
import { say } from './words';

/** The options that a tile shares with its node. */
const SHARED = ['label', 'unit', 'decimals', 'min', 'max', 'warnAbove', 'warnBelow', 'staleMinutes'];

/** The runtime's refusals, by option and value. It knows the icons, the time zones and the rest. */
const refusals = new Map<string, string>();

export const hasWildcard = (topic: string): boolean => /(^|\/)[+#](\/|$)/.test(topic);

export const isClock = (tile: Spec): boolean => textOf(tile.kind).trim().toLowerCase() === 'clock';

export const TILE_RULES: Record<string, Rule> = {
  topic: ({ values }) => {
    const topic = textOf(values.topic);
    return topic
      ? hasWildcard(topic) && say('problem.wildcard')
      : !isClock(values) && say('problem.required');
  },
};

export const PAGE_RULES: Record<string, Rule> = {
  // Tiles name their page by its number, and a name counts first.
  name: ({ values }) => /^\d+$/.test(textOf(values.name)) && say('problem.numberAsName'),
};

const keyOf = (name: string, values: Spec): string => `${name} ${textOf(values[name])}`;

/** True when the refusal is news. */
export function noteRefusal(values: Spec, message: string): boolean {
  const named = /^\w*/.exec(message)?.[0] ?? '';
  // A tile's icon is refused in the same words as the node's.
  const isOfTile = named === 'iconName' && !message.includes(describeValue(values.iconName));
  const key = keyOf(isOfTile ? 'tiles' : named, values);
  if (refusals.has(key)) return false;
  refusals.set(key, message);
  return true;
}

function tileProblem(tiles: readonly Spec[]): string | undefined {
  const options = FACTS.options['vfd-panel'].filter(({ name }) => SHARED.includes(name));
  const schema: Schema = { options: () => options, rules: TILE_RULES };
  for (const [index, tile] of tiles.entries()) {
    const reading = new Reading(schema, tile, say);
    const name = ['topic', ...SHARED].find((one) => reading.problem(one));
    if (name) return `tiles[${index}].${name}: ${reading.problem(name)}`;
  }
  return undefined;
}

function listRule(name: ListName): Rule {
  return ({ values }) => {
    const specs = readList(name, values[name]);
    if (!specs || specs.length > LIMITS.tiles) return say('problem.list', { max: LIMITS.tiles });
    return (name === 'tiles' && tileProblem(specs)) || refusals.get(keyOf(name, values));
  };
}

function isFilter(filter: unknown): boolean {
  if (typeof filter !== 'string') return false;
  const levels = filter
    .trim()
    .replace(/(^|\/)#$/, '')
    .split('/');
  return levels.every((level) => level === '+' || !/[+#]/.test(level));
}

export const PANEL_RULES: Record<string, Rule> = {
  tiles: listRule('tiles'),
  pages: listRule('pages'),
  iconName: ({ values }) => refusals.get(keyOf('iconName', values)),
  // Filters are written like a list of bare topics.
  topics: ({ values }) =>
    !readList('tiles', values.topics)?.every(({ topic }) => isFilter(topic)) && say('problem.filter'),
};
