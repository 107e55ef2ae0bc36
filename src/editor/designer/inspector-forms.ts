// The inspector's forms for a tile and for a page.
import type { Design } from '../../node-red/admin/panel-design';
import type { PreviewedTile, SeenTopic } from '../../panel/designer';
import { KIND_FIELDS } from '../../panel/kind-fields';
import { controlFor, iconControl, linesControl, nestedForm, suggestingControl } from '../dialogs/kit';
import type { Control, Form, OnChange, Translate } from '../dialogs/kit';
import { localeControl, timeZoneControl } from '../dialogs/parts/locale-controls';
import { columnsControl } from './columns';
import { conditionsControl } from './conditions';
import { convertControl } from './convert-control';
import { formatControl } from './format-control';
import { t } from './i18n';
import type { Spec } from './lists';
import { pageRules, tileRules } from './rules';

/** What the runtime last said about a tile. It changes while the form is open. */
export interface TileContext {
  design(): Design;
  drawn(): PreviewedTile | undefined;
  seen(): SeenTopic | undefined;
  isManual(): boolean;
}

/** A time shares its kind with numbers, but has no use for these. */
const NUMBER_FIELDS = 'unit decimals scale convertTo combine is warnAbove warnBelow warnWhen'.split(' ');

const topicsOf = ({ topics }: Design): { value: string }[] => topics.map(({ topic }) => ({ value: topic }));

/** Whether a tile's kind and value have a use for an option. */
function isRelevant(form: Form, drawn: PreviewedTile | undefined, name: string): boolean {
  const chosen = form.read<string>('kind') ?? 'auto';
  const isSetOrFocused = form.has(name) || document.activeElement?.id === form.idOf(name);
  // An automatic kind follows the value, so what was set for another value stays in sight.
  const kind = chosen !== 'auto' || isSetOrFocused || !drawn ? chosen : drawn.kind;
  if (
    !KIND_FIELDS[kind].includes(name) &&
    !(chosen === 'auto' && drawn && KIND_FIELDS[drawn.kind].includes(name))
  )
    return false;
  if (isSetOrFocused) return true;
  if (name === 'is') return form.read('combine') === 'count';
  return !(drawn?.isTime && NUMBER_FIELDS.includes(name));
}

export function tileForm(tile: Spec, context: TileContext, onChange: OnChange): Form {
  const translate: Translate = (key, values) => {
    const seen = context.seen();
    const unit = context.drawn()?.unitGuessed ? t('guessed', { unit: seen?.unit ?? '' }) : seen?.unit;
    const automatic = {
      'placeholder.label': seen?.label,
      'placeholder.iconName': seen?.iconName,
      'placeholder.unit': unit,
    };
    return automatic[key as keyof typeof automatic] || t(`tile.${key}`, values) || t(key, values);
  };
  // A tile's kind has no default of its own, and the list would offer "automatic" twice.
  const fields = context
    .design()
    .fields.tile.map((one) => (one.name === 'kind' ? { ...one, default: 'auto' } : one));
  const form = nestedForm({ options: () => fields, rules: tileRules(fields) }, tile, translate, onChange);
  const isClock = (): boolean => form.read('kind') === 'clock';
  const when = (name: string): boolean => isRelevant(form, context.drawn(), name);
  const forValues = { when: () => !isClock() };
  const topics = (): { value: string }[] => topicsOf(context.design());
  const controls: Record<string, Control | undefined> = {
    topic: suggestingControl(topics),
    convertTo: convertControl,
    iconName: iconControl,
    offIconName: iconControl,
    template: linesControl,
    locale: localeControl,
    timeZone: timeZoneControl,
    format: formatControl,
    columns: columnsControl(() => context.seen()?.fields ?? []),
    showWhen: conditionsControl('tile', topics),
  };
  const control: Control = (_, name) => (controls[name] ?? controlFor(form.describe(name)))(form, name);
  const row = (name: string): JQuery => form.row(name, { control, when });
  const group = (key: string, ...names: string[]): JQuery => form.group(key, names, { control, when });

  form.note(() => context.drawn()?.sample && t('note.sample'));
  form.note(
    () => context.drawn()?.unitGuessed && !context.drawn()?.sample && !form.has('unit') && t('note.guessed'),
  );
  form.row('label');
  form.row('kind');
  form.row('topic', { control, ...forValues });
  form.row('field', forValues);
  row('iconName');
  row('format');
  group('number', 'unit', 'decimals');
  group('convert', 'convertTo', 'scale');
  group('range', 'min', 'max');
  group('chart', 'style', 'historyMinutes');
  group('entries', 'maxItems', 'period');
  group('words', 'onText', 'offText');
  row('offIconName');
  group('several', 'combine', 'is');
  group('warn', 'warnBelow', 'warnAbove', 'warnWhen');
  row('columns').addClass('vfd-span');
  form.row('showWhen', { control }).addClass('vfd-span');
  form.section(t('moreOfTile'), () => {
    for (const name of ['template', 'locale', 'timeZone']) row(name);
    for (const name of ['staleMinutes', 'expireMinutes']) form.row(name, forValues);
    form.row('ownPage', { when: () => !context.isManual() || form.has('ownPage') });
  });
  return form;
}

export function pageForm(page: Spec, design: () => Design, defaultSeconds: string, onChange: OnChange): Form {
  const translate: Translate = (key, values) =>
    key === 'placeholder.seconds' ? defaultSeconds : t(`page.${key}`) || t(key, values);
  const fields = design().fields.page;
  // A numeric name is not stored, because tiles refer to their page by its number.
  const form: Form = nestedForm(
    { options: () => fields, rules: pageRules(fields) },
    page,
    translate,
    (name, value) => onChange(name, name === 'name' && form.problem(name) ? '' : value),
  );
  form.row('name');
  form.row('seconds');
  form.row('showWhen', { control: conditionsControl('page', () => topicsOf(design())) }).addClass('vfd-span');
  return form;
}
