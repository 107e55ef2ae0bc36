// Runs "Check my module" on a display. One job holds the link and shows the step that the owner has reached. An emulator
// with no quirks gets the same bytes, and so shows what the screen should look like.
import { toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import { Bitmap } from '../../graphics/bitmap';
import type { Driver, DriverSettings } from '../../models/contract/driver';
import type { Emulator, Screen } from '../../models/contract/emulator';
import type { Command } from '../../transports/transport';
import type { Display } from '../display';
import type { OpenLink } from '../link/open-link';
import type { JobContext } from '../queue/job-context';
import type { DisplaySettings } from '../settings';
import { stepsFor, type Step } from './steps';

/** The settings that the check can change while it runs. Any other cure needs a deploy. */
const TRIAL_SETTINGS = ['rotate', 'bitOrder', 'optimize'] as const;
type TrialSettings = Pick<DisplaySettings, (typeof TRIAL_SETTINGS)[number]>;

const FRAME_MS = 100;
const REPLY_TIMEOUT_MS = 1000;

/** A request to show one step with these settings. */
interface Request {
  readonly step: Step;
  readonly settings: TrialSettings;
  isShown?: boolean;
}

/** Whether showing the step again with its cure tells if the cure helps. A step's own commands ignore settings. */
export function canTryCure(step: Step): boolean {
  const isTrialSetting = (name: string): boolean => TRIAL_SETTINGS.some((one) => one === name);
  return !!step.cure && !step.commands && Object.keys(step.cure).every(isTrialSetting);
}

export class ModuleCheck {
  readonly steps: readonly Step[];
  /** Whether the module answered a query. It stays undefined where none can be asked. */
  replies: boolean | undefined;
  firmware: string | undefined;
  /** Why the current step could not be shown. */
  failure: string | undefined;
  private request: Request | undefined;
  private reference: Emulator;
  private isEnded = false;
  private job: Promise<void> | undefined;

  /** `settings` have the display's model and link, and may differ from its own in the trial settings. */
  constructor(
    private readonly display: Display,
    private readonly settings: DisplaySettings,
  ) {
    this.steps = stepsFor(settings);
    this.reference = display.model.createEmulator(settings.driver);
  }

  /** True once the current step's bytes have all been sent. */
  get isShown(): boolean {
    return this.request?.isShown === true;
  }

  /** What the screen should look like now, as the viewer sees it. */
  expected(): Screen {
    const { dots, brightness } = this.reference.screen(monotonicNow());
    return { dots: this.request?.settings.rotate ? dots.rotated180() : dots, brightness };
  }

  /** Shows a step from its start, with the cures of the `cured` steps applied. */
  show(step: Step, cured: readonly Step[]): void {
    if (this.isEnded) return;
    const { rotate, bitOrder, optimize } = this.settings;
    const settings = { rotate, bitOrder, optimize };
    for (const { cure } of cured) Object.assign(settings, cure);
    [this.request, this.failure] = [{ step, settings }, undefined];
    this.job ??= this.display
      .job((job) => this.run(job))
      .catch((error: unknown) => void (this.failure = toError(error).message))
      .finally(() => (this.job = undefined));
  }

  /** Resolves when the display has its link back. It then draws the flows' picture again. */
  async end(): Promise<void> {
    this.isEnded = true;
    await this.job;
  }

  private async run(job: JobContext): Promise<void> {
    if (this.isEnded) return;
    const { link } = job;
    let [driver, driverSettings] = [link.module.driver, link.module.driverSettings];
    let needsConnect = true;
    try {
      while (!this.isEnded) {
        const request = this.request as Request;
        const { bitOrder, optimize } = request.settings;
        if (bitOrder !== driverSettings.bitOrder || optimize !== driverSettings.optimize) {
          driverSettings = { ...driverSettings, bitOrder, optimize };
          [driver, needsConnect] = [this.display.model.createDriver(driverSettings), true];
        }
        if (needsConnect) await this.connect(link, driver, driverSettings);
        needsConnect = request.step.commands !== undefined;
        await this.showUntilReplaced(job, driver, request);
      }
      await job.reinitialise();
    } catch (error) {
      // The display's own driver knows nothing of what another one did.
      if (driver !== link.module.driver) link.module.initialised = false;
      throw error;
    }
  }

  private async connect(link: OpenLink, driver: Driver, settings: DriverSettings): Promise<void> {
    this.reference = this.display.model.createEmulator(settings);
    await this.send(link, driver.connect(monotonicNow(), 0));
    if (!settings.canRead || this.replies !== undefined) return;
    const { version, ...others } = this.display.model.commands;
    const query = version ?? Object.values(others).find(({ reply }) => reply);
    if (!query?.reply) return;
    const reply = await link.ask(query.encode({}), query.reply, REPLY_TIMEOUT_MS);
    this.replies = reply !== undefined;
    if (reply && version) this.firmware = String(reply.value);
  }

  private async showUntilReplaced(job: JobContext, driver: Driver, request: Request): Promise<void> {
    const { model } = this.display;
    const { step, settings } = request;
    // Slow links must not skip a phase of a moving picture, so only the time between frames counts.
    for (let elapsedMs = 0; this.request === request && !this.isEnded; elapsedMs += FRAME_MS) {
      job.releaseMessages();
      if (!request.isShown || !step.commands) {
        const dots = step.picture?.(model, elapsedMs) ?? Bitmap.ofSize(model);
        const level = 1 + Math.round((step.brightness?.(elapsedMs) ?? 0.5) * (model.levels.length - 1));
        // A step's commands cannot be rotated, so its picture is not either.
        const frame = {
          dots: settings.rotate && !step.commands ? dots.rotated180() : dots,
          level,
          features: [],
        };
        await this.send(job.link, driver.update({ ...frame, now: monotonicNow() }));
      }
      // A driver may have to wait before it lights the screen. The step starts only then.
      const isLit = this.reference.screen(monotonicNow()).brightness > 0;
      if (!request.isShown && isLit && step.commands) {
        const commands = step.commands(model);
        const prepared = driver.prepare?.(commands) ?? commands;
        driver.afterUserCommands(commands);
        await this.send(job.link, prepared);
        await job.link.ready();
      }
      request.isShown ||= isLit;
      await job.link.pause(FRAME_MS);
    }
  }

  private async send(link: OpenLink, commands: readonly Command[]): Promise<void> {
    for (const command of commands) {
      await link.send([command]);
      this.reference.receive(command.bytes, monotonicNow());
      this.reference.deselect?.(monotonicNow());
    }
  }
}
