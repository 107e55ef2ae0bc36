// Follows a flow's own commands, for the effects that the driver's usual reset of the modes does not undo.
import type { Command } from '../../../transports/transport';
import { UserCommandTracker } from '../../kit/raw-stream';
import { PROGRAM_MS } from '../commands/flash';
import { readCommand, type Instruction } from '../parser';
import type { PowerSwitch } from './power-switch';
import { MISSING_LENGTH } from './recovery';

const BLINK = 2;

export class UserCommands {
  /** Only clear is documented to stop characters that blink (AN 4-1-1). */
  textBlinks = false;
  /** A BMP box keeps its reverse or blink when another is selected (AN 4-3-4). */
  boxIsStyled = false;
  /** A command or a macro may have reversed or magnified the characters. */
  textIsStyled = false;
  /** The module is known to hold a macro, or has been told to run one. */
  hasMacro = false;
  private macroMayRun = false;
  private wroteFlash = false;
  private readonly tracker = new UserCommandTracker(readCommand, (command) => this.note(command));

  constructor(private readonly power: PowerSwitch) {}

  track(sent: readonly Command[]): void {
    this.tracker.track(sent);
  }

  /** A running macro takes no command but "macro stop" (AN 4-5-7), so one that the flow started needs that first. */
  takeMacroStop(): boolean {
    const stop = this.macroMayRun && !this.tracker.midCommand;
    this.macroMayRun = false;
    return stop;
  }

  /** The rest of a command that raw bytes left open. A flash write would otherwise store whatever is drawn next. */
  complete(): Command[] {
    this.macroMayRun = this.wroteFlash = false;
    const rest = this.tracker.complete((index) => (index === 0 ? MISSING_LENGTH : 0));
    return rest.map((command) => ({ ...command, holdMs: this.wroteFlash ? PROGRAM_MS : undefined }));
  }

  private note({ name, values }: Instruction): void {
    this.wroteFlash = name === 'writeSector' || name === 'defineMacro';
    if (name === 'textBoxStyle' && values[0] === BLINK) this.textBlinks = true;
    if (name === 'bmpBoxStyle' && values[0] !== 0) this.boxIsStyled = true;
    if (name === 'textStyle' || name === 'controlMacro') this.textIsStyled = true;
    if (name === 'defineMacro' || name === 'controlMacro') this.hasMacro = true;
    if (name === 'power') this.power.note(values[0] === 1);
    if (name !== 'reset' && name !== 'controlMacro') return;
    this.macroMayRun = name === 'reset' || values[0] === 1;
    // A macro that the host did not compile may switch the power off.
    if (this.macroMayRun) this.power.invalidate();
  }
}
