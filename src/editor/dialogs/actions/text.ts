import { defineDialog, FACTS, linesControl } from '../kit';

defineDialog('vfd-text', {
  options: () => FACTS.options['vfd-text'],
  label: (node) => node.read<string>('template') ?? node.say('paletteLabel'),
  build(form) {
    form.row('template', { icon: 'font', control: linesControl });
    form.group('look', ['size', 'align', 'valign'], { icon: 'text-height' });
    form.group('box', ['left', 'top', 'width', 'height'], { icon: 'arrows' });
    form.fold(form.say('more'), () => {
      form.row('overflow');
      form.row('speed', { when: () => form.read('overflow') === 'scroll' });
      for (const name of ['wrap', 'invert', 'decimals', 'font', 'fontFile', 'wake']) form.row(name);
    });
  },
});
