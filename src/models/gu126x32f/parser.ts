// Splits a user's bytes into commands with their busy times. The kit's splitter cannot, because here the end of a
// command depends on earlier ones: hex mode changes how bytes are spelt, and the write mode how much data an area takes.
import { OptionSet } from '../../options/option-set';
import { busyUsAfter } from '../../transports/pacing';
import type { Command } from '../../transports/transport';
import { decodeHeader, parseFormat, type ByteFormat } from '../kit/byte-format';
import type { Row, Timing } from '../kit/command-table';
import { hex } from '../kit/fault-log';
import { BUSY_US, ENTRIES, graphicAreaLength, PLAIN_TIMING, TEXT_TIMING, type Axis } from './commands';
import { ESCAPE, HEX_PREFIX } from './hazards';

type Name = keyof typeof ENTRIES;

/** One command of a byte stream. */
export interface Token {
  readonly command: Command;
  /** Undefined for text, and for bytes that are no command. */
  readonly name?: Name;
  /** Its bytes with hex prefixes resolved. */
  readonly decoded: Uint8Array;
  /** False when the stream ended inside it. */
  readonly complete: boolean;
}

const FIRST_CHARACTER = 0x20;
const MAX_TEXT = 64;

/** A command is identified by its first byte, or by its second after 1BH. */
const opcodeOf = ([first, second]: readonly number[]): number => (first === ESCAPE ? 0x100 + second : first);

const OPCODES = new Map<number, { name: Name; row: Row; format: ByteFormat }>();
for (const [name, row] of Object.entries(ENTRIES) as [Name, Row][]) {
  if ('encode' in row) continue;
  const format = parseFormat(row.code);
  const { field } = format.header[Number(format.header[0].offset === ESCAPE)];
  // Some opcodes include a parameter, such as a macro's slot.
  const parameter = field ? new OptionSet(row.parameters ?? {}).describe()[0] : undefined;
  const { min = 0, max = (parameter?.choices?.length ?? 1) - 1 } = parameter ?? {};
  const base = opcodeOf(format.header.map(({ offset }) => offset));
  for (let value = min; value <= max; value++) OPCODES.set(base + value, { name, row, format });
}

/** What the first bytes of a command say about it. While they do not settle its length, that exceeds their number. */
function identify(known: readonly number[], orientation: Axis): { name?: Name; length: number } & Timing {
  if (known[0] >= FIRST_CHARACTER) return { length: 1, ...TEXT_TIMING };
  const found = OPCODES.get(opcodeOf(known));
  if (!found) return { length: known[0] === ESCAPE ? 2 : 1, ...PLAIN_TIMING };
  const { name, row, format } = found;
  const fields = decodeHeader(format, known);
  const { left, top, right, bottom, length = 0 } = fields;
  const area = { width: Math.max(0, right - left + 1), height: Math.max(0, bottom - top + 1) };
  const dataLength = name === 'graphicAreaWrite' ? graphicAreaLength(area, orientation) : length;
  const timing = typeof row.timing === 'function' ? row.timing(fields, new Uint8Array()) : row.timing;
  return { name, length: format.header.length + dataLength, ...PLAIN_TIMING, ...timing };
}

/** Reads a stream that starts with hex mode off and the default write mode. */
export class Tokenizer {
  private bytes: Uint8Array = new Uint8Array();
  private offset = 0;
  /** The start of a command that the last part left incomplete. */
  private incomplete: Uint8Array = new Uint8Array();
  private hexMode = false;
  private orientation: Axis = 'horizontal';

  get midCommand(): boolean {
    return this.incomplete.length > 0;
  }

  /** Takes the next part of the stream. A command that began in an earlier part is decoded whole, but has only its new bytes. */
  read(part: Uint8Array): Token[] {
    const tokens: Token[] = [];
    const firstNew = this.incomplete.length;
    [this.bytes, this.offset] = [Buffer.concat([this.incomplete, part]), 0];
    while (part.length > 0 && this.offset < this.bytes.length)
      tokens.push(this.nextToken(Math.max(this.offset, firstNew)));
    return tokens;
  }

  private nextToken(firstNew: number): Token {
    const start = this.offset;
    const values: number[] = [];
    /** For each byte on the wire that completes a value, that value's index. */
    const valueAt: number[] = [];
    let info = identify(values, this.orientation);
    while (this.offset < this.bytes.length && (values.length < info.length || this.textContinues(values))) {
      const value = this.nextValue();
      if (value !== undefined) valueAt[this.offset - 1 - start] = values.push(value) - 1;
      info = identify(values, this.orientation);
    }
    const { name, length, ...timing } = info;
    const command: Command = {
      ...timing,
      bytes: this.bytes.subarray(firstNew, this.offset),
      label: `raw ${hex(...values.slice(0, 5))}${values.length > 5 ? ' …' : ''}`,
      busyUs(index) {
        const at = firstNew - start + index;
        // A prefix and its first digit are characters if a reset has left hex mode off.
        return at in valueAt ? busyUsAfter(timing, valueAt[at]) : BUSY_US.character;
      },
    };
    const complete = values.length >= length;
    this.incomplete = this.bytes.subarray(complete ? this.offset : start, this.offset);
    if (complete) this.trackModes(name, values[1]);
    return { command, name, decoded: Uint8Array.from(values), complete };
  }

  private textContinues(values: readonly number[]): boolean {
    const byte = this.bytes[this.offset];
    const isCharacter = byte >= FIRST_CHARACTER && !(this.hexMode && byte === HEX_PREFIX);
    return isCharacter && values[0] >= FIRST_CHARACTER && values.length < MAX_TEXT;
  }

  /** Undefined when the bytes end inside a hex prefix. */
  private nextValue(): number | undefined {
    const byte = this.bytes[this.offset++];
    if (!this.hexMode || byte !== HEX_PREFIX) return byte;
    if (this.bytes[this.offset] === HEX_PREFIX) return this.bytes[this.offset++];
    const digits = String.fromCharCode(...this.bytes.subarray(this.offset, this.offset + 2));
    this.offset += digits.length;
    if (digits.length < 2) return undefined;
    return /^[\da-f]{2}$/i.test(digits) ? parseInt(digits, 16) : byte;
  }

  private trackModes(name: Name | undefined, parameter: number): void {
    if (name === 'writeMode') this.orientation = parameter & 0x80 ? 'vertical' : 'horizontal';
    if (name === 'reset') [this.hexMode, this.orientation] = [true, 'horizontal'];
    if (name === 'hexOn' || name === 'hexOff') this.hexMode = name === 'hexOn';
  }
}

export const joinBytes = (commands: readonly Command[]): Buffer =>
  Buffer.concat(commands.map(({ bytes }) => bytes));
export const tokenize = (bytes: Uint8Array): Token[] => new Tokenizer().read(bytes);
export const splitRaw = (bytes: Uint8Array): Command[] => tokenize(bytes).map(({ command }) => command);
