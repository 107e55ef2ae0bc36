// Edits a list tile's `columns`.
import {
  controlFor,
  jsonOrText,
  listControl,
  suggestingControl,
  type Control,
  type Translate,
} from '../dialogs/kit';
import { formatControl } from './format-control';
import { t } from './i18n';

const ALIGN = {
  name: 'align',
  kind: 'choice',
  choices: ['left', 'center', 'right'],
  accepts: '',
  required: false,
} as const;

const translate: Translate = (key, values) =>
  t(`column.${key}`) || (key.startsWith('hint.') ? '' : t(key, values));

/** The runtime also takes field names between commas, and a name in place of an object. */
function toList(value: unknown): unknown {
  const given = typeof value === 'string' ? jsonOrText(value) : value;
  const list =
    typeof given === 'string' && !given.startsWith('$')
      ? given.split(',').flatMap((one) => one.trim() || [])
      : given;
  return Array.isArray(list)
    ? list.map((one: unknown) => (typeof one === 'string' ? { field: one } : one))
    : list;
}

/** `fields` are those that the tile's list has, once it has come. */
export function columnsControl(fields: () => readonly string[]): Control {
  const inputs: Record<string, Control | undefined> = {
    field: suggestingControl(() => fields().map((value) => ({ value }))),
    format: formatControl,
  };
  const control: Control = (form, name) => (inputs[name] ?? controlFor(form.describe(name)))(form, name);
  return listControl({
    schema: { options: () => [ALIGN] },
    t: translate,
    toList,
    build: (column) => column.group('column', ['field', 'align', 'format', 'unit'], { control }),
    adders: { add: {} },
    isOrdered: true,
  });
}
