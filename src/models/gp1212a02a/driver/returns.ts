import { contains, intersection } from '../../../graphics/box';
import { areaOf, countIn, differences, halves, trimmed, WHOLE_SCREEN, type Block } from './blocks';
import { BusySpot } from './busy-spot';
import { FULL_CREDIT, type Cache } from './cache';
import { addressStep, type Offset } from './data-memory';
import type { Draft } from './draft';
import type { Space } from './shelf';

const REMEMBERED_FRAMES = 64;
/** Up to this many wrong bytes, content must return exactly: one digit is much like another. */
const SMALL_BYTES = 128;
/** Larger content may return with this part changed, as a page does with new values. */
const CHANGED_PART = 0.35;
/** A glyph is stored with this margin, and looked for at other places too. */
const MARGIN = 2;
const WIDEST_GLYPH = 40;
/** How many times its plain price may be paid to store content that has come back, and content that may. */
const PRICE_FACTOR = { returned: 4, unseen: 1.5 };
/** Content is kept if its plain price is this many times that of showing it. */
const WORTH_KEEPING = 1.26;
const DARK = new Uint8Array(areaOf(WHOLE_SCREEN));

interface Match {
  readonly space: Space;
  readonly block: Block;
  readonly offset: Offset;
  readonly price: number;
}

const offsetBetween = (from: Block, to: Block): Offset => ({
  columns: to.left - from.left,
  rows: to.top - from.top,
});

/** Shows content that comes back (pages, menu rows, digits) from data memory. */
export class Returns {
  /** Where on the screen each stored piece came from. */
  private readonly origins = new WeakMap<Space, Block>();
  private readonly spot = new BusySpot();
  private readonly history: Uint8Array[] = [];

  constructor(private readonly cache: Cache) {}

  plan(draft: Draft): void {
    const change = trimmed(draft.wrong, WHOLE_SCREEN);
    if (change) this.spot.note(change);
    this.visit(draft, WHOLE_SCREEN, true);
    if (this.history.push(draft.picture) > REMEMBERED_FRAMES) this.history.shift();
  }

  /** Tries all that is wrong in a part of the screen at once, and then its halves. */
  private visit(draft: Draft, within: Block, isWholeChange = false): void {
    const block = trimmed(draft.wrong, within);
    if (!block) return;
    const plain = draft.plainPrice(block);
    if (plain <= draft.boxes.price()) return;
    if (differences(draft.picture, block, DARK, 0, 0) === 0) return;
    if (this.useMemory(draft, block, plain, isWholeChange)) return this.visit(draft, block);
    for (const half of halves(draft.wrong, block)) this.visit(draft, half);
  }

  private useMemory(draft: Draft, block: Block, plain: number, isWholeChange: boolean): boolean {
    const { cache } = this;
    const wrong = countIn(draft.wrong, block);
    const tolerance = wrong > SMALL_BYTES ? wrong * CHANGED_PART : 0;
    const spot = isWholeChange && tolerance === 0 ? this.spot.around(block) : undefined;
    const worthKeeping = spot !== undefined || plain > WORTH_KEEPING * draft.boxes.price(block);
    const match = this.bestMatch(draft, block, tolerance, spot);
    if (match) {
      const extra = match.price - draft.plainPrice(match.block);
      if (
        extra >= 0 &&
        !(worthKeeping && extra <= cache.credit && match.price <= PRICE_FACTOR.returned * plain)
      )
        return false;
      cache.shelf.touch(match.space);
      cache.show(draft, match.block, match.offset);
      return true;
    }
    if (!worthKeeping || !draft.isFree(block)) return false;
    const returned = this.history.some(
      (past) => differences(draft.picture, block, past, 0, tolerance) <= tolerance,
    );
    if (returned)
      return this.store(
        draft,
        spot ?? block,
        Math.min(PRICE_FACTOR.returned * plain, plain + cache.credit),
        true,
      );
    const mayGuess = isWholeChange && wrong > 2 * SMALL_BYTES && cache.credit > FULL_CREDIT / 2;
    return mayGuess && this.store(draft, block, PRICE_FACTOR.unseen * plain, false);
  }

  private bestMatch(
    draft: Draft,
    block: Block,
    tolerance: number,
    spot: Block | undefined,
  ): Match | undefined {
    let best: (Match & { gain: number }) | undefined;
    for (const space of this.cache.shelf.spaces) {
      for (const origin of this.placings(space, block)) {
        if (spot && !contains(origin, spot)) continue;
        const shared = intersection(origin, block);
        if (areaOf(shared) < 0.75 * areaOf(block)) continue;
        const offset = offsetBetween(origin, space.place);
        const { bytes } = this.cache.memory;
        if (differences(draft.picture, shared, bytes, addressStep(offset), tolerance) > tolerance) continue;
        // A box that is laid out already, or the one that will be needed again, may be cheaper than the smallest.
        for (const box of [...draft.boxes.blocks, ...(spot ? [spot] : [origin, shared])]) {
          if (!contains(box, shared) || !contains(origin, box) || !contains(WHOLE_SCREEN, box)) continue;
          if (!draft.isFree(box) || countIn(draft.wrong, box) === 0) continue;
          const price = this.cache.price(draft, box, offset);
          const gain = draft.plainPrice(shared) - price;
          if (!best || gain > best.gain) best = { space, block: box, offset, price, gain };
        }
      }
    }
    return best;
  }

  /** Where on the screen a stored piece could lie. */
  private placings(space: Space, block: Block): Block[] {
    const origin = this.origins.get(space);
    if (!origin) return [];
    const spare = origin.width - block.width;
    const placings = [origin];
    if (origin.width > WIDEST_GLYPH || origin.height !== block.height || spare > 4 * MARGIN) return placings;
    for (let before = 0; before <= spare; before++)
      placings.push({ ...origin, left: block.left - before, top: block.top });
    return placings;
  }

  /** Stores some more than the block if it can: the next change there will have other edges. */
  private store(draft: Draft, block: Block, mostPrice: number, returned: boolean): boolean {
    const { cache } = this;
    const padded = intersection(
      { ...block, left: block.left - MARGIN, width: block.width + 2 * MARGIN },
      WHOLE_SCREEN,
    );
    const isMostOfScreen = areaOf(block) > 0.6 * areaOf(WHOLE_SCREEN);
    for (const origin of [...(isMostOfScreen ? [WHOLE_SCREEN] : []), padded, block]) {
      const place =
        areaOf(origin) <= mostPrice && draft.isFree(origin) && cache.shelf.find(origin, false)?.place;
      if (!place) continue;
      const offset = offsetBetween(origin, place);
      const space = cache.price(draft, origin, offset) <= mostPrice && cache.shelf.take(origin, false);
      if (!space) continue;
      this.origins.set(space, origin);
      if (returned) cache.shelf.touch(space);
      cache.show(draft, origin, offset);
      return true;
    }
    return false;
  }
}
