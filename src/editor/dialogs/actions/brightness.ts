import { defineDialog, FACTS, modelOf } from '../kit';
import { addMore, labelWith } from '../parts/rows';

defineDialog('vfd-brightness', {
  options: () => FACTS.options['vfd-brightness'],
  label(node) {
    const seconds = node.read<number>('fadeSeconds');
    return labelWith(node, !!seconds && node.say('fades', { seconds }));
  },
  build(form) {
    form.row('fadeSeconds', { icon: 'adjust' });
    form.note(() => {
      const model = modelOf(form.values);
      const levels =
        model && form.say('levels', { name: model.name, levels: model.levels.map(Math.round).join(', ') });
      return [form.say('payload'), levels].filter(Boolean).join('\n');
    });
    addMore(form);
  },
});
