// Forms for the objects inside a property: a single one, or a list with a form for each entry.
import { isBlank, isRecord } from '../../../base/values';
import { button, iconButton, textControl, type Control } from './controls';
import { Form } from './form';
import type { Translate } from './i18n';
import { textOf, type Properties, type Schema } from './option-reader';

export type OnChange = (name: string, value: unknown) => void;

let formCount = 0;

/** A form on a copy of `values`, which reports each option that the user changes. */
export function nestedForm(schema: Schema, values: Properties, t: Translate, onChange: OnChange): Form {
  const form = new Form(schema, values, t, $('<div class="vfd-nested">'), `vfd-nested-${++formCount}`);
  const reported = { ...values };
  form.watch(() => {
    for (const [name, value] of Object.entries(form.values)) {
      if (textOf(value) !== textOf(reported[name])) onChange(name, (reported[name] = value));
    }
  });
  return form;
}

/** An empty value removes the option, so that it takes its default. */
export function setOption(target: Properties, name: string, value: unknown): void {
  if (isBlank(value)) delete target[name];
  else target[name] = value;
}

interface ListOptions {
  readonly schema: Schema;
  readonly t: Translate;
  /** Turns a short form of the property into a list. */
  readonly toList: (value: unknown) => unknown;
  /** Adds the rows of one entry. */
  readonly build: (entry: Form) => void;
  /** The new entry that each button adds, by the translation key of the button. */
  readonly adders: Readonly<Record<string, Properties>>;
  readonly isOrdered?: boolean;
}

/** Edits a list of objects. A value that is no such list, such as an environment variable, is edited as text. */
export function listControl({ schema, t, toList, build, adders, isOrdered }: ListOptions): Control {
  return (form, name) => {
    const read = (): Properties[] | undefined => {
      const list = form.has(name) ? toList(form.values[name]) : [];
      return Array.isArray(list) && list.every(isRecord) ? list.map((entry) => ({ ...entry })) : undefined;
    };
    if (!read()) return textControl(form, name);
    const list = $('<div>');
    let entries: Properties[] = [];
    let forms: Form[] = [];
    let stored: string | undefined;
    const store = (): void => {
      const filled = entries.filter((entry) => Object.keys(entry).length > 0);
      form.set({ [name]: filled.length > 0 ? structuredClone(filled) : '' });
      stored = textOf(form.values[name]);
    };
    const change = (changed: Properties[], focusAt: number): void => {
      entries = changed;
      render();
      store();
      (forms[focusAt]?.element.find('input')[0] ?? addButtons[0][0]).focus();
    };
    const entryForm = (entry: Properties, index: number): Form => {
      const nested = nestedForm(schema, entry, t, (option, value) => {
        setOption(entry, option, value);
        store();
      });
      build(nested);
      const others = (): Properties[] => entries.toSpliced(index, 1);
      const raise = iconButton(t('list.raise'), 'arrow-up', () =>
        change(others().toSpliced(index - 1, 0, entry), index - 1),
      );
      const remove = iconButton(t('list.remove'), 'times', () => change(others(), index));
      const buttons = isOrdered ? [raise.prop('disabled', index === 0), remove] : [remove];
      $('<div class="vfd-list-entry">').append(nested.element, buttons).appendTo(list);
      return nested;
    };
    const render = (): void => {
      for (const nested of forms) nested.close();
      list.empty();
      forms = entries.map(entryForm);
    };
    const addButtons = Object.entries(adders).map(([key, entry]) =>
      button(t(key), 'plus', () => change([...entries, { ...entry }], entries.length)),
    );
    form.watch(() => {
      if (stored === textOf(form.values[name])) return forms.forEach((nested) => nested.refresh());
      stored = textOf(form.values[name]);
      entries = read() ?? [];
      render();
    });
    const attributes = { id: form.idOf(name), role: 'group', 'aria-label': form.label(name) };
    return $('<div class="vfd-list">')
      .attr(attributes)
      .append(list, $('<div class="vfd-tools">').append(addButtons));
  };
}
