import { monotonicNow, startTimer } from '../../base/time';

/** Lets one loop sleep until it is needed. A ring while it is awake is not lost. */
export class WakeSignal {
  private rung = false;
  private answer: (() => void) | undefined;

  ring(): void {
    this.rung = true;
    this.answer?.();
  }

  /** Call before looking at the work: the rings so far are answered. */
  reset(): void {
    this.rung = false;
  }

  /** Until the next ring, or until `until` if that is given. */
  wait(until?: number): Promise<void> {
    if (this.rung) return Promise.resolve();
    return new Promise((resolve) => {
      const answer = (): void => {
        clearTimeout(timer);
        this.answer = undefined;
        resolve();
      };
      const timer = until === undefined ? undefined : startTimer(until - monotonicNow(), answer);
      this.answer = answer;
    });
  }
}
