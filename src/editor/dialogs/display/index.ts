// The dialog of vfd-display.
import {
  defineDialog,
  moduleOf,
  selectControl,
  textControl,
  type Control,
  type Form,
  type RowOptions,
} from '../kit';
import { deployedPart } from './deployed';
import { devicesRow } from './devices';
import './display.css';
import { jumpersRow, setUpHint, withJumpers } from './jumpers';
import { displayLabel, hex } from './label';
import { schema } from './schema';
import { resetOnSwitch } from './switching';

const modelControl: Control = (form, name) =>
  selectControl((model) => {
    const { maker, width, height } = moduleOf({ model }) ?? {};
    return `${maker} ${model} (${width}×${height})`;
  })(form, name);

/** Gives the jumpers beside each choice. */
const settingControl: Control = (form, name) =>
  selectControl((value) => {
    const label = name === 'address' ? hex(Number(value)) : form.choiceLabel(name, value);
    const isFactory =
      ['baudRate', 'parity', 'address'].includes(name) && value === form.describe(name).default;
    return withJumpers(form, name, value, isFactory ? form.t('factory', { label }) : label);
  })(form, name);

function build(form: Form, node: EditorNode): void {
  const connection = (): string => form.read<string>('connection') ?? '';
  const isUsed = (name: string): boolean => schema.isRead?.(name, form.values) ?? true;
  const hint = (name: string): string => form.t(`hint.${name}.${connection()}`);
  const linkRow = (name: string, look: RowOptions): JQuery =>
    form.row(name, { when: () => isUsed(name), ...look });
  const settingRow = (name: string, icon: string, when = () => isUsed(name)): JQuery =>
    form.row(name, { icon, when, control: settingControl, hint: () => setUpHint(form, name) || hint(name) });
  const hasChoice = (name: string): boolean =>
    isUsed(name) && connection() !== 'emulator' && form.describe(name).choices?.length !== 1;

  resetOnSwitch(form);
  form.row('model', { icon: 'television', control: modelControl });
  settingRow('connection', 'plug');
  settingRow('spiVariant', 'exchange', () => hasChoice('spiVariant'));
  devicesRow(form);
  linkRow('path', { icon: 'terminal', hint: () => hint('path') });
  linkRow('host', { icon: 'globe' });
  linkRow('port', { icon: 'random' });
  linkRow('bus', { icon: 'sitemap' });
  linkRow('chipSelect', { icon: 'crosshairs' });
  settingRow('address', 'map-marker');
  settingRow('baudRate', 'tachometer');
  settingRow('parity', 'check-square-o', () => hasChoice('parity'));
  jumpersRow(form);
  deployedPart(form, node);
  form.row('brightness', {
    icon: 'sun-o',
    control: (...args) => textControl(...args).addClass('vfd-number'),
  });
  form.row('rotate', { icon: 'repeat' });
  form.section(form.t('more'), () => {
    form.row('idleMinutes', { icon: 'moon-o' });
    form.row('pixelShift');
    form.row('onStop', { icon: 'stop' });
    form.row('refreshSeconds', { icon: 'refresh' });
    linkRow('flowControl', { icon: 'hand-paper-o' });
    linkRow('speedHz', { icon: 'tachometer' });
    const module = (): ReturnType<typeof moduleOf> => moduleOf(form.values);
    form.row('bitOrder', { icon: 'sort', when: () => !module() || module()?.hasBitOrder === true });
    form.row('optimize');
  });
}

defineDialog('vfd-display', { ...schema, isConfig: true, label: displayLabel, build });
