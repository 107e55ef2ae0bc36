// Allocates rectangles of data memory: first fit, with the least recently used evicted first.
import type { Size } from '../../../../graphics/box';
import { LAST_TRANSFER_ADDRESS, MEMORY_COLUMNS, ROWS } from '../../variants';
import { rowsOf, type Block } from '../drawing/blocks';

export interface Allocation {
  readonly place: Block;
  /** A scroll's strip: never evicted. */
  readonly pinned: boolean;
  /** The part of `place` that a refresh has to write again. */
  live: Block;
  /** Refreshes since its content was last used; Infinity until it has been. */
  idle: number;
  /** The update in which it was last stored or used. */
  usedIn: number;
}

/** From high to low: a scroll's strip, content that has repeated or moves, and content that may repeat. */
export type Priority = 'strip' | 'reused' | 'speculative';

const MAX_SPACES = 128;
/** Entries used within this many updates are not evicted, or more pages than fit would evict each other in a cycle. */
const PROTECTED_UPDATES = 64;
const CACHE_COLUMNS = LAST_TRANSFER_ADDRESS / ROWS;

function firstFit(size: Size, taken: Iterable<Allocation>, columns: number): Block | undefined {
  const places = Array.from(taken, ({ place }) => place).sort((a, b) => a.left - b.left);
  for (let top = 0; top + size.height <= ROWS; top++) {
    const block = { left: 0, top, width: size.width, height: size.height };
    for (const place of places) {
      if (place.left >= block.left + block.width) break;
      if (rowsOf(place) & rowsOf(block)) block.left = Math.max(block.left, place.left + place.width);
    }
    if (block.left + block.width <= columns) return block;
  }
  return undefined;
}

export class Allocator {
  /** Least recently used first. */
  readonly allocations = new Set<Allocation>();

  updates = 0;

  /** Where `take` would put a block. */
  find(size: Size, priority: Priority): { place: Block; evicted: Allocation[] } | undefined {
    const columns = priority === 'strip' ? MEMORY_COLUMNS : CACHE_COLUMNS;
    const kept = new Set(this.allocations);
    const evictable = [...kept].filter((allocation) => this.isEvictable(allocation, priority));
    const evicted: Allocation[] = [];
    for (;;) {
      const place = kept.size < MAX_SPACES ? firstFit(size, kept, columns) : undefined;
      if (place) return { place, evicted };
      // In growing batches, so that a large block among many small ones is quick to place.
      const batch = evictable.splice(0, 1 + (evicted.length >> 1));
      if (batch.length === 0) return undefined;
      for (const allocation of batch) kept.delete(allocation);
      evicted.push(...batch);
    }
  }

  take(size: Size, priority: Priority): Allocation | undefined {
    const found = this.find(size, priority);
    if (!found) return undefined;
    for (const allocation of found.evicted) this.allocations.delete(allocation);
    const allocation = {
      place: found.place,
      pinned: priority === 'strip',
      live: found.place,
      idle: Infinity,
      usedIn: this.updates,
    };
    this.allocations.add(allocation);
    return allocation;
  }

  touch(allocation: Allocation): void {
    allocation.idle = 0;
    allocation.usedIn = this.updates;
    this.allocations.delete(allocation);
    this.allocations.add(allocation);
  }

  private isEvictable({ pinned, idle, usedIn }: Allocation, priority: Priority): boolean {
    if (pinned) return false;
    return (
      priority === 'strip' || this.updates - usedIn > PROTECTED_UPDATES || (priority === 'reused' && idle > 1)
    );
  }
}
