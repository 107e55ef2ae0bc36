// One screen update while it is being planned: the bytes that are still wrong, and the commands so far.
import type { Command } from '../../../../transports/transport';
import { ROWS, SCREEN } from '../../variants';
import type { Framing } from '../recovery';
import { countIn, rowsOf, WHOLE_SCREEN, type Block, type ByteMask } from './blocks';
import type { BmpBox } from './bmp-box';
import { cheapestRuns, costOfRuns, unmask, writeRun, type Run } from './runs';

function unmaskBlock(mask: ByteMask, block: Block): ByteMask {
  for (let x = block.left; x < block.left + block.width; x++) mask[x] &= ~rowsOf(block);
  return mask;
}

export class UpdatePlan {
  readonly commands: Command[] = [];

  /** `picture` is the wanted screen, packed. Each command that is added takes its bytes out of `wrong`. */
  constructor(
    readonly picture: Uint8Array,
    readonly wrong: ByteMask,
    private readonly spared: ByteMask | undefined,
    readonly box: BmpBox,
    readonly framing: Framing,
    readonly now: number,
  ) {}

  mayWrite(block: Block): boolean {
    return !this.spared || countIn(this.spared, block) === 0;
  }

  /** The bytes that are to be dark and may be written. */
  darkBytes(): ByteMask {
    const dark = new Int32Array(SCREEN.width);
    this.picture.forEach((byte, at) => (dark[Math.floor(at / ROWS)] |= Number(byte === 0) << (at % ROWS)));
    return dark.map((rows, x) => rows & ~(this.spared?.[x] ?? 0));
  }

  /** The plain writes for the wrong bytes of a block. */
  plainRuns(block = WHOLE_SCREEN, wrong = this.wrong): Run[] {
    return cheapestRuns(wrong, block, this.framing, this.spared);
  }

  plainCost(block = WHOLE_SCREEN, wrong = this.wrong): number {
    return costOfRuns(this.plainRuns(block, wrong), this.framing);
  }

  /** What a box command on a block would save. It can be negative, because the block may split runs in two. */
  savingOfBox(block: Block): number {
    return (
      this.plainCost() -
      this.plainCost(WHOLE_SCREEN, unmaskBlock(this.wrong.slice(), block)) -
      this.box.cost(block)
    );
  }

  /** Adds commands that need the BMP box deselected. */
  addOutsideBox(commands: readonly Command[]): void {
    this.commands.push(...this.box.outside(commands));
  }

  /** Adds a command that gives a whole BMP box its wanted content. */
  addInBox(block: Block, action: Command): void {
    this.commands.push(...this.box.use(block, action));
    unmaskBlock(this.wrong, block);
  }

  addRuns(runs: readonly Run[]): void {
    this.addOutsideBox(runs.flatMap((run) => writeRun('window', this.picture, run, this.framing)));
    for (const run of runs) unmask(this.wrong, run);
  }
}
