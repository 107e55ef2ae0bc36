// Builds a node's editor definition (defaults, validation, label and dialog) from a description of its dialog.
import type { ActionType } from '../../../actions';
import { displayOf, FACTS } from './facts';
import { Form } from './form';
import './form.css';
import { isVariable, OptionReader, textOf, type Properties, type Schema } from './option-reader';
import { translatorFor } from './i18n';

interface Dialog extends Schema {
  /** A config node has no display to choose. */
  readonly isConfig?: boolean;
  /** Properties that only the dialog uses. */
  readonly extras?: readonly string[];
  /** What a node has when it comes from the palette. A node in an existing flow keeps the option's default. */
  readonly initial?: Properties;
  /** The translation keys of the outputs' labels. */
  readonly outputs?: readonly string[];
  /** Adds the rows that follow Name and Display. Values passed to `form.set` are saved. */
  build(form: Form, node: EditorNode): void;
  /** The label of a node that has no name. */
  label(reader: OptionReader): string;
}

const MAX_LABEL = 36;
const dialogs = new Map<string, Dialog>();

/** `options` defaults to those of the node's action. */
export function defineDialog(type: string, dialog: Omit<Dialog, 'options'> & Partial<Schema>): void {
  dialogs.set(type, { options: () => FACTS.options[type as ActionType], ...dialog });
}

/** Node-RED fills in the Display row itself, before the dialog is prepared. */
function addTemplate(type: string, { isConfig }: Dialog): void {
  const displayRow = `<div class="vfd-row vfd-display-row">
    <label class="vfd-heading" for="node-input-display">
      <i class="fa fa-fw fa-television" aria-hidden="true"></i><span data-i18n="node-red-contrib-vfd/vfd-display:shared.label.display"></span>
    </label>
    <div class="vfd-controls"><input type="text" id="node-input-display"></div>
  </div>`;
  $(`script[data-template-name="${type}"]`).remove();
  $(`<script type="text/html" data-template-name="${type}">`)
    .text(`<div class="vfd-dialog" data-vfd-dialog="${type}">${isConfig ? '' : displayRow}</div>`)
    .appendTo(document.body);
}

function truncate(text: string): string {
  const characters = [...text.slice(0, 4 * MAX_LABEL).replace(/\s+/g, ' ')];
  if (characters.length > MAX_LABEL) characters.splice(MAX_LABEL - 1, Infinity, '…');
  return characters.join('');
}

function bindDisplayRow(form: Form): void {
  const select = form.element.find('#node-input-display');
  select.on('change', () => form.set({ display: select.val() }));
  const remark = $('<div class="vfd-remark" aria-live="polite">');
  form.element.find('.vfd-display-row').append(remark);
  form.watch(() => {
    const isChosen = displayOf(form.values) ?? isVariable(form.values.display);
    remark.text(isChosen ? '' : form.t('hint.display'));
  });
}

/** A node's definition, without its category, colour, icon and ports. */
function definition(type: string): object {
  const dialog = dialogs.get(type) as Dialog;
  const t = translatorFor(type);
  const names = ['name', ...dialog.options({}).map(({ name }) => name), ...(dialog.extras ?? [])];
  const defaults: Properties = {};
  for (const name of names) {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Node-RED takes a reason only from a function of two parameters.
    const validate = function (this: EditorNode, _value: unknown, _options: unknown): string | true {
      const reader = new OptionReader(dialog, this, t);
      const problem = reader.problem(name);
      return problem ? `${reader.label(name)}: ${problem}` : true;
    };
    defaults[name] = { value: dialog.initial?.[name] ?? '', validate };
  }
  if (!dialog.isConfig)
    defaults.display = { value: '', type: 'vfd-display', required: true, label: t('label.display') };
  addTemplate(type, dialog);

  let form: Form | undefined;
  const close = (): void => form?.close();
  return {
    defaults,
    paletteLabel: () => t('paletteLabel') || type,
    label(this: EditorNode) {
      return textOf(this.name) || truncate(dialog.label(new OptionReader(dialog, this, t)));
    },
    outputLabels: (index: number) => dialog.outputs && t(dialog.outputs[index]),
    labelStyle(this: EditorNode) {
      return this.name ? 'node_label_italic' : '';
    },
    oneditprepare(this: EditorNode) {
      const values = Object.fromEntries(
        Object.keys(defaults).map((name) => [name, structuredClone(this[name])]),
      );
      const element = $(`[data-vfd-dialog="${type}"]`);
      form = new Form(dialog, values, t, element, dialog.isConfig ? 'node-config-input' : 'node-input');
      form.row('name', { icon: 'tag' }).prependTo(element);
      if (!dialog.isConfig) bindDisplayRow(form);
      dialog.build(form, this);
    },
    oneditsave(this: EditorNode) {
      if (!form) return;
      for (const name of names) {
        if (textOf(form.values[name]) !== textOf(this[name])) this[name] = form.values[name];
        // Node-RED would next copy each input's text over its property, and so mark an untouched node as changed.
        $(`#${form.idOf(name)}`).removeAttr('id');
      }
      close();
    },
    oneditcancel: close,
    oneditdelete: close,
  };
}

Object.assign(window, { VFDDialogs: { definition } });
