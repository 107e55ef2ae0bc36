// The dialog of vfd-menu.
import { button, defineDialog, textOf, type Form } from '../kit';
import { localeControl } from '../parts/locale-controls';
import { addMore, labelWith } from '../parts/rows';
import { runtimeRule } from '../parts/runtime-check';
import { addPreview } from '../preview';
import { itemTreeControl } from './item-tree';
import { keyMapControl } from './key-map';
import './menu.css';

const PREVIEW_KEYS = { up: 'arrow-up', down: 'arrow-down', select: 'check', back: 'reply' };

/** The commands that open the menu and move to an item. `path` has its index on each level. */
function commandsTo(path: readonly number[]): string[] {
  return path.flatMap((index, level) => [
    level === 0 ? 'open' : 'select',
    ...Array<string>(index).fill('down'),
  ]);
}

function build(form: Form): void {
  let commands = ['open'];
  const preview = (next: string[]): void => {
    commands = next;
    form.refresh();
  };
  const keys = Object.entries(PREVIEW_KEYS).map(([command, icon]) =>
    button(form.t(`command.${command}`), icon, () => preview([...commands, command])),
  );
  const tools = $('<div class="vfd-tools" role="group">').attr('aria-label', form.t('tryIt'));
  tools.append($('<span class="vfd-small">').text(form.t('tryIt')), keys);
  addPreview(form, 'vfd-menu', { payload: () => commands }).append(tools);
  form
    .row('items', { icon: 'list', control: itemTreeControl((path) => preview(commandsTo(path))) })
    .addClass('vfd-row-wide');
  form.row('keys', { icon: 'keyboard-o', control: keyMapControl }).addClass('vfd-row-wide');
  form.row('timeoutSeconds', { icon: 'hourglass-half' });
  addMore(form, () => {
    form.row('title');
    form.row('size');
    form.row('locale', { control: localeControl });
  });
}

defineDialog('vfd-menu', {
  rules: Object.fromEntries(['items', 'keys', 'locale'].map((name) => [name, runtimeRule('vfd-menu', name)])),
  label: (node) => labelWith(node, textOf(node.values.title)),
  outputs: ['output.selected', 'output.unused'],
  build,
});
