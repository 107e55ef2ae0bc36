// Plain writes, to the window or to data memory: what they cost, and their commands. Prices are in link bytes.
import type { Command } from '../../../transports/transport';
import type { DriverSettings } from '../../contract/driver';
import { safeRuns } from '../../kit/planning/safe-runs';
import { linkBytes } from '../../kit/planning/write-costs';
import { writeBitmap, type Direction } from '../encode/general';
import type { Area } from '../encode/parameters';
import { ROWS } from '../facts';
import { isFlashPrefix, MAX_DATA_BYTES, WRITE_HEADER_BYTES } from '../safeguards';
import type { Block, Marks } from './blocks';

export type Framing = DriverSettings['framing'];

export interface Run {
  readonly address: number;
  readonly direction: Direction;
  readonly length: number;
}

export const strideOf = ({ direction }: Run): number => (direction === 'down' ? 1 : ROWS);

export function runPrice(length: number, framing: Framing): number {
  return linkBytes(length + Math.ceil(length / MAX_DATA_BYTES) * WRITE_HEADER_BYTES, framing);
}

export function priceOfRuns(runs: readonly Run[], framing: Framing): number {
  return runs.reduce((sum, { length }) => sum + runPrice(length, framing), 0);
}

export function priceOfCommands(commands: readonly Command[], framing: Framing): number {
  return commands.reduce((sum, { bytes }) => sum + linkBytes(bytes.length, framing), 0);
}

/** Gathers addresses, in rising order, into runs. A run takes in a gap that is shorter than a header, or fits its last report. */
class RunList {
  readonly runs: { address: number; direction: Direction; length: number }[] = [];

  constructor(
    private readonly direction: Direction,
    private readonly framing: Framing,
  ) {}

  add(address: number): void {
    const last = this.runs[this.runs.length - 1];
    if (last) {
      const length = (address - last.address) / strideOf(last) + 1;
      const isPaidFor = (): boolean => runPrice(length, this.framing) === runPrice(last.length, this.framing);
      if (length - last.length <= WRITE_HEADER_BYTES || isPaidFor()) {
        last.length = length;
        return;
      }
    }
    this.runs.push({ address, direction: this.direction, length: 1 });
  }
}

/** Runs along the rows that cover the marks in a block, and stay inside it. */
export function runsAcross(marks: Marks, block: Block, framing: Framing): Run[] {
  const runs: Run[] = [];
  for (let row = block.top; row < block.top + block.height; row++) {
    const list = new RunList('across', framing);
    for (let x = block.left; x < block.left + block.width; x++)
      if ((marks[x] >> row) & 1) list.add(x * ROWS + row);
    runs.push(...list.runs);
  }
  return runs;
}

/** The cheaper of `runsAcross` and runs down the columns, which pass through the rows above and below the block. */
export function cheapestRuns(marks: Marks, block: Block, framing: Framing): Run[] {
  const down = new RunList('down', framing);
  for (let x = block.left; x < block.left + block.width; x++) {
    if (marks[x] === 0) continue;
    for (let row = block.top; row < block.top + block.height; row++)
      if ((marks[x] >> row) & 1) down.add(x * ROWS + row);
  }
  const across = runsAcross(marks, block, framing);
  return priceOfRuns(down.runs, framing) < priceOfRuns(across, framing) ? down.runs : across;
}

/** Writes a run with the bytes that `picture` has at its addresses, in commands that are short and safe. */
export function writeRun(area: Area, picture: Uint8Array, run: Run): Command[] {
  const stride = strideOf(run);
  const data = new Uint8Array(run.length);
  for (let index = 0; index < data.length; index++) data[index] = picture[run.address + index * stride];
  return safeRuns(data, { maxLength: MAX_DATA_BYTES, isForbidden: isFlashPrefix }).map(({ start, end }) => {
    const address = run.address + start * stride;
    const at = { left: Math.floor(address / ROWS), top: (address % ROWS) * 8 };
    return writeBitmap(area, at, run.direction, data.subarray(start, end));
  });
}
