// Rows and labels that several dialogs share.
import { BOX_NAMES } from '../../box-editing';
import { linesControl, modelOf, selectControl, type Form, type OptionReader } from '../kit';
import { addFontFileRow } from './font-row';

export const always = (): boolean => true;

/** "text", or "text: Hello". */
export function labelWith(node: OptionReader, detail: string | false | undefined): string {
  return detail ? `${node.t('paletteLabel')}: ${detail}` : node.t('paletteLabel');
}

/** "at 8, 16" for the label of a node that does not draw at the top left. */
export function placeOf(node: OptionReader): string | undefined {
  const [left = 0, top = 0] = [node.read<number>('left'), node.read<number>('top')];
  return left || top ? node.t('at', { left, top }) : undefined;
}

/** Also true when `action` is an environment variable, which may be any of them. */
export const mayBeAction = (form: Form, ...actions: string[]): boolean =>
  actions.includes(form.read('action') ?? actions[0]);

export function addRows(form: Form, names: readonly string[], when?: () => boolean): void {
  for (const name of names) form.row(name, { when });
}

/** The "More options" section that ends each dialog. */
export function addMore(form: Form, build?: () => void): void {
  form.section(form.t('more'), () => {
    build?.();
    form.row('wake');
  });
}

export function addBoxRow(form: Form): void {
  form.group('box', BOX_NAMES, { icon: 'arrows' });
}

export function addTemplateRow(form: Form): void {
  form.row('template', { icon: 'font', control: linesControl });
}

/** With a font file, the list of sizes has every size that an outline font can take. */
export function addLayoutRow(form: Form, names = ['size', 'align', 'valign']): void {
  const allSizes = (name: string): (string | number)[] | undefined => {
    if (name !== 'size' || !form.has('fontFile')) return undefined;
    const { min = 0, max = 0 } = form.describe(name);
    return ['fit', 'fill', ...Array.from({ length: max - min + 1 }, (_, index) => min + index)];
  };
  form.group('look', names, { icon: 'text-height', control: selectControl(undefined, allSizes) });
}

export function addFontRows(form: Form, node: EditorNode, when = always): void {
  const isRom = (): boolean => form.read('font') === 'rom';
  const lacksRom = (): boolean => modelOf(form.values)?.hasRomFont === false;
  const hint = (): string => (isRom() ? form.t(lacksRom() ? 'font.noRom' : 'font.standIn') : '');
  form.row('font', { when: () => when() && (!lacksRom() || isRom()), hint });
  addFontFileRow(form, node, () => when() && (!isRom() || lacksRom()));
}
