// Uses the module's off-screen data memory (AN 3-2) as a cache of pictures. It counts the link bytes that the cache
// saves and costs, to decide what may be stored and which entries a refresh writes again (renews).
import type { Command } from '../../../../transports/transport';
import { encode } from '../../commands';
import { areaOf, inDots, type Block } from '../drawing/blocks';
import type { UpdatePlan } from '../drawing/update-plan';
import type { Framing } from '../recovery';
import { Allocator, type Allocation } from './allocator';
import { DataMemory, moved, offsetBetween, type Offset } from './data-memory';

/** The most link bytes (six screens) that may be spent on storing content before it has saved any. */
export const MAX_BUDGET = 12_000;
/** Each update adds this share of its plain cost to the budget, so that a budget which is used up recovers. */
export const ALLOWANCE = 0.02;
/** Copying a smaller entry, such as a digit, would only split the writes around it. */
const MIN_COPIED_BYTES = 200;
/** A picture that keeps changing could otherwise keep a refresh from ending. */
const MAX_COPY_STEPS = 8;

export class Cache {
  readonly memory: DataMemory;
  readonly allocator = new Allocator();
  budget = MAX_BUDGET;
  /** True while the module's scroll runs. AN 3-2-2 can be read as forbidding any write to data memory then. */
  isLocked = false;
  private renewed: Allocation[] = [];
  private copySteps = 0;

  constructor(framing: Framing) {
    this.memory = new DataMemory(framing);
  }

  /** Adds what an update saved over plain writes to the budget, or takes off what it lost. */
  endUpdate(plainCost: number, cost: number): void {
    this.budget = Math.min(MAX_BUDGET, this.budget + plainCost * (1 + ALLOWANCE) - cost);
    this.allocator.updates++;
  }

  /** The link bytes that `show` would send. */
  cost(plan: UpdatePlan, block: Block, offset: Offset): number {
    return this.memory.cost(plan.picture, block, offset) + plan.box.cost(block);
  }

  /** Patches a block in data memory and then copies it, so that the screen changes in one step. */
  show(plan: UpdatePlan, allocation: Allocation, block: Block, offset: Offset): void {
    const saving = plan.plainCost(block) - this.cost(plan, block, offset);
    allocation.saved += Math.max(0, saving);
    const place = moved(block, offset);
    this.memory.stage(plan.picture, block, offset);
    plan.addOutsideBox(this.memory.flush(place));
    plan.addInBox(block, encode.fillFromMemory(inDots(place)));
  }

  /** Empties the cache and stops its use, because the module's scroll needs data memory. */
  lock(): void {
    this.isLocked = true;
    this.allocator.allocations.clear();
    this.memory.dropStale();
    this.renewed = [];
  }

  invalidate(): void {
    this.memory.invalidate();
    this.renewed = [];
  }

  /** The module may have lost its memory. An entry is renewed if it has lately saved at least half of what that costs. */
  beginRefresh(): void {
    this.renewed = [];
    this.copySteps = 0;
    for (const entry of this.allocator.allocations) {
      const cost = areaOf(entry.live);
      if (entry.saved >= cost / 2) this.renewed.push(entry);
      entry.saved = Math.max(0, Math.min(entry.saved - cost, cost));
      entry.idle++;
    }
    this.memory.invalidate(this.renewed.map(({ live }) => live));
  }

  /** The next write of the renewal; none when it is complete. */
  refreshStep(): Command[] {
    return this.memory.renewPart();
  }

  /** Refreshes the screen from a renewed entry, so that a page is not sent twice. False if none is close to the screen. */
  addRefreshCopy(plan: UpdatePlan): boolean {
    let best: { entry: Allocation; saving: number } | undefined;
    for (const entry of this.copySteps < MAX_COPY_STEPS ? this.renewed : []) {
      if (
        areaOf(entry.live) < MIN_COPIED_BYTES ||
        !this.allocator.allocations.has(entry) ||
        !plan.mayWrite(entry.source)
      )
        continue;
      const saving =
        plan.plainCost(entry.source) / 2 -
        this.cost(plan, entry.source, offsetBetween(entry.source, entry.live));
      if (saving > (best?.saving ?? 0)) best = { entry, saving };
    }
    if (!best) return false;
    const { source, live } = best.entry;
    this.copySteps++;
    this.memory.stage(plan.picture, source, offsetBetween(source, live));
    plan.addOutsideBox(this.memory.flushPart(live));
    if (this.memory.isValid(live)) plan.addInBox(source, encode.fillFromMemory(inDots(live)));
    return true;
  }
}
