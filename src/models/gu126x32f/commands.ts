// The datasheet's commands as `vfd-command` offers them.
import type { Box } from '../../graphics/box';
import { bytes, choice, flag, integer, number, text } from '../../options/fields';
import type { Command } from '../../transports/transport';
import { defineCommand, type CommandSpec, type ReplyReader } from '../kit/command-spec';
import { hex } from '../kit/fault-log';
import * as encode from './encoders';
import {
  AREAS,
  HEIGHT,
  LAST_SLOT,
  MAX_DATA,
  MOVES,
  SCREEN,
  TOP_LEVEL,
  WIDTH,
  type AreaAction,
} from './protocol';
import { safeGraphics, whileUnlocked, withHexOff } from './safeguards';

const POSITION = { left: integer(0, WIDTH - 1).default(0), top: integer(0, HEIGHT - 1).default(0) };
const BOX = { ...POSITION, width: integer(1, WIDTH).optional(), height: integer(1, HEIGHT).optional() };
const PEN = choice(encode.PENS).default('overwrite');
/** These write the EEPROM or answer the host. Neither belongs in a macro, which a stray byte can start. */
const ASIDE = { keepsScreen: true, notInMacro: true };

const oneByte: ReplyReader = (received) =>
  received.length > 0 ? { value: received[0], start: 0, end: 1 } : undefined;

function toEdges({ left, top, width, height }: Pick<Box, 'left' | 'top'> & Partial<Box>): Box {
  return { left, top, width: width ?? WIDTH - left, height: height ?? HEIGHT - top };
}

function plain(summary: string, code: string, encoder: () => Command | Command[]): CommandSpec {
  return defineCommand({ summary, code, parameters: {}, encode: encoder });
}

function move(to: keyof typeof MOVES, summary: string): CommandSpec {
  return plain(summary, hex(MOVES[to]), () => encode.moveCursor(to));
}

function area(action: AreaAction, summary: string): CommandSpec {
  return defineCommand({
    summary,
    code: `${hex(AREAS[action])} left top right bottom`,
    parameters: BOX,
    encode: (box) => withHexOff([encode.area(action, toEdges(box))]),
  });
}

const TEXT_COMMANDS = {
  text: defineCommand({
    summary: 'Writes ASCII characters above the cursor, in the selected font.',
    code: '20–7F',
    parameters: { text: text(MAX_DATA) },
    encode: (values) => withHexOff([encode.characters(values.text)]),
  }),
  font: defineCommand({
    summary: 'Selects one of the three fonts.',
    code: '1C, 1D or 1E',
    parameters: { font: choice(['mini', '5x7', '10x14']) },
    encode: ({ font }) => encode.font(font),
  }),
  cursor: defineCommand({
    summary: 'Puts the cursor on a dot. Characters stand above it, and graphic bytes start at it.',
    code: '10 left top',
    parameters: POSITION,
    encode: ({ left, top }) => withHexOff([encode.setCursor(left, top)]),
  }),
  backspace: move('left', 'Moves the cursor one character left and erases nothing.'),
  horizontalTab: move('right', 'Moves the cursor one character right.'),
  lineFeed: move('down', 'Moves the cursor one line down.'),
  home: move('home', 'Moves the cursor to the start of the first line of text.'),
  verticalTab: move('up', 'Moves the cursor one line up.'),
  carriageReturn: move('lineStart', 'Moves the cursor to the left edge.'),
  clearToLineEnd: plain('Darkens the line of text from the cursor on.', '0E', encode.clearToEnd),
};

const GRAPHIC_COMMANDS = {
  clear: plain('Darkens the whole screen.', '12 00 00 7D 1F', () => encode.area('clear', SCREEN)),
  setArea: area('set', 'Lights a box.'),
  clearArea: area('clear', 'Darkens a box.'),
  invertArea: area('invert', 'Flips every dot of a box.'),
  setOutline: area('setOutline', 'Lights the edge of a box.'),
  clearOutline: area('clearOutline', 'Darkens the edge of a box.'),
  setPixel: plain('Lights the dot at the cursor.', '16', () => encode.pixel(true)),
  clearPixel: plain('Darkens the dot at the cursor.', '17', () => encode.pixel(false)),
  writeMode: defineCommand({
    summary: 'Sets how graphic bytes lie and follow each other, the pen, and the underscore cursor.',
    code: '1A mode',
    parameters: {
      orientation: choice(encode.AXES).default('horizontal'),
      movement: choice(encode.AXES).default('horizontal'),
      backwards: flag().default(false),
      cursor: choice(encode.CURSORS).default('off'),
      pen: PEN,
    },
    encode: (mode) => withHexOff([encode.writeMode(mode)]),
  }),
  graphicWrite: defineCommand({
    summary: 'Writes graphic bytes from the cursor on. Put writeMode and cursor before it in the same list.',
    code: '18 length data',
    parameters: { data: bytes(1, MAX_DATA) },
    encode: ({ data }) => withHexOff(safeGraphics(data)),
  }),
  graphicAreaWrite: defineCommand({
    summary: 'Sets the write mode and fills a box with graphic bytes. Needs firmware 3.',
    code: '1A mode 1F left top right bottom data',
    parameters: {
      ...BOX,
      orientation: choice(encode.AXES).default('vertical'),
      movement: choice(encode.AXES).default('horizontal'),
      pen: PEN,
      data: bytes(1, encode.graphicAreaLength(WIDTH, HEIGHT, false)),
    },
    encode: (values) =>
      withHexOff([
        encode.writeMode(values),
        encode.graphicArea(toEdges(values), values.orientation, values.data),
      ]),
  }),
};

