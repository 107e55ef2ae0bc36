// Bitmap writes (AN 4-1-5) to the window or to data memory: their cost in link bytes, and their commands.
import type { Command } from '../../../../transports/transport';
import type { DriverSettings } from '../../../contract/driver';
import { safeRuns } from '../../../kit/planning/safe-runs';
import { linkBytes } from '../../../kit/planning/write-costs';
import { encode } from '../../commands';
import type { Area } from '../../commands/parameters';
import { ROWS } from '../../variants';
import { isFlashPrefix, MAX_DATA_BYTES, WRITE_HEADER_BYTES } from '../recovery';
import type { Block, ByteMask } from './blocks';

export type Framing = DriverSettings['framing'];

type Direction = 'down' | 'across';

export interface Run {
  readonly address: number;
  readonly direction: Direction;
  readonly length: number;
}

export const strideOf = ({ direction }: Run): number => (direction === 'down' ? 1 : ROWS);

export function runCost(length: number, framing: Framing): number {
  return linkBytes(length + Math.ceil(length / MAX_DATA_BYTES) * WRITE_HEADER_BYTES, framing);
}

export function costOfRuns(runs: readonly Run[], framing: Framing): number {
  return runs.reduce((sum, { length }) => sum + runCost(length, framing), 0);
}

export function costOfCommands(commands: readonly Command[], framing: Framing): number {
  return commands.reduce((sum, { bytes }) => sum + linkBytes(bytes.length, framing), 0);
}

/** Joins rising addresses into runs. A run bridges a gap that is shorter than a header, or fits its last USB report. */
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
      const isSameCost = (): boolean => runCost(length, this.framing) === runCost(last.length, this.framing);
      if (length - last.length <= WRITE_HEADER_BYTES || isSameCost()) {
        last.length = length;
        return;
      }
    }
    this.runs.push({ address, direction: this.direction, length: 1 });
  }
}

/** Runs along the rows that cover the masked bytes of a block, and stay inside it. */
export function runsAcross(mask: ByteMask, block: Block, framing: Framing): Run[] {
  const runs: Run[] = [];
  for (let row = block.top; row < block.top + block.height; row++) {
    const list = new RunList('across', framing);
    for (let x = block.left; x < block.left + block.width; x++)
      if ((mask[x] >> row) & 1) list.add(x * ROWS + row);
    runs.push(...list.runs);
  }
  return runs;
}

/** The cheaper of `runsAcross` and runs down the columns, which pass through the rows above and below the block. */
export function cheapestRuns(mask: ByteMask, block: Block, framing: Framing): Run[] {
  const down = new RunList('down', framing);
  for (let x = block.left; x < block.left + block.width; x++) {
    if (mask[x] === 0) continue;
    for (let row = block.top; row < block.top + block.height; row++)
      if ((mask[x] >> row) & 1) down.add(x * ROWS + row);
  }
  const across = runsAcross(mask, block, framing);
  return costOfRuns(down.runs, framing) < costOfRuns(across, framing) ? down.runs : across;
}

/** Writes a run with the bytes that `picture` has at its addresses, in commands that the filler can complete. */
export function writeRun(area: Area, picture: Uint8Array, run: Run): Command[] {
  const stride = strideOf(run);
  const data = new Uint8Array(run.length);
  for (let index = 0; index < data.length; index++) data[index] = picture[run.address + index * stride];
  return safeRuns(data, { maxLength: MAX_DATA_BYTES, isForbidden: isFlashPrefix }).map(({ start, end }) => {
    const address = run.address + start * stride;
    const at = { left: Math.floor(address / ROWS), top: (address % ROWS) * 8 };
    return encode.writeBitmap({ area, ...at, direction: run.direction, data: data.subarray(start, end) });
  });
}
