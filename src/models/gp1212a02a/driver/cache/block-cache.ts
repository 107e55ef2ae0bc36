// Shows content that repeats (pages, menu rows, digits) by copying it from data memory.
import { contains, intersection } from '../../../../graphics/box';
import { linkBytes } from '../../../kit/planning/write-costs';
import {
  areaOf,
  countIn,
  splitBlock,
  isSimilar,
  boundsOf,
  WHOLE_SCREEN,
  type Block,
} from '../drawing/blocks';
import { MAX_BUDGET, type Cache } from './cache';
import { addressStep, type Offset } from './data-memory';
import type { UpdatePlan } from '../drawing/update-plan';
import type { Priority, Allocation } from './allocator';

const HISTORY_FRAMES = 64;
const MAX_PARTS = 24;
/** Up to this many wrong bytes, content must match exactly, because different digits share many bytes. */
const SMALL_BYTES = 128;
/** Larger content still matches with this part changed, as a page with new values does. */
const CHANGED_PART = 0.35;
/** A glyph is stored with this margin, and looked for at other places too. */
const MARGIN = 2;
const MAX_GLYPH_WIDTH = 40;
/** Storing may cost this many times the plain write: for content that has repeated, and for new content. */
const COST_FACTOR = { repeated: 4, unseen: 1.5 };
/** Content is kept if each reuse saves this many bytes, or reports on USB. */
const MIN_SAVING = 5;
/** Stored content must cover this much of a changed block. */
const COVERED_PART = 0.75;
const DARK = new Uint8Array(areaOf(WHOLE_SCREEN));

interface Match {
  readonly allocation: Allocation;
  readonly block: Block;
  readonly offset: Offset;
  readonly cost: number;
}

const offsetBetween = (from: Block, to: Block): Offset => ({
  columns: to.left - from.left,
  rows: to.top - from.top,
});

export class BlockCache {
  /** Where on the screen each stored piece came from. */
  private readonly origins = new WeakMap<Allocation, Block>();
  private readonly history: Uint8Array[] = [];

  constructor(private readonly cache: Cache) {}

  /** Tries the whole changed area first, and then splits it in two, breadth first. */
  apply(plan: UpdatePlan): void {
    const parts = [WHOLE_SCREEN];
    for (let index = 0; index < Math.min(parts.length, MAX_PARTS); index++) {
      const block = boundsOf(plan.wrong, parts[index]);
      if (!block) continue;
      // A part may share its last byte or report with a neighbour, and the cache does not save that one.
      const plain = plan.plainCost(block) - (index === 0 ? 0 : linkBytes(1, plan.framing));
      if (plain <= linkBytes(MIN_SAVING, plan.framing) || isSimilar(plan.picture, block, DARK, 0, 0))
        continue;
      parts.push(
        ...(this.useMemory(plan, block, plain, index === 0) ? [block] : splitBlock(plan.wrong, block)),
      );
    }
    if (this.history.push(plan.picture) > HISTORY_FRAMES) this.history.shift();
  }

  private useMemory(plan: UpdatePlan, block: Block, plain: number, isWholeChange: boolean): boolean {
    const { cache } = this;
    const wrong = countIn(plan.wrong, block);
    const tolerance = wrong > SMALL_BYTES ? wrong * CHANGED_PART : 0;
    const worthKeeping = plain - plan.box.cost(block) >= MIN_SAVING * linkBytes(1, plan.framing);
    const match = this.bestMatch(plan, block, tolerance);
    if (match) {
      const extra = match.cost - Math.min(plain, plan.plainCost(match.block));
      if (
        extra >= 0 &&
        !(worthKeeping && extra <= cache.budget && match.cost <= COST_FACTOR.repeated * plain)
      )
        return false;
      cache.allocator.touch(match.allocation);
      cache.show(plan, match.block, match.offset);
      return true;
    }
    if (!worthKeeping || !plan.mayWrite(block)) return false;
    const hasRepeated = this.history.some((past) => isSimilar(plan.picture, block, past, 0, tolerance));
    if (hasRepeated)
      return this.store(plan, block, Math.min(COST_FACTOR.repeated * plain, plain + cache.budget), 'reused');
    const maySpeculate = isWholeChange && wrong > 2 * SMALL_BYTES && cache.budget > MAX_BUDGET / 2;
    return maySpeculate && this.store(plan, block, COST_FACTOR.unseen * plain, 'speculative');
  }

  private bestMatch(plan: UpdatePlan, block: Block, tolerance: number): Match | undefined {
    let best: (Match & { gain: number }) | undefined;
    for (const allocation of this.cache.allocator.allocations) {
      for (const origin of this.positionsOf(allocation, block)) {
        const shared = intersection(origin, block);
        if (areaOf(shared) < COVERED_PART * areaOf(block)) continue;
        const offset = offsetBetween(origin, allocation.place);
        const { bytes } = this.cache.memory;
        if (!isSimilar(plan.picture, shared, bytes, addressStep(offset), tolerance)) continue;
        const plain = plan.plainCost(shared);
        // A box that is laid out already, or the one that will be needed again, may be cheaper than the smallest.
        for (const box of [plan.box.block ?? origin, origin, shared]) {
          if (!contains(box, shared) || !contains(origin, box) || !contains(WHOLE_SCREEN, box)) continue;
          if (!plan.mayWrite(box) || countIn(plan.wrong, box) === 0) continue;
          const cost = this.cache.cost(plan, box, offset);
          const gain = plain - cost;
          if (!best || gain > best.gain) best = { allocation, block: box, offset, cost, gain };
        }
      }
    }
    return best;
  }

  /** Where on the screen a stored piece could lie. */
  private positionsOf(allocation: Allocation, block: Block): Block[] {
    const origin = this.origins.get(allocation);
    if (!origin || areaOf(origin) < COVERED_PART * areaOf(block)) return [];
    const spare = origin.width - block.width;
    const positions = [origin];
    if (origin.width > MAX_GLYPH_WIDTH || origin.height !== block.height || spare > 4 * MARGIN)
      return positions;
    for (let before = 0; before <= spare; before++)
      positions.push({ ...origin, left: block.left - before, top: block.top });
    return positions;
  }

  /** Stores the block with a margin if it can, because the next change there will have other edges. */
  private store(plan: UpdatePlan, block: Block, maxCost: number, priority: Priority): boolean {
    const { cache } = this;
    const padded = intersection(
      { ...block, left: block.left - MARGIN, width: block.width + 2 * MARGIN },
      WHOLE_SCREEN,
    );
    const isMostOfScreen = areaOf(block) > 0.6 * areaOf(WHOLE_SCREEN);
    for (const origin of [...(isMostOfScreen ? [WHOLE_SCREEN] : []), padded, block]) {
      const place =
        areaOf(origin) <= maxCost && plan.mayWrite(origin) && cache.allocator.find(origin, priority)?.place;
      if (!place) continue;
      const offset = offsetBetween(origin, place);
      const allocation =
        cache.cost(plan, origin, offset) <= maxCost && cache.allocator.take(origin, priority);
      if (!allocation) continue;
      this.origins.set(allocation, origin);
      if (priority === 'reused') cache.allocator.touch(allocation);
      cache.show(plan, origin, offset);
      return true;
    }
    return false;
  }
}
