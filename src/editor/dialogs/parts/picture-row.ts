// The row for the `picture` option: a file that is chosen or dropped, or an icon.
import { toError } from '../../../base/errors';
import { post } from '../../api';
import { iconButton, iconPicker, textOf, type Form } from '../kit';
import { addFileChooser, exceedsDeploy } from './file-chooser';
import { embedPicture } from './picture-file';

const ACCEPTED = 'image/*,.pbm,.pgm,.ppm,.xbm,.h,.c';

/** "mdi:home", or "PNG, 12 kB". */
export function describePicture(picture: string): string {
  if (picture === '' || /^mdi:/i.test(picture)) return picture;
  const format = /^(?:data:image\/|<)(png|jpeg|gif|webp|avif|tiff|bmp|svg)/.exec(picture)?.[1].toUpperCase();
  return [format, `${Math.ceil(picture.length / 1000)} kB`].filter(Boolean).join(', ');
}

export function addPictureRow(form: Form, node: EditorNode, when?: () => boolean): void {
  const shown = $('<input type="text" readonly>').attr({
    id: form.idOf('picture'),
    placeholder: form.t('placeholder.picture'),
  });
  let remark = '';
  const setPicture = (picture: string, text = ''): void => {
    remark = text;
    form.set({ picture });
  };
  const load = async (file: File): Promise<void> => {
    try {
      const { url, isReduced } = await embedPicture(file);
      await post('preview', { type: 'vfd-image', payload: url });
      if (exceedsDeploy(node.picture, url)) setPicture(url, form.t('picture.flowsTooLarge'));
      else setPicture(url, isReduced ? form.t('picture.reduced') : '');
    } catch (error) {
      remark = form.t('picture.refused', { file: file.name, reason: toError(error).message });
      form.refresh();
    }
  };
  const remove = iconButton(form.t('picture.remove'), 'times', () => setPicture(''));
  const row = form.row('picture', {
    icon: 'picture-o',
    when,
    control: () => $([...shown, ...remove, ...iconPicker(setPicture)]),
    hint: () => remark || (form.has('file') ? form.t('picture.fileWins') : ''),
  });
  form.watch(() => {
    shown.val(describePicture(textOf(form.values.picture)));
    remove.toggleClass('vfd-hidden', !form.has('picture'));
  });
  remove.after(addFileChooser(form, row, ACCEPTED, load));
}
