// Runs asynchronous tasks one after the other, and lets the event loop run in between.
import { forEachTimeSliced } from '../../base/time-slices';

export class SerialQueue {
  private readonly waiting = new Set<() => Promise<void>>();
  private running = false;

  /** Resolves when the task has run. The task must not reject. */
  add(task: () => Promise<void>): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.add(() => task().then(resolve));
      if (!this.running) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.running = true;
    // A task can arrive between the end of the iteration and this function resuming.
    while (this.waiting.size > 0)
      await forEachTimeSliced(this.waiting, (task) => this.waiting.delete(task) && task());
    this.running = false;
  }
}
