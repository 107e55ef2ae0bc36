// Shows content that moves sideways (a chart, a ticker) by writing only its new columns to data memory and
// copying from there. The host moves it frame by frame; the module's own scroll is in features/scroll.ts.
import type { Bitmap } from '../../../../graphics/bitmap';
import { intersection, overlaps } from '../../../../graphics/box';
import { packColumns } from '../../../kit/columns';
import { ROWS, SCREEN } from '../../variants';
import { countIn, boundsOf, union, WHOLE_SCREEN, type Block } from '../drawing/blocks';
import type { Cache } from './cache';
import { moved } from './data-memory';
import type { UpdatePlan } from '../drawing/update-plan';
import { findShift, MIN_SHIFTED_BYTES, scoreOf, type Shift } from './find-shift';
import type { Allocation } from './allocator';

/** How many columns content can move before it is rewritten at the buffer's other end. */
const TRAVEL = 384;
const BUFFER_SIZE = { width: SCREEN.width + TRAVEL, height: ROWS };
const MAX_BUFFERS = 2;
/** A smaller part of the wrap's copy would be mostly headers. */
const MIN_WRAP_BYTES = 48;
/** In dots a second. Slower content, such as a chart, may not reach the wrap before a refresh discards that copy. */
const MIN_TICKER_SPEED = 15;
/** Columns that are written in advance, so that most rows of a chart need no write of their own for a new column. */
const LOOK_AHEAD = 40;

/** A wide area of data memory. The screen shows the part that starts at column `position`. */
interface ScrollBuffer {
  block: Block;
  position: number;
  allocation?: Allocation;
  /** The column of memory up to which it was written in advance. */
  readyUntil: number;
  isTicker?: boolean;
}

export class ScrollBuffers {
  private buffers: ScrollBuffer[] = [];
  private updatedAt = -Infinity;
  private secondsSinceUpdate = Infinity;

  constructor(private readonly cache: Cache) {}

  /** `screen` is what the window has before the update. */
  apply(plan: UpdatePlan, screen: Bitmap): void {
    [this.secondsSinceUpdate, this.updatedAt] = [(plan.now - this.updatedAt) / 1000, plan.now];
    let before: Uint8Array | undefined;
    for (let round = 0; round < MAX_BUFFERS; round++) {
      const changed = boundsOf(plan.wrong, WHOLE_SCREEN);
      if (!changed || countIn(plan.wrong, changed) < MIN_SHIFTED_BYTES) return;
      if (plan.plainCost(changed) < 1.5 * plan.box.cost(changed)) return;
      before ??= packColumns(screen);
      let shift = findShift(plan, before, changed);
      // A page change hides a ticker from a search of the whole screen.
      for (const { block, isTicker } of this.buffers)
        if (isTicker) shift ??= findShift(plan, before, block, true);
      if (!shift || !plan.mayWrite(shift.block) || !this.follow(plan, before, shift)) return;
    }
  }

  private follow(plan: UpdatePlan, before: Uint8Array, shift: Shift): boolean {
    const { distance } = shift;

    const buffer = this.buffers.find(({ block }) => overlaps(block, shift.block));
    if (!buffer) {
      // One shift may be chance, so memory is allocated only at the second.
      this.buffers = [...this.buffers, { block: shift.block, position: 0, readyUntil: 0 }].slice(
        -MAX_BUFFERS,
      );
      return false;
    }
    // Keeping the same box saves laying it out again, and keeps the columns that were written in advance.
    const steady = union(buffer.block, shift.block);
    const loss = scoreOf(plan, before, shift) - scoreOf(plan, before, { block: steady, distance });
    buffer.block = plan.mayWrite(steady) && loss <= ROWS * Math.abs(distance) ? steady : shift.block;
    return this.advance(plan, buffer, distance);
  }

  private advance(plan: UpdatePlan, buffer: ScrollBuffer, distance: number): boolean {
    const { cache } = this;
    const held =
      buffer.allocation && cache.allocator.allocations.has(buffer.allocation) ? buffer.allocation : undefined;
    const place = held?.place ?? cache.allocator.find(BUFFER_SIZE, 'reused')?.place;
    if (!place) return false;
    buffer.position += distance;
    if (!held || buffer.position < 0 || buffer.position > TRAVEL) {
      const start = distance > 0 ? 0 : TRAVEL;
      buffer.position = held ? buffer.position - Math.sign(distance) * TRAVEL : start;
      buffer.readyUntil = 0;
    }
    const offset = { columns: place.left + buffer.position, rows: 0 };
    if (cache.cost(plan, buffer.block, offset) - plan.plainCost(buffer.block) > cache.budget) return false;
    buffer.allocation = held ?? cache.allocator.take(buffer.block, BUFFER_SIZE, 'reused');
    if (!buffer.allocation) return false;
    cache.allocator.touch(buffer.allocation);
    buffer.allocation.live = moved(buffer.block, offset);
    buffer.allocation.source = buffer.block;
    if (distance === 1 || distance === 2) this.prefill(plan, buffer, buffer.allocation.live, place);
    buffer.isTicker = Math.abs(distance) >= MIN_TICKER_SPEED * this.secondsSinceUpdate;
    // USB writes a whole ticker between two of its steps.
    if (buffer.isTicker && plan.framing === 'stream')
      this.prepareWrap(plan, buffer, place, -Math.sign(distance) * TRAVEL);
    cache.show(plan, buffer.allocation, buffer.block, offset);
    return true;
  }

  /** Writes the picture to the buffer's other end too, a little at a time, so that a ticker need not stop to wrap. */
  private prepareWrap(plan: UpdatePlan, { block, position }: ScrollBuffer, place: Block, jump: number): void {
    const { memory } = this.cache;
    const offset = { columns: place.left + position + jump, rows: 0 };
    const used = { ...block, left: place.left + block.left, width: block.width + TRAVEL };
    const copy = intersection(moved(block, offset), used);
    const part = { ...copy, left: copy.left - offset.columns };
    if (copy.width === 0 || memory.cost(plan.picture, part, offset) < MIN_WRAP_BYTES) return;
    memory.stage(plan.picture, part, offset);
    plan.addOutsideBox(memory.flushPart(copy));
  }

  /** Writes the columns ahead on the guess that a solid row stays solid and any other is dark. */
  private prefill(plan: UpdatePlan, buffer: ScrollBuffer, shown: Block, place: Block): void {
    const { memory } = this.cache;
    const end = shown.left + shown.width;
    if (end <= buffer.readyUntil && memory.isValid({ ...shown, left: end - 1, width: 1 })) return;
    const width = Math.min(LOOK_AHEAD, place.left + place.width - end);
    const edge = (buffer.block.left + buffer.block.width - 1) * ROWS;
    const guess = new Uint8Array(width * ROWS).map((_, at) =>
      plan.picture[edge + (at % ROWS)] === 0xff ? 0xff : 0,
    );
    memory.stage(guess, { ...shown, left: 0, width }, { columns: end, rows: 0 });
    plan.addOutsideBox(memory.flush({ ...shown, left: end, width }));
    buffer.readyUntil = end + width;
  }
}
