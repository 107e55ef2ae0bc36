// The loop that sends to a module. Frames are never queued: whenever the link is free it sends the newest frame, and
// then one job or one step of the periodic refresh.
import { earliest, monotonicNow } from '../../base/time';
import type { Command } from '../../transports/transport';
import { ChangeTracker } from '../queue/change-tracker';
import { JobQueue } from '../queue/job-queue';
import type { Composition, Compositor } from '../render/compositor';
import type { ModuleState } from './module-state';
import { confirmWrite } from './non-volatile-write';
import type { OpenLink } from './open-link';
import { WakeSignal } from './wake-signal';

/** A module may ignore bytes for this long after it gets power. */
const POWER_UP_MS = 500;
/** How much longer a refresh may take than the one before. */
const REFRESH_MARGIN = 1.15;
/** About the longest step of a refresh on a slow link. */
const STEP_MS = 180;
/** After a frame that took this long to compose, waiting messages get `BACKLOG_SHARE` times as long. */
const SLOW_COMPOSE_MS = 5;
const BACKLOG_SHARE = 3;
const BACKLOG_POLL_MS = 5;

export class Writer {
  readonly changes = new ChangeTracker();
  readonly jobs = new JobQueue();
  /** Wake it whenever there may be something new to send. */
  readonly signal = new WakeSignal();
  /** True while the screen is between two frames. */
  midFrame = false;
  private refreshAt: number | undefined;
  private refreshing = false;
  private refreshStartedAt = 0;
  private yieldedTo = 0;
  private yieldedLast = false;
  private ranJobLast = false;
  private isFirstLink = true;
  private triedToCompleteWrite = false;
  private composeMs = 0;

  constructor(
    private readonly module: ModuleState,
    readonly compositor: Compositor,
    private readonly refreshMs: number,
    private readonly hasBacklog: () => boolean,
    private readonly emit: (event: 'composed' | 'settled') => void,
  ) {}

  /** Starts a new refresh period, shortened by `earlyMs` but to no less than half. */
  postponeRefresh(earlyMs = 0): void {
    const delayMs = Math.max(this.refreshMs - earlyMs, this.refreshMs / 2);
    this.refreshAt = delayMs > 0 ? monotonicNow() + delayMs : undefined;
    this.refreshing = false;
  }

  /** Brings the module into a known state on a link that has just opened. */
  async initialise(link: OpenLink): Promise<void> {
    const { module, isFirstLink } = this;
    const isIncomplete = module.incompleteWrite.count > 0;
    // Completing an interrupted flash write can take a minute, and the job that repeats it must not time out
    // meanwhile. That holds for the first attempt only, as the module may never answer.
    if (isIncomplete && !this.triedToCompleteWrite) this.jobs.setOffline(undefined);
    this.triedToCompleteWrite = isIncomplete;
    module.driver.setRefreshPeriod?.(this.refreshMs);
    await link.ready();
    // How long a refresh takes is not known yet, so the first one starts an eighth of a period early.
    this.postponeRefresh(this.refreshMs / 8 + POWER_UP_MS);
    this.compositor.preserve(undefined);
    this.isFirstLink = false;
    if (!module.initialised || isIncomplete) return this.reset(link);
    // After a deploy the module keeps its picture, but may have missed bytes while the port was closed.
    if (isFirstLink) return this.resynchronise(link);
    // After a failed write the frame is sent again. A full refresh as well would overload a noisy link.
    module.driver.invalidate();
    await this.sendFrame(link);
  }

  /** An offline module may lose power, so it is reset when it returns. */
  setOffline(cause: string): void {
    this.module.initialised = false;
    this.jobs.setOffline(cause);
  }

  /** Keeps the module up to date, and throws when the link ends. */
  async run(link: OpenLink): Promise<never> {
    this.jobs.setOffline(undefined);
    for (;;) {
      await link.ready();
      this.signal.reset();
      const due = await this.iterate(link);
      if (this.composeMs >= SLOW_COMPOSE_MS) await this.waitForBacklog(link);
      await this.signal.wait(due);
    }
  }

  /** Sends the settings and the whole picture again, with no job in between. */
  async refreshNow(link: OpenLink): Promise<void> {
    await this.resynchronise(link);
    while (this.refreshing) await this.sendRefreshStep(link, await this.sendFrame(link));
  }

