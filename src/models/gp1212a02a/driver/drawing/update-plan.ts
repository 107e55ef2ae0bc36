// One screen update while it is being planned: the bytes that are still wrong, and the commands so far.
import type { Bitmap } from '../../../../graphics/bitmap';
import type { Command } from '../../../../transports/transport';
import { packColumns } from '../../../kit/columns';
import { columnMasks } from '../../../kit/planning/dot-words';
import type { ShadowBuffer, Needs } from '../../../kit/shadow-buffer';
import { countIn, inDots, rowsOf, type Block, type ByteMask } from './blocks';
import type { BmpBoxes } from './bmp-boxes';
import { cheapestRuns, costOfRuns, type Framing } from './runs';

export class UpdatePlan {
  readonly commands: Command[] = [];
  /** The wanted screen, packed. */
  readonly picture: Uint8Array;
  readonly wrong: ByteMask;
  private readonly spared: ByteMask | undefined;

  constructor(
    readonly wanted: Bitmap,
    readonly needs: Needs,
    readonly shadow: ShadowBuffer,
    readonly boxes: BmpBoxes,
    readonly framing: Framing,
  ) {
    this.picture = packColumns(wanted);
    this.wrong = columnMasks(needs.needed, 8);
    this.spared = needs.spared && columnMasks(needs.spared, 8);
  }

  mayWrite(block: Block): boolean {
    return !this.spared || countIn(this.spared, block) === 0;
  }

  /** About what plain writes would cost for what is wrong in a block. */
  plainCost(block: Block): number {
    return costOfRuns(cheapestRuns(this.wrong, block, this.framing), this.framing);
  }

  addPlain(writes: readonly Command[]): void {
    this.commands.push(...this.boxes.outside(writes));
  }

  /** Adds a command that gives a whole BMP box its wanted content. */
  addInBox(block: Block, action: Command): void {
    this.commands.push(...this.boxes.use(block, action));
    const box = inDots(block);
    this.shadow.record(this.wanted, box);
    this.needs.needed.fill(0, box);
    for (let x = block.left; x < block.left + block.width; x++) this.wrong[x] &= ~rowsOf(block);
  }
}
