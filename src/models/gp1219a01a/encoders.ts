import { refusal } from '../../base/errors';
import type { Command } from '../../transports/transport';
import {
  ALL_LINES_ACTIONS,
  ALL_LINES_SCROLL_MS,
  CODES,
  DESCRIPTORS,
  DIGIT_ZERO,
  LEVELS,
  LINE_SCROLL_MS,
  MEMORY,
  MAX_DATA_BYTES,
  rowsIn,
  SCROLL_COLUMN_BYTES,
  SEPARATOR,
} from './protocol';

/** The datasheet gives the count of a scroll one byte. */
export const MAX_SCROLL_BYTES = 0xff * SCROLL_COLUMN_BYTES;

export interface ScrollRow {
  readonly row: number;
  readonly speed: number;
  readonly data: Uint8Array;
}

function checked(name: string, value: number, min: number, max: number, step = 1): number {
  if (value >= min && value <= max && value % step === 0) return value;
  throw refusal(
    name,
    value,
    `${step === 1 ? 'a whole number' : `a multiple of ${step}`} from ${min} to ${max}`,
  );
}

function command(label: string, head: readonly number[], data: Uint8Array = new Uint8Array()): Command {
  const bytes = new Uint8Array(head.length + data.length);
  bytes.set(head);
  bytes.set(data, head.length);
  return { bytes, label };
}

function place(left: number, top: number): number[] {
  return [checked('left', left, 0, MEMORY.width - 1), checked('top', top, 0, MEMORY.height - 1)];
}

/** Zeros: dark dots to a write that was cut off, and ignored otherwise. */
export function filler(length: number): Command {
  return { bytes: new Uint8Array(length), label: `${length} bytes of filler`, filler: true };
}

export function clear(): Command {
  return command('clear', CODES.clear);
}

export function dimming(level: number): Command {
  return command(`brightness level ${level}`, [
    ...CODES.dimming,
    DIGIT_ZERO + checked('level', level, 0, LEVELS.length),
  ]);
}

/** `data` is columns of `height` dots, left to right. */
export function writeData(left: number, top: number, height: number, data: Uint8Array): Command {
  const length = checked('bytes of data', data.length, 1, MAX_DATA_BYTES);
  const head = [
    ...CODES.data,
    ...place(left, top),
    checked('height', height, 8, MEMORY.height, 8) - 1,
    length >> 8,
    length & 0xff,
  ];
  return command(`write ${length} bytes at ${left},${top}`, head, data);
}

/** The module has two display windows, which must be at the same place. */
export function displayPosition(left: number, top: number): Command[] {
  return [CODES.position1, CODES.position2].map((code, index) =>
    command(`window ${index + 1} shows memory from ${left},${top}`, [...code, ...place(left, top)]),
  );
}

/** The datasheet gives the fourth mode as both 4 and 7. */
export function screenMode(mode: number): Command {
  if (![1, 2, 3, 4, 7].includes(mode)) throw refusal('mode', mode, '1, 2, 3, 4 or 7');
  return command(`screen mode ${mode}`, [...CODES.screenMode, DIGIT_ZERO + mode]);
}

function scrollFields(mode: number, { row, speed, data }: ScrollRow, speeds: number): number[] {
  const digits = [
    checked('mode', mode, 1, 4),
    checked('row', row, 1, rowsIn(mode)),
    checked('speed', speed, 1, speeds),
  ];
  const length = checked('bytes of data', data.length, 0, MAX_SCROLL_BYTES, SCROLL_COLUMN_BYTES);
  return [...digits.map((digit) => DIGIT_ZERO + digit), length / SCROLL_COLUMN_BYTES].flatMap((byte) => [
    byte,
    SEPARATOR,
  ]);
}

export function lineScroll(mode: number, scroll: ScrollRow): Command {
  const head = [...CODES.lineScroll, ...scrollFields(mode, scroll, LINE_SCROLL_MS.length)];
  return command(
    `${scroll.data.length > 0 ? 'scroll' : 'stop scrolling'} row ${scroll.row}`,
    head,
    scroll.data,
  );
}

export function stopLineScroll(mode: number, row: number): Command {
  return lineScroll(mode, { row, speed: 1, data: new Uint8Array() });
}

export function allLinesScroll(action: keyof typeof ALL_LINES_ACTIONS): Command {
  return command(`${action} all-lines scroll`, [...CODES.allLines, ALL_LINES_ACTIONS[action]]);
}

export function allLinesRow(scroll: ScrollRow): Command {
  const head = [...CODES.allLines, ...scrollFields(1, scroll, ALL_LINES_SCROLL_MS.length)];
  return command(`set row ${scroll.row} of the all-lines scroll`, head, scroll.data);
}

/** Four descriptors a byte, the first of them in bit 3, under four bits that are always set. */
function descriptorBytes(numbers: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(DESCRIPTORS / 4).fill(0xf0);
  for (const number of numbers) {
    const index = checked('descriptor', number, 1, DESCRIPTORS) - 1;
    bytes[index >> 2] |= 8 >> (index & 3);
  }
  return bytes;
}

export function descriptors(lit: readonly number[]): Command {
  return command(`light ${lit.length} descriptors`, CODES.descriptors, descriptorBytes(lit));
}

export function descriptorBlink(blinking: readonly number[]): Command {
  return command(`blink ${blinking.length} descriptors`, CODES.descriptorBlink, descriptorBytes(blinking));
}

export function query(subject: 'version' | 'id' | 'supply'): Command {
  return command(`ask for the ${subject}`, CODES[subject]);
}
