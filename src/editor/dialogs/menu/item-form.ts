// The fields of one menu item. Each type shows only its own.
import { bindText, FACTS, iconControl, jsonOrText, nestedForm, textOf } from '../kit';
import type { Control, Form, OnChange, Rule, Translate } from '../kit';
import { iconProblem } from '../parts/rules';
import { typeOf, type Item } from './items';

const RULES: Record<string, Rule> = {
  iconName: (item) => iconProblem(item, textOf(item.values.iconName)),
  choices: (item) => typeOf(item.values) === 'choice' && !item.has('choices') && item.t('problem.required'),
  max: (item) => Number(item.read('max')) <= Number(item.read('min')) && item.t('problem.max'),
};

/** Stores `21` as a number and `true` as a boolean, as a device would expect them. Quotes keep them text. */
const payloadControl: Control = (form, name) =>
  bindText(form, name, $('<input type="text">'), {
    parse: jsonOrText,
    format: (value) =>
      typeof value === 'string' && jsonOrText(value) !== value ? JSON.stringify(value) : textOf(value),
  });

const choicesControl: Control = (form, name) =>
  bindText(form, name, $('<input type="text">'), {
    parse: (text) =>
      text.trim() ? text.split(',').flatMap((one) => (one.trim() ? [jsonOrText(one.trim())] : [])) : '',
    format: (value) => (Array.isArray(value) ? value.join(', ') : textOf(value)),
  });

export function itemForm(item: Item, t: Translate, onChange: OnChange): Form {
  const options = FACTS.menuItem.map((one) =>
    one.name === 'type' ? { ...one, default: typeOf(item) } : one,
  );
  const form = nestedForm({ options: () => options, rules: RULES }, item, t, onChange);
  const forTypes = (...types: string[]): { when: () => boolean } => ({
    when: () => types.includes(typeOf(form.values)),
  });
  const withState = forTypes('toggle', 'number', 'choice');
  form.row('label');
  form.row('type', { hint: () => t(`about.${typeOf(form.values)}`) });
  form.row('topic', { when: () => typeOf(form.values) !== 'menu' });
  form.row('payload', { control: payloadControl, ...forTypes('action') });
  form.group('payloads', ['onPayload', 'offPayload'], { control: payloadControl, ...forTypes('toggle') });
  form.group('range', ['min', 'max', 'step', 'unit'], forTypes('number'));
  form.row('choices', { control: choicesControl, ...forTypes('choice') });
  form.group('state', ['stateTopic', 'stateField'], withState);
  form.row('iconName', { control: iconControl });
  return form;
}
