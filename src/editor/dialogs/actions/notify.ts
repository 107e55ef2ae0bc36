// The dialog of vfd-notify.
import { defineDialog, iconControl, textOf } from '../kit';
import { addMore, addRows, addTemplateRow, labelWith } from '../parts/rows';
import { iconProblem, templateRule } from '../parts/rules';
import { addPreview } from '../preview';
import { textSample } from '../preview/sample';

defineDialog('vfd-notify', {
  extras: ['sample'],
  rules: { template: templateRule, iconName: (node) => iconProblem(node, textOf(node.values.iconName)) },
  label: (node) =>
    labelWith(node, node.read<string>('template') ?? node.read('key') ?? node.read('iconName')),
  build(form) {
    addPreview(form, 'vfd-notify', { sample: () => textSample(form) });
    addTemplateRow(form);
    form.row('iconName', { icon: 'bell-o', control: iconControl });
    form.row('seconds', { icon: 'hourglass-half' });
    form.row('blink');
    addMore(form, () => addRows(form, ['priority', 'key', 'size', 'speed', 'decimals', 'invert']));
  },
});
