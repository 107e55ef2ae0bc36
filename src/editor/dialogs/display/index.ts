// The dialog of vfd-display.
import {
  defineDialog,
  moduleOf,
  selectControl,
  suggestingControl,
  textControl,
  type Control,
  type Form,
  type RowOptions,
} from '../kit';
import { checkPart } from './check';
import { deployedPart } from './deployed';
import { devicesRow } from './devices';
import './display.css';
import { jumpersRow, setUpHint, signalNote, withJumpers } from './jumpers';
import { displayLabel, hex } from './label';
import { modelRow } from './part-number';
import { schema } from './schema';
import { resetOnSwitch } from './switching';

const percentControl: Control = (form, name) => textControl(form, name).addClass('vfd-number');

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

  let isTyping = false;
  resetOnSwitch(form, () => isTyping);
  modelRow(form, (value) => (isTyping = value));
  settingRow('connection', 'plug');
  signalNote(form);
  settingRow('spiVariant', 'exchange', () => hasChoice('spiVariant'));
  form.note(() => {
    const chosen = moduleOf(form.values)?.links.spi?.variants.find(
      ({ name }) => name === form.read('spiVariant'),
    );
    return connection() === 'spi' && chosen?.caution && form.t(`caution.${chosen.caution}`);
  }, 'warning');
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
  checkPart(form, node, deployedPart(form, node));
  form.row('brightness', { icon: 'sun-o', control: percentControl });
  const hasNight = (): boolean => form.has('nightFrom') || form.has('nightTo');
  const zones = Intl.supportedValuesOf('timeZone').map((value) => ({ value }));
  form.group('night', ['nightFrom', 'nightTo'], { icon: 'moon-o' });
  form.row('nightBrightness', { icon: 'adjust', control: percentControl, when: hasNight });
  form.row('timeZone', { icon: 'globe', control: suggestingControl(() => zones), when: hasNight });
  form.row('rotate', { icon: 'repeat' });
  form.section(form.t('more'), () => {
    form.row('idleMinutes', { icon: 'hourglass-o' });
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
