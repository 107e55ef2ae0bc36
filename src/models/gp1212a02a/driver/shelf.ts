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
  /** The update in which it was last stored or used. */
  usedIn: number;
}

/** Why room is wanted: for a scroll's strip, for content that has come back or moves, or for content that may come back. */
export type Claim = 'strip' | 'proven' | 'guess';

const MAX_SPACES = 128;
/** What was used within so many updates stays. Otherwise, more pages than fit would push each other out in turn. */
const PROTECTED_UPDATES = 64;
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

  updates = 0;

  /** Where `take` would put a block. */
  find(size: Size, claim: Claim): { place: Block; evicted: Space[] } | undefined {
    const columns = claim === 'strip' ? MEMORY_COLUMNS : CACHE_COLUMNS;
    const staying = new Set(this.spaces);
    const evictable = [...staying].filter((space) => this.givesWay(space, claim));
    const evicted: Space[] = [];
    for (;;) {
      const place = staying.size < MAX_SPACES ? firstFit(size, staying, columns) : undefined;
      if (place) return { place, evicted };
      // In growing batches, so that a large block among many small ones is quick to place.
      const batch = evictable.splice(0, 1 + (evicted.length >> 1));
      if (batch.length === 0) return undefined;
      for (const space of batch) staying.delete(space);
      evicted.push(...batch);
    }
  }

  take(size: Size, claim: Claim): Space | undefined {
    const found = this.find(size, claim);
    if (!found) return undefined;
    for (const space of found.evicted) this.spaces.delete(space);
    const space = {
      place: found.place,
      pinned: claim === 'strip',
      live: found.place,
      idle: Infinity,
      usedIn: this.updates,
    };
    this.spaces.add(space);
    return space;
  }

  touch(space: Space): void {
    space.idle = 0;
    space.usedIn = this.updates;
    this.spaces.delete(space);
    this.spaces.add(space);
  }

  private givesWay({ pinned, idle, usedIn }: Space, claim: Claim): boolean {
    if (pinned) return false;
    return claim === 'strip' || this.updates - usedIn > PROTECTED_UPDATES || (claim === 'proven' && idle > 1);
  }
}
