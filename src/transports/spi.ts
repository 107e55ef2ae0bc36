// The SPI link, through the native module spi-device.
import { promisify } from 'node:util';
import { explainOpenFailure } from './access';
import type { Device, DeviceOwner } from './device';
import { type SettingsOf, spiFile } from './link';
import { loadNative } from './native';
import { busyUsAfter } from './pacing';
import type { Sending } from './sending';
import { type Command, LinkError } from './transport';

/** spidev takes 4,096 bytes a message, and on 64-bit ARM counts each transfer as at least 128. */
const TRANSFERS_PER_MESSAGE = 32;
/** A longer busy time is waited for with a timer, which leaves the bus and the worker thread free. */
const MAX_DELAY_US = 1000;

type Callback = (error: Error | null) => void;

interface Transfer {
  readonly sendBuffer: Buffer;
  readonly byteLength: number;
  readonly speedHz: number;
  readonly microSecondDelay: number;
  readonly chipSelectChange: boolean;
}

interface Options {
  readonly mode: number;
  readonly maxSpeedHz: number;
}

interface Handle {
  transfer(message: Transfer[], done: Callback): void;
  setOptions(options: Options, done: Callback): void;
  close(done: Callback): void;
}

interface SpiModule {
  open(bus: number, chipSelect: number, options: Options, done: Callback): Handle;
}

export function loadSpiDevice(): SpiModule {
  return loadNative('spi-device');
}

/** A Raspberry Pi's controller cannot send the low bit first. */
function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}

class SpiDevice implements Device {
  private lastTransfer?: Promise<void>;

  constructor(
    private readonly handle: Handle,
    private readonly settings: SettingsOf<'spi'>,
  ) {}

  async transmit(command: Command, sending: Sending): Promise<void> {
    for (let sent = 0; sent < command.bytes.length;) {
      const { message, pauseUs } = this.settings.selectPerCommand
        ? { message: [this.transfer(command.bytes, 0, false)], pauseUs: 0 }
        : this.nextMessage(command, sent);
      await sending.call(
        () => (this.lastTransfer = promisify(this.handle.transfer.bind(this.handle))(message)),
      );
      await sending.wait(pauseUs / 1000);
      for (const { byteLength } of message) sent += byteLength;
      sending.progress(sent);
    }
    await sending.wait(command.holdMs ?? 0);
  }

  async release(): Promise<void> {
    // A queued transfer holds the file's number, which another file could have by the time it runs.
    await this.lastTransfer?.catch(() => undefined);
    await promisify(this.handle.close.bind(this.handle))();
  }

  /** A transfer for each byte. The clock rests for the whole busy time, as the modules' timing diagrams ask. */
  private nextMessage(command: Command, start: number): { message: Transfer[]; pauseUs: number } {
    const last = Math.min(command.bytes.length, start + TRANSFERS_PER_MESSAGE) - 1;
    const message: Transfer[] = [];
    for (let index = start; ; index++) {
      const busyUs = Math.ceil(busyUsAfter(command, index));
      const pauseUs = busyUs > MAX_DELAY_US ? busyUs : 0;
      const isLast = index === last || pauseUs > 0;
      message.push(this.transfer(command.bytes.subarray(index, index + 1), busyUs - pauseUs, !isLast));
      if (isLast) return { message, pauseUs };
    }
  }

  /** `chipSelectChange` raises chip select after the transfer. On a message's last transfer it means the opposite. */
  private transfer(bytes: Uint8Array, microSecondDelay: number, chipSelectChange: boolean): Transfer {
    const { speedHz, lsbFirst } = this.settings;
    const sendBuffer = Buffer.from(lsbFirst ? Uint8Array.from(bytes, reverseBits) : bytes);
    return { sendBuffer, byteLength: bytes.length, speedHz, microSecondDelay, chipSelectChange };
  }
}

/**
 * spi-device leaks the descriptor when a controller refuses an option during `open`. So a port is opened in mode 0 and
 * switched afterwards, until it is known to take the mode: the detour can put a stray edge on the clock line.
 */
const acceptedModes = new Set<string>();
/** Ports that refused even mode 0. Each further try would leak another descriptor. */
const unusablePorts = new Set<string>();

const isRefusal = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EINVAL';

function refusedMode(file: string, mode: number): LinkError {
  return new LinkError(
    `SPI mode ${mode} refused`,
    `The controller of ${file} does not offer the mode that this module needs. Use another SPI bus: on a Raspberry Pi, bus 0 has mode 3 and SPI1 does not.`,
  );
}

export async function openSpi(settings: SettingsOf<'spi'>, owner: DeviceOwner): Promise<Device> {
  const { bus, chipSelect, mode, speedHz: maxSpeedHz } = settings;
  const spi = loadSpiDevice();
  const file = spiFile(bus, chipSelect);
  await owner.claim(file);
  if (unusablePorts.has(file)) throw refusedMode(file, mode);
  const key = `${file} ${mode}`;
  const firstMode = acceptedModes.delete(key) ? mode : 0;
  const handle = await new Promise<Handle>((resolve, reject) => {
    const opening = spi.open(bus, chipSelect, { mode: firstMode, maxSpeedHz }, (error) =>
      error ? reject(error) : resolve(opening),
    );
  }).catch(async (error: unknown) => {
    if (!isRefusal(error)) throw await explainOpenFailure('spi', file, error);
    if (firstMode === 0) unusablePorts.add(file);
    throw refusedMode(file, mode);
  });
  const device = new SpiDevice(handle, settings);
  try {
    if (firstMode !== mode) await promisify(handle.setOptions.bind(handle))({ mode, maxSpeedHz });
  } catch (error) {
    await device.release().catch(() => undefined);
    throw isRefusal(error) ? refusedMode(file, mode) : await explainOpenFailure('spi', file, error);
  }
  acceptedModes.add(key);
  return device;
}
