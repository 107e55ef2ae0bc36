// The dialog of vfd-scroll.
import { addBoxRow, addFontRows, addMore, addRows } from '../parts/rows';
import { defineTextDialog } from '../parts/text-dialog';

defineTextDialog('vfd-scroll', (form) => {
  form.group('look', ['size', 'valign'], { icon: 'text-height' });
  form.row('speed', { icon: 'tachometer' });
  addBoxRow(form);
  addMore(form, () => {
    addRows(form, ['repeat', 'gap', 'decimals']);
    addFontRows(form);
    addRows(form, ['dither', 'threshold'], () => !form.has('template'));
    // One moving line has no use for these, so they show only when they are invalid.
    addRows(form, ['align', 'overflow', 'wrap'], () => false);
    form.row('invert');
  });
});
