// Edits a menu's `keys`: a field for each command, with the payloads that trigger it between commas.
import { isRecord } from '../../../base/values';
import {
  jsonOrText,
  nestedForm,
  textControl,
  textOf,
  type Control,
  type Properties,
  type Rule,
} from '../kit';

const COMMANDS = ['up', 'down', 'select', 'back', 'open', 'close'];

const payloadsIn = (text: unknown): string[] =>
  textOf(text)
    .split(',')
    .flatMap((one) => one.trim() || []);

function duplicateRule(command: string): Rule {
  return (reader) => {
    const others = COMMANDS.filter((one) => one !== command).flatMap((one) => payloadsIn(reader.values[one]));
    const payload = payloadsIn(reader.values[command]).find((one) => others.includes(one));
    return payload && reader.t('problem.duplicateKey', { payload });
  };
}

export const keyMapControl: Control = (form, name) => {
  const given = form.values[name] || {};
  const keys = typeof given === 'string' ? jsonOrText(given) : given;
  if (!isRecord(keys)) return textControl(form, name);
  const payloadsOf = (command: string): string =>
    Object.keys(keys)
      .filter((payload) => textOf(keys[payload]).trim().toLowerCase() === command)
      .join(', ');
  const values: Properties = Object.fromEntries(COMMANDS.map((command) => [command, payloadsOf(command)]));
  const rules = Object.fromEntries(COMMANDS.map((command) => [command, duplicateRule(command)]));
  const t: typeof form.t = (key, parts) => form.t(key.replace(/^label\./, 'command.'), parts);
  const fields = nestedForm({ options: () => [], rules }, values, t, () => {
    const pairs = COMMANDS.flatMap((command) =>
      payloadsIn(fields.values[command]).map((one) => [one, command] as const),
    );
    form.set({ [name]: pairs.length > 0 ? Object.fromEntries(pairs) : '' });
  });
  fields.group('moving', COMMANDS.slice(0, 2).concat('open'));
  fields.group('choosing', COMMANDS.slice(2, 4).concat('close'));
  return fields.element.addClass('vfd-list-entry vfd-key-map').attr('id', form.idOf(name));
};
