import type { Command } from '../../../transports/transport';
import { fillFromMemory } from '../encode/bmp-box';
import { MAX_DATA_BYTES } from '../safeguards';
import { inDots, type Block } from './blocks';
import { DataMemory, moved, type Offset } from './data-memory';
import type { Draft } from './draft';
import type { Framing } from './runs';
import { Shelf } from './shelf';

/** The most link bytes that are ever spent in the hope of saving more: six screens. */
export const FULL_CREDIT = 12_000;
/** The part of all plain writing that may go on hopes which come to nothing. */
const ALLOWANCE = 0.02;
/** A refresh writes again what was of use within this many refreshes. */
const RENEWALS = 3;

/** Data memory as a cache: its content, who has which part, and whether it pays. */
export class Cache {
  readonly memory: DataMemory;
  readonly shelf = new Shelf();
  credit = FULL_CREDIT;

  constructor(framing: Framing) {
    this.memory = new DataMemory(framing);
  }

  /** Closes an update with what it would have cost in plain writes, and what it did cost. */
  settle(plainPrice: number, price: number): void {
    this.credit = Math.min(FULL_CREDIT, this.credit + plainPrice * (1 + ALLOWANCE) - price);
    this.shelf.updates++;
  }

  /** What `show` costs. */
  price(draft: Draft, block: Block, offset: Offset): number {
    return this.memory.price(draft.picture, block, offset) + draft.boxes.price(block);
  }

  /** Puts the memory right first, so that the block changes on the screen in one step. */
  show(draft: Draft, block: Block, offset: Offset): void {
    const place = moved(block, offset);
    this.memory.stage(draft.picture, block, offset);
    draft.addPlain(this.memory.flush(place));
    draft.addInBox(block, fillFromMemory(inDots(place)));
  }

  /** The module may have lost its memory. */
  doubt(): void {
    this.memory.doubt();
    for (const space of this.shelf.spaces) space.idle++;
  }

  /** The next part of writing again what is in use; none when all of it is sure. */
  renew(): Command[] {
    const due = [...this.shelf.spaces].findLast(
      ({ pinned, idle, live }) => !pinned && idle <= RENEWALS && !this.memory.isSure(live),
    );
    return due ? this.memory.flush(due.live, MAX_DATA_BYTES) : [];
  }
}
