// Runs the module's one scroll (AN 4-4), from data memory or from flash.
import type { HardwareScroll } from '../../../../scene/hardware-features';
import type { Command } from '../../../../transports/transport';
import { packColumns } from '../../../kit/columns';
import { encode } from '../../commands';
import { ROWS, SCREEN } from '../../variants';
import { MAX_DATA_BYTES } from '../recovery';
import { inDots } from '../drawing/blocks';
import type { Cache } from '../cache/cache';
import type { Framing } from '../drawing/runs';
import { planScroll, type ScrollPlan } from './scroll-plan';
import type { Allocation } from '../cache/allocator';

/** A restart this soon after a pass has begun is not visible. */
const LATEST_RESTART_MS = 500;

interface Running {
  readonly scroll: HardwareScroll;
  readonly plan: ScrollPlan;
  startedAt: number;
  /** Infinity for ever. */
  passesLeft: number;
  /** The strip in data memory; absent when it is in flash. */
  allocation?: Allocation;
  /** A fresh copy of the strip, which the next restart changes to. */
  standby?: Allocation;
  restartAt?: number;
  /** Between two passes, while a strip that has no room for a copy is written again. */
  paused?: boolean;
}

export class ScrollController {
  private running: Running | undefined;

  constructor(
    private readonly cache: Cache,
    private readonly framing: Framing,
  ) {}

  get shown(): HardwareScroll | undefined {
    return this.running?.scroll;
  }

  invalidate(): void {
    for (const allocation of [this.running?.allocation, this.running?.standby]) this.free(allocation);
    this.running = undefined;
  }

  /** Stops a scroll that the frame no longer has. */
  stopUnless(wanted: HardwareScroll | undefined): Command[] {
    if (!this.running || this.shown === wanted) return [];
    this.invalidate();
    return [encode.stopScroll()];
  }

  /** `timeAfter` tells when the given commands will have been sent. */
  start(scroll: HardwareScroll | undefined, timeAfter: (commands: Command[]) => number): Command[] {
    const plan = scroll && !this.running && planScroll(scroll);
    if (!plan) return [];
    const running: Running = { scroll, plan, startedAt: 0, passesLeft: scroll.repeat || Infinity };
    running.allocation = this.stageStrip(running);
    const upload = running.allocation ? this.cache.memory.flush(running.allocation.live) : [];
    const commands = [...upload, ...launch(running)];
    running.startedAt = timeAfter(commands);
    this.running = running;
    return commands;
  }

  /** For a module that may have lost its scroll, or been given one by a power-up macro. */
  beginRefresh(): Command[] {
    const { running } = this;
    if (!running) return [encode.stopScroll()];
    // A restart that is still to come stays due: passes can be longer than the time between refreshes.
    if (!running.paused) running.standby ??= this.stageStrip(running);
    return [];
  }

  /** The next part of the strip's fresh copy. When there is none left, the restart is set for the end of this pass. */
  refreshStep(now: number): Command[] {
    const { running } = this;
    if (!running) return [];
    const allocation = running.paused ? running.allocation : running.standby;
    const commands = allocation ? this.cache.memory.flush(allocation.live, MAX_DATA_BYTES) : [];
    if (commands.length === 0 && !running.paused) running.restartAt ??= nextPass(running, now);
    return commands;
  }

  nextDue(now: number): number | undefined {
    return this.running?.paused ? now : this.running?.restartAt;
  }

  /** Starts the scroll again between two passes, if a refresh has asked for that. */
  restartIfDue(now: number, timeAfter: (commands: Command[]) => number): Command[] {
    const { running } = this;
    if (!running) return [];
    const commands = running.paused ? [] : this.pauseIfDue(running, now);
    if (!running.paused) return commands;
    const { memory } = this.cache;
    if (running.allocation) commands.push(...memory.flush(running.allocation.live, MAX_DATA_BYTES));
    if (running.allocation && !memory.isValid(running.allocation.live)) return commands;
    commands.push(...launch(running));
    Object.assign(running, { paused: false, startedAt: timeAfter(commands) });
    return commands;
  }

  private pauseIfDue(running: Running, now: number): Command[] {
    if (running.restartAt === undefined || now < running.restartAt) return [];
    const { passMs } = running.plan;
    const passes = Math.floor((now - running.startedAt + 1) / passMs);
    const isOver = passes >= running.passesLeft;
    running.restartAt = isOver ? undefined : nextPass(running, now);
    if (isOver || now - running.startedAt - passes * passMs > LATEST_RESTART_MS) return [];
    Object.assign(running, { paused: true, restartAt: undefined, passesLeft: running.passesLeft - passes });
    if (running.standby) {
      this.free(running.allocation);
      [running.allocation, running.standby] = [running.standby, undefined];
    }
    return [encode.stopScroll()];
  }

  /** Undefined when the strip is in flash, or there is no room. */
  private stageStrip({ scroll, plan }: Running): Allocation | undefined {
    const block = { left: 0, top: 0, width: plan.width, height: scroll.box.height / 8 };
    // On USB, writes run down whole columns, so nothing else may share the strip's.
    const size = this.framing === 'reports' ? { ...block, height: ROWS } : block;
    const allocation = plan.stored ? undefined : this.cache.allocator.take(size, 'strip');
    if (!allocation) return undefined;
    allocation.live = { ...allocation.place, height: block.height };
    const picture = packColumns(scroll.strip, { ...block, height: SCREEN.height });
    this.cache.memory.stage(picture, block, { columns: allocation.place.left, rows: allocation.place.top });
    return allocation;
  }

  private free(allocation: Allocation | undefined): void {
    if (allocation) this.cache.allocator.allocations.delete(allocation);
  }
}

/** True for a command that sets a scroll up or writes data memory: neither may happen under a running scroll. */
export function disturbsScroll({ bytes: [first, group, kind] }: Command): boolean {
  return (
    first === 0x1b &&
    (group === 0x5d || (group === 0x4a && kind === 0x31) || (group === 0x6a && kind === 0x55))
  );
}

function nextPass({ startedAt, plan }: Running, now: number): number {
  return startedAt + (Math.max(0, Math.floor((now - startedAt) / plan.passMs)) + 1) * plan.passMs;
}

function launch({ scroll, plan, allocation, passesLeft }: Running): Command[] {
  const repeat = Number.isFinite(passesLeft) ? passesLeft : 0;
  return [
    encode.scrollBox(scroll.box),
    ...(plan.stored
      ? [encode.scrollFromFlash({ ...plan.stored, storedHeight: plan.stored.height, width: plan.width })]
      : []),
    ...(allocation ? [encode.scrollFromMemory({ ...inDots(allocation.place), width: plan.width })] : []),
    encode.startScroll({ source: 'picture', repeat, speed: plan.speed, blank: 0 }),
  ];
}
