import type { Command } from '../../transports/transport';
import { hex } from '../fault-log';
import { graphicAreaLength } from './encoders';
import {
  BUSY_US,
  busyAfter,
  CODE,
  ESCAPED,
  isArea,
  isMacroCall,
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
const LONGEST_TEXT = 64;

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
class Tokenizer {
  private offset = 0;
  private hexMode = false;
  private verticalBytes = false;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  next(): Token {
    const start = this.offset;
    const values: number[] = [];
    const indexAt: number[] = [];
    const complete = (): boolean => values.length >= commandLength(values, this.verticalBytes);
    while (!this.done && (!complete() || this.textGoesOn(values))) {
      values.push(this.nextValue());
      indexAt[this.offset - 1 - start] = values.length - 1;
    }
    const meaning = Uint8Array.from(values);
    const command: Command = {
      bytes: this.bytes.subarray(start, this.offset),
      label: `raw ${hex(...values.slice(0, 5))}${values.length > 5 ? ' …' : ''}`,
      // A prefix and its first digit are characters if a reset has left hex mode off.
      busyUs: (index) => (index in indexAt ? busyAfter(meaning, indexAt[index]) : BUSY_US.character),
      lasting: values[0] === CODE.escape && values[1] <= LAST_SLOT,
      holdMs: isMacroCall(values[0]) ? UNKNOWN_MACRO_MS : undefined,
    };
    const token = { command, meaning, complete: complete() };
    this.follow(values);
    return token;
  }

  private textGoesOn(values: readonly number[]): boolean {
    const byte = this.bytes[this.offset];
    const isCharacter = byte >= CODE.firstCharacter && !(this.hexMode && byte === CODE.hexPrefix);
    return isCharacter && values[0] >= CODE.firstCharacter && values.length < LONGEST_TEXT;
  }

  private nextValue(): number {
    const byte = this.bytes[this.offset++];
    if (!this.hexMode || byte !== CODE.hexPrefix) return byte;
    if (this.bytes[this.offset] === CODE.hexPrefix) return this.bytes[this.offset++];
    const digits = String.fromCharCode(...this.bytes.subarray(this.offset, this.offset + 2));
    this.offset += digits.length;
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
  const tokenizer = new Tokenizer(bytes);
  const tokens: Token[] = [];
  while (!tokenizer.done) tokens.push(tokenizer.next());
  return tokens;
}

export function tokensOf(commands: readonly Command[]): Token[] {
  return tokenize(Buffer.concat(commands.map(({ bytes }) => bytes)));
}

export function splitRaw(bytes: Uint8Array): Command[] {
  return tokenize(bytes).map((token) => token.command);
}
