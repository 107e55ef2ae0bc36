// The dialog of vfd-brightness.
import { defineDialog, modelOf } from '../kit';
import { addMore, labelWith } from '../parts/rows';

defineDialog('vfd-brightness', {
  label(node) {
    const seconds = node.read<number>('fadeSeconds');
    return labelWith(node, !!seconds && node.t('fades', { seconds }));
  },
  build(form) {
    form.row('fadeSeconds', { icon: 'adjust' });
    form.note(() => {
      const model = modelOf(form.values);
      const levels =
        model && form.t('levels', { name: model.name, levels: model.levels.map(Math.round).join(', ') });
      return [form.t('payload'), levels].filter(Boolean).join('\n');
    });
    addMore(form);
  },
});
