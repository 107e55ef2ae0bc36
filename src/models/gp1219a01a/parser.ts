// The emulator's own reading of the datasheet's table 7. It is kept apart from commands.ts, so that each checks the other.
import { ByteParser, readBytes, type Parse } from '../kit/byte-parser';

const CODES = {
  clear: [0x1b, 0x5b, 0x32, 0x4a],
  dimming: [0x1b, 0x5c, 0x3f, 0x4c, 0x44],
  data: [0x1b, 0x5b, 0xf0],
  position1: [0x1b, 0x5b, 0xc0],
  position2: [0x1b, 0x5b, 0xd0],
  screenMode: [0x1b, 0x5c, 0x3f, 0x4c, 0x53],
  lineScroll: [0x1b, 0x5c, 0x3f, 0x4c, 0x48],
  allLines: [0x1b, 0x5c, 0x3f, 0x4c, 0x4d],
  descriptors: [0x1b, 0x5c, 0x3f, 0x44, 0x53],
  descriptorBlink: [0x1b, 0x5c, 0x3f, 0x44, 0x42],
  version: [0x1b, 0x5b, 0x63, 0x46, 0x52],
  id: [0x1b, 0x5b, 0x63, 0x49, 0x44],
  supply: [0x1b, 0x5b, 0x63, 0x50, 0x4d],
} as const;
/** What follows `CODES.allLines`, unless it is a screen mode. */
const ALL_LINES_ACTIONS = { select: 0x53, start: 0x47, release: 0x45 } as const;
const DIGIT_ZERO = 0x30;
const SEPARATOR = 0x3b;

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

/** Undefined for bytes that start no command. */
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
      return { name, mode, row, speed, data: yield* readBytes(fields[3] * 2) };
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
      return { name, bits: yield* readBytes(5) };
    default:
      return { name };
  }
}

export function createParser(execute: (instruction: Instruction) => void): ByteParser {
  return new ByteParser(function* () {
    const name = yield* readName();
    if (name) execute(yield* readInstruction(name));
  });
}
