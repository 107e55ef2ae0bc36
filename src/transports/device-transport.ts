// The lifecycle that all real links share, around a link-specific Device.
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
const CLOSE_TIMEOUT_MS = 300;

/** Reports a lost link at most once, reports nothing after `close`, and times out calls that hang. */
export class DeviceTransport implements Transport {
  /** Resolves when the device is open. */
  readonly ready: Promise<void>;
  private readonly closing = new AbortController();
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
    const closeRequested = new Promise((resolve) => this.closing.signal.addEventListener('abort', resolve));
    const opened = Promise.resolve(this.owner()).then(open);
    this.released = closeRequested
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
    const abort = (): void => sending.stop(new LinkError('Command aborted', 'Send it again.'));
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    this.sending = sending;
    this.lossIsExpected = Boolean(command.dropsUsb && this.device.leavesBus);
    try {
      await this.device.transmit(command, sending);
      if (this.failure && !this.closed) this.reportAfterSend(this.failure);
    } catch (error) {
      throw (this.failure ??= this.asLinkError(error));
    } finally {
      signal?.removeEventListener('abort', abort);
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
    this.closing.abort(this.failure);
    const done = new AbortController();
    void this.released.then(() => done.abort());
    if (this.device) await sleep(CLOSE_TIMEOUT_MS, done.signal);
  }

  private owner(): DeviceOwner {
    const evict = (reason: Error): void => {
      this.lossIsExpected = false;
      this.lose(reason);
      this.closing.abort(reason);
    };
    return {
      closing: this.closing.signal,
      claim: (key, autoSelected) =>
        claimDevice(key, {
          closing: this.closing.signal,
          released: this.released,
          evict: autoSelected ? evict : undefined,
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

  /** Delays an expected loss, so that the `send` that caused it resolves first. */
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
