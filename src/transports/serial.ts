// The serial link, on serialport's low-level binding.
import type { EventEmitter } from 'node:events';
import { writeSync } from 'node:fs';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { toError } from '../base/errors';
import { monotonicNow, sleep } from '../base/time';
import { explainOpenFailure } from './access';
import { canonicalPath } from './claims';
import type { Device, DeviceOwner } from './device';
import { LinePacer } from './line-pacer';
import { byteTimeUs, type SettingsOf } from './link';
import { loadNative } from './native';
import { type Sending, STALL_MS } from './sending';
import { type Command, LinkError } from './transport';

/** USB polls an adapter once a millisecond. */
const MARGIN_MS = 1;
/** CTS is polled with exponential backoff, up to this interval. */
const MAX_CTS_POLL_MS = 32;
const BUFFER_FULL_POLL_MS = 20;
const BUFFER_FULL_CODES = ['EAGAIN', 'EINTR'];
const READ_BYTES = 256;
const SLEEP_CELL = new Int32Array(new SharedArrayBuffer(4));

interface Port {
  /** Null once closed. */
  readonly fd: number | null;
  /** Absent on Windows, where `fd` is no file descriptor. */
  readonly poller?: EventEmitter;
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(bytes: Buffer): Promise<void>;
  get(): Promise<{ cts: boolean }>;
  set(lines: { rts: boolean; dtr: boolean }): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

/** The layer under serialport's stream: promises, no buffer of its own, and no 'error' event. */
interface Binding {
  list(): Promise<{ path: string; manufacturer?: string }[]>;
  open(options: { path: string; baudRate: number; parity: string; rtscts: boolean }): Promise<Port>;
}

export function loadSerialBinding(): Binding {
  return loadNative<{ SerialPort: { binding: Binding } }>('serialport').SerialPort.binding;
}

/** Waits for less than the millisecond that a timer can, by blocking the event loop after letting it run once. */
async function blockUntil(at: number): Promise<void> {
  await yieldToEventLoop();
  Atomics.wait(SLEEP_CELL, 0, 0, Math.max(0, at - monotonicNow()));
}

/** Returns how many bytes the system accepted. The binding opens the port in non-blocking mode. */
function writeWhatFits({ fd }: Port, bytes: Buffer): number {
  if (fd === null) throw new Error('the port is closed');
  try {
    return writeSync(fd, bytes);
  } catch (error) {
    if (BUFFER_FULL_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) return 0;
    throw error;
  }
}

/**
 * Bypasses the binding's write, which waits for a worker thread and so can be delayed by other work. It can also hang
 * on a full buffer: the binding's poller watches only the event asked for last, so a read cancels the write's wake-up.
 */
async function writeDirectly(port: Port, bytes: Buffer, closing: AbortSignal): Promise<void> {
  let sent = 0;
  while ((sent += writeWhatFits(port, bytes.subarray(sent))) < bytes.length) {
    await sleep(BUFFER_FULL_POLL_MS, closing);
    // Closing empties the system's buffer, and would wait for whatever went into it after that.
    closing.throwIfAborted();
  }
}

class SerialDevice implements Device {
  private readonly pacer: LinePacer;
  private isWriting = false;

  constructor(
    private readonly port: Port,
    private readonly settings: SettingsOf<'serial'>,
    closing: AbortSignal,
  ) {
    this.pacer = new LinePacer({
      byteUs: byteTimeUs(settings),
      marginMs: MARGIN_MS,
      waitForCts: settings.flowControl === 'cts' ? (sending) => this.waitForCts(sending) : undefined,
      // On Windows, the shortest wait can take 16 ms.
      blockUntil: port.poller && blockUntil,
      write: async (bytes) => {
        this.isWriting = true;
        await (port.poller ? writeDirectly(port, bytes, closing) : port.write(bytes));
        this.isWriting = false;
      },
    });
  }

  transmit(command: Command, sending: Sending): Promise<void> {
    return this.pacer.transmit(command, sending);
  }

  async release(): Promise<void> {
    await this.pacer.drain();
    const isStuck = this.isWriting || (this.settings.flowControl === 'cts' && !(await this.isCtsHigh()));
    // Linux would wait 30 s in `close` for bytes that cannot leave.
    if (isStuck) await this.port.flush().catch(() => undefined);
    await this.port.close();
  }

  /** A port with no modem lines counts as clear. */
  private isCtsHigh(): Promise<boolean> {
    return this.port.get().then(
      ({ cts }) => cts,
      () => true,
    );
  }

  /**
   * With CTS low, writes still succeed until the system's buffer is full, so the line itself is watched. A drain would
   * tell too, but it cannot be cancelled, and keeps a worker thread and the port's lock for as long as it hangs.
   */
  private async waitForCts(sending: Sending): Promise<void> {
    const deadline = monotonicNow() + STALL_MS;
    for (let pollMs = 1; !(await sending.call(() => this.isCtsHigh())); pollMs *= 2) {
      if (monotonicNow() > deadline) {
        throw new LinkError(
          'CTS stays low',
          `The module on ${this.settings.path} takes no data. Check its power and its busy line, or set flow control to none.`,
        );
      }
      await sending.wait(Math.min(pollMs, MAX_CTS_POLL_MS));
    }
  }
}

/** Ends by rejecting, when the port is closed or unplugged. */
async function readFrom(port: Port, owner: DeviceOwner): Promise<void> {
  const buffer = Buffer.alloc(READ_BYTES);
  for (;;) {
    const { bytesRead } = await port.read(buffer, 0, buffer.length);
    if (bytesRead > 0) owner.data(Buffer.from(buffer.subarray(0, bytesRead)));
  }
}

export async function openSerial(settings: SettingsOf<'serial'>, owner: DeviceOwner): Promise<Device> {
  const { path, baudRate, parity, flowControl } = settings;
  const binding = loadSerialBinding();
  await owner.claim(await canonicalPath(path));
  const port = await binding
    .open({ path, baudRate, parity, rtscts: flowControl === 'cts' })
    .catch(async (error: unknown) => {
      throw await explainOpenFailure('serial', path, error);
    });
  // Other systems raise RTS when a port opens. On Windows the binding leaves it low, and a module whose "host busy"
  // input is wired to it would never send. An adapter that has no such line may refuse, which does no harm.
  if (!port.poller && flowControl === 'none') await port.set({ rts: true, dtr: true }).catch(() => undefined);
  // A port that is unplugged between two reads gives no bytes and no error, and the binding would read it for ever.
  port.poller?.once('disconnect', () => owner.lost(new Error('the port is gone')));
  readFrom(port, owner).catch((error: unknown) => owner.lost(toError(error)));
  return new SerialDevice(port, settings, owner.closing);
}
