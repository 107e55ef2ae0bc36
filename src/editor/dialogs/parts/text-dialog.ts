// The part that the dialogs of vfd-text and vfd-scroll share.
import { defineDialog, type Form } from '../kit';
import { addPreview } from '../preview';
import { textSample } from '../preview/sample';
import { addTemplateRow, always, labelWith, placeOf } from './rows';
import { fontRule, sizeRule, templateRule } from './rules';

/** A dialog for a template in a box. `addRest` adds the rows that follow the preview and the template. */
export function defineTextDialog(
  type: 'vfd-text' | 'vfd-scroll',
  addRest: (form: Form, node: EditorNode) => void,
): void {
  defineDialog(type, {
    extras: ['sample'],
    rules: { template: templateRule, font: fontRule, size: sizeRule },
    label: (node) => labelWith(node, node.read<string>('template') ?? placeOf(node)),
    build(form, node) {
      addPreview(form, type, { hasBox: always, sample: () => textSample(form) });
      addTemplateRow(form);
      addRest(form, node);
    },
  });
}
