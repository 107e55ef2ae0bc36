import type { Command } from '../../transports/transport';
import { screenMode, stopLineScroll } from './encoders';
import { createParser } from './parser';
import { DEFAULT_SCREEN_MODE, rowsIn } from './protocol';

/**
 * What a user's commands left on the screen that writing dots does not remove: a scrolling row, and descriptors.
 * Their commands are poorly documented, so they are sent only to a module that was given the like.
 */
export class Leftovers {
  private readonly cures = new Map<'scroll' | 'mode', Command>();

  get any(): boolean {
    return this.cures.size > 0;
  }

  note(sent: readonly Command[]): void {
    const parser = createParser((instruction) => {
      if (instruction.name === 'screenMode') this.cures.set('mode', screenMode(DEFAULT_SCREEN_MODE));
      if (instruction.name !== 'lineScroll') return;
      const { mode, row, data } = instruction;
      if (mode < 1 || mode > 4 || row < 1 || row > rowsIn(mode)) return;
      if (data.length > 0) this.cures.set('scroll', stopLineScroll(mode, row));
      else this.cures.delete('scroll');
    });
    for (const { bytes } of sent) for (const byte of bytes) parser.push(byte);
  }

  /** They may clear any part of the memory. */
  undo(): Command[] {
    const commands = [...this.cures.values()];
    this.cures.clear();
    return commands;
  }
}
