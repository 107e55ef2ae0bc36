// The host's copy of data memory, with a dirty mask for the bytes that the module may not have.
import type { Command } from '../../../../transports/transport';
import { MEMORY_COLUMNS, ROWS } from '../../variants';
import { rowsOf, type Block, type ByteMask } from '../drawing/blocks';
import { cheapestRuns, costOfRuns, firstRuns, runsAcross, unmask, writeRun, type Run } from '../drawing/runs';
import type { Framing } from '../recovery';

const WHOLE_MEMORY: Block = { left: 0, top: 0, width: MEMORY_COLUMNS, height: ROWS };

/** From a place on the screen to its place in data memory. */
export interface Offset {
  readonly columns: number;
  readonly rows: number;
}

export function moved(block: Block, by: Offset): Block {
  return { ...block, left: block.left + by.columns, top: block.top + by.rows };
}

export function offsetBetween(from: Block, to: Block): Offset {
  return { columns: to.left - from.left, rows: to.top - from.top };
}

export function addressStep({ columns, rows }: Offset): number {
  return columns * ROWS + rows;
}

export class DataMemory {
  readonly bytes = new Uint8Array(MEMORY_COLUMNS * ROWS);
  private readonly dirty: ByteMask = new Int32Array(MEMORY_COLUMNS).fill(0xff);
  /** Bytes that a refresh is about to rewrite. They stay in use meanwhile, since the refresh then rewrites the screen too. */
  private readonly stale: ByteMask = new Int32Array(MEMORY_COLUMNS);
  private readonly trial: ByteMask = new Int32Array(MEMORY_COLUMNS);

  constructor(private readonly framing: Framing) {}

  /** All of it becomes dirty, except the valid bytes of `renewed`, which become stale. */
  invalidate(renewed: readonly Block[] = []): void {
    this.stale.fill(0);
    for (const place of renewed) {
      for (let x = place.left; x < place.left + place.width; x++)
        this.stale[x] |= rowsOf(place) & ~this.dirty[x];
    }
    this.stale.forEach((rows, x) => (this.dirty[x] = 0xff & ~rows));
  }

  /** Gives up the renewal: what is still stale becomes dirty. */
  dropStale(): void {
    this.stale.forEach((rows, x) => (this.dirty[x] |= rows));
    this.stale.fill(0);
  }

  /** What it costs to give the memory a block of a packed picture. */
  cost(picture: Uint8Array, block: Block, offset: Offset): number {
    const place = moved(block, offset);
    this.trial.set(this.dirty.subarray(place.left, place.left + place.width), place.left);
    this.markDifferences(this.trial, picture, place, addressStep(offset));
    return costOfRuns(this.runs(this.trial, place), this.framing);
  }

  /** Changes the copy and marks the changed bytes dirty; `flush` sends them. */
  stage(picture: Uint8Array, block: Block, offset: Offset): void {
    const step = addressStep(offset);
    this.markDifferences(this.dirty, picture, moved(block, offset), step);
    for (let x = block.left; x < block.left + block.width; x++) {
      const first = x * ROWS + block.top;
      for (let at = first; at < first + block.height; at++) this.bytes[at + step] = picture[at];
    }
  }

  isValid(place: Block): boolean {
    const rows = rowsOf(place);
    return this.dirty.subarray(place.left, place.left + place.width).every((mask) => !(mask & rows));
  }

  /** Writes what is dirty in a place. */
  flush(place: Block): Command[] {
    return this.write(this.runs(this.dirty, place));
  }

  /** As `flush`, but no more than fits in one step of a refresh. */
  flushPart(place: Block): Command[] {
    return this.write(firstRuns(this.runs(this.dirty, place), this.framing));
  }

  /** The next part of rewriting the stale bytes; none when there are no more. */
  renewPart(): Command[] {
    return this.write(firstRuns(this.runs(this.stale, WHOLE_MEMORY), this.framing));
  }

  private write(runs: readonly Run[]): Command[] {
    for (const run of runs) for (const mask of [this.dirty, this.stale]) unmask(mask, run);
    return runs.flatMap((run) => writeRun('memory', this.bytes, run, this.framing));
  }

  private markDifferences(mask: ByteMask, picture: Uint8Array, place: Block, step: number): void {
    for (let x = place.left; x < place.left + place.width; x++) {
      for (let row = place.top; row < place.top + place.height; row++) {
        if (this.bytes[x * ROWS + row] !== picture[x * ROWS + row - step]) mask[x] |= 1 << row;
      }
    }
  }

  /**
   * On a stream, only writes along the rows are used. If a write down the columns were cut off in its header, the 1BH of
   * the next command could be read as a length of thousands, which no filler completes. On USB a header arrives whole.
   */
  private runs(mask: ByteMask, place: Block): Run[] {
    return (this.framing === 'reports' ? cheapestRuns : runsAcross)(mask, place, this.framing);
  }
}
