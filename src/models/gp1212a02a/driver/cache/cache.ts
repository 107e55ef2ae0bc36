// Data memory (AN 3-2) as a cache: its content, its allocator, and a budget that stops storing when it does not pay.
import type { Command } from '../../../../transports/transport';
import { encode } from '../../commands';
import { MAX_DATA_BYTES } from '../recovery';
import { inDots, type Block } from '../drawing/blocks';
import { DataMemory, moved, type Offset } from './data-memory';
import type { UpdatePlan } from '../drawing/update-plan';
import type { Framing } from '../drawing/runs';
import { Allocator } from './allocator';

/** The most link bytes (six screens) that may be spent on storing content before it has saved any. */
export const MAX_BUDGET = 12_000;
/** Each update adds this share of its plain cost to the budget, so that storing resumes after a loss. */
const ALLOWANCE = 0.02;
/** A refresh rewrites the entries that were used within this many refreshes. */
const RENEWALS = 3;

export class Cache {
  readonly memory: DataMemory;
  readonly allocator = new Allocator();
  budget = MAX_BUDGET;

  constructor(framing: Framing) {
    this.memory = new DataMemory(framing);
  }

  /** Adds what an update saved over plain writes to the budget, or takes off what it lost. */
  endUpdate(plainCost: number, cost: number): void {
    this.budget = Math.min(MAX_BUDGET, this.budget + plainCost * (1 + ALLOWANCE) - cost);
    this.allocator.updates++;
  }

  /** What `show` costs. */
  cost(plan: UpdatePlan, block: Block, offset: Offset): number {
    return this.memory.cost(plan.picture, block, offset) + plan.box.cost(block);
  }

  /** Patches the block in data memory and then copies it, so that the screen changes in one step. */
  show(plan: UpdatePlan, block: Block, offset: Offset): void {
    const place = moved(block, offset);
    this.memory.stage(plan.picture, block, offset);
    plan.addPlain(this.memory.flush(place));
    plan.addInBox(block, encode.fillFromMemory(inDots(place)));
  }

  /** The module may have lost its memory. */
  invalidate(): void {
    this.memory.invalidate();
    for (const allocation of this.allocator.allocations) allocation.idle++;
  }

  /** The next write that renews the entries in use; none when they are all valid. */
  renew(): Command[] {
    const due = [...this.allocator.allocations].findLast(
      ({ pinned, idle, live }) => !pinned && idle <= RENEWALS && !this.memory.isValid(live),
    );
    return due ? this.memory.flush(due.live, MAX_DATA_BYTES) : [];
  }
}
