// Validation of a panel, its tiles and its pages. The runtime does most of it, with the code that runs at deploy.
import { LIMITS } from '../../base/limits';
import { textOf, withoutVariables, type Rule } from '../dialogs/kit';
import { iconProblem } from '../dialogs/parts/rules';
import { runtimeError } from '../dialogs/parts/runtime-check';
import { t } from './i18n';
import { readList, type ListName, type Spec } from './lists';

export const hasWildcard = (topic: string): boolean => /(^|\/)[+#](\/|$)/.test(topic);

export const isClock = (tile: Spec): boolean => textOf(tile.kind).trim().toLowerCase() === 'clock';

function iconRule(name: string): Rule {
  return (reader) => {
    const icon = textOf(reader.values[name]);
    return icon.trim().toLowerCase() !== 'none' && iconProblem(reader, icon);
  };
}

export const TILE_RULES: Record<string, Rule> = {
  topic: ({ values }) =>
    values.topic
      ? hasWildcard(textOf(values.topic)) && t('problem.wildcard')
      : !isClock(values) && t('problem.required'),
  iconName: iconRule('iconName'),
  offIconName: iconRule('offIconName'),
};

export const PAGE_RULES: Record<string, Rule> = {
  // Tiles refer to their page by number, and a page with that number as its name would take them.
  name: ({ values }) => /^\d+$/.test(textOf(values.name)) && t('problem.numberAsName'),
};

function listRule(name: ListName): Rule {
  return (node) => {
    const specs = readList(name, node.values[name]);
    if (!specs || specs.length > LIMITS.tiles) return t('problem.list', { max: LIMITS.tiles });
    return specs.length > 0 && runtimeError(node, 'vfd-panel', { [name]: specs.map(withoutVariables) });
  };
}

export const PANEL_RULES: Record<string, Rule> = {
  tiles: listRule('tiles'),
  pages: listRule('pages'),
  iconName: iconRule('iconName'),
  topics: (node) =>
    node.has('topics') &&
    runtimeError(node, 'vfd-panel', { topics: node.values.topics }) &&
    t('problem.filter'),
};
