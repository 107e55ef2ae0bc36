import type { FieldDescription } from '../../../options/option-set';
import type { FormState } from './form-state';
import { textOf } from './values';

/** Makes what edits one option. Its input takes the id `form.idOf(name)`. */
export type Control = (form: FormState, name: string) => JQuery;

/** Keeps a text input or text area and an option alike. */
export function bindText(form: FormState, name: string, input: JQuery): JQuery {
  let shown = '';
  // Node-RED sends "change" to each input of a dialog that opens.
  input.attr({ id: form.idOf(name), autocomplete: 'off', spellcheck: 'false' }).on('input change', () => {
    const text = input.val() as string;
    if (text === shown) return;
    shown = text;
    const isAmount = ['integer', 'number'].includes(form.describe(name).kind) && /^-?\d/.test(text);
    form.set({ [name]: isAmount && `${Number(text)}` === text ? Number(text) : text });
  });
  form.watch(() => {
    const text = textOf(form.values[name]);
    if (input.val() !== text) input.val(text);
    shown = input.val() as string;
    input.attr('placeholder', form.t(`placeholder.${name}`) || textOf(form.describe(name).default));
  });
  return input;
}

export const textControl: Control = (form, name) => bindText(form, name, $('<input type="text">'));

export const linesControl: Control = (form, name) => {
  const area = bindText(form, name, $('<textarea>'));
  form.watch(() => area.attr('rows', Math.min(8, textOf(form.values[name]).split('\n').length)));
  return area;
};

/** A text input with values to pick from, each with an optional remark. */
export function suggestingControl(suggestions: () => readonly { value: string; label?: string }[]): Control {
  return (form, name) => {
    const list = $('<datalist>').attr('id', form.idOf(`${name}-list`));
    let listed = '';
    form.watch(() => {
      const all = suggestions();
      if (listed === JSON.stringify(all)) return;
      listed = JSON.stringify(all);
      list.empty().append(all.map(({ value, label = '' }) => new Option(label, value)));
    });
    return textControl(form, name)
      .attr('list', form.idOf(`${name}-list`))
      .add(list);
  };
}

/** Not of type number, which would drop `0x70` and `${NAME}`. */
const amountControl: Control = (form, name) =>
  textControl(form, name)
    .addClass('vfd-amount')
    .on('keydown', (event) => {
      const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      const { min = -Infinity, max = Infinity } = form.describe(name);
      const amount = form.read<number>(name) ?? (form.has(name) ? undefined : 0);
      if (!step || amount === undefined) return;
      event.preventDefault();
      form.set({ [name]: Math.min(max, Math.max(min, Number((amount + step).toFixed(6)))) });
    });

/** A list of the option's choices. A value that is none of them, such as `${NAME}`, is listed too, and so is kept. */
export function selectControl(labelOf?: (value: string | number) => string): Control {
  return (form, name) => {
    const select = $('<select>').attr('id', form.idOf(name));
    let [listed, shown] = ['', ''];
    select.on('change', () => {
      const text = select.val() as string | null;
      if (text === null || text === shown) return;
      form.set({ [name]: form.describe(name).choices?.find((one) => `${one}` === text) ?? text });
    });
    form.watch(() => {
      const { choices = [], default: usual } = form.describe(name);
      shown = textOf(form.read(name) ?? form.values[name]);
      const entries = choices.map((one) => [labelOf?.(one) ?? form.choiceLabel(name, one), `${one}`]);
      if (usual === undefined) entries.unshift([form.t(`placeholder.${name}`), '']);
      if (!entries.some(([, value]) => value === shown)) entries.push([shown, shown]);
      if (listed !== JSON.stringify(entries)) {
        listed = JSON.stringify(entries);
        select.empty().append(entries.map(([label, value]) => new Option(label, value)));
      }
      select.val(shown);
    });
    return select;
  };
}

const flagControl: Control = (form, name) => {
  const box = $('<input type="checkbox">').attr('id', form.idOf(name));
  const label = $('<span>');
  box.on('input', () => form.set({ [name]: box.prop('checked') as boolean }));
  form.watch(() => {
    const isOn = form.read<boolean>(name);
    const isUnclear = isOn === undefined && form.has(name);
    box.prop({ checked: isOn === true, indeterminate: isUnclear });
    label.text(form.label(name) + (isUnclear ? ` (${textOf(form.values[name])})` : ''));
  });
  return $('<label class="vfd-flag">').append(box, label);
};

export function button(label: string, icon: string, act: () => void): JQuery {
  return $('<button type="button" class="red-ui-button">')
    .append($(`<i class="fa fa-${icon}" aria-hidden="true">`), ' ', $('<span>').text(label))
    .on('click', act);
}

export function controlFor({ kind }: FieldDescription): Control {
  if (kind === 'flag') return flagControl;
  if (kind === 'choice') return selectControl();
  return kind === 'integer' || kind === 'number' ? amountControl : textControl;
}
