// The command table. Sections are the command names in the sheet of the GP1294's carrier board (EPC-INBN0BV1294UD).
// What the GP1287 does differently comes from two drivers that ran on it: u8g2 and xingrz/GP1287BI-BSP.
import { bytes, choice, integer } from '../../options/fields';
import type { Command } from '../../transports/transport';
import { defineCommand } from '../kit/command-spec';
import { commandTable, row } from '../kit/command-table';
import { multipleOf } from '../kit/ranges';
import { DIMMING, MEMORY, type TubeVariant } from './variants';

export const WRITE_HEADER_BYTES = 4;
/** A command is one transfer, and Linux's spidev takes this much. */
export const MAX_COMMAND_BYTES = 4096;
/** The start-up sequence waits this long between filling the memory and starting the scan. */
export const BEFORE_SCAN_MS = 20;

const DISPLAY_MODES = { normal: 0x00, inverse: 0x01, allOff: 0x04, allOn: 0x08, stopped: 0x10 };
const FRAME_SYNC = { off: 0, activeHigh: 1, activeLow: 3 };
const namesOf = <T extends object>(codes: T): (keyof T & string)[] =>
  Object.keys(codes) as (keyof T & string)[];

const position = {
  left: integer(0, MEMORY.width - 1).default(0),
  top: integer(0, MEMORY.height - 1).default(0),
};

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the rows give the encoders their types
export function createCommands({ controller, width, height, rowOffset }: TubeVariant) {
  const isGp1287 = controller === 'GP1287';
  const table = commandTable({
    softwareReset: row({
      section: 'SWRST',
      summary: 'Restores the defaults, which stop the scan.',
      code: 'AA',
      timing: { holdMs: 10 },
      internal: true,
    }),
    // The next four set up the scan of the tube. No source gives other values, so they have no parameters.
    scanMode: row({
      section: 'VFDINIT',
      summary: 'Sets the type of tube.',
      code: isGp1287 ? 'CC 02 00' : 'CC 01 1F 00 FF 2F 00 20',
      internal: true,
    }),
    scanArea: row({
      summary: 'Sets the scanned area.',
      code: 'E0 FF 31 00 20 00 00 80',
      internal: true,
      supported: isGp1287,
    }),
    scanSpeed: row({
      summary: 'Sets the timing of the scan.',
      code: 'B1 20 3F 00 01',
      internal: true,
      supported: isGp1287,
    }),
    oscillator: row({ section: 'OSCCTR', summary: 'Sets up the oscillator.', code: '78 08', internal: true }),
    clearMemory: row({
      summary: 'Clears the memory, while the scan is stopped.',
      code: '55',
      timing: { holdMs: BEFORE_SCAN_MS },
      internal: true,
      supported: isGp1287,
    }),
    reset: defineCommand({
      summary: 'Resets the controller and sets it up again, with a blank screen at the lowest brightness.',
      code: '6D, AA, and the set-up',
      parameters: {},
      encode: (): Command[] => initialise(),
    }),
    clear: defineCommand({
      section: 'RAMWR',
      summary: 'Darkens every dot of the screen.',
      code: 'F0 00 00 height-1, and zeros',
      parameters: {},
      encode: (): Command => clear(),
    }),
    brightness: row({
      section: 'DIMMCTR',
      summary: `Sets the brightness, from 0 (dark) to ${DIMMING.length - 1}, which is the safe limit.`,
      code: isGp1287 ? 'A0 dimming:16be' : 'A0 dimming:16',
      parameters: { level: integer(0, DIMMING.length - 1) },
      fields: ({ level }) => ({ dimming: DIMMING[level] }),
    }),
    writeData: row({
      section: 'RAMWR',
      summary: 'Writes columns of dots to the 256×128 memory, bit 0 on top; the height is a multiple of 8.',
      code: 'F0 left top height-1 data',
      parameters: {
        ...position,
        height: multipleOf(8, 8, MEMORY.height).default(8),
        data: bytes(1, MAX_COMMAND_BYTES - WRITE_HEADER_BYTES),
      },
      // The data has no count: it lasts until chip select rises.
      dataLength: () => 0,
      label: ({ left, top, data }) => `write ${data.length} bytes at ${left},${top}`,
    }),
    displayPosition: row({
      section: 'DISPPOS',
      summary: 'Shows the memory from this dot on.',
      code: 'C0 left top',
      parameters: position,
    }),
    displayMode: row({
      section: 'DISPMODE',
      summary: 'Shows the picture, its negative, no dot or every dot, or stops the scan.',
      code: '80 mode',
      parameters: { mode: choice(namesOf(DISPLAY_MODES)).default('normal') },
      fields: ({ mode }) => ({ mode: DISPLAY_MODES[mode] }),
    }),
    frameSync: row({
      section: 'T1CTR',
      summary: "Makes the tube's INT pin signal the start of each scan.",
      code: '08 output',
      parameters: { output: choice(namesOf(FRAME_SYNC)).default('off') },
      fields: ({ output }) => ({ output: FRAME_SYNC[output] }),
    }),
    standby: row({
      section: 'DISPOFF',
      summary: 'Switches the display off, until the next drawing or refresh.',
      code: '61',
    }),
    wake: row({
      section: 'DISPON',
      summary: 'Ends standby, and starts the scan again.',
      code: '6D',
      timing: { holdMs: 1 },
      wrap: (wake): Command[] => [wake, encode.displayMode({ mode: 'normal' })],
    }),
  });
  const { encode } = table;

  /** All that a loss of power undoes before the picture. The brightness follows at once: its default is not known. */
  const setUp = (level: number): Command[] => [
    ...(isGp1287
      ? [encode.oscillator(), encode.scanMode(), encode.scanArea(), encode.scanSpeed()]
      : [encode.scanMode()]),
    encode.brightness({ level }),
  ];

  /** Sets the display position and starts the scan. It follows the picture. */
  function start(isLit: boolean): Command[] {
    const home = encode.displayPosition({ left: 0, top: (MEMORY.height - rowOffset) % MEMORY.height });
    const mode = encode.displayMode({ mode: isLit ? 'normal' : 'allOff' });
    return isGp1287 ? [home, encode.frameSync({ output: 'off' }), mode] : [home, mode, encode.oscillator()];
  }

  function clear(): Command {
    const rows = Math.ceil(height / 8);
    return {
      ...encode.writeData({ left: 0, top: 0, height: 8 * rows, data: new Uint8Array(width * rows) }),
      label: 'clear',
    };
  }

  /** The sources' start-up sequence, after a wake in case a controller in standby ignores the reset. */
  const initialise = (): Command[] => [
    encode.wake(),
    encode.softwareReset(),
    ...setUp(1),
    isGp1287 ? encode.clearMemory() : { ...clear(), holdMs: BEFORE_SCAN_MS },
    ...start(true),
  ];

  return { ...table, setUp, start, initialise };
}

export type TubeCommands = ReturnType<typeof createCommands>;
