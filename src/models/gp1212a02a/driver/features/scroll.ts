// Runs the module's one scroll (AN 4-4), from flash or from the start of data memory.
import type { HardwareScroll } from '../../../../scene/hardware-features';
import type { Command } from '../../../../transports/transport';
import { packColumns } from '../../../kit/columns';
import { encode } from '../../commands';
import { SCREEN } from '../../variants';
import type { Cache } from '../cache/cache';
import type { Block } from '../drawing/blocks';
import { planScroll, type ScrollPlan } from './scroll-plan';

/** Refreshes from the start of a scroll to its restart. */
const RESTART_AFTER = 10;

interface Running {
  readonly scroll: HardwareScroll;
  readonly plan: ScrollPlan;
  /** The strip in data memory; absent when it is in flash. */
  readonly place?: Block;
  startedAt: number;
  /** Since `startedAt`. */
  refreshes: number;
  /** Infinity for an endless scroll. */
  passesLeft: number;
  /** It has been stopped for a restart, and its strip is being written again. */
  isReloading?: boolean;
}

export class ScrollController {
  refreshMs = 0;
  private running: Running | undefined;

  constructor(private readonly cache: Cache) {}

  get shown(): HardwareScroll | undefined {
    return this.running?.scroll;
  }

  invalidate(): void {
    this.running = undefined;
    this.cache.isLocked = false;
  }

  /** Stops a scroll that the frame no longer has. */
  stopUnless(wanted: HardwareScroll | undefined): Command[] {
    if (!this.running || this.shown === wanted) return [];
    this.invalidate();
    return [encode.stopScroll()];
  }

  /** Starts a new scroll, or goes on with a restart. */
  show(scroll: HardwareScroll | undefined, now: number): Command[] {
    if (this.running) return this.running.isReloading ? this.reload(this.running, now) : [];
    const plan = scroll && planScroll(scroll);
    if (!plan) return [];
    const { cache } = this;
    cache.lock();
    const place = plan.stored
      ? undefined
      : { left: 0, top: 0, width: plan.width, height: scroll.box.height / 8 };
    if (place)
      cache.memory.stage(packColumns(scroll.strip, { ...place, height: SCREEN.height }), place, {
        columns: 0,
        rows: 0,
      });
    this.running = {
      scroll,
      plan,
      place,
      startedAt: now,
      refreshes: 0,
      passesLeft: scroll.repeat || Infinity,
    };
    return [...(place ? cache.memory.flush(place) : []), ...launch(this.running)];
  }

  /**
   * Restarts the scroll now and then, for a module that may have lost power. The host cannot know where a pass has got
   * to, so that is visible. Refreshes come sooner than their period, so time is counted too.
   */
  afterRefresh(now: number): Command[] {
    const { running } = this;
    if (!running || running.isReloading || ++running.refreshes < RESTART_AFTER) return [];
    if (now - running.startedAt < (RESTART_AFTER - 0.5) * this.refreshMs) return [];
    const passes = Math.floor((now - running.startedAt) / running.plan.passMs);
    if (passes + 1 >= running.passesLeft) return [];
    running.passesLeft -= passes + 1;
    running.isReloading = true;
    return [encode.stopScroll()];
  }

  nextDue(now: number): number | undefined {
    return this.running?.isReloading ? now : undefined;
  }

  /** One part of the strip at a time, so that other updates go in between. */
  private reload(running: Running, now: number): Command[] {
    const { memory } = this.cache;
    const part = running.place ? memory.flushPart(running.place) : [];
    if (running.place && !memory.isValid(running.place)) return part;
    running.isReloading = false;
    running.startedAt = now;
    running.refreshes = 0;
    return [...part, ...launch(running)];
  }
}

/** True for a command that sets a scroll up or writes data memory: neither may happen under a running scroll. */
export function disturbsScroll({ bytes: [first, group, kind, area] }: Command): boolean {
  const writesMemory =
    group === 0x4a ? kind === 0x31 || (kind === 0x57 && area === 0x31) : group === 0x6a && kind === 0x55;
  return first === 0x1b && (group === 0x5d || writesMemory);
}

function launch({ scroll, plan: { stored, width, speed }, passesLeft }: Running): Command[] {
  return [
    encode.scrollBox(scroll.box),
    stored
      ? encode.scrollFromFlash({ ...stored, storedHeight: stored.height, width })
      : encode.scrollFromMemory({ left: 0, top: 0, width }),
    encode.startScroll({
      source: 'picture',
      repeat: Number.isFinite(passesLeft) ? passesLeft : 0,
      speed,
      blank: 0,
    }),
  ];
}
