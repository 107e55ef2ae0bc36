// The command table. Codes and busy times are from the datasheet's table "Software commands", where a row's `section`
// is the name of the instruction. The encoders expect hex mode to be off.
import { refusal } from '../../base/errors';
import type { Box, Size } from '../../graphics/box';
import { bytes, choice, flag, integer, number, text } from '../../options/fields';
import type { Command } from '../../transports/transport';
import { defineCommand, type CommandSpec, type ReplyReader } from '../kit/command-spec';
import { commandTable, row, type Row, type Timing } from '../kit/command-table';
import { hex } from '../kit/fault-log';
import { safeRuns } from '../kit/planning/safe-runs';
import { checkRange } from '../kit/ranges';
import { HEX_PREFIX, isHazard } from './hazards';
import { LEVELS, MACROS } from './variants';

/** The most that a length byte can announce. */
export const MAX_DATA = 255;
/** The table's busy times leave out 50 µs for the scan, and 50 µs more if a user has turned the cursor on. */
const MARGIN_US = 100;
export const BUSY_US = {
  plain: 50 + MARGIN_US,
  graphicByte: 250 + MARGIN_US,
  character: 400 + MARGIN_US,
  area: 1000 + MARGIN_US,
  clearToLineEnd: 2500 + MARGIN_US,
  eepromByte: 5000 + MARGIN_US,
  macroEnd: 20_000 + MARGIN_US,
};

const AXES = ['horizontal', 'vertical'] as const;
const PENS = ['overwrite', 'and', 'or', 'xor'] as const;
const BAUD_RATES = [4800, 9600, 19200, 38400] as const;
export type Axis = (typeof AXES)[number];
export type Pen = (typeof PENS)[number];

/** The bytes from index `first` on take `us` each, and those before it the plain time. */
const busyFrom = (first: number, us: number): Timing => ({
  busyUs: (index) => (index < first ? BUSY_US.plain : us),
});
export const PLAIN_TIMING = busyFrom(0, BUSY_US.plain);
export const TEXT_TIMING = busyFrom(0, BUSY_US.character);

const oneByte: ReplyReader = (received) =>
  received.length > 0 ? { value: received[0], start: 0, end: 1 } : undefined;
/** Queries and EEPROM commands are kept out of macros, because a stray byte can start a macro. */
const QUERY = { keepsScreen: true, notInMacro: true, reply: oneByte };
/** `vfd-command` unlocks the EEPROM only for as long as it is written. */
const EEPROM_WRITE = { keepsScreen: true, notInMacro: true, wrap: (write: Command) => whileUnlocked(write) };
/** For commands whose parameters may be 60H. */
const BINARY = { wrap: (command: Command) => withHexOff([command]) };

type BareRow = Row<Record<never, never>>;
/** A row for a command with no parameters. */
function plain(code: string, section: string, summary: string, more?: Partial<BareRow>): BareRow {
  return { code, section, summary, ...more };
}

