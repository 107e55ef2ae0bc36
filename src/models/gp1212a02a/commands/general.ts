// Commands for the whole module, for bitmaps and for the clock.
import { refusal } from '../../../base/errors';
import { bytes, choice, flag, integer } from '../../../options/fields';
import { row } from '../../kit/command-table';
import { LEVELS, MEMORY_COLUMNS, POWER_INTERVAL_MS, ROWS } from '../variants';
import { addressOf, columnsOf, fontOf, inEither, inWindow, size, pauseAfter } from './parameters';
import { readVersion } from './version-reply';

export const generalRows = {
  clear: row({
    section: '4-1-1',
    summary: 'Clears the screen, and stops the scroll, blinking and the clock display.',
    code: '1B 4A 43 44',
    timing: pauseAfter,
  }),
  brightness: row({
    section: '4-1-2',
    summary: 'Sets the brightness: levels 0 to 5 are 0, 32, 45, 54, 79 and 100 %.',
    code: '1B 4A 44 30+level',
    parameters: { level: integer(0, LEVELS.length) },
  }),
  reset: row({
    section: '4-1-3',
    summary: 'Restarts the module. USB drops for 2 s, and a power-up macro starts.',
    code: '1B 4A 52 53',
    notInMacro: true,
    timing: { holdMs: 2000, dropsUsb: true },
  }),
  power: row({
    section: '4-1-4',
    summary:
      "Switches the tube's supply. Nothing is sent for 10 s after off; the next drawing or refresh switches it on.",
    code: '1B 4A 42 30+on',
    parameters: { on: flag() },
    timing: ({ on }) => ({
      powerSwitch: { on: on === 1, intervalMs: POWER_INTERVAL_MS },
      holdMs: on === 0 ? POWER_INTERVAL_MS : undefined,
    }),
  }),
  writeBitmap: row({
    section: '4-1-5',
    summary:
      'Writes bytes of 8 dots, bit 7 on top, to the window or data memory: down the columns or across a row.',
    code: '1B 4A 30+area position:16 30+direction length:16 data',
    parameters: {
      ...inEither,
      direction: choice(['down', 'across']).default('down'),
      data: bytes(1, MEMORY_COLUMNS * ROWS),
    },
    fields({ area, left, top, direction, data }) {
      const position = addressOf({ left, top }, area);
      const room = direction === 'down' ? columnsOf(area) * ROWS - position : columnsOf(area) - left;
      if (data.length > room) throw refusal('data', data, `1 to ${room} bytes from there`);
      return { position };
    },
    label: ({ area, left, top, direction, data }) =>
      `write ${data.length} bytes ${direction} at ${area === 'memory' ? 'memory ' : ''}${left},${top}`,
  }),
  setClock: row({
    section: '4-1-10',
    summary: "Sets the module's clock; weekday 0 is Sunday.",
    code: '1B 6B 53 weekday hour minute',
    parameters: { weekday: integer(0, 6).default(0), hour: integer(0, 23), minute: integer(0, 59) },
  }),
  showClock: row({
    section: '4-1-11',
    summary: 'Shows the clock, once it has been set.',
    code: '1B 6B 55 format position:16 30+font',
    parameters: { ...inWindow, size, hour12: flag().default(false), weekday: flag().default(false) },
    fields: (values) => ({
      format: (values.hour12 ? 0x10 : 0) + Number(values.weekday),
      position: addressOf(values),
      font: fontOf(values.size),
    }),
  }),
  hideClock: row({ section: '4-1-12', summary: 'Ends the clock display.', code: '1B 6B 3D 58' }),
  version: row({
    section: '4-5-9',
    summary: 'Asks for the firmware version, such as "00.10". I2C cannot answer.',
    code: '1B 6A 49 44',
    reply: readVersion,
    keepsScreen: true,
  }),
  blinkPeriod: row({
    section: '4-5-10',
    summary: 'Sets how fast text boxes and BMP boxes blink.',
    code: '1B 6A 42 30+period',
    keepsScreen: true,
    parameters: { seconds: choice([0.5, 1, 1.5]) },
    fields: ({ seconds }) => ({ period: seconds * 2 - 1 }),
  }),
};
