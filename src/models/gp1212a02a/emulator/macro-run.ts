// A running macro (AN 4-5-6 to 4-5-8). Only its waits take time.
import { readAll, waitMsOf, type Parsed } from '../parser';

export class MacroRun {
  /** When the next step is due. Infinity once a loop without any wait has run through. */
  resumesAt: number;
  private readonly steps: Parsed[];
  private readonly periodMs: number;
  private next = 0;

  constructor(
    body: Uint8Array,
    private readonly loops: boolean,
    at: number,
  ) {
    this.steps = [...readAll(body)];
    this.periodMs = this.steps.reduce((sum, step) => sum + waitMsOf(step), 0);
    this.resumesAt = at;
  }

  /** Does what is due by `until`. False once the macro has ended. */
  advance(until: number, execute: (parsed: Parsed, at: number) => void): boolean {
    while (this.resumesAt <= until) {
      if (this.next < this.steps.length) {
        const step = this.steps[this.next++];
        execute(step, this.resumesAt);
        this.resumesAt += waitMsOf(step);
      } else if (!this.loops) return false;
      else this.rewind(until);
    }
    return true;
  }

  /** Starts the next round of a loop. If many are due, it skips to the last. */
  private rewind(until: number): void {
    this.next = 0;
    const unseen = Math.max(0, Math.floor((until - this.resumesAt) / this.periodMs) - 1);
    this.resumesAt = this.periodMs === 0 ? Infinity : this.resumesAt + unseen * this.periodMs;
  }
}
