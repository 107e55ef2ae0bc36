// Falls back to one byte a transfer when longer I2C transfers keep failing, and retries those with a backoff.
import { monotonicNow } from '../base/time';

const FAILURES_TO_SLOW_DOWN = 3;
/** The first period is short, because a module that was only unplugged for a while looks the same. */
const SLOW_PERIODS_MS = [1000, 60_000, 3_600_000, 24 * 3_600_000];
/** A little more than a whole frame, with the commands that precede it after a failure. */
const RECOVERED_BYTES = 3000;

/** One for each device. It outlives the link, which a failed transfer closes. */
export class I2cFallback {
  private bytesSinceFailure = Infinity;
  private failures = 0;
  private failedBytes = 0;
  /** Infinity until the first slow transfer starts the period. */
  private slowUntil = -Infinity;

  get isSlow(): boolean {
    return monotonicNow() < this.slowUntil;
  }

  /** Notes a refusal that the link would repeat by itself. True if it follows another so closely that it is likely noise. */
  isNoise(): boolean {
    const isClose = this.bytesSinceFailure < RECOVERED_BYTES;
    this.bytesSinceFailure = 0;
    return isClose;
  }

  succeeded(bytes: number): void {
    this.bytesSinceFailure += bytes;
    // Once a transfer as long as the failed one has passed, the length was not the cause.
    if (bytes >= this.failedBytes) return this.reset();
    if (this.slowUntil < Infinity) return;
    const period = Math.min(this.failures - FAILURES_TO_SLOW_DOWN, SLOW_PERIODS_MS.length - 1);
    this.slowUntil = monotonicNow() + SLOW_PERIODS_MS[period];
  }

  failed(bytes: number): void {
    this.bytesSinceFailure = 0;
    // A module that refuses a single byte is absent, or the bus is noisy. More transfers would only fail more often.
    if (bytes === 1) return this.reset();
    this.failedBytes = bytes;
    if (++this.failures >= FAILURES_TO_SLOW_DOWN) this.slowUntil = Infinity;
  }

  private reset(): void {
    this.failures = 0;
    this.slowUntil = -Infinity;
  }
}

const fallbacks = new Map<string, I2cFallback>();

export function fallbackFor(device: string): I2cFallback {
  const fallback = fallbacks.get(device) ?? new I2cFallback();
  fallbacks.set(device, fallback);
  return fallback;
}
