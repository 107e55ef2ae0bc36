// Reads the byte stream into instructions, without judging their values.
import type { Command } from '../../transports/transport';
import { ByteParser, readBytes, type Parse } from '../kit/byte-parser';
import {
  ALL_LINES_ACTIONS,
  CODES,
  DESCRIPTORS,
  DIGIT_ZERO,
  SCROLL_COLUMN_BYTES,
  SEPARATOR,
} from './protocol';

type Name = keyof typeof CODES;

export interface ScrollFields {
  readonly mode: number;
  readonly row: number;
  readonly speed: number;
  readonly data: Uint8Array;
}

export type Instruction =
  | { readonly name: 'clear' | 'version' | 'id' | 'supply' | 'select' | 'start' | 'release' }
  | { readonly name: 'dimming' | 'screenMode'; readonly value: number }
  | {
      readonly name: 'data';
      readonly left: number;
      readonly top: number;
      readonly height: number;
      readonly data: Uint8Array;
    }
  | { readonly name: 'position1' | 'position2'; readonly left: number; readonly top: number }
  | ({ readonly name: 'lineScroll' | 'allLines' } & ScrollFields)
  | { readonly name: 'descriptors' | 'descriptorBlink'; readonly bits: Uint8Array }
  /** A scroll command that lacks a separator. */
  | { readonly name: 'malformed' };

const ESCAPE = 0x1b;
const NAMES = Object.keys(CODES) as Name[];
const ACTIONS = ['select', 'start', 'release'] as const;

/** Undefined for bytes that open no command. */
function* readName(): Parse<Name | undefined> {
  if ((yield) !== ESCAPE) return undefined;
  let names = NAMES;
  for (let index = 1; names.length > 0; index++) {
    const byte = yield;
    if (byte === ESCAPE) index = 0;
    names = (byte === ESCAPE ? NAMES : names).filter((name) => CODES[name][index] === byte);
    if (names.length === 1 && CODES[names[0]].length === index + 1) return names[0];
  }
  return undefined;
}

function* readScroll(name: 'lineScroll' | 'allLines', first: number): Parse<Instruction> {
  const fields = [first];
  while ((yield) === SEPARATOR) {
    if (fields.length === 4) {
      const [mode, row, speed] = fields.map((byte) => byte - DIGIT_ZERO);
      return { name, mode, row, speed, data: yield* readBytes(fields[3] * SCROLL_COLUMN_BYTES) };
    }
    fields.push(yield);
  }
  return { name: 'malformed' };
}

function* readInstruction(name: Name): Parse<Instruction> {
  switch (name) {
    case 'dimming':
    case 'screenMode':
      return { name, value: (yield) - DIGIT_ZERO };
    case 'data': {
      const [left, top, height, high, low] = yield* readBytes(5);
      const data = yield* readBytes(((high & 0x0f) << 8) | low);
      return { name, left, top: top & 0x7f, height: (height & 0x7f) + 1, data };
    }
    case 'position1':
    case 'position2':
      return { name, left: yield, top: (yield) & 0x7f };
    case 'lineScroll':
      return yield* readScroll(name, yield);
    case 'allLines': {
      const byte = yield;
      const action = ACTIONS.find((one) => ALL_LINES_ACTIONS[one] === byte);
      return action ? { name: action } : yield* readScroll(name, byte);
    }
    case 'descriptors':
    case 'descriptorBlink':
      return { name, bits: yield* readBytes(DESCRIPTORS / 4) };
    default:
      return { name };
  }
}

export function createParser(obey: (instruction: Instruction) => void): ByteParser {
  return new ByteParser(function* () {
    const name = yield* readName();
    if (name) obey(yield* readInstruction(name));
  });
}

/** Each command has to start a report. Bytes between commands stay together. */
export function splitRaw(bytes: Uint8Array): Command[] {
  const commands: Command[] = [];
  let done = 0;
  let start = 0;
  let index = 0;
  const take = (end: number, label: string): void => {
    if (end > done) commands.push({ bytes: bytes.subarray(done, end), label });
    done = end;
  };
  const parser = createParser(({ name }) => {
    take(start, 'raw bytes');
    take(index + 1, `raw ${name} command`);
  });
  for (; index < bytes.length; index++) {
    if (!parser.midCommand) start = index;
    parser.push(bytes[index]);
  }
  if (parser.midCommand) take(start, 'raw bytes');
  take(bytes.length, 'raw bytes');
  return commands;
}
