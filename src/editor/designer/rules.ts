// What is wrong with a panel's options, as far as the editor can tell while the dialog is closed.
import { LIMITS } from '../../base/limits';
import { FACTS, isVariable, OptionReader, textOf, type Rule, type Schema } from '../dialogs/kit';
import { iconProblem } from '../dialogs/parts/rules';
import { readList, type ListName, type Spec } from './lists';
import { t } from './i18n';

/** The options that a tile shares with its node. */
const SHARED = ['label', 'unit', 'decimals', 'min', 'max', 'warnAbove', 'warnBelow', 'staleMinutes'];
const ICONS = ['iconName', 'offIconName'];

/** What the preview found wrong with a list, by the list's text: a time zone, a misspelt property. */
const refusals = new Map<string, string>();

export const hasWildcard = (topic: string): boolean => /(^|\/)[+#](\/|$)/.test(topic);

export const isClock = (tile: Spec): boolean => textOf(tile.kind).trim().toLowerCase() === 'clock';

function iconRule(name: string, tile?: Spec): Rule {
  return (reader) => {
    const icon = textOf((tile ?? reader.values)[name]);
    return !isVariable(icon) && icon.trim().toLowerCase() !== 'none' && iconProblem(reader, icon);
  };
}

export const TILE_RULES: Record<string, Rule> = {
  topic: ({ values }) => {
    const topic = textOf(values.topic);
    return topic ? hasWildcard(topic) && t('problem.wildcard') : !isClock(values) && t('problem.required');
  },
  ...Object.fromEntries(ICONS.map((name) => [name, iconRule(name)])),
};

export const PAGE_RULES: Record<string, Rule> = {
  // Tiles name their page by its number, and a name counts first.
  name: ({ values }) => /^\d+$/.test(textOf(values.name)) && t('problem.numberAsName'),
};

/** True when it is news about one of the lists. */
export function noteRefusal(values: Spec, message: string): boolean {
  const name = /^(tiles|pages)\[/.exec(message)?.[1];
  if (!name || refusals.has(textOf(values[name]))) return false;
  refusals.set(textOf(values[name]), message);
  return true;
}

function tileProblem(node: OptionReader, tiles: readonly Spec[]): string | undefined {
  const options = FACTS.options['vfd-panel'].filter(({ name }) => SHARED.includes(name));
  const schema: Schema = { options: () => options, rules: TILE_RULES };
  for (const [index, tile] of tiles.entries()) {
    const reader = new OptionReader(schema, tile, t);
    for (const name of ['topic', ...SHARED, ...ICONS]) {
      // An icon's answer comes later, and it is the node that is then judged again.
      const problem = ICONS.includes(name) ? iconRule(name, tile)(node) : reader.problem(name);
      if (problem) return `tiles[${index}].${name}: ${problem}`;
    }
  }
  return undefined;
}

function listRule(name: ListName): Rule {
  return (node) => {
    const specs = readList(name, node.values[name]);
    if (!specs || specs.length > LIMITS.tiles) return t('problem.list', { max: LIMITS.tiles });
    return (name === 'tiles' && tileProblem(node, specs)) || refusals.get(textOf(node.values[name]));
  };
}

function isFilter(filter: unknown): boolean {
  if (typeof filter !== 'string') return false;
  const levels = filter.trim().split('/');
  if (levels.at(-1) === '#') levels.pop();
  return levels.every((level) => level === '+' || !/[+#]/.test(level));
}

export const PANEL_RULES: Record<string, Rule> = {
  tiles: listRule('tiles'),
  pages: listRule('pages'),
  iconName: iconRule('iconName'),
  // Filters are written like a list of bare topics.
  topics: ({ values }) =>
    !readList('tiles', values.topics)?.every(({ topic }) => isFilter(topic)) && t('problem.filter'),
};
