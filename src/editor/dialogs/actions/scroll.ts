import { defineDialog, FACTS } from '../kit';
import {
  addBoxRow,
  addFontRows,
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

defineDialog('vfd-scroll', {
  options: () => FACTS.options['vfd-scroll'],
  extras: ['sample'],
  rules: { template: templateRule, font: fontRule },
  label: (node) => labelWith(node, node.read<string>('template') ?? placeOf(node)),
  build(form) {
    addPreview(form, 'vfd-scroll', { hasBox: always, sample: () => textSample(form) });
    addTemplateRow(form);
    form.group('look', ['size', 'valign'], { icon: 'text-height' });
    form.row('speed', { icon: 'tachometer' });
    addBoxRow(form);
    addMore(form, () => {
      addRows(form, ['repeat', 'gap', 'decimals']);
      addFontRows(form);
      addRows(form, ['dither', 'threshold'], () => !form.has('template'));
      // One moving line has no use for these, so they show only when they are wrong.
      addRows(form, ['align', 'overflow', 'wrap'], () => false);
      form.row('invert');
    });
  },
});
