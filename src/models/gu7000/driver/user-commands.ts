// Follows a user's commands, to pace them and to know what they leave behind that setting the modes does not undo.
import type { Command } from '../../../transports/transport';
import type { Firmware } from '../emulator/state';
import { DryRun } from './dry-run';

/** Wait, the GU-3900's short wait, scroll and blink. */
const BLOCKING_ACTIONS = [0x01, 0x02, 0x10, 0x11].map((number) => Buffer.from([0x1f, 0x28, 0x61, number]));

export class UserCommands {
  /** A scroll action has moved the view. */
  shifted = false;
  blinking = false;
  /** It stays true, so that every refresh hides the cursor again. */
  showedCursor = false;
  /** It stays true too. Until then, text has the scroll mode and speed that "initialise" gave it. */
  hasSent = false;
  /** An action has been handed out, and is not known to have arrived whole. */
  private sentAction = false;
  private lostBytes = false;
  /** True between `prepare` and `afterSending`, which then need not follow the same commands again. */
  private prepared = false;
  private dryRun: DryRun;

  constructor(private readonly firmware: Firmware) {
    this.dryRun = new DryRun(firmware);
  }

  get definedCodes(): Iterable<number> {
    return this.dryRun.state.font.defined.keys();
  }

  get mayHaveCutAction(): boolean {
    return this.sentAction && this.lostBytes;
  }

  prepare(commands: readonly Command[]): Command[] {
    this.prepared = this.hasSent = true;
    return this.follow(commands);
  }

  afterSending(sent: readonly Command[]): void {
    if (!this.prepared) this.follow(sent);
    this.prepared = this.sentAction = false;
    this.hasSent = true;
  }

  afterLoss(): void {
    this.lostBytes = true;
    this.prepared = false;
  }

  /** The same bytes, with the pauses that they need after all that went before: text is slower when it is magnified, and stops the module while it scrolls. */
  follow(commands: readonly Command[]): Command[] {
    return commands.flatMap((command) => {
      const pieces = this.dryRun.split(command.bytes);
      this.noteView();
      this.sentAction ||= BLOCKING_ACTIONS.some((start) => Buffer.from(command.bytes).includes(start));
      return pieces.map((piece) => ({ ...command, ...piece, label: command.label }));
    });
  }

  /** Ends a command that raw bytes left open. */
  complete(): Command[] {
    const commands = this.dryRun.complete();
    this.noteView();
    this.sentAction ||= commands.length > 0;
    return commands;
  }

  /** The commands that undo the user's were sent, and no loss was reported after them. */
  assumeUndone(): void {
    this.shifted = this.blinking = this.sentAction = this.lostBytes = false;
  }

  assumeInitialised(): void {
    this.dryRun = new DryRun(this.firmware);
  }

  private noteView(): void {
    const { view, memory } = this.dryRun.state;
    this.showedCursor ||= memory.window.showsCursor;
    this.shifted ||= view.isShifted;
    this.blinking ||= view.blinksForEver;
  }
}
