import { setImmediate as letOthersRun } from 'node:timers/promises';
import { InputError } from '../base/errors';
import { monotonicNow } from '../base/time';

interface Turn {
  readonly replaces?: string;
  take(): Promise<void>;
  skip(): void;
}

const MOST_WAITING = 10_000;
/** A short burst is worked through, so that each of its messages is checked. */
const MOST_WAITING_ALIKE = 8;
/** The messages that piled up behind a picture are worked off in spells of this length. */
const SPELL_MS = 10;

/** Gives the messages of one display their turns in the order they came, however long a picture takes to decode. */
export class Turns {
  private readonly waiting = new Set<Turn>();
  private readonly alike = new Map<string, Turn[]>();
  private busy = false;

  /** Runs `work` in its turn. In a flood of work with the same `replaces`, the oldest is skipped and gives undefined. */
  take<T>(work: () => T | Promise<T>, replaces?: string): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      if (this.waiting.size >= MOST_WAITING) {
        throw new InputError(
          `${MOST_WAITING} messages are waiting for this display; send pictures less often`,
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
    if (alike.length <= MOST_WAITING_ALIKE) return;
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
    let spellStart = monotonicNow();
    for (const turn of this.waiting) {
      this.leave(turn);
      await turn.take();
      if (this.waiting.size === 0 || monotonicNow() - spellStart < SPELL_MS) continue;
      await letOthersRun();
      spellStart = monotonicNow();
    }
    this.busy = false;
  }
}
