import type { Command } from '../../../transports/transport';
import { ByteParser, type Parse } from '../../kit/byte-parser';
import { stopMacro } from '../encode/flash';
import { BOX_STYLES } from '../encode/parameters';
import { readInstruction, type Instruction } from '../parser';
import { MISSING_LENGTH } from './recovery';
import { traitsOf } from '../split-raw';
import type { PowerSwitch } from './power-switch';

/** Follows a flow's own commands, for what they leave that the usual taking of control does not undo. */
export class UserCommandTracker {
  /** Only clear is documented to stop characters that blink. */
  textBlinks = false;
  /** A BMP box keeps its reverse or blink when another is selected. */
  boxIsStyled = false;
  private macroMayRun = false;
  private last: Instruction | undefined;
  private readonly parser = new ByteParser(() => this.parse());

  constructor(private readonly power: PowerSwitch) {}

  note(sent: readonly Command[]): void {
    for (const { bytes } of sent) for (const byte of bytes) this.parser.push(byte);
  }

  /** What has to come before the flow's next commands. */
  stopRunningMacro(): Command[] {
    const stop = this.macroMayRun && !this.parser.midCommand;
    this.macroMayRun = false;
    return stop ? [stopMacro()] : [];
  }

  /** The rest of a command that raw bytes left open. A flash write would otherwise store whatever is drawn next. */
  complete(): Command[] {
    this.macroMayRun = false;
    let length = 0;
    while (this.parser.midCommand) this.parser.push(length++ === 0 ? MISSING_LENGTH : 0);
    if (length === 0) return [];
    const bytes = new Uint8Array(length).fill(MISSING_LENGTH, 0, 1);
    return [
      { bytes, label: 'complete raw bytes', filler: true, holdMs: this.last && traitsOf(this.last).holdMs },
    ];
  }

  private *parse(): Parse {
    const parsed = yield* readInstruction();
    this.last = typeof parsed === 'string' ? undefined : parsed;
    if (!this.last) return;
    const { name, values } = this.last;
    if (name === 'textBoxStyle' && BOX_STYLES[values[0]] === 'blink') this.textBlinks = true;
    if (name === 'bmpBoxStyle' && BOX_STYLES[values[0]] !== 'normal') this.boxIsStyled = true;
    if (name === 'power') this.power.note(values[0] === 1);
    if (name !== 'reset' && name !== 'controlMacro') return;
    this.macroMayRun = name === 'reset' || values[0] === 1;
    // A macro that the host did not compile may do anything.
    if (this.macroMayRun) this.power.invalidate();
  }
}
