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
import { ALLOWANCE, MAX_BUDGET, type Cache } from './cache';
import { addressStep, offsetBetween, type Offset } from './data-memory';
import type { UpdatePlan } from '../drawing/update-plan';
import type { Priority, Allocation } from './allocator';

const HISTORY_FRAMES = 64;
const MAX_PARTS = 24;
/** Up to this many wrong bytes, content must match exactly, because different digits share many bytes. */
const SMALL_BYTES = 128;
/** Small content has its own budget, enough to store ten digits, so that what pages save is not wasted on digits. */
const MAX_SMALL_BUDGET = 800;
/** Larger content still matches if this share of it differs, as on a page with new values. */
const CHANGED_PART = 0.5;
/** A glyph is stored with this margin, and looked for at other places too. */
const MARGIN = 2;
const MAX_GLYPH_WIDTH = 40;
/** Storing may cost this many times the plain write: for content that has repeated, and for new content. */
const COST_FACTOR = { repeated: 4, unseen: 1.5 };
/** Content is kept if each reuse saves this many bytes, or reports on USB. */
const MIN_SAVING = 5;
/** Stored content must cover this share of a changed block. */
const COVERED_PART = 0.75;
const DARK = new Uint8Array(areaOf(WHOLE_SCREEN));

interface Match {
  readonly allocation: Allocation;
  readonly block: Block;
  readonly offset: Offset;
  readonly cost: number;
}

export class BlockCache {
  private smallBudget = MAX_SMALL_BUDGET;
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
    const wrong = countIn(plan.wrong, block);
    const isSmall = wrong <= SMALL_BYTES;
    if (isSmall && isWholeChange) this.smallBudget += plain * ALLOWANCE;
    const budget = isSmall ? this.smallBudget : this.cache.budget;
    const tolerance = isSmall ? 0 : wrong * CHANGED_PART;
    const worthKeeping = plain - plan.box.cost(block) >= MIN_SAVING * linkBytes(1, plan.framing);
    const maxCost = worthKeeping ? Math.min(COST_FACTOR.repeated * plain, plain + budget) : plain;

    let match = this.bestMatch(plan, block, tolerance);
    if (match) {
      if (match.cost >= Math.min(plain, plan.plainCost(match.block)) && match.cost >= maxCost) return false;
      this.cache.allocator.touch(match.allocation);
    } else if (worthKeeping && plan.mayWrite(block)) {
      if (this.history.some((past) => isSimilar(plan.picture, block, past, 0, tolerance))) {
        match = this.store(plan, block, maxCost, 'reused');
      } else if (isWholeChange && wrong > 2 * SMALL_BYTES && budget > MAX_BUDGET / 2) {
        match = this.store(plan, block, COST_FACTOR.unseen * plain, 'speculative');
      }
    }
    if (!match) return false;
    const saving = this.cache.show(plan, match.allocation, match.block, match.offset);
    if (isSmall) this.smallBudget = Math.min(MAX_SMALL_BUDGET, this.smallBudget + saving);
    return true;
  }

  private bestMatch(plan: UpdatePlan, block: Block, tolerance: number): Match | undefined {
    let best: (Match & { gain: number }) | undefined;
    for (const allocation of this.cache.allocator.allocations) {
      for (const origin of this.positionsOf(allocation, block)) {
        const shared = intersection(origin, block);
        if (areaOf(shared) < COVERED_PART * areaOf(block)) continue;
        const offset = offsetBetween(origin, allocation.live);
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
  private positionsOf({ source: origin }: Allocation, block: Block): Block[] {
    if (areaOf(origin) < COVERED_PART * areaOf(block)) return [];
    const spare = origin.width - block.width;
    const positions = [origin];
    if (origin.width > MAX_GLYPH_WIDTH || origin.height !== block.height || spare > 4 * MARGIN)
      return positions;
    for (let before = 0; before <= spare; before++)
      positions.push({ ...origin, left: block.left - before, top: block.top });
    return positions;
  }

  /** Stores the block with a margin if it can, because the next change at that place may be a little wider. */
  private store(plan: UpdatePlan, block: Block, maxCost: number, priority: Priority): Match | undefined {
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
      const cost = cache.cost(plan, origin, offset);
      const allocation = cost <= maxCost && cache.allocator.take(origin, origin, priority);
      if (!allocation) continue;
      if (priority === 'reused') cache.allocator.touch(allocation);
      return { allocation, block: origin, offset, cost };
    }
    return undefined;
  }
}
