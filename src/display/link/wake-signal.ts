// Lets one loop sleep until it has work. A wake-up that comes while the loop is busy is kept for its next wait.
import { monotonicNow, startTimer } from '../../base/time';

export class WakeSignal {
  private woken = false;
  private resume: (() => void) | undefined;

  wake(): void {
    this.woken = true;
    this.resume?.();
  }

  /** Call before looking for work: it discards the wake-ups so far. */
  reset(): void {
    this.woken = false;
  }

  /** Until the next wake-up, or until the time `until` if that is given. */
  async wait(until?: number): Promise<void> {
    if (this.woken) return;
    const timer = until === undefined ? undefined : startTimer(until - monotonicNow(), () => this.wake());
    await new Promise<void>((resolve) => (this.resume = resolve));
    clearTimeout(timer);
  }
}
