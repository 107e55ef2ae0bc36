// The commands for the whole display, its actions and its windows.
/* eslint-disable @typescript-eslint/explicit-function-return-type -- the encoders' types are inferred from the rows */
import { choice, flag, integer, number } from '../../../options/fields';
import { row, type Timing } from '../../kit/command-table';
import { checkRange } from '../../kit/ranges';
import { actionHoldMs, INITIALISE_MS, SETTLE_MS, shiftMs, TICK_MS, WAIT_UNIT_MS } from '../timing';
import { LEVELS, type Gu7000Variant } from '../variants';
import { geometryOf } from './geometry';

const USER_WINDOWS = 4;

export const actionTiming = (ms: number, variant: Gu7000Variant): Timing =>
  ms > 0 ? { holdMs: actionHoldMs(ms, variant) } : {};

export const displayRows = (variant: Gu7000Variant) => ({
  reset: row({
    section: '7.1.10',
    summary: 'Initialises the module: every setting returns to its default.',
    code: '1B 40',
    timing: { holdMs: INITIALISE_MS },
  }),
  brightness: row({
    section: '7.1.22',
    summary: 'Sets the brightness, in eighths.',
    code: '1F 58 level',
    // Level 0 is within the range of the B versions, but has no meaning there.
    parameters: { level: integer(1, LEVELS.length) },
    timing: { holdMs: SETTLE_MS },
  }),
  power: row({
    section: '7.1.27',
    summary: "Switches the tube's power; the picture is kept.",
    code: '1F 28 61 40 on',
    parameters: { on: flag().default(true) },
    timing: { holdMs: SETTLE_MS },
  }),
  screenSaver: row({
    section: '7.1.27',
    summary: 'Shows all dots dark, all lit, or the picture and its negative in turn, until the next byte.',
    code: '1F 28 61 40 02+mode',
    parameters: { mode: choice(['dark', 'lit', 'alternate']) },
  }),
  wait: row({
    section: '7.1.24',
    summary: 'Stops the module for a time, to the nearest half second.',
    code: '1F 28 61 01 time',
    parameters: { seconds: number(0, (0xff * WAIT_UNIT_MS) / 1000) },
    fields: ({ seconds }) => ({ time: Math.round((seconds * 1000) / WAIT_UNIT_MS) }),
    timing: ({ time }) => actionTiming(time * WAIT_UNIT_MS, variant),
  }),
  scroll: row({
    section: '7.1.25',
    summary:
      'Shifts the view `count` times by `shift` bytes (by default one dot left), every `speed` × 14 ms.',
    code: '1F 28 61 10 shift:16 count:16 speed',
    parameters: {
      shift: integer(0, (variant.memoryWidth * variant.height) / 8 - 1).default(variant.height / 8),
      count: integer(1, 0xffff).default(1),
      speed: integer(0, 0xff).default(1),
    },
    timing: ({ count, speed }) => actionTiming(count * shiftMs(speed), variant),
  }),
  blink: row({
    section: '7.1.26',
    summary: 'Blinks the screen `count` times, or on and on if that is 0. Times are in units of 14 ms.',
    code: '1F 28 61 11 pattern onTime offTime count',
    parameters: {
      pattern: choice(['normal', 'blank', 'reverse']).default('blank'),
      onTime: integer(1, 0xff).default(36),
      offTime: integer(1, 0xff).default(36),
      count: integer(0, 0xff).default(3),
    },
    timing: ({ onTime, offTime, count }) => actionTiming(count * (onTime + offTime) * TICK_MS, variant),
  }),
});

export const windowRows = (variant: Gu7000Variant) => {
  const { left, width, rowTop, rowsHeight } = geometryOf(variant);
  return {
    defineWindow: row({
      section: '7.1.39',
      summary: 'Defines a window; `top` and `height` are multiples of 8.',
      code: '1F 28 77 02 window 01 left:16 top/8:16 width:16 height/8:16',
      parameters: { window: integer(1, USER_WINDOWS), left, top: rowTop, width, height: rowsHeight },
      fields: (box) => ({
        width: checkRange('width', box.width, 1, variant.memoryWidth - box.left),
        height: checkRange('height', box.height, 8, variant.height - box.top, 8),
      }),
    }),
    cancelWindow: row({
      section: '7.1.39',
      summary: 'Cancels a window and leaves its dots.',
      code: '1F 28 77 02 window 00',
      parameters: { window: integer(1, USER_WINDOWS) },
    }),
    selectWindow: row({
      section: '7.1.38',
      summary: 'Selects a window; 0 is the whole screen.',
      code: '1F 28 77 01 window',
      parameters: { window: integer(0, USER_WINDOWS) },
    }),
    windowShortcut: row({
      section: '7.1.41',
      summary: 'Selects a window with one byte.',
      code: '10+window',
      parameters: { window: integer(0, USER_WINDOWS) },
    }),
    screenMode: row({
      section: '7.1.40',
      summary:
        'Confines window 0 to the visible or the hidden area, whichever has the cursor, or opens all of the memory.',
      code: '1F 28 77 10 mode',
      parameters: { mode: choice(['display', 'all']) },
    }),
  };
};