const SYSTEM_COMMANDS = {
  reset: plain(
    'Clears the screen and restores the default modes, then turns hex mode off.',
    '19 1B 42',
    () => [encode.reset(), encode.hexMode(false)],
  ),
  brightness: defineCommand({
    summary: 'Sets the brightness; 0 is dark.',
    code: '1B F8+level',
    parameters: { level: integer(0, TOP_LEVEL) },
    encode: ({ level }) => encode.brightness(level),
  }),
  power: defineCommand({
    summary: "Switches the tube's supply. The picture is kept.",
    code: '1B 50 or 1B 46',
    parameters: { on: flag() },
    encode: ({ on }) => encode.power(on),
  }),
  hexMode: defineCommand({
    summary: 'Makes 60H the prefix of a byte in two hex digits, or an ordinary byte.',
    code: '1B 48 or 1B 42',
    parameters: { on: flag() },
    encode: ({ on }) => encode.hexMode(on),
  }),
  selfTest: defineCommand({
    summary: 'Shows the test screens. The next byte ends them, so nothing is sent for some seconds.',
    code: '0F',
    notInMacro: true,
    parameters: { seconds: number(0, 60).default(3) },
    encode: ({ seconds }) => ({ ...encode.selfTest(), holdMs: seconds * 1000 }),
  }),
  checksum: {
    ...plain('Reads and clears the low byte of the sum of all bytes received.', '1B 43', encode.checksum),
    ...ASIDE,
    reply: oneByte,
  },
  readPort: {
    ...plain('Reads the eight I/O lines as a number.', '1B 52', encode.readPort),
    ...ASIDE,
    reply: oneByte,
  },
  setPort: defineCommand({
    summary: 'Sets the output lines, and the pull-ups of the input lines; bit 0 is P0.',
    code: '1B 4F lines',
    keepsScreen: true,
    parameters: { lines: integer(0, 0xff) },
    encode: ({ lines }) => withHexOff([encode.setPort(lines)]),
  }),
};

const EEPROM_COMMANDS = {
  runMacro: defineCommand({
    summary: 'Runs a stored macro, and waits for as long as the slowest one could take.',
    code: '01–07',
    notInMacro: true,
    parameters: { slot: integer(1, LAST_SLOT) },
    encode: ({ slot }) => encode.runMacro(slot),
  }),
  defineMacro: defineCommand({
    summary: 'Stores bytes as a macro in the EEPROM. Slot 0 runs at power-up.',
    code: '1B slot length data',
    ...ASIDE,
    overwrites: 'macros',
    parameters: { slot: integer(0, LAST_SLOT), data: bytes(1, MAX_DATA) },
    encode: ({ slot, data }) => whileUnlocked(encode.defineMacro(slot, data)),
  }),
  eraseMacros: defineCommand({
    summary: 'Erases all eight macros from the EEPROM.',
    code: '1B 4D',
    ...ASIDE,
    overwrites: 'macros',
    parameters: {},
    encode: () => whileUnlocked(encode.eraseMacros()),
  }),
  setComms: defineCommand({
    summary: 'Stores the serial setting, and whether port changes are sent unasked, for the next power-up.',
    code: '1B 49 setting',
    ...ASIDE,
    parameters: {
      baudRate: choice(encode.BAUD_RATES),
      parity: choice(['none', 'even']).default('none'),
      autoSend: flag().default(false),
    },
    encode: (comms) => whileUnlocked(encode.setComms(comms)),
  }),
  enablePort: defineCommand({
    summary: 'Makes the eight lines an I/O port, and stores that. A 1 bit is an input.',
    code: '1B 44 inputs',
    ...ASIDE,
    parameters: { inputs: integer(0, 0xff) },
    encode: ({ inputs }) => whileUnlocked(encode.enablePort(inputs)),
  }),
  enableKeyScan: {
    ...plain('Makes the eight lines scan keys, and stores that.', '1B 4B', () =>
      whileUnlocked(encode.enableKeyScan()),
    ),
    ...ASIDE,
  },
  lockEeprom: { ...plain('Protects the EEPROM from writes.', '1B 4C', encode.lock), ...ASIDE },
  unlockEeprom: {
    ...plain(
      'Opens the EEPROM to raw writes, until the package next draws or refreshes.',
      '1B 55',
      encode.unlock,
    ),
    notInMacro: true,
  },
};

export const COMMANDS: Record<string, CommandSpec> = {
  ...SYSTEM_COMMANDS,
  ...TEXT_COMMANDS,
  ...GRAPHIC_COMMANDS,
  ...EEPROM_COMMANDS,
};
