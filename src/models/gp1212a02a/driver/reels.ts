import { overlaps } from '../../../graphics/box';
import { packColumns } from '../../kit/columns';
import { ROWS, SCREEN } from '../facts';
import { countIn, trimmed, union, WHOLE_SCREEN, type Block } from './blocks';
import type { Cache } from './cache';
import { moved } from './data-memory';
import type { Draft } from './draft';
import { findSlide, MIN_SLIDING_BYTES, scoreOf, type Slide } from './find-slide';
import type { Space } from './shelf';

/** How far content can slide before it is written again at the reel's other end. */
const TRAVEL = 384;
const REEL_SIZE = { width: SCREEN.width + TRAVEL, height: ROWS };
const MAX_REELS = 2;
/** Columns that are written in advance, so that most rows of a chart need no write of their own for a new column. */
const LOOK_AHEAD = 40;

/** A wide stretch of data memory that the screen looks into, `position` columns from its start. */
interface Reel {
  block: Block;
  position: number;
  space?: Space;
  /** The column of memory up to which it was written in advance. */
  readyUntil: number;
}

/** Shows content that slides sideways (a chart, a ticker) by writing only its new columns to data memory. */
export class Reels {
  private reels: Reel[] = [];

  constructor(private readonly cache: Cache) {}

  plan(draft: Draft): void {
    let before: Uint8Array | undefined;
    for (let round = 0; round < MAX_REELS; round++) {
      const changed = trimmed(draft.wrong, WHOLE_SCREEN);
      if (!changed || countIn(draft.wrong, changed) < MIN_SLIDING_BYTES) return;
      if (draft.plainPrice(changed) < 1.5 * draft.boxes.price(changed)) return;
      before ??= packColumns(draft.shadow.dots);
      const slide = findSlide(draft, before, changed);
      if (!slide || !draft.isFree(slide.block) || !this.follow(draft, before, slide)) return;
    }
  }

  private follow(draft: Draft, before: Uint8Array, slide: Slide): boolean {
    const { distance } = slide;

    const reel = this.reels.find(({ block }) => overlaps(block, slide.block));
    if (!reel) {
      // One move may be chance; the second gets a reel.
      this.reels = [...this.reels, { block: slide.block, position: 0, readyUntil: 0 }].slice(-MAX_REELS);
      return false;
    }
    // A box that stays the same need not be laid out again, and its empty rows stay ready.
    const steady = union(reel.block, slide.block);
    const loss = scoreOf(draft, before, slide) - scoreOf(draft, before, { block: steady, distance });
    reel.block = draft.isFree(steady) && loss <= ROWS * Math.abs(distance) ? steady : slide.block;
    return this.advance(draft, reel, distance);
  }

  private advance(draft: Draft, reel: Reel, distance: number): boolean {
    const { cache } = this;
    const held = reel.space && cache.shelf.spaces.has(reel.space) ? reel.space : undefined;
    const place = held?.place ?? cache.shelf.find(REEL_SIZE, 'proven')?.place;
    if (!place) return false;
    reel.position += distance;
    if (!held || reel.position < 0 || reel.position > TRAVEL) {
      reel.position = distance > 0 ? 0 : TRAVEL;
      reel.readyUntil = 0;
    }
    const offset = { columns: place.left + reel.position, rows: 0 };
    if (cache.price(draft, reel.block, offset) - draft.plainPrice(reel.block) > cache.credit) return false;
    reel.space = held ?? cache.shelf.take(REEL_SIZE, 'proven');
    if (!reel.space) return false;
    cache.shelf.touch(reel.space);
    reel.space.live = moved(reel.block, offset);
    if (distance === 1 || distance === 2) this.prepare(draft, reel, reel.space.live, place);
    cache.show(draft, reel.block, offset);
    return true;
  }

  /** Guesses that a solid row stays solid, and that any other will be dark. */
  private prepare(draft: Draft, reel: Reel, shown: Block, place: Block): void {
    const { memory } = this.cache;
    const end = shown.left + shown.width;
    if (end <= reel.readyUntil && memory.isSure({ ...shown, left: end - 1, width: 1 })) return;
    const width = Math.min(LOOK_AHEAD, place.left + place.width - end);
    const edge = (reel.block.left + reel.block.width - 1) * ROWS;
    const guess = new Uint8Array(width * ROWS).map((_, at) =>
      draft.picture[edge + (at % ROWS)] === 0xff ? 0xff : 0,
    );
    memory.stage(guess, { ...shown, left: 0, width }, { columns: end, rows: 0 });
    draft.addPlain(memory.flush({ ...shown, left: end, width }));
    reel.readyUntil = end + width;
  }
}
