// Tracks the one BMP box (AN 4-3) that the driver uses. The datasheet calls deselecting "removing", so the box is laid out
// again after each deselection.
import { sameBox } from '../../../../graphics/box';
import type { Command } from '../../../../transports/transport';
import { linkBytes } from '../../../kit/planning/write-costs';
import { encode } from '../../commands';
import { inDots, type Block } from './blocks';
import type { Framing } from '../recovery';

const BYTES = { layOut: 8, select: 4, fill: 5 };

/**
 * Ends the reverse or blink of all three boxes, which might also apply to plain writes. Only a box that is laid
 * out can be selected.
 */
export function resetBoxStyles(): Command[] {
  const each = [1, 2, 3].flatMap((box) => [
    encode.bmpBox({ box, left: 0, top: 0, width: 1, height: 8 }),
    encode.selectBmpBox({ box }),
    encode.bmpBoxStyle({ style: 'normal' }),
  ]);
  return [...each, encode.selectBmpBox({ box: 0 })];
}

export class BmpBox {
  /** Where the box is, while it is selected. */
  block: Block | undefined;
  /** A power-up macro may have left it reversed or blinking. */
  private isStyleKnown = false;

  constructor(private readonly framing: Framing) {}

  /** The caller must send the deselection. */
  invalidate(): void {
    this.block = undefined;
    this.isStyleKnown = false;
  }

  /** What `use` costs, with the later deselection if none is due yet. */
  cost(block: Block): number {
    const lengths = [
      BYTES.fill,
      ...(this.isAt(block) ? [] : [BYTES.layOut, BYTES.select]),
      ...(this.block ? [] : [BYTES.select]),
    ];
    return lengths.reduce((sum, length) => sum + linkBytes(length, this.framing), 0);
  }

  /** Lays out and selects the box for a block if it is not there yet, and then runs `action` on it. */
  use(block: Block, action: Command): Command[] {
    const commands = this.isAt(block)
      ? []
      : [encode.bmpBox({ box: 1, ...inDots(block) }), encode.selectBmpBox({ box: 1 })];
    if (!this.isStyleKnown) commands.push(encode.bmpBoxStyle({ style: 'normal' }));
    this.block = block;
    this.isStyleKnown = true;
    return [...commands, action];
  }

  /** Puts the deselection that AN 4-3-2 requires before commands that are not meant for the box. */
  outside(commands: readonly Command[]): Command[] {
    if (commands.length === 0 || !this.block) return [...commands];
    this.block = undefined;
    return [encode.selectBmpBox({ box: 0 }), ...commands];
  }

  private isAt(block: Block): boolean {
    return this.block !== undefined && sameBox(this.block, block);
  }
}
