// One command in progress: its writes and waits, which can all be interrupted, and the timeout for a write that hangs.
import { monotonicNow, startTimer } from '../base/time';
import { LinkError, type SendOptions } from './transport';

/** A write that takes longer counts as hung. */
export const STALL_MS = 5000;

export class Sending {
  private failure?: Error;
  private interrupt?: (error: Error) => void;
  private reported = 0;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly linkName: string,
    private readonly onProgress: SendOptions['onProgress'],
  ) {}

  stop(reason: Error): void {
    this.failure ??= reason;
    this.interrupt?.(reason);
  }

  /** Reports only what is new, as a command that is repeated starts again from its first byte. */
  progress(sent: number): void {
    if (sent <= this.reported) return;
    this.reported = sent;
    this.onProgress?.(sent);
  }

  /** Runs one call to the device, and fails if it hangs. */
  call<T>(operation: () => Promise<T>): Promise<T> {
    return this.step((resolve, reject) => {
      this.timer = startTimer(STALL_MS, () => this.stop(this.stalled()));
      operation().then(resolve, reject);
    });
  }

  async waitUntil(at: number): Promise<void> {
    // A timer can fire up to a millisecond early.
    for (let left = at - monotonicNow(); left > 0; left = at - monotonicNow()) {
      await this.step<void>((resolve) => (this.timer = startTimer(left, resolve)));
    }
  }

  wait(ms: number): Promise<void> {
    return this.waitUntil(monotonicNow() + ms);
  }

  private async step<T>(
    start: (resolve: (value: T) => void, reject: (error: unknown) => void) => void,
  ): Promise<T> {
    if (this.failure) throw this.failure;
    try {
      return await new Promise<T>((resolve, reject) => {
        this.interrupt = reject;
        start(resolve, reject);
      });
    } finally {
      clearTimeout(this.timer);
    }
  }

  private stalled(): LinkError {
    return new LinkError(
      'Link takes no data',
      `A write to ${this.linkName} did not end in ${STALL_MS / 1000} s. Check the module's power and cable.`,
    );
  }
}
