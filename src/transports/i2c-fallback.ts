import { monotonicNow } from '../base/time';

const REFUSALS_TO_SLOW_DOWN = 3;
const FIRST_SLOW_MS = 60_000;
const LONGEST_SLOW_MS = 24 * 3_600_000;

/** Learns whether one I2C module needs short, slow transfers. It outlives the link, which a NACK closes. */
export class I2cFallback {
  private refusals = 0;
  private refusedBytes = 0;
  private slowUntil = -Infinity;
  private slowMs = FIRST_SLOW_MS;

  get isSlow(): boolean {
    return monotonicNow() < this.slowUntil;
  }

  /** Once a transfer as long as the refused one has passed, the length was not the cause. */
  taken(bytes: number): void {
    if (bytes >= this.refusedBytes) this.forget();
  }

  refused(bytes: number): void {
    // A module that refuses a single byte is absent, or the bus is noisy. More transfers would only fail more often.
    if (bytes === 1) return this.forget();
    this.refusedBytes = bytes;
    if (++this.refusals < REFUSALS_TO_SLOW_DOWN) return;
    this.slowUntil = monotonicNow() + this.slowMs;
    this.slowMs = Math.min(this.slowMs * 4, LONGEST_SLOW_MS);
  }

  private forget(): void {
    this.refusals = 0;
    this.slowUntil = -Infinity;
    this.slowMs = FIRST_SLOW_MS;
  }
}

const fallbacks = new Map<string, I2cFallback>();

export function fallbackFor(device: string): I2cFallback {
  const fallback = fallbacks.get(device) ?? new I2cFallback();
  fallbacks.set(device, fallback);
  return fallback;
}
