import type { Command } from '../../../transports/transport';
import { MEMORY_COLUMNS, ROWS } from '../facts';
import { rowsOf, type Block, type Marks } from './blocks';
import { cheapestRuns, priceOfRuns, runsAcross, strideOf, writeRun, type Framing, type Run } from './runs';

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

/** The host's copy of data memory. It keeps what the module should have even when it doubts that the module has it. */
export class DataMemory {
  readonly bytes = new Uint8Array(MEMORY_COLUMNS * ROWS);
  private readonly doubtful: Marks = new Int32Array(MEMORY_COLUMNS).fill(0xff);
  private readonly trial: Marks = new Int32Array(MEMORY_COLUMNS);

  constructor(private readonly framing: Framing) {}

  doubt(): void {
    this.doubtful.fill(0xff);
  }

  /** What it costs to give the memory a block of a packed picture. */
  price(picture: Uint8Array, block: Block, offset: Offset): number {
    const place = moved(block, offset);
    this.trial.set(this.doubtful.subarray(place.left, place.left + place.width), place.left);
    this.markDifferences(this.trial, picture, place, addressStep(offset));
    return priceOfRuns(this.runs(this.trial, place), this.framing);
  }

  /** Says what the memory is to have; `flush` sends it. */
  stage(picture: Uint8Array, block: Block, offset: Offset): void {
    const step = addressStep(offset);
    this.markDifferences(this.doubtful, picture, moved(block, offset), step);
    for (let x = block.left; x < block.left + block.width; x++) {
      const first = x * ROWS + block.top;
      for (let at = first; at < first + block.height; at++) this.bytes[at + step] = picture[at];
    }
  }

  isSure(place: Block): boolean {
    const rows = rowsOf(place);
    return this.doubtful.subarray(place.left, place.left + place.width).every((marks) => !(marks & rows));
  }

  /** Writes what is doubtful in a place; with `most`, only its first run, and no more bytes than that. */
  flush(place: Block, most?: number): Command[] {
    const all = this.runs(this.doubtful, place);
    const runs = most ? all.slice(0, 1).map((run) => ({ ...run, length: Math.min(run.length, most) })) : all;
    return runs.flatMap((run) => {
      for (let index = 0, at = run.address; index < run.length; index++, at += strideOf(run)) {
        this.doubtful[Math.floor(at / ROWS)] &= ~(1 << (at % ROWS));
      }
      return writeRun('memory', this.bytes, run);
    });
  }

  private markDifferences(marks: Marks, picture: Uint8Array, place: Block, step: number): void {
    for (let x = place.left; x < place.left + place.width; x++) {
      for (let row = place.top; row < place.top + place.height; row++) {
        if (this.bytes[x * ROWS + row] !== picture[x * ROWS + row - step]) marks[x] |= 1 << row;
      }
    }
  }

  /**
   * A write down the columns of data memory accepts a length of 1BxxH. On a stream, the "macro stop" that follows a
   * cut could give it one, which no filler would complete. On USB a header arrives whole.
   */
  private runs(marks: Marks, place: Block): Run[] {
    return (this.framing === 'reports' ? cheapestRuns : runsAcross)(marks, place, this.framing);
  }
}
