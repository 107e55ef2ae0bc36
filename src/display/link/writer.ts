import { earliest, monotonicNow } from '../../base/time';
import type { Command } from '../../transports/transport';
import { ChangeTracker } from '../queue/change-tracker';
import { WakeSignal } from './wake-signal';
import { expectAnswer } from './non-volatile-write';
import { JobQueue } from '../queue/job-queue';
import type { ModuleState } from './module-state';
import type { OpenLink } from './open-link';
import type { Compositor, Staged } from '../render/compositor';

/**
 * The only one to send to a module. Nothing queues frames: whenever the link is free it takes the newest, then one job
 * or one slice of the refresh.
 */
export class Writer {
  readonly changes = new ChangeTracker();
  readonly jobs = new JobQueue();
  /** True while the screen is between two frames. */
  midFrame = false;
  private readonly bell = new WakeSignal();
  private refreshAt: number | undefined;
  private refreshing = false;
  private lastTurnWasJob = false;
  private hasGreeted = false;
  /** The module may be silent for good, so jobs wait out only the first attempt to complete a write. */
  private triedToComplete = false;

  constructor(
    private readonly state: ModuleState,
    private readonly stage: Compositor,
    private readonly refreshMs: number,
    private readonly onSettled: () => void,
  ) {}

  /** There is something new to look at. */
  wake(): void {
    this.bell.ring();
  }

  /** Gives what a user's command did a whole period on the screen. */
  postponeRefresh(): void {
    this.refreshAt = this.refreshMs > 0 ? monotonicNow() + this.refreshMs : undefined;
    this.refreshing = false;
  }

  /** Brings a module that has just been reached into step. */
  async greet(link: OpenLink): Promise<void> {
    const { state } = this;
    // Completing a flash write that was cut off can take a minute, and the job that repeats it should not give up.
    if (state.owed.count > 0 && !this.triedToComplete) this.jobs.setAway(undefined);
    this.triedToComplete = state.owed.count > 0;
    await link.ready();
    this.postponeRefresh();
    this.stage.reclaim();
    const followsDeploy = !this.hasGreeted;
    this.hasGreeted = true;
    if (!state.known || state.owed.count > 0) return this.connect(link);
    // The port was closed, so the module was not watched; the first slice also shows that it still listens.
    if (followsDeploy) return this.bringInStep(link);
    // A write failed, and all goes again. A refresh on top would give a noisy link no rest.
    state.driver.invalidate();
    await this.sendFrame(link);
  }

  /** Anything may happen to a module while it is away. */
  moduleGone(cause: string): void {
    this.state.known = false;
    this.jobs.setAway(cause);
  }

  /** Keeps the module up to date. It ends by throwing, when the link does. */
  async serve(link: OpenLink): Promise<never> {
    this.jobs.setAway(undefined);
    for (;;) {
      await link.ready();
      this.bell.reset();
      const until = await this.takeTurn(link);
      await this.bell.wait(until);
    }
  }

  /** Sends settings and picture again at once, as a job. */
  async refreshNow(link: OpenLink): Promise<void> {
    await link.ready();
    this.beginRefresh();
    while (this.refreshing) await this.sendRefreshStep(link, await this.sendFrame(link));
  }

  /** Begins a refresh, whose first slice ends any command or macro and restores the modes. */
  async bringInStep(link: OpenLink): Promise<void> {
    await link.ready();
    this.beginRefresh();
    await this.sendRefreshStep(link, await this.sendFrame(link));
  }

  private async connect(link: OpenLink): Promise<void> {
    const { state } = this;
    state.known = false;
    await link.send(state.driver.connect(monotonicNow(), state.owed.count));
    // Filler that fell out of a pulled cable has completed nothing.
    if (state.owed.count > 0 && state.answers) await expectAnswer(link, state);
    await state.owed.note(0);
    state.known = true;
    this.triedToComplete = false;
  }

  /** Gives the time at which the next turn is due without anybody ringing. */
  private async takeTurn(link: OpenLink): Promise<number | undefined> {
    if (!this.refreshing && this.refreshAt !== undefined && monotonicNow() >= this.refreshAt)
      this.beginRefresh();
    const newest = this.changes.newest;
    const staged = await this.sendFrame(link);
    const job = this.jobs.next;
    this.changes.sentUpTo(Math.min(newest, job?.change ?? newest));
    // Jobs that never run out must not keep the refresh waiting for ever.
    const takesJob = job !== undefined && job.change <= newest && !(this.refreshing && this.lastTurnWasJob);
    this.lastTurnWasJob = takesJob;
    if (takesJob) {
      this.jobs.remove(job);
      await job.run(link);
      this.bell.ring();
    } else if (this.refreshing) {
      await this.sendRefreshStep(link, staged);
      this.bell.ring();
    }
    const due = staged.leaveAlone ? undefined : this.state.driver.nextDue(monotonicNow());
    return earliest(staged.nextChange, due, this.refreshAt);
  }

  /** Brings the screen up to date; a job may call this too. */
  async sendFrame(link: OpenLink): Promise<Staged> {
    const { driver } = this.state;
    const staged = this.stage.stage(monotonicNow(), (offers) => driver.choose(offers));
    if (staged.leaveAlone) return staged;
    await this.sendPlan(link, driver.update(staged.frame));
    if (this.stage.shown(staged.frame, monotonicNow())) this.bell.ring();
    return staged;
  }

  private async sendRefreshStep(link: OpenLink, { frame }: Staged): Promise<void> {
    const step = this.state.driver.refreshStep({ ...frame, now: monotonicNow() });
    if (step) await this.sendPlan(link, step);
    else this.postponeRefresh();
  }

  private async sendPlan(link: OpenLink, commands: readonly Command[]): Promise<void> {
    if (commands.length === 0) return;
    this.midFrame = true;
    try {
      await link.send(commands);
    } catch (error) {
      this.state.driver.invalidate();
      throw error;
    } finally {
      this.midFrame = false;
    }
    this.onSettled();
  }

  private beginRefresh(): void {
    this.stage.reclaim();
    this.state.driver.startRefresh();
    this.refreshing = true;
  }
}
