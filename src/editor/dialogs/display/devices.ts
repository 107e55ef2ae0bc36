// The row of the display's dialog that lists the attached devices.
import type { DeviceList } from '../../../node-red/admin/display-setup';
import type { ListedDevice } from '../../../transports/devices';
import { get } from '../../api';
import { latestOnly, moduleOf, type Form } from '../kit';

/** True for a connection to a device of the machine that runs Node-RED. */
export function isLocal(connection: unknown): boolean {
  return ['hid', 'serial', 'i2c', 'spi'].some((name) => name === connection);
}

/** The options that choosing a device sets. */
function addressOptions(device: ListedDevice): [string, unknown][] {
  return Object.entries(device).filter(([name]) => name !== 'label');
}

/** A list of what is attached. It fills in the rows below it, which can also be typed. */
export function devicesRow(form: Form): void {
  const select = $('<select>').attr('id', form.idOf('devices'));
  const again = $('<button type="button" class="red-ui-button"><i class="fa fa-refresh" aria-hidden="true">');
  again.attr({ title: form.t('devices.again'), 'aria-label': form.t('devices.again') });
  let list: DeviceList | undefined;
  let asked = '';

  const query = (): object => ({ model: moduleOf(form.values)?.name, connection: form.read('connection') });
  const canList = (): boolean => isLocal(form.read('connection')) && RED.user.hasPermission('vfd.write');

  function show(found: DeviceList | undefined): void {
    const { devices = [] } = (list = found) ?? {};
    const title = !found ? 'looking' : devices.length > 0 ? 'choose' : 'none';
    select.empty().append(
      new Option(form.t(`devices.${title}`, { count: devices.length }), ''),
      devices.map(({ label }, index) => new Option(label, `${index}`)),
    );
    form.refresh();
  }

  const ask = latestOnly(
    async () => {
      const question = asked;
      return { question, found: canList() ? await get<DeviceList>('display/devices', query()) : undefined };
    },
    ({ question, found }) => question === asked && show(found),
    ({ message }) => show({ devices: [], problem: { cause: form.t('devices.failed'), cure: message } }),
  );
  const look = (): void => {
    show(undefined);
    ask();
  };

  again.on('click', look);
  select.on('change', () => {
    const device = list?.devices[select.prop('selectedIndex') - 1];
    form.set(Object.fromEntries(device ? addressOptions(device) : []));
  });
  form.watch(() => {
    if (asked !== JSON.stringify(query())) {
      asked = JSON.stringify(query());
      look();
    }
    const isChosen = (device: ListedDevice): boolean =>
      addressOptions(device).every(([name, value]) => form.read(name) === value);
    select.prop('selectedIndex', (list?.devices.findIndex(isChosen) ?? -1) + 1);
  });

  form.row('devices', {
    icon: 'search',
    when: canList,
    control: () => select.add(again),
    hint() {
      if (list?.problem) return `${list.problem.cause}\n${list.problem.cure}`;
      return list?.devices.length === 0 ? form.t(`devices.absent.${form.read<string>('connection')}`) : '';
    },
  });
}
