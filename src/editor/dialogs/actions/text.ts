// The dialog of vfd-text.
import { addBoxRow, addFontRows, addLayoutRow, addMore, addRows } from '../parts/rows';
import { defineTextDialog } from '../parts/text-dialog';

defineTextDialog('vfd-text', (form, node) => {
  addLayoutRow(form);
  addBoxRow(form);
  addMore(form, () => {
    form.row('overflow');
    form.row('speed', { when: () => form.read('overflow') === 'scroll' });
    form.row('decimals');
    addFontRows(form, node);
    addRows(form, ['wrap', 'invert']);
  });
});
