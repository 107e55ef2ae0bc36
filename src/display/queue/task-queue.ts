// Runs asynchronous tasks one after the other, and lets the event loop run in between.
import { setImmediate } from 'node:timers/promises';
import { monotonicNow } from '../../base/time';

const MAX_SLICE_MS = 4;

export class TaskQueue {
  private readonly waiting = new Set<() => Promise<void>>();
  private running = false;
  /** The time that tasks have taken in this iteration of the event loop, and the start of the next iteration. */
  private slice?: { usedMs: number; end: Promise<void> };

  /** Resolves when the task has run. The task must not reject. */
  add(task: () => Promise<void>): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.add(() => task().then(resolve));
      if (!this.running) void this.drain();
    });
  }

  /**
   * The time used is kept when the queue empties, because Node-RED delivers a burst one message at a time in one
   * iteration.
   */
  private async drain(): Promise<void> {
    this.running = true;
    for (const task of this.waiting) {
      if (this.slice && this.slice.usedMs >= MAX_SLICE_MS) await this.slice.end;
      const slice = (this.slice ??= { usedMs: 0, end: setImmediate().then(() => (this.slice = undefined)) });
      const start = monotonicNow();
      this.waiting.delete(task);
      await task();
      slice.usedMs += monotonicNow() - start;
    }
    this.running = false;
  }
}
