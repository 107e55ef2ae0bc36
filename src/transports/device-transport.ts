import { toError } from '../base/errors';
import { sleep } from '../base/time';
import { claimDevice } from './claims';
import type { Device, DeviceOwner } from './device';
import { Sending } from './sending';
import {
  type Command,
  LinkError,
  type SendOptions,
  type Transport,
  type TransportListener,
} from './transport';

/** A device that takes longer to close finishes in the background. */
const CLOSE_MS = 300;

/** The life of one opening of any device: one loss at most, nothing after `close`, and no call that hangs. */
export class DeviceTransport implements Transport {
  /** Resolves when the device is open. */
  readonly ready: Promise<void>;
  private readonly leaving = new AbortController();
  private readonly released: Promise<void>;
  private device?: Device;
  private sending?: Sending;
  private failure?: Error;
  private closed?: Promise<void>;
  private lossIsExpected = false;
  private lossReport?: NodeJS.Immediate;

  constructor(
    private readonly name: string,
    private readonly listener: TransportListener,
    open: (owner: DeviceOwner) => Promise<Device>,
  ) {
    const left = new Promise((resolve) => this.leaving.signal.addEventListener('abort', resolve));
    const opened = Promise.resolve(this.owner()).then(open);
    this.released = left
      .then(() => opened)
      .then((device) => device.release())
      .catch(() => undefined);
    this.ready = opened.then((device) => {
      if (this.failure) throw this.failure;
      this.device = device;
    });
  }

  async send(command: Command, { signal, onProgress }: SendOptions = {}): Promise<void> {
    if (this.failure) throw this.failure;
    if (!this.device || this.sending) throw new Error('A link sends one command at a time, once it is open');
    const sending = new Sending(this.name, onProgress);
    const giveUp = (): void => sending.stop(new LinkError('Command given up', 'Send it again.'));
    if (signal?.aborted) giveUp();
    signal?.addEventListener('abort', giveUp);
    this.sending = sending;
    this.lossIsExpected = Boolean(command.dropsUsb && this.device.leavesBus);
    try {
      await this.device.transmit(command, sending);
      if (this.failure && !this.closed) this.reportAfterSend(this.failure);
    } catch (error) {
      throw (this.failure ??= this.asLinkError(error));
    } finally {
      signal?.removeEventListener('abort', giveUp);
      this.sending = undefined;
      this.lossIsExpected = false;
    }
  }

  close(): Promise<void> {
    return (this.closed ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    this.failure ??= new LinkError('Link closed', `${this.name} is no longer in use.`);
    this.sending?.stop(this.failure);
    clearImmediate(this.lossReport);
    this.leaving.abort(this.failure);
    const done = new AbortController();
    void this.released.then(() => done.abort());
    if (this.device) await sleep(CLOSE_MS, done.signal);
  }

  private owner(): DeviceOwner {
    const evict = (reason: Error): void => {
      this.lossIsExpected = false;
      this.lose(reason);
      this.leaving.abort(reason);
    };
    return {
      leaving: this.leaving.signal,
      claim: (key, borrowed) =>
        claimDevice(key, {
          leaving: this.leaving.signal,
          released: this.released,
          evict: borrowed ? evict : undefined,
        }),
      data: (bytes) => {
        if (this.device && !this.failure) this.listener.data(bytes);
      },
      lost: (error) => this.lose(error),
    };
  }

  private lose(cause: Error): void {
    if (this.failure) return;
    this.failure = this.asLinkError(cause);
    if (!this.device || this.lossIsExpected) return;
    this.sending?.stop(this.failure);
    this.listener.lost(this.failure);
  }

  /** The sender hears of its success first. */
  private reportAfterSend(loss: Error): void {
    if (this.lossIsExpected) this.lossReport = setImmediate(() => this.listener.lost(loss));
  }

  private asLinkError(cause: unknown): LinkError {
    if (cause instanceof LinkError) return cause;
    return new LinkError(
      'Connection lost',
      `Check the cable and the power of the module on ${this.name} (${toError(cause).message}).`,
    );
  }
}
