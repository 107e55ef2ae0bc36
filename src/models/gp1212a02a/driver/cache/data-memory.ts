// The host's copy of data memory, with a dirty mask for the bytes that the module may not have.
import type { Command } from '../../../../transports/transport';
import { MEMORY_COLUMNS, ROWS } from '../../variants';
import { rowsOf, type Block, type ByteMask } from '../drawing/blocks';
import {
  cheapestRuns,
  costOfRuns,
  runsAcross,
  strideOf,
  writeRun,
  type Framing,
  type Run,
} from '../drawing/runs';

/** From a place on the screen to its place in data memory. */
export interface Offset {
  readonly columns: number;
  readonly rows: number;
}

export function moved(block: Block, by: Offset): Block {
  return { ...block, left: block.left + by.columns, top: block.top + by.rows };
}

export function addressStep({ columns, rows }: Offset): number {
  return columns * ROWS + rows;
}

export class DataMemory {
  readonly bytes = new Uint8Array(MEMORY_COLUMNS * ROWS);
  private readonly dirty: ByteMask = new Int32Array(MEMORY_COLUMNS).fill(0xff);
  private readonly trial: ByteMask = new Int32Array(MEMORY_COLUMNS);

  constructor(private readonly framing: Framing) {}

  invalidate(): void {
    this.dirty.fill(0xff);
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

  /** Writes what is dirty in a place; with `maxBytes`, only the start of its first run. */
  flush(place: Block, maxBytes?: number): Command[] {
    const all = this.runs(this.dirty, place);
    const runs = maxBytes
      ? all.slice(0, 1).map((run) => ({ ...run, length: Math.min(run.length, maxBytes) }))
      : all;
    return runs.flatMap((run) => {
      for (let index = 0, at = run.address; index < run.length; index++, at += strideOf(run)) {
        this.dirty[Math.floor(at / ROWS)] &= ~(1 << (at % ROWS));
      }
      return writeRun('memory', this.bytes, run);
    });
  }

  private markDifferences(mask: ByteMask, picture: Uint8Array, place: Block, step: number): void {
    for (let x = place.left; x < place.left + place.width; x++) {
      for (let row = place.top; row < place.top + place.height; row++) {
        if (this.bytes[x * ROWS + row] !== picture[x * ROWS + row - step]) mask[x] |= 1 << row;
      }
    }
  }

  /**
   * A write down the columns of data memory accepts a length of 1BxxH. On a stream, the "macro stop" that isNextTo a
   * cut could give it one, which no filler would complete. On USB a header arrives whole.
   */
  private runs(mask: ByteMask, place: Block): Run[] {
    return (this.framing === 'reports' ? cheapestRuns : runsAcross)(mask, place, this.framing);
  }
}
