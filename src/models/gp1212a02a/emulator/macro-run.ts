import { readAll, waitMsOf, type Reading } from '../protocol';

/** A macro on its way. Only its waits take time. */
export class MacroRun {
  /** When it does the next thing; never, for a loop without a wait that has been through once. */
  resumesAt: number;
  private readonly steps: Reading[];
  private readonly periodMs: number;
  private next = 0;

  constructor(
    body: Uint8Array,
    private readonly loops: boolean,
    at: number,
  ) {
    this.steps = Array.from(readAll(body), ({ reading }) => reading);
    this.periodMs = this.steps.reduce((sum, step) => sum + waitMsOf(step), 0);
    this.resumesAt = at;
  }

  /** Does what is due by `until`. False once the macro has ended. */
  advance(until: number, perform: (reading: Reading, at: number) => void): boolean {
    while (this.resumesAt <= until) {
      if (this.next < this.steps.length) {
        const step = this.steps[this.next++];
        perform(step, this.resumesAt);
        this.resumesAt += waitMsOf(step);
      } else if (!this.loops) return false;
      else this.rewind(until);
    }
    return true;
  }

  /** Of many rounds that nobody watched, only the last is played. */
  private rewind(until: number): void {
    this.next = 0;
    const unseen = Math.max(0, Math.floor((until - this.resumesAt) / this.periodMs) - 1);
    this.resumesAt = this.periodMs === 0 ? Infinity : this.resumesAt + unseen * this.periodMs;
  }
}
