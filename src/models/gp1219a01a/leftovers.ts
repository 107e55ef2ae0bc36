import type { Command } from '../../transports/transport';
import { descriptors, filler, screenMode, stopLineScroll } from './encoders';
import { createParser, type Instruction } from './parser';
import { DEFAULT_SCREEN_MODE, rowsIn } from './protocol';

/** In the order of their undoing: descriptors can be put out only in a screen mode that has them. */
const KINDS = ['descriptors', 'scroll', 'mode'] as const;
type Kind = (typeof KINDS)[number];

/**
 * What a user's commands left on the screen that writing dots does not remove: a scrolling row, and descriptors.
 * Their commands are poorly documented, so they are sent only to a module that was given the like.
 */
export class Leftovers {
  private readonly cures = new Map<Kind, Command>();
  private readonly due = new Set<Kind>();
  private readonly parser = createParser((instruction) => this.follow(instruction));

  get any(): boolean {
    return this.due.size > 0;
  }

  note(sent: readonly Command[]): void {
    for (const { bytes } of sent) for (const byte of bytes) this.parser.push(byte);
  }

  /** Nothing confirms a cure, so any of them may have been among the commands that did not arrive. */
  doubt(): void {
    for (const kind of this.cures.keys()) this.due.add(kind);
  }

  /** The rest of a command that raw bytes left open, which may be more than the usual filler. */
  complete(): Command[] {
    let length = 0;
    for (; this.parser.midCommand; length++) this.parser.push(0);
    return length > 0 ? [filler(length)] : [];
  }

  /** They may clear any part of the memory. */
  undo(): Command[] {
    const commands = KINDS.filter((kind) => this.due.has(kind)).flatMap((kind) => this.cures.get(kind) ?? []);
    this.due.clear();
    return commands;
  }

  private follow(instruction: Instruction): void {
    if (instruction.name === 'screenMode') this.owe('mode', screenMode(DEFAULT_SCREEN_MODE));
    if (instruction.name === 'descriptors') this.owe('descriptors', descriptors([]));
    if (instruction.name !== 'lineScroll') return;
    const { mode, row, data } = instruction;
    if (mode < 1 || mode > 4 || row < 1 || row > rowsIn(mode)) return;
    if (data.length > 0) this.owe('scroll', stopLineScroll(mode, row));
    else this.due.delete('scroll');
  }

  private owe(kind: Kind, cure: Command): void {
    this.cures.set(kind, cure);
    this.due.add(kind);
  }
}
