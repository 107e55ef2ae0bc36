import { defineDialog, FACTS } from '../kit';
import {
  addBoxRow,
  addFontRows,
  addLayoutRow,
  addMore,
  addRows,
  addTemplateRow,
  always,
  labelWith,
  placeOf,
} from '../parts/rows';
import { fontRule, templateRule } from '../parts/rules';
import { addPreview } from '../preview';
import { textSample } from '../preview/sample';

defineDialog('vfd-text', {
  options: () => FACTS.options['vfd-text'],
  extras: ['sample'],
  rules: { template: templateRule, font: fontRule },
  label: (node) => labelWith(node, node.read<string>('template') ?? placeOf(node)),
  build(form) {
    addPreview(form, 'vfd-text', { hasBox: always, sample: () => textSample(form) });
    addTemplateRow(form);
    addLayoutRow(form);
    addBoxRow(form);
    addMore(form, () => {
      form.row('overflow');
      form.row('speed', { when: () => form.read('overflow') === 'scroll' });
      form.row('decimals');
      addFontRows(form);
      addRows(form, ['wrap', 'invert']);
    });
  },
});
