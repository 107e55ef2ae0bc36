// Keeps the module's clock (AN 4-1-10, 4-1-11) shown and right. Its seconds cannot be set: they restart at 0.
import type { HardwareClock, WallTime } from '../../../../scene/hardware-features';
import type { Command } from '../../../../transports/transport';
import { encode } from '../../commands';
import { MINUTE_MS, minuteOfWeek } from '../../variants';
import type { TextStyle } from './text-style';

const WEEK_MS = 7 * 24 * 60 * MINUTE_MS;
/** A clock whose minute changes this close to the true one is left alone. */
const TOLERANCE_MS = 750;
/** The clock is set at least this often, because the module's crystal drifts. */
const MAX_UNSET_MS = 24 * 60 * MINUTE_MS;

const msOfWeek = (time: WallTime): number => minuteOfWeek(time) * MINUTE_MS + time.intoMinuteMs;

export class ClockController {
  shown: HardwareClock | undefined;
  private setting: { at: number; minute: number } | undefined;
  refreshMs = 0;

  constructor(
    private readonly style: TextStyle,
    private readonly macroStop: () => Command[],
  ) {}

  invalidate(): void {
    this.shown = this.setting = undefined;
  }

  /** Hides a clock that the frame no longer has. */
  stopUnless(wanted: HardwareClock | undefined): Command[] {
    if (!this.shown || this.shown === wanted) return [];
    this.shown = undefined;
    return [encode.hideClock()];
  }

  show(clock: HardwareClock | undefined, now: number): Command[] {
    if (!clock) return [];
    const time = clock.time();
    const isSet = this.needsSetting(time, now);
    const isRefresh = isSet && this.shown === clock && this.refreshesEachMinute;
    // After a loss of power, a power-up macro may be running, and would ignore the clock's commands.
    const commands = [...(isRefresh ? this.macroStop() : []), ...(isSet ? [encode.setClock(time)] : [])];
    if (isSet) this.setting = { at: now, minute: minuteOfWeek(time) };
    if (this.shown !== clock || isRefresh)
      commands.push(...this.style.set(false), encode.showClock({ ...clock, ...clock.box }));
    this.shown = clock;
    return commands;
  }

  /** For a module that may have lost its clock, or been given one by a power-up macro. */
  refresh(now: number): Command[] {
    const clock = this.shown;
    // A busy link may have missed the start of the minute.
    const isRecent = this.setting !== undefined && now - this.setting.at <= MINUTE_MS + TOLERANCE_MS;
    if (clock && this.refreshesEachMinute && isRecent) return [];
    this.invalidate();
    return clock ? this.show(clock, now) : [encode.hideClock()];
  }

  nextDue(now: number): number | undefined {
    const time = this.shown?.time();
    // The minute may have changed while the last update was on its way.
    return time && (this.needsSetting(time, now) ? now : now + MINUTE_MS - time.intoMinuteMs);
  }

  /** Setting the clock mid-minute makes it slow, for good if Node-RED then stops. This avoids it where it heals in time. */
  private get refreshesEachMinute(): boolean {
    return this.refreshMs >= MINUTE_MS;
  }

  /** A wrong minute is corrected at once. Wrong seconds can be corrected only as a minute begins. */
  private needsSetting(time: WallTime, now: number): boolean {
    if (!this.setting) return true;
    const age = now - this.setting.at;
    const has = (this.setting.minute * MINUTE_MS + age) % WEEK_MS;
    const apart = Math.abs(has - msOfWeek(time));
    const isRight = Math.min(apart, WEEK_MS - apart) <= TOLERANCE_MS;
    const maxAge = this.refreshesEachMinute ? TOLERANCE_MS : MAX_UNSET_MS;
    if (time.intoMinuteMs <= TOLERANCE_MS) return !isRight || age > maxAge;
    return !isRight && Math.floor(has / MINUTE_MS) !== minuteOfWeek(time);
  }
}
