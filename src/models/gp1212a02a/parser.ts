// Reads a byte stream as the module does (AN 4): where each command ends, and whether its parameters are in range.
import { readBytes, type Parse } from '../kit/byte-parser';
import { hex } from '../kit/fault-log';
import { cellOf, FONT_HEIGHTS, glyphDataBytes, SCREEN, WAIT_UNIT_MS } from './variants';
import { isCharacterCode, isLeadByte } from './shift-jis';

/** A parameter of one byte, or of two with the low one first. `base` is subtracted: 30H for a digit. */
interface Parameter {
  readonly bytes: 1 | 2;
  readonly min: number;
  readonly max: number;
  readonly base?: number;
}

interface Syntax {
  /** The two bytes after 1BH. */
  readonly code: number;
  readonly parameters: readonly Parameter[];
  /** A limit that ties the parameters together. */
  readonly allows?: (values: number[]) => boolean;
  readonly dataLength?: (values: number[]) => number;
}

const byte = (min = 0, max = 0xff): Parameter => ({ bytes: 1, min, max });
const word = (min = 0, max = 0xffff): Parameter => ({ bytes: 2, min, max });
const digit = (min: number, max: number): Parameter => ({ bytes: 1, min, max, base: 0x30 });
const fixed = (value: number): Parameter => byte(value, value);
const syntax = (code: number, ...parameters: Parameter[]): Syntax => ({ code, parameters });

const inWindow = word(0, 0x07ff);
const inMemory = word(0, 0x4fff);
const font = digit(0, 3);
const rows = byte(1, 8);
const sector = digit(1, 4);

function bitmapWrite(code: number, address: Parameter): Syntax {
  const size = address.max + 1;
  return {
    ...syntax(code, address, digit(0, 1), word(1, size)),
    allows: ([, across, length]) => !across || length <= size / 8,
    dataLength: ([, , length]) => length,
  };
}

const LAST_TEXT_BOX_ADDRESS = [0x07d7, 0x07c6, 0x07a5, 0x0784];
const maxLines = (size: number): number => Math.floor(SCREEN.height / FONT_HEIGHTS[size]);
const maxColumns = (size: number): number => Math.floor(SCREEN.width / cellOf(FONT_HEIGHTS[size]).width);

const SYNTAX = {
  clear: syntax(0x4a43, fixed(0x44)),
  dimming: syntax(0x4a44, digit(0, 5)),
  reset: syntax(0x4a52, fixed(0x53)),
  power: syntax(0x4a42, digit(0, 1)),
  writeWindow: bitmapWrite(0x4a30, inWindow),
  writeMemory: bitmapWrite(0x4a31, inMemory),
  textPosition: {
    ...syntax(0x4a57, digit(0, 1), inMemory),
    allows: ([memory, address]) => memory === 1 || address <= inWindow.max,
  },
  fontSize: syntax(0x4a46, font),
  textStyle: syntax(0x4a6d, digit(0, 1), digit(0, 2)),
  setClock: syntax(0x6b53, byte(0, 6), byte(0, 23), byte(0, 59)),
  showClock: { ...syntax(0x6b55, byte(0, 0x11), inWindow, font), allows: ([format]) => !(format & 0x0e) },
  hideClock: syntax(0x6b3d, fixed(0x58)),
  textBox: {
    ...syntax(0x5b54, digit(1, 3), inWindow, digit(0, 2), font, byte(1), byte(1)),
    allows: ([, address, , size, columns, lines]) =>
      address <= LAST_TEXT_BOX_ADDRESS[size] && columns <= maxColumns(size) && lines <= maxLines(size),
  },
  textBoxStyle: syntax(0x5b4d, digit(0, 2), digit(0, 1)),
  bmpBox: syntax(0x5c42, digit(1, 3), inWindow, byte(), rows),
  selectBmpBox: syntax(0x5c48, digit(0, 3)),
  clearBmpBox: syntax(0x5c32, fixed(0x4a)),
  bmpBoxStyle: syntax(0x5c4d, digit(0, 2)),
  fillFromMemory: syntax(0x5c44, word(0, 0x4800)),
  fillFromFlash: syntax(0x5c46, sector, word(0, 0xf800), rows),
  writeBmpBox: { ...syntax(0x5c5d, word(1)), dataLength: ([length]) => length },
  scrollBox: syntax(0x5d53, inWindow, byte(), rows),
  scrollFont: { ...syntax(0x5d42, font, rows), allows: ([size, lines]) => lines <= maxLines(size) },
  scrollText: { ...syntax(0x5d43, rows, byte(1, 100)), dataLength: ([, length]) => length },
  scrollFromMemory: syntax(0x5d44, inMemory, word(0, 0x0a00)),
  scrollFromFlash: syntax(0x5d46, sector, word(), rows, word(0, 0x2000)),
  startScroll: syntax(0x5d3e, digit(0, 1), byte(), digit(0, 2), byte()),
  stopScroll: syntax(0x5d3d, fixed(0x58)),
  writeSector: { ...syntax(0x6a53, sector, word()), dataLength: ([, length]) => length || 0x10000 },
  eraseSector: syntax(0x6a41, sector),
  copyFlashToMemory: syntax(0x6a55, inMemory, byte(), rows, sector, word(), rows),
  defineGlyph: { ...syntax(0x6a47, digit(0, 6)), dataLength: ([cell]) => glyphDataBytes(cell) },
  storedGlyphs: syntax(0x6a45, digit(0, 2)),
  defineMacro: { ...syntax(0x6a6d, digit(0, 1), word(0, 0xfff0)), dataLength: ([, length]) => length },
  controlMacro: syntax(0x6a64, digit(0, 2)),
  macroWait: syntax(0x6a77, byte()),
  version: syntax(0x6a49, fixed(0x44)),
  blinkPeriod: syntax(0x6a42, digit(0, 2)),
} satisfies Record<string, Syntax>;

