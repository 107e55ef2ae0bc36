import type { Size } from '../../../graphics/box';
import { LAST_TRANSFER_ADDRESS, MEMORY_COLUMNS, ROWS } from '../facts';
import { rowsOf, type Block } from './blocks';

/** A part of data memory, and whoever has it. */
export interface Space {
  readonly place: Block;
  /** A scroll's strip: never evicted. */
  readonly pinned: boolean;
  /** The part of `place` that a refresh has to write again. */
  live: Block;
  /** Refreshes since its content was last of use; Infinity until it has been. */
  idle: number;
}

const MOST_SPACES = 128;
const CACHE_COLUMNS = LAST_TRANSFER_ADDRESS / ROWS;

function firstFit(size: Size, taken: Iterable<Space>, columns: number): Block | undefined {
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

/** Shares data memory out. What was used least lately makes room. */
export class Shelf {
  /** The least lately used first. */
  readonly spaces = new Set<Space>();

  /** Where `take` would put a block. */
  find(size: Size, pinned: boolean): { place: Block; evicted: Space[] } | undefined {
    const columns = pinned ? MEMORY_COLUMNS : CACHE_COLUMNS;
    const staying = new Set(this.spaces);
    const evictable = [...staying].filter((space) => !space.pinned);
    const evicted: Space[] = [];
    for (;;) {
      const place = staying.size < MOST_SPACES ? firstFit(size, staying, columns) : undefined;
      if (place) return { place, evicted };
      // In growing batches, so that a large block among many small ones is quick to place.
      const batch = evictable.splice(0, 1 + (evicted.length >> 1));
      if (batch.length === 0) return undefined;
      for (const space of batch) staying.delete(space);
      evicted.push(...batch);
    }
  }

  take(size: Size, pinned: boolean): Space | undefined {
    const found = this.find(size, pinned);
    if (!found) return undefined;
    for (const space of found.evicted) this.spaces.delete(space);
    const space = { place: found.place, pinned, live: found.place, idle: Infinity };
    this.spaces.add(space);
    return space;
  }

  touch(space: Space): void {
    space.idle = 0;
    this.spaces.delete(space);
    this.spaces.add(space);
  }
}
