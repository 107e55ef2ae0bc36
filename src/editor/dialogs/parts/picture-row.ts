// The row for the `picture` option: a file that is chosen or dropped, or an icon.
import { toError } from '../../../base/errors';
import { post } from '../../api';
import { button, iconPicker, textOf, type Form } from '../kit';
import { embedPicture } from './picture-file';

const ACCEPTED = 'image/*,.pbm,.xbm';
/** Slightly under Node-RED's default `apiMaxLength`. */
const MAX_DEPLOY_BYTES = 5_000_000;

/** "mdi:home", or "PNG, 12 kB". */
export function describePicture(picture: string): string {
  if (picture === '' || /^mdi:/i.test(picture)) return picture;
  const format = /^(?:data:image\/|<)(png|jpeg|gif|webp|bmp|svg)/.exec(picture)?.[1].toUpperCase();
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
  const load = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    try {
      const { url, isReduced } = await embedPicture(file);
      await post('preview', { type: 'vfd-image', payload: url });
      const others = JSON.stringify(RED.nodes.createCompleteNodeSet()).length - textOf(node.picture).length;
      if (others + url.length > MAX_DEPLOY_BYTES) setPicture(url, form.t('picture.flowsTooLarge'));
      else setPicture(url, isReduced ? form.t('picture.reduced') : '');
    } catch (error) {
      remark = form.t('picture.refused', { file: file.name, reason: toError(error).message });
      form.refresh();
    }
  };
  const chooser = $<HTMLInputElement>('<input type="file" class="vfd-hidden">').attr('accept', ACCEPTED);
  chooser.on('change', () => {
    void load(chooser[0].files?.[0]);
    chooser.val('');
  });
  const remove = button('', 'times', () => setPicture('')).attr({
    title: form.t('picture.remove'),
    'aria-label': form.t('picture.remove'),
  });
  const choose = button(form.t('picture.choose'), 'upload', () => chooser[0].click());
  const row = form.row('picture', {
    icon: 'picture-o',
    when,
    control: () => $([...shown, ...remove, ...choose, ...chooser, ...iconPicker(setPicture)]),
    hint: () => remark || (form.has('file') ? form.t('picture.fileWins') : ''),
  });
  form.watch(() => {
    shown.val(describePicture(textOf(form.values.picture)));
    remove.toggleClass('vfd-hidden', !form.has('picture'));
  });
  row.on('dragover drop', (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') void load((event.originalEvent as DragEvent).dataTransfer?.files[0]);
  });
}
