// What a GU-3900 does with each command, where that differs from a GU-7000. It rests on the public drivers of the series.
import { boxOf } from '../../../graphics/box';
import { DISPLAY_COMMANDS } from '../../gu7000/emulator/display-commands';
import { DOT_UNIT_COMMANDS, IMAGE_COMMANDS } from '../../gu7000/emulator/image-commands';
import { Cancelled, readByte, readFlag } from '../../gu7000/emulator/parameters';
import { State, type CommandTable, type Controller, type Firmware } from '../../gu7000/emulator/state';
import { CURSOR_DISPLAY, defineCharacters, TEXT_COMMANDS } from '../../gu7000/emulator/text-commands';
import { clearMs, INITIALISE_MS, SETTLE_MS, TICK_MS } from '../../gu7000/timing';
import type { Gu7000Variant } from '../../gu7000/variants';
import { readBytes, type Parse } from '../../kit/byte-parser';
import { hex } from '../../kit/fault-log';
import { DRAWING_COMMANDS } from './drawing-commands';

export const OWN_QUIRKS = [
  /** The cursor shows after power-on and "initialise". graphlcd switches it off there. */
  'startsWithCursor',
  /** "Initialise" takes 100 ms, and brightness and power 5 ms. graphlcd waits for none of them. */
  'slowSettings',
];

/** The cells of fonts 1 to 4. */
const CELLS = [
  [6, 8],
  [8, 16],
  [12, 24],
  [16, 32],
].map(([width, height]) => ({ width, height }));

/** Commands that are read to their end but have no effect here, with the bytes of their parameters. */
const NOT_EMULATED = {
  '1F 05': 0,
  '1F 6D': 1,
  '1F 28 61 12': 3,
  '1F 28 61 13': 4,
  '1F 28 61 14': 3,
  '1F 28 64 20': 19,
  '1F 28 66 10': 11,
  '1F 28 66 90': 12,
  '1F 28 67 02': 1,
  '1F 28 67 03': 1,
  '1F 28 67 04': 1,
  '1F 28 67 05': 1,
  '1F 28 67 0F': 1,
  '1F 28 67 10': 34,
  '1F 28 67 11': 2,
  '1F 28 67 14': 130,
  '1F 28 67 15': 2,
  '1F 28 70 01': 2,
  '1F 28 70 10': 2,
  '1F 28 70 20': 1,
};
const FLASH_AND_MODE = ['1F 28 65', '1F 28 69', '1F 3A', '1F 5E', '1C 7C 4D'];

function* skip(count: number): Parse {
  yield* readBytes(count);
}

function countNonVolatile(controller: Controller, opcode: string): void {
  controller.nonVolatileWrites++;
  controller.report(
    `${opcode} writes flash or changes the module's mode, which the emulator does not follow`,
  );
}

function clearLineFrom(controller: Controller, left: number): void {
  const { memory, font } = controller.state;
  const { area, window } = memory;
  const height = Math.min(8 * font.down, area.top + area.height - window.y);
  memory.clear(boxOf({ width: area.left + area.width - left, height }, left, window.y));
  controller.work(clearMs(controller.variant));
}

const B_COMMANDS: CommandTable = {
  '1F 28 64 21': DOT_UNIT_COMMANDS['1F 28 64 21'],
  '1F 28 64 30': DOT_UNIT_COMMANDS['1F 28 64 30'],
  '18'(controller) {
    controller.state.text.carriageReturn();
    clearLineFrom(controller, controller.state.memory.window.x);
  },
  '19': (controller) => clearLineFrom(controller, controller.state.memory.window.x),
};

function ownCommands(slowSettings: boolean): CommandTable {
  return {
    '1B 40'(controller) {
      controller.state = controller.firmware.newState();
      controller.powered ||= !controller.firmware.has('staysOff');
      if (slowSettings) controller.work(INITIALISE_MS);
    },
    *'1F 58'(controller): Parse {
      const code = yield;
      // 00 to 04 are quarters, and 10 to 18 eighths.
      if (code > 4 && (code < 0x10 || code > 0x18))
        throw new Cancelled(`there is no brightness ${hex(code)}`);
      controller.state.level = code <= 4 ? code * 2 : code - 0x10;
      if (slowSettings) controller.work(SETTLE_MS);
    },
    *'1F 28 61 40'(controller): Parse {
      const mode = yield;
      // 10 and 11 set the timer that switches a B version off, which is not emulated.
      if (mode <= 1) controller.powered = mode === 1;
      else if (mode === 0x11) yield;
      else if (mode !== 0x10) throw new Cancelled(`there is no power mode ${hex(mode)}`);
      if (slowSettings) controller.work(SETTLE_MS);
    },
    *'1F 28 61 02'(controller): Parse {
      controller.block((yield) * TICK_MS);
    },
    *'1F 28 67 01'({ state }): Parse {
      state.font.cell = CELLS[(yield* readByte('font size', 1, 4)) - 1];
    },
    *'1F 28 67 41'({ state }): Parse {
      state.font.bold = yield* readFlag('bold');
    },
    *'1B 26'(controller): Parse {
      const { width, height } = CELLS[(yield* readByte('font size', 1, 4)) - 1];
      yield* defineCharacters(controller, [width - 1, width], height / 8);
    },
  };
}

export function firmwareOf(variant: Gu7000Variant, quirks: readonly string[] = []): Firmware {
  const commands: Record<string, CommandTable[string]> = {
    ...DISPLAY_COMMANDS,
    ...TEXT_COMMANDS,
    ...CURSOR_DISPLAY,
    ...IMAGE_COMMANDS,
    ...DRAWING_COMMANDS,
    ...ownCommands(quirks.includes('slowSettings')),
    ...(variant.isB && B_COMMANDS),
  };
  for (const [opcode, count] of Object.entries(NOT_EMULATED)) commands[opcode] = () => skip(count);
  for (const opcode of FLASH_AND_MODE)
    commands[opcode] = (controller) => countNonVolatile(controller, opcode);
  return {
    variant,
    commands,
    newState() {
      const state = new State(variant);
      state.font.widthMode = 0;
      state.memory.window.showsCursor = quirks.includes('startsWithCursor');
      return state;
    },
    has: (quirk) => quirks.includes(quirk),
  };
}
