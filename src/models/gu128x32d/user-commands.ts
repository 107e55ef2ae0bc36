import type { Command } from '../../transports/transport';
import { Rehearsal } from './rehearsal';

const BLOCKING_ACTIONS = [0x01, 0x10, 0x11].map((number) => Buffer.from([0x1f, 0x28, 0x61, number]));

/** Follows a user's commands, to pace them and to know what they leave that setting the modes does not undo. */
export class UserCommands {
  /** A scroll action has moved the view. */
  shifted = false;
  blinking = false;
  /** A wait, scroll or blink was among them, and may have been cut off. */
  acted = false;
  private rehearsal = new Rehearsal();

  get definedCodes(): Iterable<number> {
    return this.rehearsal.state.font.defined.keys();
  }

  /** The same bytes, with the pauses that they need after all that went before: text blocks while it scrolls. */
  follow(commands: readonly Command[]): Command[] {
    return commands.flatMap((command) => {
      const pieces = this.rehearsal.split(command.bytes);
      this.noteView();
      this.acted ||= BLOCKING_ACTIONS.some((start) => Buffer.from(command.bytes).includes(start));
      const holdMs = pieces.reduce((sum, piece) => sum + (piece.holdMs ?? 0), 0);
      if (holdMs <= (command.holdMs ?? 0)) return command;
      return pieces.map((piece) => ({ ...piece, label: command.label }));
    });
  }

  /** Ends a command that raw bytes left open. */
  complete(): Command[] {
    const commands = this.rehearsal.complete();
    this.noteView();
    return commands;
  }

  /** What undoes them has been sent. */
  settle(): void {
    this.shifted = this.blinking = this.acted = false;
  }

  assumeInitialised(): void {
    this.rehearsal = new Rehearsal();
  }

  private noteView(): void {
    const { view } = this.rehearsal.state;
    this.shifted ||= view.isShifted;
    this.blinking ||= view.blinksOn;
  }
}
