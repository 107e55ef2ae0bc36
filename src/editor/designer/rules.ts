// Validation of a panel, its tiles and its pages. The runtime does most of it, with the code that runs at deploy.
import { LIMITS } from '../../base/limits';
import type { FieldDescription } from '../../options/option-set';
import { textOf, withoutVariables, type Rule } from '../dialogs/kit';
import { runtimeError, runtimeRule } from '../dialogs/parts/runtime-check';
import { t } from './i18n';
import { readList, type ListName } from './lists';

type Rules = Record<string, Rule>;

export const hasWildcard = (topic: string): boolean => /(^|\/)[+#](\/|$)|\*/.test(topic);

/** For each option of a tile or a page, the runtime's error if it is about that option. */
function entryRules(list: ListName, fields: readonly FieldDescription[]): Rules {
  const ruleFor =
    (name: string): Rule =>
    (entry) => {
      const error = runtimeError(entry, 'vfd-panel', { [list]: [withoutVariables(entry.values)] });
      const reason = new RegExp(`^${list}\\[0]\\.${name}\\b[.: ]*(.*)`, 's').exec(error)?.[1];
      return reason && (t(`problem.${name}`) || reason);
    };
  return Object.fromEntries(fields.map(({ name }) => [name, ruleFor(name)]));
}

export function tileRules(fields: readonly FieldDescription[]): Rules {
  const rules = entryRules('tiles', fields);
  const topic: Rule = (tile) => {
    if (!tile.has('topic')) return tile.read('kind') !== 'clock' && t('problem.required');
    const error = rules.topic(tile);
    return error && !tile.has('combine') && hasWildcard(textOf(tile.values.topic))
      ? t('problem.wildcard')
      : error;
  };
  return { ...rules, topic };
}

export function pageRules(fields: readonly FieldDescription[]): Rules {
  // Tiles refer to their page by number, and a page with that number as its name would take them.
  const name: Rule = ({ values }) => /^\d+$/.test(textOf(values.name)) && t('problem.numberAsName');
  return { ...entryRules('pages', fields), name };
}

function listRule(name: ListName): Rule {
  return (node) => {
    const specs = readList(name, node.values[name]);
    if (!specs || specs.length > LIMITS.tiles) return t('problem.list', { max: LIMITS.tiles });
    return specs.length > 0 && runtimeError(node, 'vfd-panel', { [name]: withoutVariables(specs) });
  };
}

const CHECKED_BY_RUNTIME = ['topics', 'iconName', 'label', 'locale', 'timeZone', 'convertTo', 'scale'];

export const PANEL_RULES: Rules = {
  tiles: listRule('tiles'),
  pages: listRule('pages'),
  ...Object.fromEntries(CHECKED_BY_RUNTIME.map((name) => [name, runtimeRule('vfd-panel', name)])),
};
