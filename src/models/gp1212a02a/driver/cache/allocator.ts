// Allocates rectangles of data memory: first fit, with the least recently used evicted first.
import type { Size } from '../../../../graphics/box';
import { LAST_TRANSFER_ADDRESS, ROWS } from '../../variants';
import { rowsOf, type Block } from '../drawing/blocks';

export interface Allocation {
  readonly place: Block;
  /** The part of `place` that is in use. */
  live: Block;
  /** Where on the screen `live` belongs. */
  source: Block;
  /** Link bytes that it has saved, less those spent on renewing it. */
  saved: number;
  /** Refreshes since its content was last used; Infinity until it has been. */
  idle: number;
  /** The update in which it was last stored or used. */
  usedIn: number;
}

/**
 * `reused` content has repeated or is moving, and may evict more than `speculative` content, which is seen for the
 * first time.
 */
export type Priority = 'reused' | 'speculative';

const MAX_ALLOCATIONS = 128;
/** Entries used within this many updates are not evicted, or more pages than fit would evict each other in a cycle. */
const PROTECTED_UPDATES = 64;
const CACHE_COLUMNS = LAST_TRANSFER_ADDRESS / ROWS;

function firstFit(size: Size, taken: Iterable<Allocation>): Block | undefined {
  const places = Array.from(taken, ({ place }) => place).sort((a, b) => a.left - b.left);
  for (let top = 0; top + size.height <= ROWS; top++) {
    const block = { left: 0, top, width: size.width, height: size.height };
    for (const place of places) {
      if (place.left >= block.left + block.width) break;
      if (rowsOf(place) & rowsOf(block)) block.left = Math.max(block.left, place.left + place.width);
    }
    if (block.left + block.width <= CACHE_COLUMNS) return block;
  }
  return undefined;
}

export class Allocator {
  /** Least recently used first. */
  readonly allocations = new Set<Allocation>();

  updates = 0;

  /** Where `take` would put a block of this size. */
  find(size: Size, priority: Priority): { place: Block; evicted: Allocation[] } | undefined {
    const kept = new Set(this.allocations);
    const evictable = [...kept].filter((allocation) => this.isEvictable(allocation, priority));
    const evicted: Allocation[] = [];
    for (;;) {
      const place = kept.size < MAX_ALLOCATIONS ? firstFit(size, kept) : undefined;
      if (place) return { place, evicted };
      // In growing batches, so that a large block among many small ones is quick to place.
      const batch = evictable.splice(0, 1 + (evicted.length >> 1));
      if (batch.length === 0) return undefined;
      for (const allocation of batch) kept.delete(allocation);
      evicted.push(...batch);
    }
  }

  take(source: Block, size: Size, priority: Priority): Allocation | undefined {
    const found = this.find(size, priority);
    if (!found) return undefined;
    for (const allocation of found.evicted) this.allocations.delete(allocation);
    const allocation = {
      place: found.place,
      source,
      saved: 0,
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

  private isEvictable({ idle, usedIn }: Allocation, priority: Priority): boolean {
    return this.updates - usedIn > PROTECTED_UPDATES || (priority === 'reused' && idle > 1);
  }
}
