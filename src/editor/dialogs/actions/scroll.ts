// The dialog of vfd-scroll.
import { addBoxRow, addFontRows, addLayoutRow, addMore, addRows } from '../parts/rows';
import { defineTextDialog } from '../parts/text-dialog';

defineTextDialog('vfd-scroll', (form, node) => {
  addLayoutRow(form, ['size', 'valign']);
  form.row('speed', { icon: 'tachometer' });
  addBoxRow(form);
  addMore(form, () => {
    addRows(form, ['repeat', 'gap', 'decimals']);
    addFontRows(form, node);
    addRows(form, ['dither', 'threshold', 'arrayLayout'], () => !form.has('template'));
    // One moving line has no use for these, so they show only when they are invalid.
    addRows(form, ['align', 'overflow', 'wrap'], () => false);
    form.row('invert');
  });
});
