import { contains, intersection, sameBox } from '../../../graphics/box';
import { linkBytes } from '../../kit/planning/write-costs';
import { areaOf, countIn, halves, isAlike, trimmed, WHOLE_SCREEN, type Block } from './blocks';
import { BusySpot } from './busy-spot';
import { FULL_CREDIT, type Cache } from './cache';
import { addressStep, type Offset } from './data-memory';
import type { Draft } from './draft';
import type { Claim, Space } from './shelf';

const REMEMBERED_FRAMES = 64;
const MAX_PARTS = 24;
/** Up to this many wrong bytes, content must return exactly: one digit is much like another. */
const SMALL_BYTES = 128;
/** Larger content may return with this part changed, as a page does with new values. */
const CHANGED_PART = 0.35;
/** A glyph is stored with this margin, and looked for at other places too. */
const MARGIN = 2;
const WIDEST_GLYPH = 40;
/** How many times its plain price may be paid to store content that has come back, and content that may. */
const PRICE_FACTOR = { returned: 4, unseen: 1.5 };
/** Content is kept if each return saves this many bytes, or reports on USB. */
const MIN_SAVING = 5;
/** Stored content must cover this much of a changed block. */
const COVERED_PART = 0.75;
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

const distinct = (blocks: Block[]): Block[] =>
  blocks.filter((block, index) => blocks.findIndex((other) => sameBox(other, block)) === index);

/** Shows content that comes back (pages, menu rows, digits) from data memory. */
export class Returns {
  /** Where on the screen each stored piece came from. */
  private readonly origins = new WeakMap<Space, Block>();
  private readonly spot = new BusySpot();
  private readonly history: Uint8Array[] = [];

  constructor(private readonly cache: Cache) {}

  /** Tries all that is wrong at once, and then its halves, and theirs. */
  plan(draft: Draft): void {
    const parts = [WHOLE_SCREEN];
    for (let index = 0; index < Math.min(parts.length, MAX_PARTS); index++) {
      const block = trimmed(draft.wrong, parts[index]);
      if (!block) continue;
      if (index === 0) this.spot.note(block);
      // A part shares a command with its neighbours, which stays when the part goes.
      const plain = draft.plainPrice(block) - (index === 0 ? 0 : linkBytes(1, draft.framing));
      if (plain <= draft.boxes.price() || isAlike(draft.picture, block, DARK, 0, 0)) continue;
      parts.push(
        ...(this.useMemory(draft, block, plain, index === 0) ? [block] : halves(draft.wrong, block)),
      );
    }
    if (this.history.push(draft.picture) > REMEMBERED_FRAMES) this.history.shift();
  }

  private useMemory(draft: Draft, block: Block, plain: number, isWholeChange: boolean): boolean {
    const { cache } = this;
    const wrong = countIn(draft.wrong, block);
    const tolerance = wrong > SMALL_BYTES ? wrong * CHANGED_PART : 0;
    const spot = isWholeChange && tolerance === 0 ? this.spot.around(block) : undefined;
    const worthKeeping =
      spot !== undefined || plain - draft.boxes.price(block) >= MIN_SAVING * linkBytes(1, draft.framing);
    const match = this.bestMatch(draft, block, tolerance, spot);
    if (match) {
      const extra = match.price - Math.min(plain, draft.plainPrice(match.block));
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
    const returned = this.history.some((past) => isAlike(draft.picture, block, past, 0, tolerance));
    if (returned)
      return this.store(
        draft,
        spot ?? block,
        Math.min(PRICE_FACTOR.returned * plain, plain + cache.credit),
        'proven',
      );
    const mayGuess = isWholeChange && wrong > 2 * SMALL_BYTES && cache.credit > FULL_CREDIT / 2;
    return mayGuess && this.store(draft, block, PRICE_FACTOR.unseen * plain, 'guess');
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
        if (areaOf(shared) < COVERED_PART * areaOf(block)) continue;
        const offset = offsetBetween(origin, space.place);
        const { bytes } = this.cache.memory;
        if (!isAlike(draft.picture, shared, bytes, addressStep(offset), tolerance)) continue;
        const plain = draft.plainPrice(shared);
        // A box that is laid out already, or the one that will be needed again, may be cheaper than the smallest.
        for (const box of distinct([...draft.boxes.blocks, ...(spot ? [spot] : [origin, shared])])) {
          if (!contains(box, shared) || !contains(origin, box) || !contains(WHOLE_SCREEN, box)) continue;
          if (!draft.isFree(box) || countIn(draft.wrong, box) === 0) continue;
          const price = this.cache.price(draft, box, offset);
          const gain = plain - price;
          if (!best || gain > best.gain) best = { space, block: box, offset, price, gain };
        }
      }
    }
    return best;
  }

  /** Where on the screen a stored piece could lie. */
  private placings(space: Space, block: Block): Block[] {
    const origin = this.origins.get(space);
    if (!origin || areaOf(origin) < COVERED_PART * areaOf(block)) return [];
    const spare = origin.width - block.width;
    const placings = [origin];
    if (origin.width > WIDEST_GLYPH || origin.height !== block.height || spare > 4 * MARGIN) return placings;
    for (let before = 0; before <= spare; before++)
      placings.push({ ...origin, left: block.left - before, top: block.top });
    return placings;
  }

  /** Stores some more than the block if it can: the next change there will have other edges. */
  private store(draft: Draft, block: Block, mostPrice: number, claim: Claim): boolean {
    const { cache } = this;
    const padded = intersection(
      { ...block, left: block.left - MARGIN, width: block.width + 2 * MARGIN },
      WHOLE_SCREEN,
    );
    const isMostOfScreen = areaOf(block) > 0.6 * areaOf(WHOLE_SCREEN);
    for (const origin of [...(isMostOfScreen ? [WHOLE_SCREEN] : []), padded, block]) {
      const place =
        areaOf(origin) <= mostPrice && draft.isFree(origin) && cache.shelf.find(origin, claim)?.place;
      if (!place) continue;
      const offset = offsetBetween(origin, place);
      const space = cache.price(draft, origin, offset) <= mostPrice && cache.shelf.take(origin, claim);
      if (!space) continue;
      this.origins.set(space, origin);
      if (claim === 'proven') cache.shelf.touch(space);
      cache.show(draft, origin, offset);
      return true;
    }
    return false;
  }
}