export function graphicAreaLength({ width, height }: Size, orientation: Axis): number {
  return orientation === 'vertical' ? width * Math.ceil(height / 8) : height * Math.ceil(width / 8);
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the encoders' types are inferred from it
function entriesFor(screen: Size) {
  const position = {
    left: integer(0, screen.width - 1).default(0),
    top: integer(0, screen.height - 1).default(0),
  };
  const box = {
    ...position,
    width: integer(1, screen.width).optional(),
    height: integer(1, screen.height).optional(),
  };
  const pen = choice(PENS).default('overwrite');
  /** Without a size, a box reaches to the edges. */
  const corners = ({ left, top, ...size }: Partial<Size> & Omit<Box, keyof Size>): Record<string, number> => {
    const width = checkRange('width', size.width ?? screen.width - left, 1, screen.width - left);
    const height = checkRange('height', size.height ?? screen.height - top, 1, screen.height - top);
    return { width, height, right: left + width - 1, bottom: top + height - 1 };
  };
  const area = (code: string, section: string, summary: string): Row<typeof box> => ({
    section,
    summary,
    code: `${code} left top right bottom`,
    parameters: box,
    fields: corners,
    timing: busyFrom(4, BUSY_US.area),
    ...BINARY,
  });

  return {
    reset: plain(
      '19',
      'Reset',
      'Clears the screen and restores the default modes, then turns hex mode off.',
      {
        timing: busyFrom(0, 500 + MARGIN_US),
        wrap: (reset): Command[] => [reset, encode.hexOff()],
      },
    ),
    brightness: row({
      section: 'Brightness',
      summary: 'Sets the brightness; 0 is dark.',
      code: '1B F8+level',
      parameters: { level: integer(0, LEVELS.length) },
    }),
    powerOn: plain('1B 50', 'Power On/Off', '', { internal: true }),
    powerOff: plain('1B 46', 'Power On/Off', '', { internal: true }),
    power: defineCommand({
      summary: "Switches the tube's supply. The picture is kept.",
      code: '1B 50 or 1B 46',
      parameters: { on: flag() },
      encode: ({ on }): Command => (on ? encode.powerOn() : encode.powerOff()),
    }),
    hexOn: plain('1B 48', 'Hex/Binary Mode', '', { internal: true }),
    hexOff: plain('1B 42', 'Hex/Binary Mode', '', { internal: true }),
    hexMode: defineCommand({
      summary: 'Makes 60H the prefix of a byte in two hex digits, or an ordinary byte.',
      code: '1B 48 or 1B 42',
      parameters: { on: flag() },
      encode: ({ on }): Command => (on ? encode.hexOn() : encode.hexOff()),
    }),
    selfTest: row({
      section: 'Test',
      summary: 'Shows the test screens. The next byte ends them, so nothing is sent for some seconds.',
      code: '0F',
      notInMacro: true,
      parameters: { seconds: number(0, 60).default(3) },
      wrap: (test, { seconds }) => [{ ...test, holdMs: seconds * 1000 }],
    }),
    checksum: plain(
      '1B 43',
      'Checksum',
      'Reads and clears the low byte of the sum of all bytes received.',
      QUERY,
    ),
    readPort: plain('1B 52', 'Read Port', 'Reads the eight I/O lines as a number.', QUERY),
    setPort: row({
      section: 'Set Port Lines',
      summary: 'Sets the output lines, and the pull-ups of the input lines; bit 0 is P0.',
      code: '1B 4F lines',
      keepsScreen: true,
      parameters: { lines: integer(0, 0xff) },
      ...BINARY,
    }),

    text: defineCommand({
      section: 'Character Write',
      summary: 'Writes ASCII characters above the cursor, in the selected font.',
      code: '20–7F',
      parameters: { text: text(MAX_DATA) },
      encode: (values) => withHexOff([characters(values.text)]),
    }),
    font: row({
      section: 'Select Font',
      summary: 'Selects one of the three fonts.',
      code: '1C+font',
      parameters: { font: choice(['mini', '5x7', '10x14']) },
    }),
    cursor: row({
      section: 'Cursor Position',
      summary: 'Puts the cursor on a dot. Characters stand above it, and graphic bytes start at it.',
      code: '10 left top',
      parameters: position,
      ...BINARY,
    }),
    backspace: plain('08', 'Backspace', 'Moves the cursor one character left and erases nothing.'),
    horizontalTab: plain('09', 'Horizontal Tab', 'Moves the cursor one character right.'),
    lineFeed: plain('0A', 'Line Feed', 'Moves the cursor one line down.'),
    home: plain('0B', 'Home', 'Moves the cursor to the start of the first line of text.'),
    verticalTab: plain('0C', 'Vertical Tab', 'Moves the cursor one line up.'),
    carriageReturn: plain('0D', 'Carriage Return', 'Moves the cursor to the left edge.'),
    clearToLineEnd: plain('0E', 'Clear EOL', 'Darkens the line of text from the cursor on.', {
      timing: busyFrom(0, BUSY_US.clearToLineEnd),
    }),

    clear: defineCommand({
      summary: 'Darkens the whole screen.',
      code: hex(0x12, 0, 0, screen.width - 1, screen.height - 1),
      parameters: {},
      encode: (): Command =>
        encode.clearArea({ left: 0, top: 0, width: screen.width, height: screen.height }),
    }),
    setArea: area('11', 'Set Area', 'Lights a box.'),
    clearArea: area('12', 'Clear Area', 'Darkens a box.'),
    invertArea: area('13', 'Invert Area', 'Flips every dot of a box.'),
    setOutline: area('14', 'Set Outline', 'Lights the edge of a box.'),
    clearOutline: area('15', 'Clear Outline', 'Darkens the edge of a box.'),
    setPixel: plain('16', 'Set Pixel', 'Lights the dot at the cursor.'),
    clearPixel: plain('17', 'Clear Pixel', 'Darkens the dot at the cursor.'),
    writeMode: row({
      section: 'Write Mode',
      summary: 'Sets how graphic bytes lie and follow each other, the pen, and the underscore cursor.',
      code: '1A mode',
      parameters: {
        orientation: choice(AXES).default('horizontal'),
        movement: choice(AXES).default('horizontal'),
        backwards: flag().default(false),
        cursor: choice(['off', 'steady', 'flashing']).default('off'),
        pen,
      },
      fields: (values) => ({
        mode:
          (values.orientation === 'vertical' ? 0x80 : 0) |
          (values.movement === 'vertical' ? 0x40 : 0) |
          (values.backwards ? 0x20 : 0) |
          { off: 0, steady: 0x10, flashing: 0x18 }[values.cursor] |
          PENS.indexOf(values.pen),
      }),
      label: (values) => `write mode: ${values.orientation} bytes, ${values.movement} steps, ${values.pen}`,
      ...BINARY,
    }),
    graphicWrite: row({
      section: 'Graphic Write',
      summary:
        'Writes graphic bytes from the cursor on. Put writeMode and cursor before it in the same list.',
      code: '18 length data',
      parameters: { data: bytes(1, MAX_DATA) },
      timing: busyFrom(2, BUSY_US.graphicByte),
      wrap: (_, { data }) => withHexOff(safeGraphicWrites(data)),
    }),
    graphicAreaWrite: row({
      section: 'Graphic Area Write',
      summary: 'Sets the write mode and fills a box with graphic bytes. Needs firmware 3.',
      code: '1F left top right bottom data',
      parameters: {
        ...box,
        orientation: choice(AXES).default('vertical'),
        movement: choice(AXES).default('horizontal'),
        pen,
        data: bytes(1, graphicAreaLength(screen, 'horizontal')),
      },
      fields({ data, orientation, ...given }) {
        const { width, height, ...rest } = corners(given);
        const length = graphicAreaLength({ width, height }, orientation);
        if (data.length !== length)
          throw refusal('data', data, `${length} ${orientation} bytes for this area`);
        return rest;
      },
      timing: busyFrom(5, BUSY_US.graphicByte),
      wrap: (write, values) => withHexOff([writeMode(values, values.pen), write]),
    }),

    runMacro: row({
      section: 'Macro Start',
      summary: 'Runs a stored macro, and waits for as long as the slowest one could take.',
      code: 'slot',
      notInMacro: true,
      parameters: { slot: integer(1, MACROS.lastSlot) },
      timing: { holdMs: Math.ceil((MAX_DATA * BUSY_US.clearToLineEnd) / 1000) },
    }),
    defineMacro: row({
      section: 'Set Macro',
      summary: 'Stores bytes as a macro in the EEPROM. Slot 0 runs at power-up.',
      code: '1B slot length data',
      overwrites: 'macros',
      parameters: { slot: integer(0, MACROS.lastSlot), data: bytes(1, MAX_DATA) },
      timing: ({ length }) => ({
        nonVolatile: true,
        busyUs: (index) =>
          index === 2 + length
            ? BUSY_US.macroEnd
            : ([BUSY_US.plain, 10_000 + MARGIN_US, BUSY_US.plain][index] ?? BUSY_US.eepromByte),
      }),
      ...EEPROM_WRITE,
    }),
    eraseMacros: plain('1B 4D', 'Erase Macros', 'Erases all eight macros from the EEPROM.', {
      overwrites: 'macros',
      timing: busyFrom(1, 100_000 + MARGIN_US),
      ...EEPROM_WRITE,
    }),
    setComms: row({
      section: 'Set Comms',
      summary: 'Stores the serial setting, and whether port changes are sent unasked, for the next power-up.',
      code: '1B 49 setting',
      parameters: {
        baudRate: choice(BAUD_RATES),
        parity: choice(['none', 'even']).default('none'),
        autoSend: flag().default(false),
      },
      fields: ({ baudRate, parity, autoSend }) => ({
        setting: (autoSend ? 0x80 : 0) | (parity === 'even' ? 0x04 : 0) | BAUD_RATES.indexOf(baudRate),
      }),
      timing: busyFrom(2, BUSY_US.eepromByte),
      ...EEPROM_WRITE,
    }),
    enablePort: row({
      section: 'Enable I/O Port',
      summary: 'Makes the eight lines an I/O port, and stores that. A 1 bit is an input.',
      code: '1B 44 inputs',
      parameters: { inputs: integer(0, 0xff) },
      timing: busyFrom(2, BUSY_US.eepromByte),
      ...EEPROM_WRITE,
    }),
    enableKeyScan: plain(
      '1B 4B',
      'Enable Key Scanning',
      'Makes the eight lines scan keys, and stores that.',
      {
        timing: busyFrom(1, BUSY_US.eepromByte),
        ...EEPROM_WRITE,
      },
    ),
    lockEeprom: plain('1B 4C', 'Lock/Unlock EEPROM', 'Protects the EEPROM from writes.', {
      timing: busyFrom(1, BUSY_US.eepromByte),
      keepsScreen: true,
      notInMacro: true,
    }),
    unlockEeprom: row({
      section: 'Lock/Unlock EEPROM',
      summary: 'Opens the EEPROM to raw writes, until the package next draws or refreshes.',
      code: '1B 55',
      timing: busyFrom(1, BUSY_US.eepromByte),
      notInMacro: true,
    }),
  };
}

/** The table for any screen that one-byte coordinates can address. Only `vfd-command` needs a variant's own ranges. */
export const ENTRIES = entriesFor({ width: 256, height: 256 });
export const { encode } = commandTable(ENTRIES, () => PLAIN_TIMING);

export function commandSpecs(screen: Size): Readonly<Record<string, CommandSpec>> {
  return commandTable(entriesFor(screen), () => PLAIN_TIMING).specs;
}

export function characters(text: string): Command {
  if (!/^[ -\x7f]+$/.test(text)) throw refusal('text', text, 'ASCII characters with no control character');
  return { label: `text: ${text.slice(0, 40)}`, bytes: Buffer.from(text, 'latin1'), ...TEXT_TIMING };
}

export function writeMode(
  { orientation, movement }: { orientation: Axis; movement: Axis },
  pen: Pen,
): Command {
  return encode.writeMode({ orientation, movement, pen, backwards: false, cursor: 'off' });
}

/** Graphic writes for the data, split inside each hazard. Each write continues where the last left the cursor. */
export function safeGraphicWrites(data: Uint8Array): Command[] {
  const runs = safeRuns(data, { maxLength: MAX_DATA, isForbidden: isHazard, headerEnd: (length) => length });
  return runs.map(({ start, end }) => encode.graphicWrite({ data: data.subarray(start, end) }));
}

/** An unnoticed power loss turns hex mode on again, and the module would then misread everything after a 60H. */
export function withHexOff(commands: Command[]): Command[] {
  return commands.some(({ bytes }) => bytes.includes(HEX_PREFIX)) ? [encode.hexOff(), ...commands] : commands;
}

export function whileUnlocked(...writes: Command[]): Command[] {
  return withHexOff([encode.unlockEeprom(), ...writes, encode.lockEeprom()]);
}
