import { readInteger } from '../../base/values';
import { bytes, choice, field, integer } from '../../options/fields';
import { defineCommand, type CommandSpec, type ReplyReader } from '../kit/command-spec';
import * as encode from './encoders';
import {
  ALL_LINES_SCROLL_MS,
  DEFAULT_SCREEN_MODE,
  DESCRIPTORS,
  LEVELS,
  LINE_SCROLL_MS,
  MEMORY,
  MAX_DATA_BYTES,
  SCROLL_COLUMN_BYTES,
} from './protocol';

/** Replies have no frame, so each is known by its shape. */
function replyLike(shape: RegExp, valueOf: (text: string) => unknown = String): ReplyReader {
  return (received) => {
    const match = shape.exec(Buffer.from(received).toString('latin1'));
    return match
      ? { value: valueOf(match[0]), start: match.index, end: match.index + match[0].length }
      : undefined;
  };
}

function readDescriptorNumbers(value: unknown): number[] | undefined {
  const items: unknown[] = typeof value === 'string' ? value.split(',') : [value].flat();
  if (items.length > DESCRIPTORS) return undefined;
  const numbers = items.map((item) => readInteger(item) ?? 0);
  return numbers.every((number) => number >= 1 && number <= DESCRIPTORS) ? numbers : undefined;
}

const place = {
  left: integer(0, MEMORY.width - 1).default(0),
  top: integer(0, MEMORY.height - 1).default(0),
};
const scrolledLine = { mode: integer(1, 4).default(DEFAULT_SCREEN_MODE), row: integer(1, 4).default(1) };
const scrollData = bytes(SCROLL_COLUMN_BYTES, encode.MAX_SCROLL_BYTES);
const numbers = field(
  { kind: 'other', accepts: `a list of numbers from 1 to ${DESCRIPTORS}` },
  readDescriptorNumbers,
).optional();

export const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  clear: defineCommand({
    summary: 'Darkens every dot.',
    code: '1B 5B 32 4A',
    parameters: {},
    encode: encode.clear,
  }),
  brightness: defineCommand({
    summary: 'Sets the brightness, from 0 (dark) to 5.',
    code: '1B 5C 3F 4C 44 level',
    parameters: { level: integer(0, LEVELS.length) },
    encode: ({ level }) => encode.dimming(level),
  }),
  writeData: defineCommand({
    summary: 'Writes columns of dots to the 256×128 memory; the height is a multiple of 8.',
    code: '1B 5B F0 left top height−1 lengthHigh lengthLow data',
    parameters: { ...place, height: integer(8, MEMORY.height).default(8), data: bytes(1, MAX_DATA_BYTES) },
    encode: ({ left, top, height, data }) => encode.writeData(left, top, height, data),
  }),
  displayPosition: defineCommand({
    summary: 'Moves both display windows, so that the screen shows the memory from this dot on.',
    code: '1B 5B C0 left top, 1B 5B D0 left top',
    parameters: place,
    encode: ({ left, top }) => encode.displayPosition(left, top),
  }),
  screenMode: defineCommand({
    summary: 'Chooses three rows (1), four rows (2), or three with descriptors above (3) or below (4 or 7).',
    code: '1B 5C 3F 4C 53 mode',
    parameters: { mode: choice([1, 2, 3, 4, 7]) },
    encode: ({ mode }) => encode.screenMode(mode),
  }),
  lineScroll: defineCommand({
    summary:
      'Scrolls columns of 16 dots round and round in one row, at 40, 80 or 160 ms a dot (speed 1 to 3).',
    code: '1B 5C 3F 4C 48 mode 3B row 3B speed 3B count 3B data',
    parameters: { ...scrolledLine, speed: integer(1, LINE_SCROLL_MS.length).default(1), data: scrollData },
    encode: ({ mode, ...scroll }) => encode.lineScroll(mode, scroll),
  }),
  stopLineScroll: defineCommand({
    summary: 'Ends the scroll of one row, and clears that row.',
    code: '1B 5C 3F 4C 48 mode 3B row 3B 31 3B 00 3B',
    parameters: scrolledLine,
    encode: ({ mode, row }) => encode.stopLineScroll(mode, row),
  }),
  allLinesSelect: defineCommand({
    summary: 'Enters all-lines scroll mode, in which the module ignores every other kind of command.',
    code: '1B 5C 3F 4C 4D 53',
    parameters: {},
    encode: () => encode.allLinesScroll('select'),
  }),
  allLinesRow: defineCommand({
    summary:
      'Gives a row of the all-lines scroll its columns of 16 dots, at 10 or 20 ms a dot (speed 1 or 2).',
    code: '1B 5C 3F 4C 4D 31 3B row 3B speed 3B count 3B data',
    parameters: {
      row: integer(1, 3).default(1),
      speed: integer(1, ALL_LINES_SCROLL_MS.length).default(1),
      data: scrollData,
    },
    encode: encode.allLinesRow,
  }),
  allLinesStart: defineCommand({
    summary: 'Starts the all-lines scroll.',
    code: '1B 5C 3F 4C 4D 47',
    parameters: {},
    encode: () => encode.allLinesScroll('start'),
  }),
  allLinesRelease: defineCommand({
    summary: 'Leaves all-lines scroll mode.',
    code: '1B 5C 3F 4C 4D 45',
    parameters: {},
    encode: () => encode.allLinesScroll('release'),
  }),
  descriptors: defineCommand({
    summary: 'Lights these of the 20 small marks and darkens the rest, in a screen mode that has them.',
    code: '1B 5C 3F 44 53 bits×5',
    parameters: { numbers },
    encode: (values) => encode.descriptors(values.numbers ?? []),
  }),
  descriptorBlink: defineCommand({
    summary: 'Makes these of the lit marks blink, and the rest steady.',
    code: '1B 5C 3F 44 42 bits×5',
    parameters: { numbers },
    encode: (values) => encode.descriptorBlink(values.numbers ?? []),
  }),
  version: defineCommand({
    summary: 'Answers with the firmware version, such as "00.10".',
    code: '1B 5B 63 46 52',
    parameters: {},
    reply: replyLike(/\w\w\.\w\w/),
    keepsScreen: true,
    encode: () => encode.query('version'),
  }),
  id: defineCommand({
    summary: 'Answers with the part number, "GP1219A01A".',
    code: '1B 5B 63 49 44',
    parameters: {},
    reply: replyLike(/GP\w{8}/),
    keepsScreen: true,
    encode: () => encode.query('id'),
  }),
  powerSupply: defineCommand({
    summary: 'Answers true when the tube has its 19 V supply.',
    code: '1B 5B 63 50 4D',
    parameters: {},
    reply: replyLike(/ON|OFF/, (text) => text === 'ON'),
    keepsScreen: true,
    encode: () => encode.query('supply'),
  }),
};
