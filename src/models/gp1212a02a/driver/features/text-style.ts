// Tracks the character style (AN 4-1-9), which ROM text uses and which might also apply to the clock.
import type { Command } from '../../../../transports/transport';
import { encode } from '../../commands';

export class TextStyle {
  /** Undefined while the style is not known. The module starts with normal characters. */
  private reverse: boolean | undefined = false;

  invalidate(): void {
    this.reverse = undefined;
  }

  set(reverse: boolean): Command[] {
    const commands = reverse === this.reverse ? [] : [encode.textStyle({ reverse, magnify: 'normal' })];
    this.reverse = reverse;
    return commands;
  }
}
