import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { startTimer } from '../base/time';
import type { OpenLink } from './open-link';

const PATIENCE_SECONDS = 10;

export interface Job {
  /** Drawing up to this change goes before the job, and later drawing after it. */
  readonly change: number;
  /** Never rejects. */
  run(link: OpenLink): Promise<void>;
  fail(error: Error): void;
}

/** Work that needs the module itself (a command, a macro, a flash write), in the order it came. */
export class JobQueue {
  private readonly waiting = new Map<Job, NodeJS.Timeout | undefined>();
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
      this.waiting.set(job, this.away === undefined ? undefined : this.startPatience(job));
    });
  }

  remove(job: Job): void {
    clearTimeout(this.waiting.get(job));
    this.waiting.delete(job);
  }

  setAway(reason: string | undefined): void {
    this.away = reason;
    for (const [job, timer] of this.waiting) {
      if (reason === undefined) clearTimeout(timer);
      this.waiting.set(job, reason === undefined ? undefined : (timer ?? this.startPatience(job)));
    }
  }

  failAll(error: Error): void {
    for (const job of this.waiting.keys()) {
      this.remove(job);
      job.fail(error);
    }
  }

  private startPatience(job: Job): NodeJS.Timeout {
    return startTimer(PATIENCE_SECONDS * 1000, () => {
      this.remove(job);
      job.fail(new Error(`the display did not connect within ${PATIENCE_SECONDS} s: ${this.away}`));
    });
  }
}
