// The `fontFile` option: a path on the Node-RED machine, or a file from the user's computer that is kept in the flows.
import { toError } from '../../../base/errors';
import { post } from '../../api';
import { bindText, iconButton, textOf, type Form } from '../kit';
import { addFileChooser, dataUrl, exceedsDeploy } from './file-chooser';

const ACCEPTED = '.ttf,.otf,.ttc,.woff,.woff2,.bdf,.gz';
const MAX_KEPT_BYTES = 1_500_000;

/** The file's name travels in the URL, so that the dialog can show it. */
async function fontUrl(file: File, form: Form): Promise<string> {
  const packed = await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
  const kept = packed.size < 0.9 * file.size ? packed : file;
  if (kept.size > MAX_KEPT_BYTES)
    throw new Error(form.t('font.tooLarge', { megabytes: MAX_KEPT_BYTES / 1e6 }));
  const [, base64] = (await dataUrl(kept)).split(',');
  return `data:application/octet-stream;name=${encodeURIComponent(file.name)};base64,${base64}`;
}

/** "Inter.ttf, 12 kB" for a kept font; otherwise undefined. */
function describeKept(value: string): string | undefined {
  if (!value.startsWith('data:')) return undefined;
  const name = new URLSearchParams(/;(name=[^;,]*)/.exec(value.slice(0, 1000))?.[1]).get('name');
  return [name, `${Math.ceil(value.length / 1000)} kB`].filter(Boolean).join(', ');
}

export function addFontFileRow(form: Form, node: EditorNode, when?: () => boolean): void {
  let remark = '';
  const keep = (fontFile: string, text = ''): void => {
    remark = text;
    form.set({ fontFile });
  };
  const take = async (file: File): Promise<void> => {
    try {
      const fontFile = await fontUrl(file, form);
      await post('preview', { type: 'vfd-text', properties: { fontFile }, payload: '0' });
      keep(fontFile, exceedsDeploy(node.fontFile, fontFile) ? form.t('font.flowsTooLarge') : '');
    } catch (error) {
      const reason = toError(error).message.replace(/^fontFile: [^:]*: /, '');
      remark = form.t('picture.refused', { file: file.name, reason });
      form.refresh();
    }
  };
  const path = bindText(form, 'fontFile', $('<input type="text">'));
  const kept = $('<input type="text" readonly>').attr('aria-label', form.label('fontFile'));
  const remove = iconButton(form.t('font.remove'), 'times', () => keep(''));
  const row = form.row('fontFile', {
    when,
    control: () => $([...path, ...kept, ...remove]),
    hint: () => remark,
  });
  remove.after(addFileChooser(form, row, ACCEPTED, take));
  form.watch(() => {
    const description = describeKept(textOf(form.values.fontFile));
    path.toggleClass('vfd-hidden', !!description);
    kept
      .val(description ?? '')
      .add(remove)
      .toggleClass('vfd-hidden', !description);
  });
}
