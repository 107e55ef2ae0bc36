// One screen update while it is being planned: the bytes that are still wrong, and the commands so far.
import type { Bitmap } from '../../../../graphics/bitmap';
import type { Command } from '../../../../transports/transport';
import { packColumns } from '../../../kit/columns';
import { columnMasks } from '../../../kit/planning/dot-words';
import type { Needs, ShadowBuffer } from '../../../kit/shadow-buffer';
import { countIn, inDots, rowsOf, WHOLE_SCREEN, type Block, type ByteMask } from './blocks';
import type { BmpBox } from './bmp-box';
import { cheapestRuns, costOfRuns, writeRun, type Framing } from './runs';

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
    readonly box: BmpBox,
    readonly framing: Framing,
  ) {
    this.picture = packColumns(wanted);
    this.wrong = columnMasks(needs.needed, 8);
    this.spared = needs.spared && columnMasks(needs.spared, 8);
  }

  mayWrite(block: Block): boolean {
    return !this.spared || countIn(this.spared, block) === 0;
  }

  /** What plain writes would cost for the wrong bytes of a block. */
  plainCost(block: Block): number {
    return costOfRuns(cheapestRuns(this.wrong, block, this.framing, this.spared), this.framing);
  }

  addPlain(writes: readonly Command[]): void {
    this.commands.push(...this.box.outside(writes));
  }

  /** Adds a command that gives a whole BMP box its wanted content. */
  addInBox(block: Block, action: Command): void {
    this.commands.push(...this.box.use(block, action));
    this.shadow.record(this.wanted, inDots(block));
    this.needs.needed.fill(0, inDots(block));
    for (let x = block.left; x < block.left + block.width; x++) this.wrong[x] &= ~rowsOf(block);
  }

  /** Writes all that is still wrong straight to the window, and gives the whole update. */
  finish(): Command[] {
    const runs = cheapestRuns(this.wrong, WHOLE_SCREEN, this.framing, this.spared);
    this.addPlain(runs.flatMap((run) => writeRun('window', this.picture, run)));
    this.shadow.record(this.wanted);
    if (this.needs.spared) this.shadow.unknown.dots.set(this.needs.spared.dots);
    return this.commands;
  }
}
