// Keeps a link open for as long as the display runs: after any failure it reopens it, with exponential backoff.
import { toError } from '../../base/errors';
import { monotonicNow, startTimer } from '../../base/time';
import { LinkError, type Command } from '../../transports/transport';
import type { OpenLink } from './open-link';
import { WakeSignal } from './wake-signal';
import type { Writer } from './writer';

export type ConnectionState =
  | { readonly name: 'connecting' | 'connected' }
  | { readonly name: 'disconnected'; readonly cause: string; readonly cure: string };

interface ConnectionHooks {
  open(signal: AbortSignal): Promise<OpenLink>;
  changed(state: ConnectionState): void;
  warn(text: string): void;
}

const MIN_RETRY_MS = 250;
const MAX_RETRY_MS = 5000;
/** The backoff starts again after a link has worked this long. */
const STABLE_MS = 10_000;
/** Noise can spoil a write now and then. The state stays "connected" for fewer such errors in a row than this. */
const MAX_TRANSIENT_ERRORS = 8;
const TRANSIENT_RETRY_MS = 20;
/** A write that took this long to fail had hung, which is not a transient error. */
const HUNG_MS = 1000;
/** The longest drawing command is on the wire for less. */
const CLOSING_GRACE_MS = 400;
/** Enough for a whole frame at 9600 baud. */
const SHUTDOWN_TIMEOUT_MS = 3000;
const LAST_OPENING_TIMEOUT_MS = 500;

export class Connection {
  state: ConnectionState = { name: 'connecting' };
  private readonly retry = new WakeSignal();
  private link: OpenLink | undefined;
  private running: Promise<void> | undefined;
  private retryMs = MIN_RETRY_MS;
  private transient: { count: number; last?: Error } = { count: 0 };

  constructor(
    private readonly writer: Writer,
    private readonly stopped: AbortSignal,
    private readonly hooks: ConnectionHooks,
  ) {}

  start(): void {
    this.running = this.run();
  }

  retryNow(): void {
    this.retry.wake();
  }

  /** Call once `stopped` has fired. Lets the current command end, and leaves the link open. */
  async halt(): Promise<void> {
    this.retry.wake();
    this.link?.end(toError(this.stopped.reason));
    await this.closeOnTimeout(this.running, CLOSING_GRACE_MS);
  }

  /** Call after `halt`. Sends any last commands, and frees the device. With `mayOpen`, it opens a link for them. */
  async close(lastCommands: () => readonly Command[], mayOpen: boolean): Promise<void> {
    const sendLast = async (): Promise<void> => {
      const commands = this.link || mayOpen ? lastCommands() : [];
      if (commands.length === 0) return;
      this.link ??= await this.openBriefly();
      await this.link.sendLast(commands);
    };
    await this.closeOnTimeout(sendLast(), SHUTDOWN_TIMEOUT_MS);
    await this.link?.close();
    // The link's last error has the next display in its stack trace, so each display would keep all later ones.
    this.link = undefined;
  }

  private async openBriefly(): Promise<OpenLink> {
    const opening = new AbortController();
    const timer = startTimer(LAST_OPENING_TIMEOUT_MS, () => opening.abort());
    return this.hooks.open(opening.signal).finally(() => clearTimeout(timer));
  }

  private async closeOnTimeout(work: Promise<void> | undefined, timeoutMs: number): Promise<void> {
    const timer = startTimer(timeoutMs, () => void this.link?.close());
    // The display has stopped, so there is nowhere to report a failure.
    await work?.catch(() => undefined);
    clearTimeout(timer);
  }

  private async run(): Promise<void> {
    while (!this.stopped.aborted) {
      const retryMs = await this.attempt();
      if (this.stopped.aborted) return;
      await this.retry.wait(monotonicNow() + retryMs);
      this.retry.reset();
    }
  }

  /** Opens the link and uses it until it fails. Returns the time to wait before the next attempt. */
  private async attempt(): Promise<number> {
    let connectedAt = Infinity;
    try {
      this.link = await this.hooks.open(this.stopped);
      this.stopped.throwIfAborted();
      await this.writer.initialise(this.link);
      connectedAt = monotonicNow();
      const { last } = this.transient;
      if (last) this.hooks.warn(`a write failed and the picture was sent again: ${last.message}`);
      this.transient = { count: 0 };
      this.setState({ name: 'connected' });
      return await this.writer.run(this.link);
    } catch (error) {
      if (monotonicNow() - connectedAt > STABLE_MS) this.retryMs = MIN_RETRY_MS;
      if (this.stopped.aborted) return 0;
      const retryMs = this.afterFailure(toError(error), connectedAt < Infinity);
      await this.link?.close();
      this.link = undefined;
      return retryMs;
    }
  }

  private afterFailure(error: Error, wasConnected: boolean): number {
    const { link, transient, retryMs } = this;
    // An attempt in which no command got through counts as half the limit, so two of them make an outage.
    transient.count += wasConnected || link?.worked ? 1 : MAX_TRANSIENT_ERRORS / 2;
    const oneWriteFailed = link?.failure === error && !link.lost && link.failedAfterMs < HUNG_MS;
    const isTransient =
      oneWriteFailed && this.state.name !== 'disconnected' && transient.count < MAX_TRANSIENT_ERRORS;
    transient.last = isTransient ? error : undefined;
    if (isTransient) return TRANSIENT_RETRY_MS;
    const { summary, cure } = error instanceof LinkError ? error : { summary: error.message, cure: '' };
    this.writer.setOffline(summary);
    this.setState({ name: 'disconnected', cause: summary, cure });
    this.retryMs = Math.min(retryMs * 2, MAX_RETRY_MS);
    return retryMs;
  }

  private setState(state: ConnectionState): void {
    if (JSON.stringify(state) !== JSON.stringify(this.state)) this.hooks.changed((this.state = state));
  }
}
