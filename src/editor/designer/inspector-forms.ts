// The inspector's forms for a tile and for a page.
import type { FieldDescription } from '../../options/option-set';
import type { SeenTopic } from '../../panel/designer';
import { Form, iconControl, textOf, type Rule, type Translate } from '../dialogs/kit';
import type { Spec } from './lists';
import { isClock, PAGE_RULES, TILE_RULES } from './rules';
import { t } from './i18n';

type Change = (name: string, value: unknown) => void;

function formFor(
  spec: Spec,
  fields: readonly FieldDescription[],
  rules: Record<string, Rule>,
  translate: Translate,
  change: Change,
): Form {
  const element = $('<div class="vfd-inspector-fields">');
  const form = new Form({ options: () => fields, rules }, spec, translate, element, 'vfd-part');
  const reported = { ...spec };
  form.watch(() => {
    for (const [name, value] of Object.entries(form.values)) {
      if (textOf(value) !== textOf(reported[name])) change(name, (reported[name] = value));
    }
  });
  return form;
}

/** `seen` returns the automatic label, icon and kind of the tile's topic. */
export function tileForm(
  tile: Spec,
  fields: readonly FieldDescription[],
  seen: () => SeenTopic | undefined,
  change: Change,
): Form {
  const translate: Translate = (key, values) =>
    ({ 'placeholder.label': seen()?.label, 'placeholder.iconName': seen()?.iconName })[key] ?? t(key, values);
  // A tile's kind has no default of its own, and the list would offer "automatic" twice.
  const offered = fields.map((field) => (field.name === 'kind' ? { ...field, default: 'auto' } : field));
  const form = formFor(tile, offered, TILE_RULES, translate, change);
  const kind = (): string => {
    const own = form.read<string>('kind') ?? 'auto';
    return own === 'auto' ? (seen()?.kind ?? own) : own;
  };
  const forKinds = (...kinds: string[]): { when: () => boolean } => ({ when: () => kinds.includes(kind()) });
  const forValues = { when: () => !isClock(form.values) };

  form.row('topic', forValues);
  if (form.has('field')) form.row('field', forValues);
  form.row('label');
  form.row('kind');
  form.row('iconName', { control: iconControl });
  form.group('number', ['unit', 'decimals'], { when: () => !['clock', 'state'].includes(kind()) });
  form.group('range', ['min', 'max'], forKinds('bar', 'gauge', 'chart'));
  form.group('warn', ['warnBelow', 'warnAbove', 'warnWhen'], forValues);
  form.group('chart', ['style', 'historyMinutes'], forKinds('chart'));
  form.group('words', ['onText', 'offText'], forKinds('state'));
  form.row('offIconName', { control: iconControl, ...forKinds('state') });
  for (const name of ['format', 'timeZone', 'locale']) form.row(name, forKinds('clock'));
  return form;
}

export function pageForm(
  page: Spec,
  fields: readonly FieldDescription[],
  defaultSeconds: string,
  change: Change,
): Form {
  const translate: Translate = (key, values) =>
    ({
      'label.name': t('label.pageName'),
      'placeholder.name': t('placeholder.pageName'),
      'placeholder.seconds': defaultSeconds,
    })[key] ?? t(key, values);
  // A numeric name is not stored, because tiles refer to their page by its number.
  const form: Form = formFor(page, fields, PAGE_RULES, translate, (name, value) =>
    change(name, name === 'name' && form.problem(name) ? '' : value),
  );
  form.row('name');
  form.row('seconds');
  return form;
}
