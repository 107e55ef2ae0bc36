// Writes the needed dots straight to the window, in the cheapest set of bitmap writes.
import type { Command } from '../../../../transports/transport';
import { CoverPlanner } from '../../../kit/planning/cover';
import { columnMasks } from '../../../kit/planning/dot-words';
import type { Needs } from '../../../kit/shadow-buffer';
import { ROWS, SCREEN } from '../../variants';
import { blockIn, WHOLE_SCREEN } from './blocks';
import { cheapestRuns, costOfCommands, costOfRuns, runCost, writeRun, type Framing, type Run } from './runs';

/** A block written as `count` runs whose addresses are `apart`. */
interface WriteMethod extends Omit<Run, 'address'> {
  readonly count: number;
  readonly apart: number;
}

export class PlainWriter {
  private readonly planners = new Map<boolean, CoverPlanner>();

  constructor(private readonly framing: Framing) {}

  /** `picture` is the whole screen, packed. */
  write(picture: Uint8Array, needs: Needs): Command[] {
    const covered = this.writeCover(picture, needs);
    if (needs.spared) return covered;
    // Runs that follow the wrong bytes can beat rectangles, as along a thin line.
    const runs = cheapestRuns(columnMasks(needs.needed, 8), WHOLE_SCREEN, this.framing);
    if (costOfRuns(runs, this.framing) >= costOfCommands(covered, this.framing)) return covered;
    return runs.flatMap((run) => writeRun('window', picture, run));
  }

  private writeCover(picture: Uint8Array, needs: Needs): Command[] {
    const mayOverrun = !needs.spared;
    return this.plannerFor(mayOverrun)
      .cover(needs)
      .boxes.flatMap((box) => {
        const { left, top, width, height } = blockIn(box);
        const { count, apart, ...run } = this.cheapestMethod(width, height, mayOverrun);
        const addresses = Array.from({ length: count }, (_, index) => left * ROWS + top + index * apart);
        return addresses.flatMap((address) => writeRun('window', picture, { ...run, address }));
      });
  }

  private plannerFor(mayOverrun: boolean): CoverPlanner {
    const cost = (width: number, height: number): number =>
      this.costOf(this.cheapestMethod(width, height / 8, mayOverrun));
    const planner = this.planners.get(mayOverrun) ?? new CoverPlanner(SCREEN, { rowStep: 8, cost });
    this.planners.set(mayOverrun, planner);
    return planner;
  }

  /** One run down all the columns also writes the rows above and below the block. */
  private cheapestMethod(width: number, rows: number, mayOverrun: boolean): WriteMethod {
    const methods: WriteMethod[] = [
      { direction: 'across', length: width, count: rows, apart: 1 },
      mayOverrun || rows === ROWS
        ? { direction: 'down', length: (width - 1) * ROWS + rows, count: 1, apart: 0 }
        : { direction: 'down', length: rows, count: width, apart: ROWS },
    ];
    return this.costOf(methods[1]) <= this.costOf(methods[0]) ? methods[1] : methods[0];
  }

  private costOf({ count, length }: WriteMethod): number {
    return count * runCost(length, this.framing);
  }
}
