// Takes a file from the user's computer, for options that keep one in the flows.
import { button, t, textOf, type Form } from '../kit';

/** Node-RED's `apiMaxLength` unless its settings raise it, less a little. */
const MAX_DEPLOY_BYTES = 5_000_000;

export function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(t('picture.unreadable')));
    reader.readAsDataURL(blob);
  });
}

/** Whether the flows would be too large to deploy with `url` in place of a node's present value. */
export function exceedsDeploy(present: unknown, url: string): boolean {
  const others = JSON.stringify(RED.nodes.createCompleteNodeSet()).length - textOf(present).length;
  return others + url.length > MAX_DEPLOY_BYTES;
}

/** Lets `row` take a dropped file, and gives the button that chooses one. */
export function addFileChooser(
  form: Form,
  row: JQuery,
  accept: string,
  take: (file: File) => Promise<void>,
): JQuery {
  const takeFirst = (files?: FileList | null): void => void (files?.[0] && take(files[0]));
  const input = $<HTMLInputElement>('<input type="file" class="vfd-hidden">').attr('accept', accept);
  input.on('change', () => {
    takeFirst(input[0].files);
    input.val('');
  });
  row.on('dragover drop', (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') takeFirst((event.originalEvent as DragEvent).dataTransfer?.files);
  });
  return $([...button(form.t('picture.choose'), 'upload', () => input[0].click()), ...input]);
}
