import type { Command } from '../../../transports/transport';
import { CoverPlanner } from '../../kit/planning/cover';
import { columnMasks } from '../../kit/planning/dot-words';
import type { Needs } from '../../kit/shadow-buffer';
import { ROWS, SCREEN } from '../facts';
import { blockIn, WHOLE_SCREEN } from './blocks';
import {
  cheapestRuns,
  priceOfCommands,
  priceOfRuns,
  runPrice,
  writeRun,
  type Framing,
  type Run,
} from './runs';

/** A way to write a block: so many runs, so many addresses apart. */
interface Way extends Omit<Run, 'address'> {
  readonly count: number;
  readonly apart: number;
}

/** Writes the needed dots straight to the window. */
export class PlainWriter {
  private readonly planners = new Map<boolean, CoverPlanner>();

  constructor(private readonly framing: Framing) {}

  /** `picture` is the whole screen, packed. */
  write(picture: Uint8Array, needs: Needs): Command[] {
    const covered = this.writeCover(picture, needs);
    if (needs.spared) return covered;
    // Runs that follow the wrong bytes can beat rectangles, as along a thin line.
    const runs = cheapestRuns(columnMasks(needs.needed, 8), WHOLE_SCREEN, this.framing);
    if (priceOfRuns(runs, this.framing) >= priceOfCommands(covered, this.framing)) return covered;
    return runs.flatMap((run) => writeRun('window', picture, run));
  }

  private writeCover(picture: Uint8Array, needs: Needs): Command[] {
    const mayOverrun = !needs.spared;
    return this.plannerFor(mayOverrun)
      .cover(needs)
      .boxes.flatMap((box) => {
        const { left, top, width, height } = blockIn(box);
        const { count, apart, ...run } = this.cheapestWay(width, height, mayOverrun);
        const addresses = Array.from({ length: count }, (_, index) => left * ROWS + top + index * apart);
        return addresses.flatMap((address) => writeRun('window', picture, { ...run, address }));
      });
  }

  private plannerFor(mayOverrun: boolean): CoverPlanner {
    const cost = (width: number, height: number): number =>
      this.priceOf(this.cheapestWay(width, height / 8, mayOverrun));
    const planner = this.planners.get(mayOverrun) ?? new CoverPlanner(SCREEN, { rowStep: 8, cost });
    this.planners.set(mayOverrun, planner);
    return planner;
  }

  /** One run down all the columns also writes the rows above and below the block. */
  private cheapestWay(width: number, rows: number, mayOverrun: boolean): Way {
    const ways: Way[] = [
      { direction: 'across', length: width, count: rows, apart: 1 },
      mayOverrun || rows === ROWS
        ? { direction: 'down', length: (width - 1) * ROWS + rows, count: 1, apart: 0 }
        : { direction: 'down', length: rows, count: width, apart: ROWS },
    ];
    return this.priceOf(ways[1]) <= this.priceOf(ways[0]) ? ways[1] : ways[0];
  }

  private priceOf({ count, length }: Way): number {
    return count * runPrice(length, this.framing);
  }
}
