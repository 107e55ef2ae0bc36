// The dialog of vfd-from.
import { defineDialog, FACTS, modelOf, suggestingControl, textOf, type OptionReader } from '../kit';
import { addPictureRow } from '../parts/picture-row';
import { addMore, addRows, mayBeAction } from '../parts/rows';
import { pictureRule } from '../parts/rules';
import { addStoredPictures, watchStored } from '../parts/stored';
import { addPreview } from '../preview';

const hasFlash = ({ values }: OptionReader): boolean => modelOf(values)?.storesPictures !== false;

function modelProblem(node: OptionReader): string | false {
  const models = FACTS.models.filter(({ storesPictures }) => storesPictures).map(({ name }) => name);
  return !hasFlash(node) && node.t('problem.model', { models: models.join(', ') });
}

defineDialog('vfd-from', {
  extras: ['sample'],
  rules: {
    action: modelProblem,
    picture: pictureRule,
    height(node) {
      const max = modelOf(node.values)?.height ?? Infinity;
      const isTooTall = node.read('action') === 'upload' && (node.read<number>('height') ?? 0) > max;
      return isTooTall && node.t('problem.integer', { min: 1, max });
    },
  },
  label: (node) =>
    node.t(`does.${textOf(node.read('action'))}`, { image: textOf(node.values.image) }).trim() ||
    node.t('paletteLabel'),
  build(form, node) {
    const during =
      (...actions: string[]): (() => boolean) =>
      () =>
        mayBeAction(form, ...actions);
    const [uploads, draws] = [during('upload'), during('show', 'scroll')];
    const stored = watchStored(form);
    const names = (): string[] => stored()?.pictures.map(({ name }) => name) ?? [];
    const isStored = (): boolean => names().includes(form.read('image') ?? '');
    const nameHint = (): string => {
      if (uploads())
        return form.t(isStored() ? 'name.replaces' : form.has('image') ? 'name.new' : 'name.needed');
      if (!form.has('image')) return form.t('name.fromPayload');
      return stored()?.isKnown && !isStored() ? form.t('name.notStored') : '';
    };
    form.row('action', { icon: 'cog' });
    form.row('image', {
      icon: 'bookmark-o',
      when: during('upload', 'show', 'scroll', 'erase'),
      control: suggestingControl(() => names().map((value) => ({ value }))),
      hint: nameHint,
    });
    addPreview(form, 'vfd-from', {
      when: () => hasFlash(form) && (uploads() || (draws() && isStored())),
      hasBox: () => !uploads(),
      sample: () => uploads() && !form.has('picture') && !form.has('file') && 'mdi:home',
    });
    addPictureRow(form, node, uploads);
    form.group('box', ['left', 'top'], { icon: 'arrows', when: draws });
    form.group('extent', ['width', 'height'], { icon: 'expand', when: during('upload', 'show', 'scroll') });
    form.row('speed', { icon: 'tachometer', when: during('scroll') });
    addStoredPictures(form, stored, () => hasFlash(form));
    addMore(form, () => {
      form.row('sector', { when: during('upload', 'erase') });
      addRows(form, ['repeat', 'gap'], during('scroll'));
      form.row('fit', { when: () => uploads() && form.has('width') && form.has('height') });
      addRows(form, ['file', 'dither', 'threshold', 'arrayLayout', 'invert', 'force'], uploads);
    });
  },
});
