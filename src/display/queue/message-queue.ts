// Runs the messages of one display one at a time, in the order they came, however long a picture takes to decode.
import { InputError } from '../../base/errors';
import { forEachTimeSliced } from '../../base/time-slices';

interface Entry {
  readonly replaces?: string;
  run(): Promise<void>;
  skip(): void;
}

const MAX_WAITING = 10_000;
/** A burst of this many messages that replace each other is still run in full, so that each one is validated. */
const MAX_WAITING_ALIKE = 8;

export class MessageQueue {
  private readonly waiting = new Set<Entry>();
  private running = false;

  /** When too many entries with the same `replaces` key wait, the oldest is skipped and resolves to undefined. */
  add<T>(work: () => T | Promise<T>, replaces?: string): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      if (this.waiting.size >= MAX_WAITING)
        throw new InputError(
          `${MAX_WAITING} messages are waiting for this display; send pictures less often`,
        );
      const run = (): Promise<void> => (async () => work())().then(resolve, reject);
      this.waiting.add({ replaces, run, skip: () => resolve(undefined) });
      const alike = replaces ? [...this.waiting].filter((entry) => entry.replaces === replaces) : [];
      if (alike.length > MAX_WAITING_ALIKE && this.waiting.delete(alike[0])) alike[0].skip();
      if (!this.running) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.running = true;
    // An entry can arrive between the end of the iteration and this function resuming.
    while (this.waiting.size > 0)
      await forEachTimeSliced(this.waiting, (entry) => this.waiting.delete(entry) && entry.run());
    this.running = false;
  }
}
