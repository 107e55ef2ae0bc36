import type { Command } from '../../transports/transport';
import { defaultModes, usesModes } from './default-modes';
import { joinBytes } from './protocol';
import { tokenize, Tokenizer, type Token } from './split-raw';

function readAlike(tokens: readonly Token[], others: readonly Token[]): boolean {
  return (
    tokens.length === others.length &&
    tokens.every(({ meaning }, index) => Buffer.compare(meaning, others[index].meaning) === 0)
  );
}

/**
 * Follows a user's commands from one drawing to the next. They are one stream to the module: an earlier entry or
 * message may have turned hex mode on, changed how long an area's data is, or stopped in the middle of a command.
 */
export class UserCommands {
  private readonly tokenizer = new Tokenizer();
  private hasDefaultModes = false;

  read(commands: readonly Command[]): Token[] {
    return this.tokenizer.read(joinBytes(commands));
  }

  /** What to send for the commands, and what they mean to the module. */
  prepare(given: readonly Command[]): { commands: Command[]; tokens: Token[] } {
    const wasAsNew = this.tokenizer.isAsNew;
    const tokens = this.read(given);
    const pausesHold = wasAsNew || readAlike(tokens, tokenize(joinBytes(given)));
    const commands = pausesHold ? [...given] : tokens.map(({ command }) => command);
    // Once a command is open, nothing can go before what follows it.
    const needsModes = !this.hasDefaultModes && (usesModes(commands) || this.tokenizer.midCommand);
    this.hasDefaultModes ||= needsModes;
    return { commands: needsModes ? [...defaultModes(), ...commands] : commands, tokens };
  }
}
