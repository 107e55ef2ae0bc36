// Reads a user's commands and raw bytes: where each command ends, and what the driver has to undo afterwards.
import type { Command } from '../../transports/transport';
import { ByteParser, type Parse } from './byte-parser';

/** Reads one command; undefined for bytes that start none. `length` is needed if it may skip bytes before the command. */
type Reader<I> = () => Parse<(I & { readonly length?: number }) | undefined>;

function parserOf<I>(read: Reader<I>, onCommand: (instruction: I & { length?: number }) => void): ByteParser {
  return new ByteParser(function* () {
    const instruction = yield* read();
    if (instruction) onCommand(instruction);
  });
}

/** Cuts bytes into commands, changing none. Bytes between commands stay together, and an unfinished command is last. */
export function splitStream<I>(
  bytes: Uint8Array,
  read: Reader<I>,
  describe: (instruction: I) => Omit<Command, 'bytes'>,
  describeOther: (bytes: Uint8Array) => Partial<Command> = () => ({}),
): Command[] {
  const commands: Command[] = [];
  let [taken, start, end] = [0, 0, 0];
  const takeOther = (until: number): void => {
    const other = bytes.subarray(taken, until);
    if (other.length > 0) commands.push({ bytes: other, label: 'raw bytes', ...describeOther(other) });
    taken = until;
  };
  const parser = parserOf(read, (instruction) => {
    takeOther(end - (instruction.length ?? end - start));
    commands.push({ bytes: bytes.subarray(taken, end), ...describe(instruction) });
    taken = end;
  });
  while (end < bytes.length) {
    if (!parser.midCommand) start = end;
    parser.push(bytes[end++]);
  }
  if (parser.midCommand) takeOther(start);
  takeOther(end);
  return commands;
}

/**
 * Follows a user's commands as one stream, from message to message. `onCommand` sees each, and may register what undoes
 * an effect that drawing does not remove, such as a running scroll.
 */
export class UserCommandTracker<I, Effect extends string = string> {
  private readonly parser: ByteParser;
  private readonly undoCommands = new Map<Effect, Command>();
  private readonly pending = new Set<Effect>();

  constructor(read: Reader<I>, onCommand: (instruction: I) => void) {
    this.parser = parserOf(read, onCommand);
  }

  /** True while the module waits for the rest of a command. */
  get midCommand(): boolean {
    return this.parser.midCommand;
  }

  get needsUndo(): boolean {
    return this.pending.size > 0;
  }

  track(sent: readonly Command[]): void {
    for (const { bytes } of sent) for (const byte of bytes) this.parser.push(byte);
  }

  /** Filler that completes an unfinished command, if there is one. It counts as sent. */
  complete(byteAt: (index: number) => number = () => 0): Command[] {
    const bytes: number[] = [];
    while (this.midCommand) this.parser.push((bytes[bytes.length] = byteAt(bytes.length)));
    return bytes.length > 0
      ? [{ bytes: Uint8Array.from(bytes), label: 'complete raw bytes', filler: true }]
      : [];
  }

  addUndo(effect: Effect, command: Command): void {
    this.undoCommands.set(effect, command);
    this.pending.add(effect);
  }

  /** The user has ended the effect. */
  cancelUndo(effect: Effect): void {
    this.pending.delete(effect);
  }

  /** Bytes were lost. No module confirms a command, so any earlier undo may have been among them. */
  repeatUndo(): void {
    for (const effect of this.undoCommands.keys()) this.pending.add(effect);
  }

  /** The pending undo commands of these effects, in this order. They count as sent. */
  takeUndo(effects: readonly Effect[]): Command[] {
    return effects.flatMap((effect) => (this.pending.delete(effect) && this.undoCommands.get(effect)) || []);
  }
}

/** Bytes that complete a command which was cut off, and do no harm otherwise. */
export function filler(length: number, byte = 0): Command {
  return { bytes: new Uint8Array(length).fill(byte), label: `${length} bytes of filler`, filler: true };
}
