// The admin routes of "Check my module". The dialog polls for as long as a check runs, and the check ends by itself when
// the polls stop, so that closing the browser gives the picture back too.
import { randomUUID } from 'node:crypto';
import type { NodeAPI } from 'node-red';
import { monotonicNow, sleep, startTimer } from '../../base/time';
import { isRecord } from '../../base/values';
import { canTryCure, ModuleCheck } from '../../display/check/module-check';
import { Display } from '../../display/display';
import { readSettings, type DisplaySettings } from '../../display/settings';
import type { CheckStep } from '../../models/contract/check';
import { integer } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { deployment } from '../deployment';
import { addRoute, packScreen, type PackedScreen } from './route';
import { stampOf } from './sidebar-view';

const MAX_POLL_MS = 1000;
const LOOK_EVERY_MS = 60;
const ABANDONED_AFTER_MS = 6000;
/** A dialog that is left open must not burn a test picture in. */
const MAX_STEP_MS = 5 * 60_000;

export interface CheckPlan {
  readonly token: string;
  readonly steps: readonly { name: string; cure: CheckStep['cure']; canTry: boolean; hasCommands: boolean }[];
  /** True when the check opens the link itself, because no deployed display has these settings. */
  readonly isTemporary: boolean;
  /** The report's first lines. They name no path or host, because reports get published. */
  readonly heading: string;
}

export interface CheckProgress {
  /** Changes whenever anything else here does. */
  readonly stamp: string;
  readonly screen: PackedScreen;
  readonly isShown: boolean;
  readonly problem?: string;
  readonly replies?: boolean;
  readonly firmware?: string;
}

const sessions = new Map<unknown, Session>();

class Session {
  readonly token = randomUUID();
  readonly check: ModuleCheck;
  private showing = -1;
  private showingSince = monotonicNow();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly id: unknown,
    private readonly display: Display,
    settings: DisplaySettings,
    private readonly isTemporary: boolean,
  ) {
    this.check = new ModuleCheck(display, settings);
    sessions.set(this.token, this);
    if (isTemporary) display.start();
    this.keepAlive();
  }

  get isOver(): boolean {
    return this.display.stopped.aborted || monotonicNow() - this.showingSince > MAX_STEP_MS;
  }

  /** `showing` counts the dialog's requests to show a step, so that a repeated or late poll starts nothing. */
  async poll(input: Record<string, unknown>, closed: AbortSignal): Promise<CheckProgress> {
    const { steps } = this.check;
    const { step, showing } = new OptionSet({
      step: integer(0, steps.length - 1),
      showing: integer(0, 1e6),
    }).pick(input);
    const cured: unknown[] = Array.isArray(input.cured) ? input.cured : [];
    this.keepAlive();
    if (showing > this.showing) {
      [this.showing, this.showingSince] = [showing, monotonicNow()];
      this.check.show(
        steps[step],
        steps.filter(({ name }) => cured.includes(name)),
      );
    }
    const until = monotonicNow() + MAX_POLL_MS;
    for (;;) {
      await sleep(LOOK_EVERY_MS, closed);
      const progress = this.progress();
      if (progress.stamp !== input.stamp || closed.aborted || monotonicNow() >= until) return progress;
    }
  }

  async end(): Promise<void> {
    clearTimeout(this.timer);
    if (!sessions.delete(this.token)) return;
    const ended = this.check.end();
    if (this.isTemporary) await this.display.stop('shutdown');
    else if (this.display.state.name === 'connected') await ended;
  }

  private keepAlive(): void {
    clearTimeout(this.timer);
    this.timer = startTimer(ABANDONED_AFTER_MS, () => void this.end());
  }

  private progress(): CheckProgress {
    const { state } = this.display;
    const { isShown, replies, firmware, failure } = this.check;
    const problem = state.name === 'disconnected' ? `${state.cause}. ${state.cure}` : failure;
    const screen = this.check.expected();
    const stamp = JSON.stringify([stampOf(screen), isShown, problem]);
    return { stamp, screen: packScreen(screen.dots, screen.brightness), isShown, problem, replies, firmware };
  }
}

function headingOf({ model, connection, link, rotate, bitOrder, optimize }: DisplaySettings): string {
  const listed = (values: object): string[] =>
    Object.entries(values).map(([name, value]) => `${name} ${value}`);
  const pace = listed(link ?? {}).filter((text) => /^(baudRate|parity|flowControl|speedHz|mode) /.test(text));
  return [
    `Model: ${model.name}`,
    `Link: ${[connection, ...pace].join(', ')}`,
    `Settings: ${listed({ rotate, optimize, ...(model.hasBitOrder && { bitOrder }) }).join(', ')}`,
  ].join('\n');
}

/** Checks with the dialog's `properties`, or without them with the settings of the deployed display `id`. */
async function start({ id, properties }: Record<string, unknown>): Promise<CheckPlan> {
  const running = deployment.displays.get(String(id))?.display;
  const settings =
    isRecord(properties) || !running ? readSettings({ ...(properties as object) }) : running.settings;
  await Promise.all([...sessions.values()].filter((other) => other.id === id).map((other) => other.end()));
  const linkOf = ({ model, link }: DisplaySettings): string => JSON.stringify([model.name, link]);
  const isTemporary = !running || linkOf(running.settings) !== linkOf(settings);
  const display = isTemporary ? new Display({ ...settings, onStop: 'clear' }) : running;
  const { token, check } = new Session(id, display, settings, isTemporary);
  const steps = check.steps.map((step) => ({
    name: step.name,
    cure: step.cure,
    canTry: canTryCure(step),
    hasCommands: !!step.commands,
  }));
  return { token, steps, isTemporary, heading: headingOf(settings) };
}

export function addCheckRoutes(RED: NodeAPI): void {
  const route = { method: 'post', permission: 'write' } as const;
  // It opens any port or host that the request names, which is what a deploy may do.
  addRoute(RED, { ...route, path: 'display/check/start', alsoNeeds: 'flows.write' }, start);
  addRoute(RED, { ...route, path: 'display/check/step' }, async (input, closed) => {
    const session = sessions.get(input.token);
    if (session && !session.isOver) return session.poll(input, closed);
    await session?.end();
    return { ended: true };
  });
  addRoute(RED, { ...route, path: 'display/check/end' }, async ({ token }) => {
    await sessions.get(token)?.end();
    return {};
  });
}
