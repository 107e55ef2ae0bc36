import { defineDialog, FACTS, modelOf } from '../kit';

defineDialog('vfd-event', {
  options: () => FACTS.options['vfd-event'],
  label: (node) => node.say(node.read('frames') ? 'withFrames' : 'withoutFrames'),
  build(form) {
    form.row('frames');
    form.row('frameSeconds', { icon: 'hourglass-half', when: () => form.read('frames') !== false });
    form.note(() => {
      const keys = modelOf(form.values)?.hasKeys === false ? [] : ['key', 'port'];
      const frame = form.read('frames') === false ? [] : ['frame'];
      const topics = ['connected', 'disconnected', ...keys, 'macro-end', ...frame];
      return [form.say('topics'), ...topics.map((topic) => `${topic}: ${form.say(`topic.${topic}`)}`)].join(
        '\n',
      );
    });
  },
});
