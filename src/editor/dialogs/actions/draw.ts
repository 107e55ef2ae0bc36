// The dialog of vfd-draw.
import { defineDialog } from '../kit';
import { addBoxRow, addMore, always, labelWith, placeOf } from '../parts/rows';
import { addPreview } from '../preview';

const SAMPLE = `[
 {"type":"icon", "name":"mdi:water", "size":16},
 {"type":"text", "left":20, "text":"72 %", "size":16},
 {"type":"bar", "top":20, "height":10, "value":72}
]`;

defineDialog('vfd-draw', {
  extras: ['sample'],
  label: (node) => labelWith(node, placeOf(node)),
  build(form) {
    addPreview(form, 'vfd-draw', { hasBox: always, sample: () => SAMPLE });
    addBoxRow(form);
    form.row('clear');
    addMore(form);
  },
});
