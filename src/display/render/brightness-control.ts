// Works out the brightness level at any moment, from what messages set, fades, notices, the idle timeout and the
// night.
import { earliest, MINUTE_MS } from '../../base/time';
import type { SceneView } from '../../scene/scene';
import type { DisplaySettings } from '../settings';
import type { Brightness } from '../settings/brightness';

export type DarkReason = 'off' | 'idle' | 'night';

interface Level {
  /** 0 is dark; 1 and up count the model's levels. */
  readonly level: number;
  readonly darkBecause?: DarkReason;
  readonly nextChange?: number;
}

/** The level, counted from 1, that is nearest to a percentage; only 0 is dark. */
export function levelFor(percent: number, levels: readonly number[]): number {
  if (percent <= 0) return 0;
  const distances = levels.map((level) => Math.abs(level - percent));
  return distances.indexOf(Math.min(...distances)) + 1;
}

export class BrightnessControl {
  /** Called when a message sets the brightness, even to what it was, or wakes the display. */
  listener: ((change: 'set' | 'wake') => void) | undefined;
  private lastLit = 100;
  private on = true;
  private fade: { from: number; start: number; durationMs: number } | undefined;
  private wokenAt: number;
  private readonly levels: readonly number[];

  /**
   * The brightness carries over from the display that this one replaces, unless the deploy changed the `brightness`
   * option.
   */
  constructor(
    private readonly settings: DisplaySettings,
    now: number,
    previous?: BrightnessControl,
  ) {
    this.levels = settings.model.levels;
    const old = previous?.settings.brightness === settings.brightness ? previous : undefined;
    this.set(old?.lastLit ?? settings.brightness, now);
    this.on = old?.on ?? this.on;
    this.fade = old?.levels === this.levels ? old.fade : undefined;
    this.wokenAt = old?.settings.idleMinutes === settings.idleMinutes ? old.wokenAt : now;
  }

  /** The percentage that "on" returns to. */
  get litPercent(): number {
    return this.lastLit;
  }

  /** The level that messages have asked for, which a fade may not have reached yet. */
  get targetLevel(): number {
    return this.on ? levelFor(this.lastLit, this.levels) : 0;
  }

  set(brightness: Brightness, now: number, fadeMs = 0): void {
    const from = this.fadedLevel(now).level;
    this.on = brightness !== 0;
    if (brightness !== true && brightness > 0) this.lastLit = brightness;
    this.fade = fadeMs > 0 ? { from, start: now, durationMs: fadeMs } : undefined;
    this.listener?.('set');
  }

  wake(now: number): void {
    this.wokenAt = now;
    this.listener?.('wake');
  }

  at(now: number, { notice, hasOverlay }: Pick<SceneView, 'notice' | 'hasOverlay'>): Level {
    if (notice === 'dark') return { level: 0 };
    const { idleMinutes, isNight, nightBrightness } = this.settings;
    const { level, nextChange: nextStep } = this.fadedLevel(now);
    const ceiling = isNight?.(Date.now()) ? levelFor(nightBrightness, this.levels) : Infinity;
    // The system clock can jump, as on a Raspberry Pi that has just booted, so the night is checked each minute.
    const nextChange = earliest(nextStep, isNight && now + MINUTE_MS - (Date.now() % MINUTE_MS));
    // A notice or a menu is always lit, if only at the lowest level.
    if (notice || hasOverlay)
      return { level: Math.min(level || levelFor(this.lastLit, this.levels), ceiling || 1), nextChange };
    const idleAt = idleMinutes > 0 ? this.wokenAt + idleMinutes * MINUTE_MS : undefined;
    const isIdle = idleAt !== undefined && now >= idleAt;
    const darkBecause = level === 0 ? 'off' : ceiling === 0 ? 'night' : isIdle ? 'idle' : undefined;
    if (darkBecause) return { level: 0, darkBecause, nextChange: isIdle ? undefined : nextChange };
    return { level: Math.min(level, ceiling), nextChange: earliest(nextChange, idleAt) };
  }

  /** A fade steps through the levels at an even pace, and reaches the last as its time is up. */
  private fadedLevel(now: number): Level {
    const target = this.targetLevel;
    if (!this.fade || this.fade.from === target || now >= this.fade.start + this.fade.durationMs) {
      return { level: target };
    }
    const { from, start, durationMs } = this.fade;
    const stepMs = durationMs / Math.abs(target - from);
    const steps = Math.floor((now - start) / stepMs);
    return { level: from + Math.sign(target - from) * steps, nextChange: start + (steps + 1) * stepMs };
  }
}
