// Lists the attached devices of each kind of link, for the display's dialog.
import { basename } from 'node:path';
import { type LocalKind, namesIn, SYSTEM_LISTS } from './access';
import { canonicalPath } from './claims';
import { findHidDevices } from './hid';
import { loadI2cBus } from './i2c';
import { loadSerialBinding } from './serial';
import { loadSpiDevice } from './spi';
import type { UsbIdentity } from './transport';

export interface ListedDevice {
  readonly label: string;
  readonly path?: string;
  readonly bus?: number;
  readonly chipSelect?: number;
}

const BY_ID = '/dev/serial/by-id';
const SERIAL_FILE = /^(serial|tty(USB|ACM|AMA|S)|rfcomm)\d+$/;

function sortedUnique(names: Iterable<string>): string[] {
  return [...new Set(names)].sort(new Intl.Collator('en', { numeric: true }).compare);
}

async function listSerialPorts(): Promise<ListedDevice[]> {
  // On Linux, serialport asks udevadm, which a container lacks; it also leaves out a Raspberry Pi's serial0.
  const known = await loadSerialBinding()
    .list()
    .catch(() => []);
  const files = (await namesIn('/dev')).filter((name) => SERIAL_FILE.test(name));
  const paths = sortedUnique([...known.map(({ path }) => path), ...files.map((name) => `/dev/${name}`)]);
  const ports = paths.map((path) => {
    const maker = known.find((port) => port.path === path)?.manufacturer;
    return { label: maker ? `${path} (${maker})` : path, path };
  });
  const stable = sortedUnique(await namesIn(BY_ID)).map(async (name) => {
    const path = `${BY_ID}/${name}`;
    return { label: `${name} (${basename(await canonicalPath(path))})`, path };
  });
  // A PC has up to 32 of these, with or without a socket.
  const isOnBoard = ({ path }: { path: string }): number => Number(path.startsWith('/dev/ttyS'));
  return [...(await Promise.all(stable)), ...ports.sort((a, b) => isOnBoard(a) - isOnBoard(b))];
}

/** Includes buses with no device file, so that a Docker user who picks one is told to map it. */
async function listBuses(kind: 'i2c' | 'spi', pattern: RegExp): Promise<ListedDevice[]> {
  const names = sortedUnique([...(await namesIn('/dev')), ...(await namesIn(SYSTEM_LISTS[kind]))]);
  return names.flatMap((name) => {
    const [, bus, chipSelect] = pattern.exec(name) ?? [];
    if (!bus) return [];
    return { label: `/dev/${name}`, bus: Number(bus), ...(chipSelect && { chipSelect: Number(chipSelect) }) };
  });
}

/** What the editor offers for a link, best first. Throws a LinkError when the link's native module is missing. */
export async function listDevices(kind: LocalKind, usb?: UsbIdentity): Promise<ListedDevice[]> {
  switch (kind) {
    case 'hid':
      return (await findHidDevices(usb)).map(({ path, product }) => ({
        label: product ? `${product} (${path})` : path,
        path,
      }));
    case 'serial':
      return listSerialPorts();
    case 'i2c':
      loadI2cBus();
      return listBuses(kind, /^i2c-(\d+)$/);
    case 'spi':
      loadSpiDevice();
      return listBuses(kind, /^spidev(\d+)\.(\d+)$/);
  }
}