  /** Sends a frame and the first step of a refresh, which ends any partial command or macro and restores the modes. */
  async resynchronise(link: OpenLink): Promise<void> {
    await link.ready();
    this.beginRefresh();
    await this.sendRefreshStep(link, await this.sendFrame(link));
  }

  private async reset(link: OpenLink): Promise<void> {
    const { module } = this;
    module.initialised = false;
    await link.send(module.driver.connect(monotonicNow(), module.incompleteWrite.count));
    // If the cable is out at the module's end, the filler has completed nothing.
    if (module.incompleteWrite.count > 0) await confirmWrite(link);
    await module.incompleteWrite.update(0);
    module.initialised = true;
    this.triedToCompleteWrite = false;
  }

  /** One iteration of the loop. Returns the time at which the next is due if nothing wakes it. */
  private async iterate(link: OpenLink): Promise<number | undefined> {
    if (!this.refreshing && monotonicNow() >= (this.refreshAt ?? Infinity)) this.beginRefresh();
    const { newest } = this.changes;
    const composition = await this.sendFrame(link);
    const job = this.jobs.next;
    this.changes.sentUpTo(Math.min(newest, job?.change ?? newest));
    // Jobs and refresh steps alternate, so that a steady stream of jobs cannot starve the refresh.
    this.ranJobLast = job !== undefined && job.change <= newest && !(this.refreshing && this.ranJobLast);
    if (this.ranJobLast || (this.refreshing && !this.refreshYields(composition, newest))) {
      await (this.ranJobLast ? this.jobs.runNext(link) : this.sendRefreshStep(link, composition));
      this.signal.wake();
    }
    const due = composition.skip ? undefined : this.module.driver.nextDue(monotonicNow());
    return earliest(composition.nextChange, due, this.refreshing ? undefined : this.refreshAt);
  }

  /** Without this, a large panel would be laid out again after every few messages of a burst. */
  private async waitForBacklog(link: OpenLink): Promise<void> {
    const until = monotonicNow() + BACKLOG_SHARE * this.composeMs;
    while (this.hasBacklog() && monotonicNow() < until) await link.pause(BACKLOG_POLL_MS);
  }

  /** A refresh step waits for a change that has arrived or is about to, but not often enough to be starved. */
  private refreshYields({ nextChange = Infinity }: Composition, sentChange: number): boolean {
    this.yieldedLast = this.changes.newest > sentChange && !this.yieldedLast;
    const isNear = nextChange < monotonicNow() + STEP_MS && nextChange > this.yieldedTo + 3 * STEP_MS;
    if (isNear) this.yieldedTo = nextChange;
    if (this.yieldedLast) this.signal.wake();
    return this.yieldedLast || isNear;
  }

  private async sendFrame(link: OpenLink): Promise<Composition> {
    const { driver } = this.module;
    const now = monotonicNow();
    const composition = this.compositor.compose(now, driver);
    this.composeMs = monotonicNow() - now;
    this.emit('composed');
    if (composition.skip) return composition;
    await this.sendUpdate(link, driver.update(composition.frame));
    if (this.compositor.shown(composition.frame, monotonicNow())) this.signal.wake();
    return composition;
  }

  private async sendRefreshStep(link: OpenLink, { frame }: Composition): Promise<void> {
    const step = this.module.driver.refreshStep({ ...frame, now: monotonicNow() });
    if (step) return this.sendUpdate(link, step);
    // Power may have been lost just after this refresh began, so the next must end within one period of that start.
    this.postponeRefresh((monotonicNow() - this.refreshStartedAt) * (1 + REFRESH_MARGIN) + POWER_UP_MS);
  }

  private async sendUpdate(link: OpenLink, commands: readonly Command[]): Promise<void> {
    if (commands.length === 0) return;
    this.midFrame = true;
    try {
      await link.send(commands);
    } catch (error) {
      this.module.driver.invalidate();
      throw error;
    } finally {
      this.midFrame = false;
    }
    this.emit('settled');
  }

  private beginRefresh(): void {
    this.compositor.preserve(undefined);
    this.module.driver.startRefresh();
    this.refreshing = true;
    this.refreshStartedAt = monotonicNow();
  }
}