type EscapeName = keyof typeof SYNTAX;
const NAMES = new Map(Object.entries(SYNTAX).map(([name, { code }]) => [code, name as EscapeName]));

const CONTROLS = { 0x00: 'padding', 0x08: 'backspace', 0x0a: 'lineFeed', 0x0d: 'carriageReturn' } as const;

export type InstructionName =
  | EscapeName
  | (typeof CONTROLS)[keyof typeof CONTROLS]
  | 'character'
  | 'selectTextBox'
  | 'clearTextBox'
  | 'clearToLineEnd'
  | 'cursor';

export interface Instruction {
  readonly name: InstructionName;
  readonly values: number[];
  readonly data: Uint8Array;
}

/** An instruction, or in words why the bytes are none. */
export type Parsed = Instruction | string;

const NO_DATA = new Uint8Array(0);
const plain = (name: InstructionName, ...values: number[]): Instruction => ({ name, values, data: NO_DATA });
const isDigit = (value: number): boolean => value >= 0x30 && value <= 0x39;

function* readParameters(name: EscapeName): Parse<Parsed> {
  const { parameters, allows, dataLength }: Syntax = SYNTAX[name];
  const values: number[] = [];
  for (const { bytes, base = 0 } of parameters) {
    const low = yield;
    values.push((bytes === 2 ? low + (yield) * 0x100 : low) - base);
  }
  const inRange = parameters.every(({ min, max }, index) => values[index] >= min && values[index] <= max);
  if (!inRange || allows?.(values) === false) return `${name}: out of range (${values.join(', ')})`;
  return { name, values, data: dataLength ? yield* readBytes(dataLength(values)) : NO_DATA };
}

/** After 1B 5B and a digit: two commands that clear, or a cursor position. */
function* readAfterDigit(first: number): Parse<Parsed> {
  const second = yield;
  if (first === 0x32 && second === 0x4a) return plain('clearTextBox');
  if (first === 0x30 && second === 0x4b) return plain('clearToLineEnd');
  if (second !== 0x3b) return `undefined command ${hex(0x1b, 0x5b, first, second)}`;
  let column = 0;
  let digits = 0;
  let next = yield;
  for (; digits < 2 && isDigit(next); digits++, next = yield) column = column * 10 + next - 0x30;
  return digits > 0 && next === 0x48 && first <= 0x38
    ? plain('cursor', first - 0x30, column)
    : 'cursor: bad position';
}

function* readEscape(): Parse<Parsed> {
  const group = yield;
  if (![0x4a, 0x5b, 0x5c, 0x5d, 0x6a, 0x6b].includes(group)) return `undefined command ${hex(0x1b, group)}`;
  const second = yield;
  if (group === 0x5b && isDigit(second)) return yield* readAfterDigit(second);
  if (group === 0x5b && second === 0x48) {
    const box = yield;
    if (box === 0x27) return plain('cursor', 1, 1);
    return box >= 0x30 && box <= 0x33
      ? plain('selectTextBox', box - 0x30)
      : `selectTextBox: no box ${hex(box)}`;
  }
  const name = NAMES.get(group * 0x100 + second);
  return name ? yield* readParameters(name) : `undefined command ${hex(0x1b, group, second)}`;
}

export function* readInstruction(): Parse<Parsed> {
  const first = yield;
  if (first === 0x1b) return yield* readEscape();
  if (first in CONTROLS) return plain(CONTROLS[first as keyof typeof CONTROLS]);
  if (isCharacterCode(first)) return plain('character', first);
  if (!isLeadByte(first)) return `undefined code ${hex(first)}`;
  const trail = yield;
  const code = first * 0x100 + trail;
  return isCharacterCode(code) ? plain('character', code) : `undefined code ${hex(first, trail)}`;
}

/** As `readInstruction`, but undefined for characters, padding and bytes that cannot be read. */
export function* readCommand(): Parse<Instruction | undefined> {
  const parsed = yield* readInstruction();
  return typeof parsed === 'string' || parsed.name === 'character' || parsed.name === 'padding'
    ? undefined
    : parsed;
}

/** The whole instructions in some bytes. */
export function* readAll(bytes: Uint8Array): Generator<Parsed> {
  for (let end = 0; end < bytes.length;) {
    const parse = readInstruction();
    let step = parse.next(0);
    while (!step.done && end < bytes.length) step = parse.next(bytes[end++]);
    if (step.done) yield step.value;
  }
}

export function isForbiddenInMacro(parsed: Parsed): boolean {
  return typeof parsed !== 'string' && ['reset', 'defineMacro', 'controlMacro'].includes(parsed.name);
}

export function waitMsOf(parsed: Parsed): number {
  return typeof parsed !== 'string' && parsed.name === 'macroWait' ? parsed.values[0] * WAIT_UNIT_MS : 0;
}
