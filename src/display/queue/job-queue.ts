import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { monotonicNow, startTimer } from '../../base/time';
import type { OpenLink } from '../link/open-link';

const PATIENCE_SECONDS = 10;

export interface Job {
  /** Drawing up to this change goes before the job, and later drawing after it. */
  readonly change: number;
  /** Never rejects. */
  run(link: OpenLink): Promise<void>;
  fail(error: Error): void;
}

/** Counts only the time that the module is away, over all its absences: a link that keeps failing must use it up. */
interface Patience {
  leftMs: number;
  running?: { timer: NodeJS.Timeout; since: number };
}

/** Work that needs the module itself (a command, a macro, a flash write), in the order it came. */
export class JobQueue {
  private readonly waiting = new Map<Job, Patience>();
  /** Why the module cannot be reached, while it cannot. */
  private away: string | undefined = 'still connecting';

  get next(): Job | undefined {
    return this.waiting.keys().next().value;
  }

  add<T>(change: number, work: (link: OpenLink) => Promise<T>): Promise<T> {
    return new Promise((resolve, fail) => {
      if (this.waiting.size >= LIMITS.waitingJobs) {
        throw new InputError(
          `${LIMITS.waitingJobs} jobs are waiting for this display already; send them less often`,
        );
      }
      const job: Job = { change, fail, run: (link) => work(link).then(resolve, fail) };
      const patience = { leftMs: PATIENCE_SECONDS * 1000 };
      this.waiting.set(job, patience);
      if (this.away !== undefined) this.startPatience(job, patience);
    });
  }

  remove(job: Job): void {
    clearTimeout(this.waiting.get(job)?.running?.timer);
    this.waiting.delete(job);
  }

  setAway(reason: string | undefined): void {
    this.away = reason;
    for (const [job, patience] of this.waiting) {
      if (reason === undefined) pause(patience);
      else if (!patience.running) this.startPatience(job, patience);
    }
  }

  failAll(error: Error): void {
    for (const job of this.waiting.keys()) {
      this.remove(job);
      job.fail(error);
    }
  }

  private startPatience(job: Job, patience: Patience): void {
    const timer = startTimer(patience.leftMs, () => {
      this.remove(job);
      job.fail(new Error(`the display did not connect within ${PATIENCE_SECONDS} s: ${this.away}`));
    });
    patience.running = { timer, since: monotonicNow() };
  }
}

function pause(patience: Patience): void {
  if (!patience.running) return;
  clearTimeout(patience.running.timer);
  patience.leftMs -= monotonicNow() - patience.running.since;
  patience.running = undefined;
}
