import type { Command } from '../../transports/transport';
import { filler, screenMode, stopLineScroll } from './encoders';
import { createParser, type Instruction } from './parser';
import { DEFAULT_SCREEN_MODE, rowsIn } from './protocol';

/**
 * What a user's commands left on the screen that writing dots does not remove: a scrolling row, and descriptors.
 * Their commands are poorly documented, so they are sent only to a module that was given the like.
 */
export class Leftovers {
  private readonly cures = new Map<'scroll' | 'mode', Command>();
  private readonly parser = createParser((instruction) => this.follow(instruction));

  get any(): boolean {
    return this.cures.size > 0;
  }

  note(sent: readonly Command[]): void {
    for (const { bytes } of sent) for (const byte of bytes) this.parser.push(byte);
  }

  /** The rest of a command that raw bytes left open, which may be more than the usual filler. */
  complete(): Command[] {
    let length = 0;
    for (; this.parser.midCommand; length++) this.parser.push(0);
    return length > 0 ? [filler(length)] : [];
  }

  /** They may clear any part of the memory. */
  undo(): Command[] {
    const commands = [...this.cures.values()];
    this.cures.clear();
    return commands;
  }

  private follow(instruction: Instruction): void {
    if (instruction.name === 'screenMode') this.cures.set('mode', screenMode(DEFAULT_SCREEN_MODE));
    if (instruction.name !== 'lineScroll') return;
    const { mode, row, data } = instruction;
    if (mode < 1 || mode > 4 || row < 1 || row > rowsIn(mode)) return;
    if (data.length > 0) this.cures.set('scroll', stopLineScroll(mode, row));
    else this.cures.delete('scroll');
  }
}
