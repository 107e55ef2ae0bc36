// The command table. Sections are those of the GP1219A01A's datasheet.
import { readInteger } from '../../base/values';
import { bytes, choice, field, integer } from '../../options/fields';
import type { Command } from '../../transports/transport';
import { defineCommand, type CommandSpec, type ReplyReader } from '../kit/command-spec';
import { commandTable, row } from '../kit/command-table';
import { checkRange, multipleOf } from '../kit/ranges';
import { LEVELS, MEMORY, type Gp1219Variant } from './variants';

export const MAX_DATA_BYTES = 2048;
export const DEFAULT_SCREEN_MODE = 2;
const DESCRIPTORS = 20;

export const rowsIn = (screenMode: number): number => (screenMode === DEFAULT_SCREEN_MODE ? 4 : 3);

/** Replies have no framing, so each is recognised by its pattern. */
function query(
  pattern: RegExp,
  valueOf: (text: string) => unknown = String,
): { reply: ReplyReader; keepsScreen: true } {
  const reply: ReplyReader = (received) => {
    const match = pattern.exec(Buffer.from(received).toString('latin1'));
    return match
      ? { value: valueOf(match[0]), start: match.index, end: match.index + match[0].length }
      : undefined;
  };
  return { reply, keepsScreen: true };
}

function readDescriptorNumbers(value: unknown): number[] | undefined {
  const items: unknown[] = typeof value === 'string' ? value.split(',') : [value].flat();
  if (items.length > DESCRIPTORS) return undefined;
  const numbers = items.map((item) => readInteger(item) ?? 0);
  return numbers.every((number) => number >= 1 && number <= DESCRIPTORS) ? numbers : undefined;
}

const descriptorSet = {
  parameters: {
    numbers: field(
      { kind: 'other', accepts: `a list of numbers from 1 to ${DESCRIPTORS}` },
      readDescriptorNumbers,
    ).optional(),
  },
  /** Four descriptors a byte, the first of them in bit 3. The upper four bits are always set. */
  fields({ numbers = [] }: { numbers?: number[] }): { data: Uint8Array } {
    const data = new Uint8Array(DESCRIPTORS / 4).fill(0xf0);
    for (const number of numbers) data[(number - 1) >> 2] |= 8 >> ((number - 1) & 3);
    return { data };
  },
  dataLength: () => DESCRIPTORS / 4,
};

const position = {
  left: integer(0, MEMORY.width - 1).default(0),
  top: integer(0, MEMORY.height - 1).default(0),
};
const scrolledRow = { mode: integer(1, 4).default(DEFAULT_SCREEN_MODE), row: integer(1, 4).default(1) };
/** A column takes two bytes, and one byte counts the columns. */
const scrollData = bytes(2, 2 * 0xff);
const columnCount = (data: Uint8Array): number =>
  checkRange('bytes of data', data.length, 0, 2 * 0xff, 2) / 2;

