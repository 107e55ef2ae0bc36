// Prepares a user's own commands. The module sees them as one stream: an earlier message may have turned hex mode on,
// changed how much data an area takes, or stopped in the middle of a command.
import type { Command } from '../../../transports/transport';
import { encode, writeMode } from '../commands';
import { ESCAPE } from '../hazards';
import { joinBytes, tokenize, Tokenizer, type Token } from '../parser';

const [RESET] = encode.reset().bytes;

/** Whether the write mode, font or cursor can make a difference to these commands. */
export function usesModes(commands: readonly Command[]): boolean {
  return commands.some(({ bytes: [code] }) => code !== ESCAPE && code !== RESET);
}

/** The modes after a reset, which a user's commands can rely on whatever the driver drew before them. */
export function defaultModes(): Command[] {
  const mode = writeMode({ orientation: 'horizontal', movement: 'horizontal' }, 'overwrite');
  return [mode, encode.font({ font: '5x7' }), encode.home()];
}

const signature = (tokens: readonly Token[]): string => tokens.map(({ decoded }) => decoded.join()).join(' ');

export class UserCommands {
  private readonly tokenizer = new Tokenizer();
  private hasDefaultModes = false;

  read(commands: readonly Command[]): Token[] {
    return this.tokenizer.read(joinBytes(commands));
  }

  /** What to send for the commands, and what they mean to the module. */
  prepare(given: readonly Command[]): { commands: Command[]; tokens: Token[] } {
    const tokens = this.read(given);
    // The given busy times assume a new stream. If earlier commands change how these are read, they are wrong.
    const timingHolds = signature(tokens) === signature(tokenize(joinBytes(given)));
    const commands = timingHolds ? [...given] : tokens.map(({ command }) => command);
    // After an incomplete command it would be too late to insert the modes.
    const needsModes = !this.hasDefaultModes && (usesModes(commands) || this.tokenizer.midCommand);
    this.hasDefaultModes ||= needsModes;
    return { commands: needsModes ? [...defaultModes(), ...commands] : commands, tokens };
  }
}
