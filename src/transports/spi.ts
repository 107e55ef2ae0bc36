// The SPI link, through the native module spi-device.
import { promisify } from 'node:util';
import { explainOpenFailure } from './access';
import type { Device, DeviceOwner } from './device';
import { type SettingsOf, spiFile } from './link';
import { loadNative } from './native';
import { busyUsAfter } from './pacing';
import type { Sending } from './sending';
import type { Command } from './transport';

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

interface Handle {
  transfer(message: Transfer[], done: Callback): void;
  close(done: Callback): void;
}

interface SpiModule {
  open(
    bus: number,
    chipSelect: number,
    options: { mode: number; maxSpeedHz: number },
    done: Callback,
  ): Handle;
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
      const { message, pauseUs } = this.nextMessage(command, sent);
      await sending.call(
        () => (this.lastTransfer = promisify(this.handle.transfer.bind(this.handle))(message)),
      );
      await sending.wait(pauseUs / 1000);
      sent += message.length;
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
    const { speedHz, lsbFirst } = this.settings;
    const last = Math.min(command.bytes.length, start + TRANSFERS_PER_MESSAGE) - 1;
    const message: Transfer[] = [];
    for (let index = start; ; index++) {
      const byte = command.bytes[index];
      const busyUs = Math.ceil(busyUsAfter(command, index));
      const pauseUs = busyUs > MAX_DELAY_US ? busyUs : 0;
      const isLast = index === last || pauseUs > 0;
      message.push({
        sendBuffer: Buffer.from([lsbFirst ? reverseBits(byte) : byte]),
        byteLength: 1,
        speedHz,
        microSecondDelay: busyUs - pauseUs,
        // On a message's last transfer this flag means the opposite: stay selected.
        chipSelectChange: !isLast,
      });
      if (isLast) return { message, pauseUs };
    }
  }
}

export async function openSpi(settings: SettingsOf<'spi'>, owner: DeviceOwner): Promise<Device> {
  const { bus, chipSelect, mode, speedHz } = settings;
  const spi = loadSpiDevice();
  const file = spiFile(bus, chipSelect);
  await owner.claim(file);
  const handle = await new Promise<Handle>((resolve, reject) => {
    const opening = spi.open(bus, chipSelect, { mode, maxSpeedHz: speedHz }, (error) =>
      error ? reject(error) : resolve(opening),
    );
  }).catch(async (error: unknown) => {
    throw await explainOpenFailure('spi', file, error);
  });
  return new SpiDevice(handle, settings);
}
