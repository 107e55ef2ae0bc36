// The dialog of vfd-clock.
import { BOX_NAMES } from '../../box-editing';
import { defineDialog, modelOf, suggestingControl, type Rule } from '../kit';
import { localeControl, timeZoneControl } from '../parts/locale-controls';
import { addBoxRow, addFontRows, addLayoutRow, addMore, addRows, always, labelWith } from '../parts/rows';
import { fontRule, isRotated, sizeRule } from '../parts/rules';
import { displayRequest, runtimeError } from '../parts/runtime-check';
import { addPreview } from '../preview';

const DEVICE_FORMATS = ['HH:mm', 'ddd HH:mm', 'A hh:mm', 'ddd A hh:mm'];
const HOST_FORMATS = ['HH:mm', 'HH:mm:ss', 'h:mm A', 'ddd HH:mm', 'ddd D MMM HH:mm', 'YYYY-MM-DD HH:mm'];
const DEVICE_OPTIONS = ['engine', 'format', ...BOX_NAMES, 'size', 'align', 'valign', 'invert'];

/** The runtime knows its own time zones and languages, and what the module's clock can show. */
function validatedByRuntime(name: string, beside: readonly string[] = []): Rule {
  return (node) => {
    if (!node.has(name) || (beside.length > 0 && node.read('engine') !== 'device')) return undefined;
    const properties = Object.fromEntries([name, ...beside].map((one) => [one, node.read(one)]));
    const error = runtimeError(node, 'vfd-clock', properties, displayRequest(node.values));
    return error.startsWith(`${name}:`) && node.t(`problem.${name}`);
  };
}

const engineRule: Rule = (node) =>
  node.read('engine') === 'device' && modelOf(node.values)?.hasClock !== false && isRotated(node)
    ? node.t('problem.rotated')
    : validatedByRuntime('engine', DEVICE_OPTIONS)(node);

const offering = (values: readonly string[]): { value: string }[] => values.map((value) => ({ value }));

defineDialog('vfd-clock', {
  initial: { size: 'fill', align: 'center', valign: 'middle' },
  rules: {
    format: validatedByRuntime('format', DEVICE_OPTIONS),
    timeZone: validatedByRuntime('timeZone'),
    locale: validatedByRuntime('locale'),
    engine: engineRule,
    font: fontRule,
    size: sizeRule,
  },
  label: (node) => labelWith(node, [node.read('format'), node.read('timeZone')].filter(Boolean).join(' ')),
  build(form, node) {
    const lacksClock = (): boolean => modelOf(form.values)?.hasClock === false;
    const wantsDevice = (): boolean => form.read('engine') === 'device';
    const isOnHost = (): boolean => !wantsDevice() || lacksClock();
    addPreview(form, 'vfd-clock', { hasBox: always, everyMs: 1000 });
    form.row('format', {
      icon: 'clock-o',
      control: suggestingControl(() => offering(isOnHost() ? HOST_FORMATS : DEVICE_FORMATS)),
      hint: () => form.t(isOnHost() ? 'hint.format' : 'problem.format'),
    });
    form.row('timeZone', { icon: 'globe', control: timeZoneControl });
    addLayoutRow(form);
    addBoxRow(form);
    addMore(form, () => {
      form.row('engine', {
        when: () => wantsDevice() || !lacksClock(),
        hint: () => (wantsDevice() ? form.t(lacksClock() ? 'noDeviceClock' : 'deviceClock') : ''),
      });
      form.row('locale', { control: localeControl, when: isOnHost });
      addFontRows(form, node, isOnHost);
      form.row('overflow', { when: isOnHost });
      form.row('speed', { when: () => isOnHost() && form.read('overflow') === 'scroll' });
      addRows(form, ['wrap', 'invert'], isOnHost);
      form.row('decimals', { when: () => false });
      form.row('autostart');
    });
  },
});
