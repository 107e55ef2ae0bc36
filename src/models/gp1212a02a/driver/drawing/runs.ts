// Bitmap writes (AN 4-1-5) to the window or to data memory: their cost in link bytes, and their commands.
import type { Command } from '../../../../transports/transport';
import { safeRuns } from '../../../kit/planning/safe-runs';
import { linkBytes } from '../../../kit/planning/write-costs';
import { encode } from '../../commands';
import type { Area } from '../../commands/parameters';
import { ROWS } from '../../variants';
import { isFlashPrefix, maxDataBytes, WRITE_HEADER_BYTES, type Framing } from '../recovery';
import { rowsOf, type Block, type ByteMask } from './blocks';

type Direction = 'down' | 'across';

export interface Run {
  readonly address: number;
  readonly direction: Direction;
  length: number;
}

const strideOf = ({ direction }: Run): number => (direction === 'down' ? 1 : ROWS);

function runCost(length: number, framing: Framing): number {
  return linkBytes(length + Math.ceil(length / maxDataBytes(framing)) * WRITE_HEADER_BYTES, framing);
}

export function costOfRuns(runs: readonly Run[], framing: Framing): number {
  return runs.reduce((sum, { length }) => sum + runCost(length, framing), 0);
}

export function costOfCommands(commands: readonly Command[], framing: Framing): number {
  return commands.reduce((sum, { bytes }) => sum + linkBytes(bytes.length, framing), 0);
}

/** Joins rising addresses into runs. A run bridges a gap that is shorter than a header, or fits its last USB report. */
class RunList {
  readonly runs: Run[] = [];
  private open: Run | undefined;

  constructor(
    private readonly direction: Direction,
    private readonly framing: Framing,
  ) {}

  add(address: number): void {
    const { open, framing } = this;
    const length = open ? (address - open.address) / strideOf(open) + 1 : 1;
    if (
      open &&
      (length - open.length <= WRITE_HEADER_BYTES ||
        runCost(length, framing) === runCost(open.length, framing))
    )
      open.length = length;
    else this.runs.push((this.open = { address, direction: this.direction, length: 1 }));
  }

  end(): void {
    this.open = undefined;
  }
}

/** Runs along the rows that cover the masked bytes of a block. They stay inside it, and bridge no `spared` byte. */
export function runsAcross(mask: ByteMask, block: Block, framing: Framing, spared?: ByteMask): Run[] {
  const list = new RunList('across', framing);
  for (let row = block.top; row < block.top + block.height; row++) {
    for (let x = block.left; x < block.left + block.width; x++) {
      if ((mask[x] >> row) & 1) list.add(x * ROWS + row);
      else if (spared && (spared[x] >> row) & 1) list.end();
    }
    list.end();
  }
  return list.runs;
}

/** The cheaper of `runsAcross` and runs down the columns, which pass through the rows above and below the block. */
export function cheapestRuns(mask: ByteMask, block: Block, framing: Framing, spared?: ByteMask): Run[] {
  const down = new RunList('down', framing);
  for (let x = block.left; x < block.left + block.width; x++) {
    const wanted = mask[x] & rowsOf(block);
    for (let row = 0; row < ROWS && (wanted || spared?.[x]); row++) {
      if ((wanted >> row) & 1) down.add(x * ROWS + row);
      else if (spared && (spared[x] >> row) & 1) down.end();
    }
  }
  const across = runsAcross(mask, block, framing, spared);
  return costOfRuns(down.runs, framing) < costOfRuns(across, framing) ? down.runs : across;
}

/** The first of some runs, as far as they fit in one step of a refresh. */
export function firstRuns(runs: readonly Run[], framing: Framing): Run[] {
  const limit = maxDataBytes(framing);
  if (runs.length > 0 && runs[0].length > limit) return [{ ...runs[0], length: limit }];
  let cost = 0;
  return runs.filter(({ length }) => (cost += runCost(length, framing)) <= runCost(limit, framing));
}

/** Takes a run's bytes out of a mask. */
export function unmask(mask: ByteMask, run: Run): void {
  for (let index = 0, at = run.address; index < run.length; index++, at += strideOf(run)) {
    mask[Math.floor(at / ROWS)] &= ~(1 << (at % ROWS));
  }
}

/** Writes a run with the bytes that `picture` has at its addresses, in commands that the filler can complete. */
export function writeRun(area: Area, picture: Uint8Array, run: Run, framing: Framing): Command[] {
  const stride = strideOf(run);
  const data = new Uint8Array(run.length);
  for (let index = 0; index < data.length; index++) data[index] = picture[run.address + index * stride];
  return safeRuns(data, { maxLength: maxDataBytes(framing), isForbidden: isFlashPrefix }).map(
    ({ start, end }) => {
      const address = run.address + start * stride;
      const at = { left: Math.floor(address / ROWS), top: (address % ROWS) * 8 };
      return encode.writeBitmap({ area, ...at, direction: run.direction, data: data.subarray(start, end) });
    },
  );
}
