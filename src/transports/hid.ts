// The USB HID link of Futaba's modules, through node-hid. A report holds a size byte and up to 63 bytes of one command.
import type { EventEmitter } from 'node:events';
import { toError } from '../base/errors';
import { explainOpenFailure, notFound } from './access';
import { canonicalPath, isClaimed } from './claims';
import type { Device, DeviceOwner } from './device';
import { REPORT_DATA_BYTES, type SettingsOf } from './link';
import { loadNative } from './native';
import { busyUsAfter } from './pacing';
import type { Sending } from './sending';
import { type Command, LinkError, type UsbIdentity } from './transport';

/** The size byte of a full report that is not its command's last. */
const MORE_FOLLOWS = 64;
/** Report ID and size. */
const HEADER_BYTES = 2;

interface Handle extends EventEmitter {
  write(report: Buffer): Promise<number>;
  close(): Promise<void>;
}

interface NodeHid {
  readonly HIDAsync: { open(path: string): Promise<Handle> };
  devicesAsync(): Promise<{ vendorId: number; productId: number; path?: string; product?: string }[]>;
  getHidapiVersion(): string;
}

function loadNodeHid(): NodeHid {
  return loadNative<NodeHid>('node-hid', (hid) => hid.getHidapiVersion());
}

/** The attached modules of one model, or every HID device. */
export async function findHidDevices(usb?: UsbIdentity): Promise<{ path: string; product?: string }[]> {
  const found = new Map<string, string | undefined>();
  for (const { vendorId, productId, path, product } of await loadNodeHid().devicesAsync()) {
    if (path && (!usb || (vendorId === usb.vendorId && usb.productIds.includes(productId)))) {
      found.set(path, product);
    }
  }
  return [...found].map(([path, product]) => ({ path, product }));
}

class HidDevice implements Device {
  readonly leavesBus = true;

  constructor(
    private readonly handle: Handle,
    private readonly owner: DeviceOwner,
  ) {}

  /** USB holds a report back until the module takes it, so only the last byte's busy time is left to wait for. */
  async transmit(command: Command, sending: Sending): Promise<void> {
    const { bytes } = command;
    for (let start = 0; start < bytes.length; start += REPORT_DATA_BYTES) {
      const data = bytes.subarray(start, start + REPORT_DATA_BYTES);
      const isLast = start + data.length === bytes.length;
      const report = Buffer.alloc(HEADER_BYTES + REPORT_DATA_BYTES);
      report[1] = isLast ? data.length : MORE_FOLLOWS;
      report.set(data, HEADER_BYTES);
      const taken = await sending.call(() =>
        command.filler ? this.writeFiller(report) : this.write(report, isLast && command.dropsUsb === true),
      );
      sending.progress(taken ? start + data.length : bytes.length);
      if (!taken) break;
    }
    const busyUs = bytes.length > 0 ? busyUsAfter(command, bytes.length - 1) : 0;
    await sending.wait(busyUs / 1000 + (command.holdMs ?? 0));
  }

  release(): Promise<void> {
    return this.handle.close();
  }

  /** False if the module refuses it twice, and so waits for no more bytes. If it is gone, the next command fails. */
  private writeFiller(report: Buffer): Promise<boolean> {
    return this.write(report)
      .catch(() => this.write(report))
      .catch(() => false);
  }

  private async write(report: Buffer, mayDisconnect = false): Promise<boolean> {
    try {
      const written = await this.handle.write(report);
      if (written < report.length) throw new Error(`only ${written} bytes of a report were taken`);
    } catch (error) {
      if (!mayDisconnect) throw error;
      this.owner.lost(toError(error));
    }
    return true;
  }
}

async function attachedModules(usb: UsbIdentity): Promise<{ path: string; key: string }[]> {
  const found = await findHidDevices(usb);
  return Promise.all(found.map(async ({ path }) => ({ path, key: await canonicalPath(path) })));
}

/** Displays choose in the order in which they open, so that two with no path do not swap modules on a deploy. */
let lastScan: Promise<unknown> = Promise.resolve();

/** These modules have no serial number, and their path can change each time they are plugged in. */
async function claimModule({ usb, path: named }: SettingsOf<'hid'>, owner: DeviceOwner): Promise<string> {
  const scan = lastScan.then(() => Promise.all([named && canonicalPath(named), attachedModules(usb)]));
  lastScan = scan.catch(() => undefined);
  const [namedKey, attached] = await scan;
  const exact = attached.find(({ key }) => key === namedKey);
  const free = attached.filter(({ key }) => !isClaimed(key));
  const chosen = exact ?? (!named || free.length === 1 ? free[0] : undefined);
  if (chosen) {
    await owner.claim(chosen.key, !exact);
    return chosen.path;
  }
  if (attached.length === 0) throw notFound('hid', 'No USB module of this model is attached.');
  if (named) {
    const paths = attached.map(({ path }) => path).join(', ');
    throw notFound('hid', `No module of this model is at ${named}; there is one at ${paths}.`);
  }
  throw new LinkError(
    'Used by another display',
    'Another vfd-display has each attached module of this model. Let all nodes for one module share one vfd-display, or check the USB cable of the other module.',
  );
}

export async function openHid(settings: SettingsOf<'hid'>, owner: DeviceOwner): Promise<Device> {
  const path = await claimModule(settings, owner);
  const handle = await loadNodeHid()
    .HIDAsync.open(path)
    .catch(async (error: unknown) => {
      throw await explainOpenFailure('hid', path, error);
    });
  handle.on('error', (error: unknown) => owner.lost(toError(error)));
  handle.on('data', (report: Buffer) => {
    if (report[0] > 0) owner.data(report.subarray(1, 1 + Math.min(report[0], REPORT_DATA_BYTES)));
  });
  // node-hid starts to read on the next tick, and throws there, past any catch, if the device is closed by then.
  await new Promise((resolve) => process.nextTick(resolve));
  return new HidDevice(handle, owner);
}
