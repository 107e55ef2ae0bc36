// A nested form for a command's parameters, which is stored in the node's `parameters`.
import { isBlank, isRecord, readInteger } from '../../../base/values';
import type { CommandFacts } from '../../../node-red/editor-facts';
import type { FieldDescription } from '../../../options/option-set';
import {
  Form,
  jsonOrText,
  OptionReader,
  selectControl,
  textOf,
  type Control,
  type Properties,
  type Rule,
  type Translate,
  type Schema,
} from '../kit';

const isList = ({ kind }: FieldDescription): boolean => kind === 'bytes' || kind === 'other';

/** The `parameters` property, from an object or JSON text. Undefined for anything else. */
export function parametersOf({ parameters }: Properties): Properties | undefined {
  if (isBlank(parameters)) return {};
  return [typeof parameters === 'string' ? jsonOrText(parameters) : parameters].find(isRecord);
}

/** A Buffer that went through JSON holds its list in `data`. */
const itemsOf = (value: unknown): unknown => (isRecord(value) ? value.data : value);

function bytesRule({ name, min = 0, max = Infinity }: FieldDescription): Rule {
  const isByte = (item: unknown): boolean => (readInteger(item) ?? -1) >>> 8 === 0;
  return (reader) => {
    const items = itemsOf(reader.values[name]);
    const isValid = Array.isArray(items) && items.length >= min && items.length <= max && items.every(isByte);
    return reader.has(name) && !isValid && reader.t('problem.bytes', { min, max });
  };
}

/** No parameter is required, because the payload may supply it. */
function schemaOf({ parameters }: CommandFacts): Schema {
  const options = parameters.map((one) => ({
    ...one,
    required: false,
    choices: one.kind === 'flag' ? ['true', 'false'] : one.choices,
  }));
  const lists = parameters.filter(({ kind }) => kind === 'bytes');
  return {
    options: () => options,
    rules: Object.fromEntries(lists.map((one) => [one.name, bytesRule(one)])),
  };
}

/** Parameter names are not translated, because messages use them. */
function translatorOf({ parameters }: CommandFacts, t: Translate): Translate {
  return (key, values) => {
    const [part, name] = key.split('.');
    const parameter = parameters.find((one) => one.name === name);
    if (part === 'problem') return t(key, values);
    if (part === 'placeholder') return parameter?.required ? t('parameter.fromPayload') : '';
    if (part !== 'unit' || !parameter) return '';
    return t(`parameter.${parameter.kind}`, { min: parameter.min ?? '', max: parameter.max ?? '' });
  };
}

export function parameterProblem(
  command: CommandFacts,
  values: Properties,
  t: Translate,
): string | undefined {
  const reader = new OptionReader(schemaOf(command), values, t);
  for (const name of Object.keys(values)) {
    const isKnown = command.parameters.some((one) => one.name === name);
    const problem = isKnown ? reader.problem(name) : t('problem.parameter');
    if (problem) return `${name}: ${problem}`;
  }
  return undefined;
}

const listControl: Control = (form, name) => {
  const items = itemsOf(form.values[name]);
  const input = $('<input type="text" spellcheck="false">')
    .attr({ id: form.idOf(name), placeholder: form.t(`placeholder.${name}`) })
    .val(Array.isArray(items) ? items.map(textOf).join(', ') : textOf(items));
  return input.on('input', () => {
    const words = (input.val() as string).match(/[^\s,[\]]+/g);
    form.set({ [name]: words?.map((word) => readInteger(word) ?? word) ?? '' });
  });
};

/** Fills `element` with a row for each parameter. What the user enters goes to `parameters` in the node's form. */
export function editParameters(form: Form, command: CommandFacts, element: JQuery): void {
  const given = parametersOf(form.values) ?? {};
  const nested = new Form(schemaOf(command), given, translatorOf(command, form.t), element, 'vfd-parameter');
  for (const parameter of command.parameters) {
    const control = isList(parameter) ? listControl : parameter.kind === 'flag' ? selectControl() : undefined;
    nested.row(parameter.name, { control });
  }
  let saved = JSON.stringify(given);
  nested.watch(() => {
    if (saved === JSON.stringify(nested.values)) return;
    saved = JSON.stringify(nested.values);
    const entries = Object.entries(nested.values).filter(([, value]) => !isBlank(value));
    form.set({ parameters: entries.length > 0 ? Object.fromEntries(entries) : '' });
  });
}
