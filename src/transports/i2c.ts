// The I2C link, through i2c-bus. It only writes.
import { open } from 'node:fs/promises';
import { toError } from '../base/errors';
import { explainOpenFailure } from './access';
import type { Device, DeviceOwner } from './device';
import { fallbackFor, type I2cFallback } from './i2c-fallback';
import { describeLink, i2cFile, type SettingsOf } from './link';
import { loadNative } from './native';
import { nextBurst, sliceOf } from './pacing';
import type { Sending } from './sending';
import { type Command, LinkError } from './transport';

/** Busy times are counted at the fastest clock, 400 kHz. */
const FASTEST_BYTE_US = 22.5;
/** A transfer of this length occupies the bus and a worker thread for 46 ms at 100 kHz. */
const MAX_TRANSFER = 512;
const SLOW_GAP_MS = 1;
const MAX_REPEATS = 3;
/** Bus drivers differ in how they report a missing acknowledgement. The last is a transfer too long for the adapter. */
const NACK_CODES = ['ENXIO', 'EREMOTEIO', 'EIO', 'ENOTSUP'];

interface Bus {
  i2cWrite(address: number, length: number, bytes: Buffer): Promise<{ bytesWritten: number }>;
  close(): Promise<void>;
}

export function loadI2cBus(): { openPromisified(bus: number): Promise<Bus> } {
  return loadNative('i2c-bus');
}

class I2cDevice implements Device {
  private lastWrite?: Promise<boolean>;

  constructor(
    private readonly bus: Bus,
    private readonly settings: SettingsOf<'i2c'>,
    private readonly name: string,
    private readonly fallback: I2cFallback,
  ) {}

  async transmit(command: Command, sending: Sending): Promise<void> {
    for (let repeats = 0; ; repeats++) {
      const refused = await this.sendOnce(command, sending);
      if (!refused || command.filler) break;
      // A lone failure is reported, as the module may have restarted. On a bus that keeps failing, starting the frame
      // again would never end.
      if (!command.repeatable || repeats === MAX_REPEATS || !this.fallback.isNoise())
        this.fail(refused.length);
      // The module may have taken part of the transfer, and would take the repeat for the rest of the command.
      await this.sendOnce(
        { bytes: new Uint8Array(command.bytes.length - refused.start), label: '', filler: true },
        sending,
      );
    }
    sending.progress(command.bytes.length);
    await sending.wait(command.holdMs ?? 0);
  }

  async release(): Promise<void> {
    // The first write opens the file, which would stay open if the bus were closed before that.
    await this.lastWrite?.catch(() => undefined);
    await this.bus.close();
  }

  /** Sends a command in transfers, and stops at the first one that is refused. */
  private async sendOnce(
    command: Command,
    sending: Sending,
  ): Promise<{ start: number; length: number } | undefined> {
    const { isSlow } = this.fallback;
    const maxBytes = isSlow ? 1 : (this.settings.maxTransferBytes ?? MAX_TRANSFER);
    const bufferBytes = this.settings.bufferBytes ?? command.bufferBytes;
    const limits = { byteUs: FASTEST_BYTE_US, maxBytes, bufferBytes };
    for (let start = 0; start < command.bytes.length;) {
      const { end, pauseUs } = nextBurst(command, start, limits);
      const bytes = sliceOf(command, start, end);
      const write = (): Promise<boolean> => sending.call(() => (this.lastWrite = this.write(bytes)));
      // Filler is harmless to repeat, and one NACK may be noise rather than a module that waits for no more bytes.
      const acknowledged = (await write()) || (command.filler === true && (await write()));
      await sending.wait(Math.max(pauseUs / 1000, isSlow ? SLOW_GAP_MS : 0));
      if (!acknowledged) return { start, length: bytes.length };
      if (!command.filler) this.fallback.succeeded(bytes.length);
      sending.progress((start = end));
    }
    return undefined;
  }

  private fail(bytes: number): never {
    this.fallback.failed(bytes);
    throw new LinkError(
      'No acknowledgement on I2C',
      `The module at ${this.name} refused a transfer (NACK). Check its address, power, cable and level shifter.`,
    );
  }

  /** False on a NACK. */
  private async write(bytes: Buffer): Promise<boolean> {
    try {
      return (
        (await this.bus.i2cWrite(this.settings.address, bytes.length, bytes)).bytesWritten === bytes.length
      );
    } catch (error) {
      const { code = '', message } = toError(error) as NodeJS.ErrnoException;
      if (NACK_CODES.includes(code)) return false;
      if (code === 'EBUSY') {
        throw new LinkError(
          'Device in use',
          `A kernel driver has ${this.name}. Unload it, or choose another address.`,
        );
      }
      // A module that holds the clock too long in a long transfer shows as a timeout.
      this.fallback.failed(bytes.length);
      throw new LinkError(
        'I2C bus error',
        `Check the cable and the pull-up resistors of ${this.name}. On a Raspberry Pi, try the i2c-gpio overlay (${message}).`,
      );
    }
  }
}

export async function openI2c(settings: SettingsOf<'i2c'>, owner: DeviceOwner): Promise<Device> {
  const i2c = loadI2cBus();
  const name = describeLink(settings);
  const file = i2cFile(settings.bus);
  await owner.claim(name);
  // i2c-bus opens nothing until the first write, so a missing file or permission would show only then.
  const probe = await open(file, 'r+').catch(async (error: unknown) => {
    throw await explainOpenFailure('i2c', file, error);
  });
  await probe.close();
  return new I2cDevice(await i2c.openPromisified(settings.bus), settings, name, fallbackFor(name));
}
