import { monotonicNow } from '../base/time';

const REFUSALS_TO_SLOW_DOWN = 3;
/** The first spell is short, because a module that was only unplugged for a while looks the same. */
const SLOW_SPELLS_MS = [1000, 60_000, 3_600_000, 24 * 3_600_000];

/** Learns whether one I2C module needs short, slow transfers. It outlives the link, which a NACK closes. */
export class I2cFallback {
  private refusals = 0;
  private refusedBytes = 0;
  /** Infinity until the first slow transfer starts the spell. */
  private slowUntil = -Infinity;

  get isSlow(): boolean {
    return monotonicNow() < this.slowUntil;
  }

  taken(bytes: number): void {
    // Once a transfer as long as the refused one has passed, the length was not the cause.
    if (bytes >= this.refusedBytes) return this.forget();
    if (this.slowUntil < Infinity) return;
    const spell = Math.min(this.refusals - REFUSALS_TO_SLOW_DOWN, SLOW_SPELLS_MS.length - 1);
    this.slowUntil = monotonicNow() + SLOW_SPELLS_MS[spell];
  }

  refused(bytes: number): void {
    // A module that refuses a single byte is absent, or the bus is noisy. More transfers would only fail more often.
    if (bytes === 1) return this.forget();
    this.refusedBytes = bytes;
    if (++this.refusals >= REFUSALS_TO_SLOW_DOWN) this.slowUntil = Infinity;
  }

  private forget(): void {
    this.refusals = 0;
    this.slowUntil = -Infinity;
  }
}

const fallbacks = new Map<string, I2cFallback>();

export function fallbackFor(device: string): I2cFallback {
  const fallback = fallbacks.get(device) ?? new I2cFallback();
  fallbacks.set(device, fallback);
  return fallback;
}
