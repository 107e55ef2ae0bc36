import { sameBox } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { linkBytes } from '../../planning/write-costs';
import { bmpBox, bmpBoxStyle, selectBmpBox } from '../encode/bmp-box';
import { inDots, type Block } from './blocks';
import type { Framing } from './runs';

const BOXES = 3;
const LAYOUT_BYTES = 8;
/** Select, fill and deselect. */
const USE_BYTES = [4, 5, 4];

/** The module's three BMP boxes, each kept where it was last needed. */
export class BmpBoxes {
  /** The least lately used first. */
  private known: { box: number; block: Block }[] = [];
  private selected = 0;

  constructor(private readonly framing: Framing) {}

  get blocks(): Block[] {
    return this.known.map(({ block }) => block);
  }

  forget(): void {
    this.known = [];
  }

  /** What `use` and `release` cost; without a block, at the least. */
  price(block?: Block): number {
    const laidOut = !block || this.known.some((one) => sameBox(one.block, block));
    const lengths = laidOut ? USE_BYTES : [LAYOUT_BYTES, ...USE_BYTES];
    return lengths.reduce((sum, length) => sum + linkBytes(length, this.framing), 0);
  }

  /** Has a command act on a block. */
  use(block: Block, action: Command): Command[] {
    const index = this.known.findIndex((one) => sameBox(one.block, block));
    const isNew = index < 0 && this.known.length < BOXES;
    const box = isNew ? this.known.length + 1 : this.known.splice(Math.max(0, index), 1)[0].box;
    this.known.push({ box, block });
    this.selected = box;
    return [
      ...(index < 0 ? [bmpBox(box, inDots(block))] : []),
      selectBmpBox(box),
      // Another program may have left it reversed or blinking.
      ...(isNew ? [bmpBoxStyle('normal')] : []),
      action,
    ];
  }

  /** Must come before a plain write, and ends every update, since a user's own plain write may follow. */
  release(): Command[] {
    const commands = this.selected ? [selectBmpBox(0)] : [];
    this.selected = 0;
    return commands;
  }
}
