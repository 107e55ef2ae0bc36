// The inputs of a form, each bound to one option.
import type { FieldDescription } from '../../../options/option-set';
import { clamp } from '../../clamp';
import type { FormState } from './form-state';
import { textOf } from './option-reader';

/** Creates the input for one option. Its input takes the id `form.idOf(name)`. */
export type Control = (form: FormState, name: string) => JQuery;

/** Converts between an option's value and its text. */
interface TextCodec {
  parse(text: string): unknown;
  format(value: unknown): string;
}

/** A number is stored as a number if that loses nothing of how it was typed. */
function defaultCodec({ kind }: FieldDescription): TextCodec {
  const isNumber = (text: string): boolean =>
    (kind === 'integer' || kind === 'number') && /^-?\d/.test(text) && `${Number(text)}` === text;
  return { parse: (text) => (isNumber(text) ? Number(text) : text), format: textOf };
}

/** Binds a text input or text area to an option, both ways. */
export function bindText(form: FormState, name: string, input: JQuery, codec?: TextCodec): JQuery {
  let shown = '';
  // The value of what the user typed. While the option has it, the text stays as it was typed.
  let typed: { value: unknown } | undefined;
  // Node-RED sends "change" to each input of a dialog that opens.
  input.attr({ id: form.idOf(name), autocomplete: 'off', spellcheck: 'false' }).on('input change', () => {
    const text = input.val() as string;
    if (text === shown) return;
    shown = text;
    typed = { value: (codec ?? defaultCodec(form.describe(name))).parse(text) };
    form.set({ [name]: typed.value });
  });
  form.watch(() => {
    const value = form.values[name];
    const text = codec ? codec.format(value) : textOf(value);
    if (typed?.value !== value) typed = undefined;
    if (!typed && input.val() !== text) input.val(text);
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

/** A text input with a list of suggestions. */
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

/** A text input, because `type="number"` would drop `0x70` and `${NAME}`. */
const numberControl: Control = (form, name) =>
  textControl(form, name)
    .addClass('vfd-number')
    .on('keydown', (event) => {
      const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      const { min = -Infinity, max = Infinity } = form.describe(name);
      const value = form.read<number>(name) ?? (form.has(name) ? undefined : 0);
      if (!step || value === undefined) return;
      event.preventDefault();
      form.set({ [name]: clamp(Number((value + step).toFixed(6)), min, max) });
    });

/** A drop-down of the option's choices. Any other value, such as `${NAME}`, is added to it so that it is kept. */
export function selectControl(
  labelOf?: (value: string | number) => string,
  choicesOf?: (name: string) => readonly (string | number)[] | undefined,
): Control {
  return (form, name) => {
    const select = $('<select>').attr('id', form.idOf(name));
    const choices = (): readonly (string | number)[] =>
      choicesOf?.(name) ?? form.describe(name).choices ?? [];
    let [listed, shown] = ['', ''];
    select.on('change', () => {
      const text = select.val() as string | null;
      if (text === null || text === shown) return;
      form.set({ [name]: choices().find((one) => `${one}` === text) ?? text });
    });
    form.watch(() => {
      const { default: fallback } = form.describe(name);
      shown = textOf(form.read(name) ?? form.values[name]);
      const entries = choices().map((one) => [labelOf?.(one) ?? form.choiceLabel(name, one), `${one}`]);
      if (fallback === undefined) entries.unshift([form.t(`placeholder.${name}`), '']);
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
    const isInvalid = isOn === undefined && form.has(name);
    box.prop({ checked: isOn === true, indeterminate: isInvalid });
    label.text(form.label(name) + (isInvalid ? ` (${textOf(form.values[name])})` : ''));
  });
  return $('<label class="vfd-flag">').append(box, label);
};

export function button(label: string, icon: string, onClick: () => void): JQuery {
  return $('<button type="button" class="red-ui-button">')
    .append(icon ? [$(`<i class="fa fa-${icon}" aria-hidden="true">`)] : [], ' ', $('<span>').text(label))
    .on('click', onClick);
}

/** A button with only an icon. */
export function iconButton(label: string, icon: string, onClick: () => void): JQuery {
  return button('', icon, onClick).attr({ title: label, 'aria-label': label });
}

/** Leaves unchanged text alone, so that it can be selected and a screen reader announces it once. */
export function setText(element: JQuery, text: string): void {
  if (element.text() !== text) element.text(text);
}

export function controlFor({ kind }: FieldDescription): Control {
  if (kind === 'flag') return flagControl;
  if (kind === 'choice') return selectControl();
  return kind === 'integer' || kind === 'number' ? numberControl : textControl;
}
