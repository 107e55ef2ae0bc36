// Shows large content that comes back (pages, menu rows) by copying it from data memory.
import { contains, intersection, overlaps } from '../../../../graphics/box';
import {
  areaOf,
  boundsOf,
  countIn,
  isSimilar,
  splitBlock,
  WHOLE_SCREEN,
  type Block,
} from '../drawing/blocks';
import type { UpdatePlan } from '../drawing/update-plan';
import type { Allocation, Priority } from './allocator';
import { MAX_BUDGET, type Cache } from './cache';
import { addressStep, offsetBetween, type Offset } from './data-memory';

const HISTORY_FRAMES = 64;
const MAX_PARTS = 12;
/** A change of no more bytes than this is a new value, not a page. */
const VALUE_BYTES = 160;
/** Content still matches with this part changed, as a page with new values does. */
const CHANGED_PART = 0.5;
/** Storing may cost this many times the plain write: for content that has repeated, and for new content. */
const COST_FACTOR = { repeated: 4, unseen: 1.5 };
/** Stored content must cover this much of a changed block. */
const COVERED_PART = 0.75;
const DARK = new Uint8Array(areaOf(WHOLE_SCREEN));

interface Match {
  readonly entry: Allocation;
  readonly block: Block;
  readonly offset: Offset;
  readonly cost: number;
}

export class PageCache {
  private readonly history: Uint8Array[] = [];
  /** The page that came back last, and the places where it has changed since. */
  private current: { entry: Allocation; changes: Block[] } | undefined;

  constructor(private readonly cache: Cache) {}

  /** Tries the whole changed area first, and then splits it in two, breadth first. */
  apply(plan: UpdatePlan): void {
    if (countIn(plan.wrong, WHOLE_SCREEN) <= VALUE_BYTES) return this.writeThrough(plan);
    this.current = undefined;
    const parts = [WHOLE_SCREEN];
    for (let index = 0; index < Math.min(parts.length, MAX_PARTS); index++) {
      const block = boundsOf(plan.wrong, parts[index]);
      if (!block || countIn(plan.wrong, block) <= VALUE_BYTES || isSimilar(plan.picture, block, DARK, 0, 0))
        continue;
      const match = this.findOrStore(plan, block, index === 0);
      if (match) this.cache.show(plan, match.entry, match.block, match.offset);
      parts.push(...(match ? [block] : splitBlock(plan.wrong, block)));
    }
    if (this.history.push(plan.picture) > HISTORY_FRAMES) this.history.shift();
  }

  /**
   * A new value on a page that keeps coming back goes to the stored page, and is copied from there. Otherwise it would
   * be sent again when the page next returns. That does not pay for what changes more often than the page does.
   */
  private writeThrough(plan: UpdatePlan): void {
    const block = boundsOf(plan.wrong, WHOLE_SCREEN);
    if (!block || !this.current) return;
    const { entry, changes } = this.current;
    if (changes.some((change) => overlaps(change, block)) || changes.length > MAX_PARTS) return;
    changes.push(block);
    if (
      !this.cache.allocator.allocations.has(entry) ||
      !contains(entry.source, block) ||
      !plan.mayWrite(block)
    )
      return;
    const offset = offsetBetween(entry.source, entry.live);
    if (this.cache.cost(plan, block, offset) < 2 * plan.plainCost(block))
      this.cache.show(plan, entry, block, offset);
  }

  private findOrStore(plan: UpdatePlan, block: Block, isWholeChange: boolean): Match | undefined {
    const { allocator, budget } = this.cache;
    const plain = plan.plainCost(block);
    if (plain <= 2 * plan.box.cost(block)) return undefined;
    const tolerance = countIn(plan.wrong, block) * CHANGED_PART;
    const maxCost = Math.min(COST_FACTOR.repeated * plain, plain + budget);
    const match = this.bestMatch(plan, block, tolerance);
    if (match) {
      if (match.cost > Math.max(plain, maxCost)) return undefined;
      allocator.touch(match.entry);
      this.current = { entry: match.entry, changes: [] };
      return match;
    }
    if (this.history.some((past) => isSimilar(plan.picture, block, past, 0, tolerance)))
      return this.store(plan, block, maxCost, 'reused');
    const maySpeculate = isWholeChange && plain > 2 * VALUE_BYTES && budget > MAX_BUDGET / 2;
    return maySpeculate ? this.store(plan, block, COST_FACTOR.unseen * plain, 'speculative') : undefined;
  }

  private bestMatch(plan: UpdatePlan, block: Block, tolerance: number): Match | undefined {
    let best: (Match & { gain: number }) | undefined;
    for (const entry of this.cache.allocator.allocations) {
      const { source } = entry;
      const shared = intersection(source, block);
      const offset = offsetBetween(source, entry.live);
      if (areaOf(shared) < COVERED_PART * areaOf(block)) continue;
      if (!isSimilar(plan.picture, shared, this.cache.memory.bytes, addressStep(offset), tolerance)) continue;
      const plain = plan.plainCost(shared);
      // The box that is laid out already, or the one that will be needed again, may be cheaper than the smallest.
      for (const box of [plan.box.block ?? source, source, shared]) {
        if (
          !contains(box, shared) ||
          !contains(source, box) ||
          !plan.mayWrite(box) ||
          countIn(plan.wrong, box) === 0
        )
          continue;
        const cost = this.cache.cost(plan, box, offset);
        if (!best || plain - cost > best.gain) best = { entry, block: box, offset, cost, gain: plain - cost };
      }
    }
    return best;
  }

  /** Stores more than the block if it can, because the next change there will have other edges. */
  private store(plan: UpdatePlan, block: Block, maxCost: number, priority: Priority): Match | undefined {
    const { cache } = this;
    const isMostOfScreen = areaOf(block) > 0.6 * areaOf(WHOLE_SCREEN);
    for (const source of isMostOfScreen ? [WHOLE_SCREEN, block] : [block]) {
      const place = plan.mayWrite(source) && cache.allocator.find(source, priority)?.place;
      if (!place) continue;
      const offset = offsetBetween(source, place);
      const cost = cache.cost(plan, source, offset);
      const entry = cost <= maxCost && cache.allocator.take(source, source, priority);
      if (!entry) continue;
      if (priority === 'reused') cache.allocator.touch(entry);
      return { entry, block: source, offset, cost };
    }
    return undefined;
  }
}
