import { toError } from '../../base/errors';
import { monotonicNow, startTimer } from '../../base/time';
import { LinkError, type Command } from '../../transports/transport';
import { WakeSignal } from './wake-signal';
import type { OpenLink } from './open-link';

export type ConnectionState =
  | { readonly name: 'connecting' | 'connected' }
  | { readonly name: 'disconnected'; readonly cause: string; readonly cure: string };

export interface ConnectionParts {
  open(signal: AbortSignal): Promise<OpenLink>;
  /** Until the module is ready for messages. */
  greet(link: OpenLink): Promise<void>;
  /** Until the link ends. */
  serve(link: OpenLink): Promise<never>;
  /** After each attempt that leaves the display disconnected. */
  failed(cause: string): void;
  changed(state: ConnectionState): void;
  /** A write went wrong, and the link has been opened again without the state changing. */
  recovered(error: Error): void;
}

const FIRST_RETRY_MS = 250;
const SLOWEST_RETRY_MS = 5000;
/** A link that held this long starts from the first retry again. */
const STEADY_MS = 10_000;
/** Noise spoils one write now and then. That is no outage as long as others get through. */
const MAX_STUMBLES = 8;
const STUMBLE_RETRY_MS = 20;
/** A write that failed after so long had hung, and the next would too. */
const HUNG_MS = 1000;
/** The longest drawing command is on the wire for less. */
const CLOSING_GRACE_MS = 400;
/** Enough for a whole frame at 9600 baud. */
const FAREWELL_MS = 3000;

/** Keeps a link open for as long as the display runs: opens it, and after any failure opens it again, ever more slowly. */
export class Connection {
  state: ConnectionState = { name: 'connecting' };
  private readonly stopping = new AbortController();
  private readonly bell = new WakeSignal();
  private link: OpenLink | undefined;
  private running: Promise<void> | undefined;
  private retryMs = FIRST_RETRY_MS;
  private stumbles = 0;
  private stumble: Error | undefined;

  constructor(private readonly parts: ConnectionParts) {}

  start(): void {
    this.running = this.run();
  }

  retryNow(): void {
    this.bell.ring();
  }

  /** Stops at the end of the command that is under way, sends the farewell if the module is there, and frees the device. */
  async stop(farewell?: () => readonly Command[]): Promise<void> {
    this.stopping.abort();
    this.bell.ring();
    this.link?.end(new Error('the display was stopped by a deploy or a shutdown'));
    await this.closeUnlessDone(this.running, CLOSING_GRACE_MS);
    const sayFarewell = async (): Promise<void> => farewell && this.link?.sendLast(farewell());
    await this.closeUnlessDone(sayFarewell(), FAREWELL_MS);
    await this.link?.close();
  }

  private async closeUnlessDone(work: Promise<void> | undefined, patienceMs: number): Promise<void> {
    const timer = startTimer(patienceMs, () => void this.link?.close());
    // Nobody is left to tell that the last commands failed.
    await work?.catch(() => undefined);
    clearTimeout(timer);
  }

  private async run(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      const retryMs = await this.attempt();
      if (this.stopping.signal.aborted) return;
      await this.bell.wait(monotonicNow() + retryMs);
      this.bell.reset();
    }
  }

  /** Gives the time to wait before the next attempt. */
  private async attempt(): Promise<number> {
    let greetedAt = Infinity;
    try {
      this.link = await this.parts.open(this.stopping.signal);
      this.stopping.signal.throwIfAborted();
      await this.parts.greet(this.link);
      greetedAt = monotonicNow();
      if (this.stumble) this.parts.recovered(this.stumble);
      this.stumble = undefined;
      this.stumbles = 0;
      this.setState({ name: 'connected' });
      return await this.parts.serve(this.link);
    } catch (error) {
      if (monotonicNow() - greetedAt > STEADY_MS) this.retryMs = FIRST_RETRY_MS;
      if (this.stopping.signal.aborted) return 0;
      const retryMs = this.afterFailure(toError(error), greetedAt < Infinity);
      await this.link?.close();
      this.link = undefined;
      return retryMs;
    }
  }

  private afterFailure(error: Error, greeted: boolean): number {
    const { link } = this;
    // An attempt in which nothing got through counts for half of all the patience.
    this.stumbles += greeted || link?.worked ? 1 : MAX_STUMBLES / 2;
    const passing = link?.failure === error && !link.lost && link.failedAfterMs < HUNG_MS;
    if (passing && this.state.name !== 'disconnected' && this.stumbles < MAX_STUMBLES) {
      this.stumble = error;
      return STUMBLE_RETRY_MS;
    }
    const { summary, cure } = error instanceof LinkError ? error : { summary: error.message, cure: '' };
    this.stumble = undefined;
    this.parts.failed(summary);
    this.setState({ name: 'disconnected', cause: summary, cure });
    const retryMs = this.retryMs;
    this.retryMs = Math.min(retryMs * 2, SLOWEST_RETRY_MS);
    return retryMs;
  }

  private setState(state: ConnectionState): void {
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    this.state = state;
    this.parts.changed(state);
  }
}
