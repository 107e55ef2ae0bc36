// The dialog of vfd-event.
import { defineDialog, modelOf } from '../kit';

defineDialog('vfd-event', {
  label: (node) => node.t(node.read('frames') ? 'withFrames' : 'withoutFrames'),
  build(form) {
    form.row('frames');
    form.row('frameSeconds', { icon: 'hourglass-half', when: () => form.read('frames') !== false });
    form.note(() => {
      const keys = modelOf(form.values)?.hasKeys === false ? [] : ['key', 'port'];
      const frame = form.read('frames') === false ? [] : ['frame'];
      const topics = ['connected', 'disconnected', ...keys, 'macro-end', ...frame];
      return [form.t('topics'), ...topics.map((topic) => `${topic}: ${form.t(`topic.${topic}`)}`)].join('\n');
    });
  },
});
