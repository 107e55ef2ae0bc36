// The dialog of vfd-image.
import { defineDialog, textOf } from '../kit';
import { addPictureRow, describePicture } from '../parts/picture-row';
import { addBoxRow, addMore, addRows, always, labelWith, placeOf } from '../parts/rows';
import { pictureRule } from '../parts/rules';
import { addPreview } from '../preview';

defineDialog('vfd-image', {
  extras: ['sample'],
  rules: { picture: pictureRule },
  label(node) {
    const file = textOf(node.values.file).split(/[\\/]/).at(-1);
    return labelWith(node, file || describePicture(textOf(node.values.picture)) || placeOf(node));
  },
  build(form, node) {
    const sample = (): string | false =>
      !form.has('picture') && !form.has('file') && 'mdi:weather-partly-cloudy';
    addPreview(form, 'vfd-image', { hasBox: always, sample });
    addPictureRow(form, node);
    form.row('fit', { icon: 'expand' });
    addBoxRow(form);
    addMore(form, () => addRows(form, ['file', 'dither', 'threshold', 'arrayLayout', 'invert']));
  },
});
