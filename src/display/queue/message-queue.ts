import { InputError } from '../../base/errors';
import { forEachTimeSliced } from '../../base/time-slices';

interface Turn {
  readonly replaces?: string;
  take(): Promise<void>;
  skip(): void;
}

const MAX_WAITING = 10_000;
/** A short burst is worked through, so that each of its messages is checked. */
const MAX_WAITING_ALIKE = 8;

/** Gives the messages of one display their turns in the order they came, however long a picture takes to decode. */
export class MessageQueue {
  private readonly waiting = new Set<Turn>();
  private readonly alike = new Map<string, Turn[]>();
  private busy = false;

  /** Runs `work` in its turn. In a flood of work with the same `replaces`, the oldest is skipped and gives undefined. */
  add<T>(work: () => T | Promise<T>, replaces?: string): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      if (this.waiting.size >= MAX_WAITING) {
        throw new InputError(
          `${MAX_WAITING} messages are waiting for this display; send pictures less often`,
        );
      }
      const attempt = async (): Promise<T> => work();
      const turn: Turn = {
        replaces,
        take: () => attempt().then(resolve, reject),
        skip: () => resolve(undefined),
      };
      this.waiting.add(turn);
      if (replaces !== undefined) this.alike.set(replaces, [...(this.alike.get(replaces) ?? []), turn]);
      this.skipOldest(replaces);
      if (!this.busy) void this.serve();
    });
  }

  private skipOldest(replaces: string | undefined): void {
    const alike = replaces === undefined ? [] : (this.alike.get(replaces) ?? []);
    if (alike.length <= MAX_WAITING_ALIKE) return;
    const [oldest] = alike;
    this.leave(oldest);
    oldest.skip();
  }

  private leave(turn: Turn): void {
    this.waiting.delete(turn);
    if (turn.replaces === undefined) return;
    const rest = this.alike.get(turn.replaces)?.filter((other) => other !== turn) ?? [];
    if (rest.length > 0) this.alike.set(turn.replaces, rest);
    else this.alike.delete(turn.replaces);
  }

  private async serve(): Promise<void> {
    this.busy = true;
    // A turn may come after the last one has been visited and before this goes on.
    while (this.waiting.size > 0) {
      await forEachTimeSliced(this.waiting, (turn) => {
        this.leave(turn);
        return turn.take();
      });
    }
    this.busy = false;
  }
}
