// The jobs that wait for a module, oldest first. A job needs the link to itself: a command, a macro or a flash write.
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { monotonicNow, startTimer } from '../../base/time';
import type { OpenLink } from '../link/open-link';

/** A job fails once the module has been offline this long in total, however often the link reconnects meanwhile. */
const TIMEOUT_SECONDS = 10;

interface Job {
  /** Drawing up to this change is sent before the job, and later drawing after it. */
  readonly change: number;
  /** The value of `offlineTime` at which the job fails. */
  readonly deadline: number;
  /** Never rejects. */
  run(link: OpenLink): Promise<void>;
  fail(error: Error): void;
}

export class JobQueue {
  private readonly waiting: Job[] = [];
  private offline: { cause?: string; since: number; earlierMs: number };
  private timer: NodeJS.Timeout | undefined;

  constructor() {
    this.offline = { cause: 'still connecting', since: monotonicNow(), earlierMs: 0 };
  }

  get next(): Job | undefined {
    return this.waiting.at(0);
  }

  add<T>(change: number, work: (link: OpenLink) => Promise<T>): Promise<T> {
    return new Promise((resolve, fail) => {
      const count = this.waiting.length;
      if (count >= LIMITS.waitingJobs)
        throw new InputError(`${count} jobs are waiting for this display already; send them less often`);
      const deadline = this.offlineTime() + TIMEOUT_SECONDS * 1000;
      this.waiting.push({ change, deadline, fail, run: (link) => work(link).then(resolve, fail) });
      this.expire();
    });
  }

  async runNext(link: OpenLink): Promise<void> {
    await this.waiting.shift()?.run(link);
  }

  /** `cause` says why the module cannot be reached, and is undefined when it can. */
  setOffline(cause: string | undefined): void {
    this.offline = { cause, since: monotonicNow(), earlierMs: this.offlineTime() };
    this.expire();
  }

  failAll(error: Error): void {
    clearTimeout(this.timer);
    for (const job of this.waiting.splice(0)) job.fail(error);
  }

  /** A clock that runs only while the module is offline. */
  private offlineTime(): number {
    const { cause, since, earlierMs } = this.offline;
    return earlierMs + (cause === undefined ? 0 : monotonicNow() - since);
  }

  private expire(): void {
    clearTimeout(this.timer);
    const { cause } = this.offline;
    if (cause === undefined) return;
    while (this.next && this.next.deadline <= this.offlineTime())
      this.waiting
        .shift()
        ?.fail(new Error(`the display did not connect within ${TIMEOUT_SECONDS} s: ${cause}`));
    if (this.next) this.timer = startTimer(this.next.deadline - this.offlineTime(), () => this.expire());
  }
}
