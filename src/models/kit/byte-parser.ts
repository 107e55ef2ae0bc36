// Runs a parser that is written as a generator over bytes that arrive in pieces.
/** A protocol written as straight code: each `yield` takes the next byte. */
export type Parse<T = void> = Generator<void, T, number>;

export function* readLittleEndian(): Parse<number> {
  const low = yield;
  return low + (yield) * 0x100;
}

export function* readBytes(count: number): Parse<Uint8Array> {
  const bytes = new Uint8Array(count);
  for (let index = 0; index < count; index++) bytes[index] = yield;
  return bytes;
}

/** Runs `parseCommand`, which takes at least one byte, again and again over a stream that may be split anywhere. */
export class ByteParser {
  private command: Parse | undefined;

  constructor(private readonly parseCommand: () => Parse) {}

  /** True while a command waits for more bytes. */
  get midCommand(): boolean {
    return this.command !== undefined;
  }

  push(byte: number): void {
    const command = this.command ?? this.begin();
    this.command = command;
    // A command may have called `reset`.
    if (command.next(byte).done && this.command === command) this.command = undefined;
  }

  reset(): void {
    this.command = undefined;
  }

  private begin(): Parse {
    const command = this.parseCommand();
    command.next(0);
    return command;
  }
}
