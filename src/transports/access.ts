// Turns the system's error for a device that did not open into its cause and a remedy.
import { access, readdir } from 'node:fs/promises';
import { basename, isAbsolute } from 'node:path';
import { toError } from '../base/errors';
import { type LinkSettings, LinkError } from './transport';

export type LocalKind = Exclude<LinkSettings['kind'], 'tcp'>;

function joinGroup(group: string): string {
  return `Add Node-RED's user to the group that owns it (sudo usermod -aG ${group} <user>; in Docker, --group-add), then restart Node-RED.`;
}

const REMEDIES: Record<LocalKind, { denied: string; absent: string }> = {
  hid: {
    denied:
      "Copy the udev rule from this package's udev folder to /etc/udev/rules.d, then plug the module in again.",
    absent: 'Check the USB cable and the power.',
  },
  serial: {
    denied: joinGroup('dialout'),
    absent: "Check the cable and the port's name.",
  },
  i2c: {
    denied: joinGroup('i2c'),
    absent: 'Check the bus number and the cable, and switch I2C on (raspi-config, or "modprobe i2c-dev").',
  },
  spi: {
    denied: joinGroup('spi'),
    absent: 'Check the bus and chip select numbers and the cable, and switch SPI on (raspi-config).',
  },
};

/** Where Linux lists devices. A container sees this list even when it lacks their files. */
export const SYSTEM_LISTS = { serial: '/sys/class/tty', i2c: '/sys/class/i2c-dev', spi: '/sys/class/spidev' };

function exists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    () => false,
  );
}

export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

async function isListed(kind: LocalKind, path: string): Promise<boolean> {
  // A USB module is opened only after it was found in the list.
  if (kind === 'hid') return true;
  const names = await namesIn(SYSTEM_LISTS[kind]);
  if (!path.startsWith('/dev/serial/')) return names.includes(basename(path));
  // A by-id name cannot be matched to the list, but a listed adapter with no device file suggests a container.
  const adapters = names.filter((name) => /^tty(USB|ACM)/.test(name));
  return (await Promise.all(adapters.map((name) => exists(`/dev/${name}`)))).includes(false);
}

export function notFound(kind: LocalKind, what: string): LinkError {
  return new LinkError('Device not found', `${what} ${REMEDIES[kind].absent}`);
}

/** Why a device did not open. serialport and node-hid give no error code, only the system's message. */
export async function explainOpenFailure(kind: LocalKind, path: string, cause: unknown): Promise<LinkError> {
  const { message } = toError(cause);
  const reason = message.replaceAll(path, '');
  // "Access denied" is how Windows says that a port is open elsewhere.
  if (/cannot lock|resource busy|access (is )?denied|exclusive access/i.test(reason)) {
    return new LinkError('Device in use', `Another program or node has ${path} open. Close it there.`);
  }
  const denied = new LinkError(
    'Permission denied',
    `Node-RED may not open ${path}. ${REMEDIES[kind].denied}`,
  );
  if (/permission denied|not permitted/i.test(reason)) return denied;

  // hidapi may give no reason. On Linux, a listed module that does not open lacks either its file or the permission.
  const hidWithoutReason = kind === 'hid' && process.platform === 'linux' && !/no such/i.test(reason);
  const lacksFile = hidWithoutReason && isAbsolute(path) && !(await exists(path));
  if (lacksFile || /no such file|file not found/i.test(reason)) {
    if (!(await isListed(kind, path))) return notFound(kind, `There is no ${path}.`);
    return new LinkError(
      'Device file missing',
      `The system lists the device, but ${path} is not there. In Docker, map it into the container (--device ${path}).`,
    );
  }
  if (/no such device/i.test(reason)) return notFound(kind, `Nothing is attached to ${path}.`);
  if (hidWithoutReason) return denied;
  return new LinkError('Cannot open', `Check that ${path} is the right device (${message}).`);
}
