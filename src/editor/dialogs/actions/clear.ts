// The dialog of vfd-clear.
import { defineDialog } from '../kit';
import { addBoxRow, addMore, always, labelWith, placeOf } from '../parts/rows';
import { addPreview } from '../preview';

defineDialog('vfd-clear', {
  label(node) {
    const size = ['width', 'height'].map((name) => node.read<number>(name) ?? '…').join('×');
    const parts = [(node.has('width') || node.has('height')) && size, placeOf(node)];
    return labelWith(node, parts.filter(Boolean).join(' '));
  },
  build(form) {
    addPreview(form, 'vfd-clear', { hasBox: always });
    addBoxRow(form);
    addMore(form);
  },
});
