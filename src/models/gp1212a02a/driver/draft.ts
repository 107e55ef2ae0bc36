import type { Bitmap } from '../../../graphics/bitmap';
import type { Command } from '../../../transports/transport';
import { packColumns } from '../../kit/columns';
import { columnMasks } from '../../kit/planning/dot-words';
import type { ShadowBuffer, Needs } from '../../kit/shadow-buffer';
import { countIn, inDots, rowsOf, type Block, type Marks } from './blocks';
import type { BmpBoxes } from './bmp-boxes';
import { cheapestRuns, priceOfRuns, type Framing } from './runs';

/** One update while it is planned: what is still wrong, and the commands so far. */
export class Draft {
  readonly commands: Command[] = [];
  /** The wanted screen, packed. */
  readonly picture: Uint8Array;
  readonly wrong: Marks;
  private readonly spared: Marks | undefined;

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

  isFree(block: Block): boolean {
    return !this.spared || countIn(this.spared, block) === 0;
  }

  /** About what plain writes would cost for what is wrong in a block. */
  plainPrice(block: Block): number {
    return priceOfRuns(cheapestRuns(this.wrong, block, this.framing), this.framing);
  }

  addPlain(writes: readonly Command[]): void {
    this.commands.push(...this.boxes.outside(writes));
  }

  /** Adds a command that puts the whole of a BMP box right. */
  addInBox(block: Block, action: Command): void {
    this.commands.push(...this.boxes.use(block, action));
    const box = inDots(block);
    this.shadow.record(this.wanted, box);
    this.needs.needed.fill(0, box);
    for (let x = block.left; x < block.left + block.width; x++) this.wrong[x] &= ~rowsOf(block);
  }
}
