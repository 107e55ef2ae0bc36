import { bytes, choice, flag, integer } from '../../../options/fields';
import { defineCommand } from '../../kit/command-spec';
import * as encode from '../encode/general';
import { LEVELS, MEMORY_COLUMNS, ROWS } from '../facts';
import { readVersion } from '../version-reply';
import { inEither, inWindow, size } from './fields';

export const generalCommands = {
  clear: defineCommand({
    summary: 'Clears the screen, and stops the scroll, blinking and the clock display.',
    code: '1B 4A 43 44',
    parameters: {},
    encode: encode.clear,
  }),
  brightness: defineCommand({
    summary: 'Sets the brightness: levels 0 to 5 are 0, 32, 45, 54, 79 and 100 %.',
    code: '1B 4A 44 level',
    parameters: { level: integer(0, LEVELS.length) },
    encode: ({ level }) => encode.dimming(level),
  }),
  reset: defineCommand({
    summary: 'Restarts the module. USB drops for 2 s, and a power-up macro starts.',
    code: '1B 4A 52 53',
    notInMacro: true,
    parameters: {},
    encode: encode.reset,
  }),
  power: defineCommand({
    summary:
      "Switches the tube's supply. Nothing is sent for 10 s after off; the next drawing or refresh switches it on.",
    code: '1B 4A 42 on',
    parameters: { on: flag() },
    encode: ({ on }) => encode.power(on),
  }),
  writeBitmap: defineCommand({
    summary:
      'Writes bytes of 8 dots, bit 7 on top, to the window or data memory: down the columns or across a row.',
    code: '1B 4A area aL aH direction nL nH data',
    parameters: {
      ...inEither,
      direction: choice(encode.DIRECTIONS).default('down'),
      data: bytes(1, MEMORY_COLUMNS * ROWS),
    },
    encode: ({ area, direction, data, ...at }) => encode.writeBitmap(area, at, direction, data),
  }),
  setClock: defineCommand({
    summary: "Sets the module's clock; weekday 0 is Sunday.",
    code: '1B 6B 53 weekday hour minute',
    parameters: { weekday: integer(0, 6).default(0), hour: integer(0, 23), minute: integer(0, 59) },
    encode: encode.setClock,
  }),
  showClock: defineCommand({
    summary: 'Shows the clock, once it has been set.',
    code: '1B 6B 55 format aL aH size',
    parameters: { ...inWindow, size, hour12: flag().default(false), weekday: flag().default(false) },
    encode: (values) => encode.showClock(values, values),
  }),
  hideClock: defineCommand({
    summary: 'Ends the clock display.',
    code: '1B 6B 3D 58',
    parameters: {},
    encode: encode.hideClock,
  }),
  version: defineCommand({
    summary: 'Asks for the firmware version, such as "00.10". I2C cannot answer.',
    code: '1B 6A 49 44',
    reply: readVersion,
    keepsScreen: true,
    parameters: {},
    encode: encode.version,
  }),
  blinkPeriod: defineCommand({
    summary: 'Sets how fast text boxes and BMP boxes blink.',
    code: '1B 6A 42 period',
    keepsScreen: true,
    parameters: { seconds: choice(encode.BLINK_SECONDS) },
    encode: ({ seconds }) => encode.blinkPeriod(seconds),
  }),
};
