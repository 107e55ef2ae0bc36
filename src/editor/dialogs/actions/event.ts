// The dialog of vfd-event.
import { defineDialog, modelOf } from '../kit';

defineDialog('vfd-event', {
  label: (node) => node.t(node.read('frames') ? 'withFrames' : 'withoutFrames'),
  build(form) {
    form.row('frames');
    const sendsFrames = (): boolean => form.read('frames') !== false;
    form.row('frameSeconds', { icon: 'hourglass-half', when: sendsFrames });
    form.row('frameFormat', { icon: 'picture-o', when: sendsFrames });
    form.row('frameScale', {
      icon: 'search-plus',
      when: () => sendsFrames() && form.read('frameFormat') !== 'png',
    });
    form.note(() => {
      const keys = modelOf(form.values)?.hasKeys === false ? [] : ['key', 'port'];
      const frame = sendsFrames() ? ['frame'] : [];
      const topics = ['connected', 'disconnected', ...keys, 'macro-end', ...frame];
      return [form.t('topics'), ...topics.map((topic) => `${topic}: ${form.t(`topic.${topic}`)}`)].join('\n');
    });
  },
});