export const COMMANDS = commandTable({
  clear: row({ section: '4-1', summary: 'Darkens every dot.', code: '1B 5B 32 4A' }),
  brightness: row({
    section: '4-2',
    summary: 'Sets the brightness, from 0 (dark) to 5.',
    code: '1B 5C 3F 4C 44 30+level',
    parameters: { level: integer(0, LEVELS.length) },
  }),
  writeData: row({
    section: '4-3',
    summary: 'Writes columns of dots to the 256×128 memory; the height is a multiple of 8.',
    code: '1B 5B F0 left top height-1 length:16be data',
    parameters: {
      ...position,
      height: multipleOf(8, 8, MEMORY.height).default(8),
      data: bytes(1, MAX_DATA_BYTES),
    },
    // The module ignores the top four bits of the length.
    dataLength: ({ length }) => length & 0x0fff,
    label: ({ left, top, data }) => `write ${data.length} bytes at ${left},${top}`,
  }),
  window1: row({
    section: '4-4',
    summary: 'Moves the first display window.',
    code: '1B 5B C0 left top',
    parameters: position,
    internal: true,
  }),
  window2: row({
    section: '4-4',
    summary: 'Moves the second display window.',
    code: '1B 5B D0 left top',
    parameters: position,
    internal: true,
  }),
  displayPosition: defineCommand({
    section: '4-4',
    summary: 'Moves both display windows, so that the screen shows the memory from this dot on.',
    code: '1B 5B C0 left top, 1B 5B D0 left top',
    parameters: position,
    encode: ({ left, top }): Command[] => displayPosition(left, top),
  }),
  screenMode: row({
    section: '4-5',
    summary: 'Chooses three rows (1), four rows (2), or three with descriptors above (3) or below (4 or 7).',
    code: '1B 5C 3F 4C 53 30+mode',
    parameters: { mode: choice([1, 2, 3, 4, 7]) },
  }),
  lineScroll: row({
    section: '4-6',
    summary: 'Scrolls columns of 16 dots in a loop in one row, at 40, 80 or 160 ms a dot (speed 1 to 3).',
    code: '1B 5C 3F 4C 48 30+mode 3B 30+row 3B 30+speed 3B count 3B data',
    parameters: { ...scrolledRow, speed: integer(1, 3).default(1), data: scrollData },
    fields: (values) => ({
      row: checkRange('row', values.row, 1, rowsIn(values.mode)),
      count: columnCount(values.data),
    }),
    dataLength: ({ count }) => 2 * count,
  }),
  stopLineScroll: defineCommand({
    section: '4-6',
    summary: 'Ends the scroll of one row, and clears that row.',
    code: '1B 5C 3F 4C 48 30+mode 3B 30+row 3B 31 3B 00 3B',
    parameters: scrolledRow,
    encode: (values): Command => stopLineScroll(values.mode, values.row),
  }),
  allLinesSelect: row({
    section: '4-7-1',
    summary: 'Enters all-lines scroll mode, in which the module ignores every other kind of command.',
    code: '1B 5C 3F 4C 4D 53',
  }),
  allLinesRow: row({
    section: '4-7-3',
    summary:
      'Gives a row of the all-lines scroll its columns of 16 dots, at 10 or 20 ms a dot (speed 1 or 2).',
    code: '1B 5C 3F 4C 4D 31 3B 30+row 3B 30+speed 3B count 3B data',
    parameters: { row: integer(1, 3).default(1), speed: integer(1, 2).default(1), data: scrollData },
    fields: ({ data }) => ({ count: columnCount(data) }),
    dataLength: ({ count }) => 2 * count,
  }),
  allLinesStart: row({
    section: '4-7-4',
    summary: 'Starts the all-lines scroll.',
    code: '1B 5C 3F 4C 4D 47',
  }),
  allLinesRelease: row({
    section: '4-7-2',
    summary: 'Leaves all-lines scroll mode.',
    code: '1B 5C 3F 4C 4D 45',
  }),
  descriptors: row({
    section: '4-8',
    summary: 'Lights these of the 20 small marks and darkens the rest, in a screen mode that has them.',
    code: '1B 5C 3F 44 53 data',
    ...descriptorSet,
  }),
  descriptorBlink: row({
    section: '4-9',
    summary: 'Makes these of the lit marks blink, and the rest steady.',
    code: '1B 5C 3F 44 42 data',
    ...descriptorSet,
  }),
  version: row({
    section: '4-10',
    summary: 'Answers with the firmware version, such as "00.10".',
    code: '1B 5B 63 46 52',
    ...query(/\w\w\.\w\w/),
  }),
  id: row({
    section: '4-11',
    summary: 'Answers with the part number, such as "GP1219A01A".',
    code: '1B 5B 63 49 44',
    ...query(/GP\w{8}/),
  }),
  powerSupply: row({
    section: '4-12',
    summary: 'Answers true when the tube has its supply.',
    code: '1B 5B 63 50 4D',
    ...query(/ON|OFF/, (text) => text === 'ON'),
  }),
});

export const { encode } = COMMANDS;

/** The datasheet asks for both windows to be at the same place. */
export function displayPosition(left: number, top: number): Command[] {
  return [encode.window1({ left, top }), encode.window2({ left, top })];
}

export function stopLineScroll(mode: number, row: number): Command {
  return {
    ...encode.lineScroll({ mode, row, speed: 1, data: new Uint8Array() }),
    label: `stop scrolling row ${row}`,
  };
}

/** What Slion/MiniDisplay sends to a GP1212A01A. */
const PROVEN = ['clear', 'brightness', 'writeData', 'displayPosition', 'version', 'id', 'powerSupply'];
/** No source shows the form of its version or its ID, so any text is taken. It comes whole, in one report. */
const ANY_TEXT = query(/[!-~](?:[ -~]*[!-~])?/);

export function commandsOf({ isDocumented }: Gp1219Variant): Record<string, CommandSpec> {
  if (isDocumented) return COMMANDS.specs;
  return {
    ...Object.fromEntries(PROVEN.map((name) => [name, COMMANDS.specs[name]])),
    version: { ...COMMANDS.specs.version, ...ANY_TEXT },
    id: { ...COMMANDS.specs.id, ...ANY_TEXT },
    displayPosition: defineCommand({
      summary: 'Moves both display windows, so that the screen shows the memory from this row on.',
      code: '1B 5B C0 00 top, 1B 5B D0 00 top',
      parameters: { top: position.top },
      encode: ({ top }) => displayPosition(0, top),
    }),
  };
}
