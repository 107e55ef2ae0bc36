// Tracks the layout and selection of the module's three BMP boxes (AN 4-3).
import { sameBox } from '../../../../graphics/box';
import type { Command } from '../../../../transports/transport';
import { linkBytes } from '../../../kit/planning/write-costs';
import { encode } from '../../commands';
import { inDots, type Block } from './blocks';
import type { Framing } from './runs';

const BOXES = 3;
const BYTES = { layOut: 8, select: 4, fill: 5 };

/** Ends the reverse or blink of every box, which may reach plain writes. Only a box that is laid out can be selected. */
export function resetBoxStyles(): Command[] {
  const corner = { left: 0, top: 0, width: 1, height: 8 };
  const each = Array.from({ length: BOXES }, (_, index) => [
    encode.bmpBox({ box: index + 1, ...corner }),
    encode.selectBmpBox({ box: index + 1 }),
    encode.bmpBoxStyle({ style: 'normal' }),
  ]);
  return [...each.flat(), encode.selectBmpBox({ box: 0 })];
}

export class BmpBoxes {
  /** Least recently used first. */
  private known: { box: number; block: Block }[] = [];
  private selected = 0;

  constructor(private readonly framing: Framing) {}

  get blocks(): Block[] {
    return this.known.map(({ block }) => block);
  }

  /** The caller must send the deselection. */
  invalidate(): void {
    this.known = [];
    this.selected = 0;
  }

  /** What `use` costs; without a block, at the least. A box that is newly selected will have to be deselected too. */
  cost(block?: Block): number {
    const found = block && this.known.find((one) => sameBox(one.block, block));
    const lengths = [BYTES.fill];
    if (block && found?.box !== this.selected) lengths.push(BYTES.select, BYTES.select);
    if (block && !found) lengths.push(BYTES.layOut);
    return lengths.reduce((sum, length) => sum + linkBytes(length, this.framing), 0);
  }

  /** Lays out and selects a box for a block as far as needed, and then runs `action` on it. */
  use(block: Block, action: Command): Command[] {
    const index = this.known.findIndex((one) => sameBox(one.block, block));
    const isNew = index < 0 && this.known.length < BOXES;
    const box = isNew ? this.known.length + 1 : this.known.splice(Math.max(0, index), 1)[0].box;
    this.known.push({ box, block });
    const isSelected = index >= 0 && box === this.selected;
    this.selected = box;
    return [
      ...(index < 0 ? [encode.bmpBox({ box, ...inDots(block) })] : []),
      ...(isSelected ? [] : [encode.selectBmpBox({ box })]),
      // A power-up macro may have left it reversed or blinking.
      ...(isNew ? [encode.bmpBoxStyle({ style: 'normal' })] : []),
      action,
    ];
  }

  /** Puts the deselection that AN 4-3-2 requires before commands that are not meant for a box. */
  outside(commands: readonly Command[]): Command[] {
    if (commands.length === 0 || !this.selected) return [...commands];
    this.selected = 0;
    return [encode.selectBmpBox({ box: 0 }), ...commands];
  }
}
