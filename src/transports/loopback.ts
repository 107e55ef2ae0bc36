// The link to an emulated module, with a real link's timing and a cable that can be pulled.
import { monotonicNow, sleep, startTimer } from '../base/time';
import { REPORT_DATA_BYTES } from './link';
import {
  LinkError,
  type Command,
  type SendOptions,
  type Transport,
  type TransportListener,
} from './transport';

/** What the loopback needs of an emulator. */
export interface LoopbackModule {
  receive(bytes: Uint8Array, at: number): void;
  refusesReport?(report: Uint8Array, at: number): boolean;
  deselect?(at: number): void;
  takeReplies(at: number): Uint8Array[];
  nextChange(at: number): number | undefined;
  powerCycle(at: number): void;
}

/** Wire time is added up and slept in chunks: a timer for each short command would cost more than the command. */
const MIN_SLEEP_MS = 2;
const MAX_CHUNK_MS = 50;

const unplugged = (): LinkError =>
  new LinkError('emulator unplugged', 'Plug it in again in the VFD sidebar of the editor.');

class LoopbackTransport implements Transport {
  private readonly closing = new AbortController();
  private pendingMs = 0;
  private replyTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly module: LoopbackModule,
    private readonly byteUs: number,
    private readonly isUsb: boolean,
    readonly listener: TransportListener,
  ) {}

  get isOpen(): boolean {
    return !this.closing.signal.aborted;
  }

  async send(
    { bytes, busyUs = 0, holdMs = 0, filler }: Command,
    { signal, onProgress }: SendOptions = {},
  ): Promise<void> {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      const hasRoom = (): boolean =>
        this.isUsb ? end - start < REPORT_DATA_BYTES : end === start || this.pendingMs < MAX_CHUNK_MS;
      for (; end < bytes.length && hasRoom(); end++) {
        this.pendingMs += Math.max(this.byteUs, typeof busyUs === 'number' ? busyUs : busyUs(end)) / 1000;
      }
      if (this.pendingMs >= MIN_SLEEP_MS) await this.sleepPending();
      if (!this.isOpen || signal?.aborted) throw new Error('the write was aborted');
      const chunk = bytes.subarray(start, end);
      if (this.isUsb && this.module.refusesReport?.(chunk, monotonicNow())) {
        if (filler) break;
        throw new LinkError('Command refused', 'The emulated module does not know these bytes.');
      }
      this.module.receive(chunk, monotonicNow());
      onProgress?.(end);
    }
    this.module.deselect?.(monotonicNow());
    this.pendingMs += holdMs;
    this.passReplies();
  }

  /** Forwards the module's replies, and polls again while it runs a macro or scroll that may end in one. */
  passReplies(): void {
    clearTimeout(this.replyTimer);
    const now = monotonicNow();
    for (const reply of this.module.takeReplies(now)) this.listener.data(reply);
    const next = this.isOpen ? this.module.nextChange(now) : undefined;
    if (next === undefined) return;
    this.replyTimer = startTimer(Math.max(next - now, MAX_CHUNK_MS), () => this.passReplies());
  }

  close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.replyTimer);
    return Promise.resolve();
  }

  private sleepPending(): Promise<void> {
    const ms = this.pendingMs;
    this.pendingMs = 0;
    return sleep(ms, this.closing.signal);
  }
}

/** The cable to an emulated module, at the pace of `byteUs` and the module's busy times. */
export class Loopback {
  private transport: LoopbackTransport | undefined;
  private isPlugged = true;

  constructor(
    private readonly module: LoopbackModule,
    private readonly byteUs: number,
    private readonly isUsb = false,
  ) {}

  get plugged(): boolean {
    return this.isPlugged;
  }

  open(listener: TransportListener): Promise<Transport> {
    if (!this.isPlugged) return Promise.reject(unplugged());
    this.module.takeReplies(monotonicNow());
    return Promise.resolve(
      (this.transport = new LoopbackTransport(this.module, this.byteUs, this.isUsb, listener)),
    );
  }

  /** The cable carries the power too. */
  setPlugged(plugged: boolean): void {
    if (plugged === this.isPlugged) return;
    this.isPlugged = plugged;
    if (plugged) this.module.powerCycle(monotonicNow());
    else if (this.transport?.isOpen) this.transport.listener.lost(unplugged());
  }

  /** Call when the module may have sent something unasked, such as a key code. */
  passReplies(): void {
    if (this.transport?.isOpen) this.transport.passReplies();
  }
}
