// The commands for the whole display, its actions and its windows. The numbers are sections of the GU128X32D-7003B's
// specification.
import type { Parse } from '../../kit/byte-parser';
import { clearMs, INITIALISE_MS, SETTLE_MS, shiftMs, TICK_MS, WAIT_UNIT_MS } from '../timing';
import { readByte, readFlag, readWord } from './parameters';
import type { CommandTable } from './state';

export const DISPLAY_COMMANDS: CommandTable = {
  // 7.1.8
  '0C'(controller) {
    controller.state.memory.clear();
    controller.state.text.home();
    controller.work(clearMs(controller.variant));
  },
  // 7.1.10
  '1B 40'(controller) {
    controller.state = controller.firmware.newState();
    controller.powered ||= !controller.firmware.has('staysOff');
    controller.work(INITIALISE_MS);
  },
  // 7.1.20 to 7.1.22
  *'1F 72'({ state }): Parse {
    state.memory.reverse = yield* readFlag('reverse');
  },
  *'1F 77'({ state }): Parse {
    state.memory.mixture = yield* readByte('mixture', 0, 3);
  },
  *'1F 58'(controller): Parse {
    controller.state.level = yield* readByte('brightness', controller.variant.isB ? 0 : 1, 8);
    controller.work(SETTLE_MS);
  },
  // 7.1.24 to 7.1.27
  *'1F 28 61 01'(controller): Parse {
    controller.block((yield) * WAIT_UNIT_MS);
  },
  *'1F 28 61 10'(controller): Parse {
    const { view, memory } = controller.state;
    const shift = yield* readWord('scroll shift', 0, memory.bytes.length - 1);
    const count = yield* readWord('scroll count', 1, 0xffff);
    const stepMs = shiftMs(yield);
    view.scroll(controller.now, shift, count, stepMs);
    controller.block(count * stepMs);
  },
  *'1F 28 61 11'(controller): Parse {
    const pattern = yield* readByte('blink pattern', 0, 2);
    // Noritake's library stops a blink with times of 0, which the datasheet does not allow.
    const minTicks = pattern === 0 ? 0 : 1;
    const normalMs = (yield* readByte('blink time', minTicks, 0xff)) * TICK_MS;
    const otherMs = (yield* readByte('blink time', minTicks, 0xff)) * TICK_MS;
    const ms = (yield) * (normalMs + otherMs);
    const { now } = controller;
    controller.state.view.blink(now, pattern, normalMs, otherMs, ms > 0 ? now + ms : Infinity);
    controller.block(ms);
  },
  *'1F 28 61 40'(controller): Parse {
    const mode = yield* readByte('screen saver mode', 0, 4);
    if (mode > 1) return controller.state.view.startSaver(controller.now, mode);
    controller.powered = mode === 1;
    controller.work(SETTLE_MS);
  },
  // 7.1.38 to 7.1.40
  *'1F 28 77 01'({ state }): Parse {
    state.memory.select(yield* readByte('window', 0, 4));
  },
  *'1F 28 77 02'({ state: { memory }, variant }): Parse {
    const number = yield* readByte('window', 1, 4);
    if (!(yield* readFlag('window definition'))) return memory.define(number);
    const left = yield* readWord('window x', 0, variant.memoryWidth - 1);
    const row = yield* readWord('window row', 0, memory.rows - 1);
    const width = yield* readWord('window width', 1, variant.memoryWidth - left);
    const rows = yield* readWord('window rows', 1, memory.rows - row);
    memory.define(number, { left, top: row * 8, width, height: rows * 8 });
  },
  *'1F 28 77 10'({ state }): Parse {
    state.memory.allScreen = yield* readFlag('screen mode');
  },
};

// 7.1.41
export const WINDOW_SHORTCUTS: CommandTable = {
  '10': ({ state }) => state.memory.select(0),
  '11': ({ state }) => state.memory.select(1),
  '12': ({ state }) => state.memory.select(2),
  '13': ({ state }) => state.memory.select(3),
  '14': ({ state }) => state.memory.select(4),
};
