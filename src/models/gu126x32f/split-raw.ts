import type { Command } from '../../transports/transport';
import { hex } from '../kit/fault-log';
import { graphicAreaLength } from './encoders';
import {
  BUSY_US,
  busyAfter,
  CODE,
  ESCAPED,
  isArea,
  isMacroCall,
  joinBytes,
  LAST_SLOT,
  UNKNOWN_MACRO_MS,
} from './protocol';

/** One command of a byte stream. */
export interface Token {
  readonly command: Command;
  /** Its bytes with hex prefixes resolved. */
  readonly meaning: Uint8Array;
  /** False when the stream ended inside it. */
  readonly complete: boolean;
}

const ESCAPED_WITH_DATA: readonly number[] = [ESCAPED.comms, ESCAPED.enablePort, ESCAPED.setPort];
const MAX_TEXT = 64;

/** The length of the command that starts with `known`; more than they are for as long as they do not tell. */
function commandLength(known: readonly number[], verticalBytes: boolean): number {
  const [code, second = 0, third = 0, right = 0, bottom = 0] = known;
  if (isArea(code)) return 5;
  switch (code) {
    case CODE.cursor:
      return 3;
    case CODE.writeMode:
      return 2;
    case CODE.graphic:
      return 2 + second;
    case CODE.graphicArea: {
      const [width, height] = [Math.max(0, right - second + 1), Math.max(0, bottom - third + 1)];
      return 5 + graphicAreaLength(width, height, verticalBytes);
    }
    case CODE.escape:
      if (second <= LAST_SLOT) return 3 + third;
      return ESCAPED_WITH_DATA.includes(second) ? 3 : 2;
    default:
      return 1;
  }
}

/** Reads a stream that starts with hex mode off, and follows the modes that decide where its commands end. */
export class Tokenizer {
  private bytes: Uint8Array = new Uint8Array();
  private offset = 0;
  /** The start of a command that the last bytes left incomplete. */
  private open: Uint8Array = new Uint8Array();
  private hexMode = false;
  private verticalBytes = false;

  get midCommand(): boolean {
    return this.open.length > 0;
  }

  /** True while further bytes mean what they would at the start of a stream. */
  get isAsNew(): boolean {
    return !this.midCommand && !this.hexMode && !this.verticalBytes;
  }

  /** Takes the next part of the stream. A command that an earlier part began has all its meaning, and only its new bytes. */
  read(part: Uint8Array): Token[] {
    const tokens: Token[] = [];
    const known = this.open.length;
    [this.bytes, this.offset] = [Buffer.concat([this.open, part]), 0];
    while (part.length > 0 && !this.done) tokens.push(this.next(Math.max(this.offset, known)));
    return tokens;
  }

  private get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  private next(firstNew: number): Token {
    const start = this.offset;
    const values: number[] = [];
    const indexAt: number[] = [];
    const isComplete = (): boolean => values.length >= commandLength(values, this.verticalBytes);
    while (!this.done && (!isComplete() || this.textGoesOn(values))) {
      const value = this.nextValue();
      if (value !== undefined) indexAt[this.offset - 1 - start] = values.push(value) - 1;
    }
    const meaning = Uint8Array.from(values);
    const command: Command = {
      bytes: this.bytes.subarray(firstNew, this.offset),
      label: `raw ${hex(...values.slice(0, 5))}${values.length > 5 ? ' …' : ''}`,
      busyUs(index) {
        const at = firstNew - start + index;
        // A prefix and its first digit are characters if a reset has left hex mode off.
        return at in indexAt ? busyAfter(meaning, indexAt[at]) : BUSY_US.character;
      },
      nonVolatile: values[0] === CODE.escape && values[1] <= LAST_SLOT,
      holdMs: isMacroCall(values[0]) ? UNKNOWN_MACRO_MS : undefined,
    };
    const complete = isComplete();
    this.open = this.bytes.subarray(complete ? this.offset : start, this.offset);
    if (complete) this.follow(values);
    return { command, meaning, complete };
  }

  private textGoesOn(values: readonly number[]): boolean {
    const byte = this.bytes[this.offset];
    const isCharacter = byte >= CODE.firstCharacter && !(this.hexMode && byte === CODE.hexPrefix);
    return isCharacter && values[0] >= CODE.firstCharacter && values.length < MAX_TEXT;
  }

  /** Undefined when the bytes end inside a hex prefix. */
  private nextValue(): number | undefined {
    const byte = this.bytes[this.offset++];
    if (!this.hexMode || byte !== CODE.hexPrefix) return byte;
    if (this.bytes[this.offset] === CODE.hexPrefix) return this.bytes[this.offset++];
    const digits = String.fromCharCode(...this.bytes.subarray(this.offset, this.offset + 2));
    this.offset += digits.length;
    if (digits.length < 2) return undefined;
    return /^[\da-f]{2}$/i.test(digits) ? parseInt(digits, 16) : byte;
  }

  private follow([code, second]: readonly number[]): void {
    if (code === CODE.writeMode) this.verticalBytes = second >= 0x80;
    if (code === CODE.reset) [this.hexMode, this.verticalBytes] = [true, false];
    if (code === CODE.escape && second === ESCAPED.hexOn) this.hexMode = true;
    if (code === CODE.escape && second === ESCAPED.hexOff) this.hexMode = false;
  }
}

export function tokenize(bytes: Uint8Array): Token[] {
  return new Tokenizer().read(bytes);
}

export function tokensOf(commands: readonly Command[]): Token[] {
  return tokenize(joinBytes(commands));
}

export function splitRaw(bytes: Uint8Array): Command[] {
  return tokenize(bytes).map((token) => token.command);
}
