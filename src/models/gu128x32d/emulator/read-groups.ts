// The commands that begin with 1F 28.
import { boxOf, overlaps, type Box } from '../../../graphics/box';
import { readLittleEndian, type Parse } from '../../kit/byte-parser';
import { bytesPerColumn } from '../../kit/columns';
import { hex } from '../../kit/fault-log';
import {
  copyMs,
  HEIGHT,
  MEMORY_WIDTH,
  ROWS,
  SETTLE_MS,
  shiftMs,
  TICK_MS,
  USER_WINDOWS,
  WAIT_UNIT_MS,
} from '../facts';
import { Cancelled, checked, readByte, readFlag, readWord } from './parameters';
import type { Machine } from './state';

function* wait(machine: Machine): Parse {
  machine.block((yield) * WAIT_UNIT_MS);
}

function* scroll(machine: Machine): Parse {
  const shift = yield* readWord('scroll shift', 0, 0x3ff);
  const count = yield* readWord('scroll count', 1, 0xffff);
  const stepMs = shiftMs(yield);
  machine.state.view.scroll(machine.now, shift, count, stepMs);
  machine.block(count * stepMs);
}

function* blink(machine: Machine): Parse {
  const pattern = yield* readByte('blink pattern', 0, 2);
  const normalMs = (yield* readByte('blink time', 1, 0xff)) * TICK_MS;
  const otherMs = (yield* readByte('blink time', 1, 0xff)) * TICK_MS;
  const ms = (yield) * (normalMs + otherMs);
  machine.state.view.blink(machine.now, pattern, normalMs, otherMs, ms > 0 ? machine.now + ms : Infinity);
  machine.block(ms);
}

function* screenSaver(machine: Machine): Parse {
  const mode = yield* readByte('screen saver mode', 0, 4);
  if (mode > 1) return machine.state.view.startSaver(machine.now, mode);
  machine.powered = mode === 1;
  machine.work(SETTLE_MS);
}

function* imageData({ state }: Machine, { left, top, width, height }: Box): Parse {
  yield* readByte('image information', 1, 1);
  const rows = bytesPerColumn(height);
  for (let x = left; x < left + width; x++) {
    for (let row = 0; row < rows; row++) {
      state.memory.write(x, top + row * 8, (yield) << 24, Math.min(8, height - row * 8));
    }
  }
}

function* imageAtCursor(machine: Machine): Parse {
  const width = yield* readWord('image width', 1, MEMORY_WIDTH);
  const rows = yield* readWord('image rows', 1, ROWS);
  const { x, y } = machine.state.memory.window;
  yield* imageData(machine, { left: x, top: y, width, height: rows * 8 });
}

function* readPlace(name: string): Parse<{ left: number; top: number }> {
  const left = yield* readWord(`${name} x`, 0, MEMORY_WIDTH - 1);
  return { left, top: yield* readWord(`${name} y`, 0, HEIGHT - 1) };
}

function* readSizeAt({ left, top }: { left: number; top: number }): Parse<Box> {
  const width = yield* readWord('image width', 1, MEMORY_WIDTH);
  return { left, top, width, height: yield* readWord('image height', 1, HEIGHT) };
}

function* imageAtDot(machine: Machine): Parse {
  yield* imageData(machine, yield* readSizeAt(yield* readPlace('image')));
}

function* copy(machine: Machine): Parse {
  const place = yield* readPlace('copy');
  yield* readByte('copy memory', 2, 2);
  checked('copy address', (yield* readLittleEndian()) + (yield) * 0x10000, 0, 0);
  yield* readWord('copy defined size', 0, 0);
  const from = yield* readPlace('copy source');
  const to = yield* readSizeAt(place);
  yield* readByte('image information', 1, 1);
  if (overlaps(to, boxOf(to, from.left, from.top))) machine.report('a copy overlaps its source');
  if (from.left + to.width > MEMORY_WIDTH || from.top + to.height > HEIGHT)
    machine.report('a copy reads beyond the memory');
  const { memory } = machine.state;
  const source = memory.columns.slice(from.left);
  for (let x = 0; x < to.width; x++)
    memory.write(to.left + x, to.top, (source[x] ?? 0) << from.top, to.height);
  machine.work(copyMs(to.width, to.height));
}

function* textAtDot({ state }: Machine): Parse {
  const x = yield* readLittleEndian();
  if (x !== 0xffff) checked('text x', x, 0, MEMORY_WIDTH - 1);
  const y = yield* readWord('text y', 0, HEIGHT - 1);
  yield* readByte('text mode', 0, 0);
  if (x !== 0xffff) state.typewriter.dotX = x;
  let reversed = state.memory.reverse;
  for (let left = yield; left > 0; left--) {
    const code = yield;
    if (code === 0x10 || code === 0x11) reversed = code === 0x11;
    else if (code >= 0x20) state.typewriter.typeAtDot(code, y, reversed);
  }
}

function* fontWidth({ state }: Machine): Parse {
  state.font.widthMode = yield* readByte('font width', 0, 3);
}

function* magnify({ state }: Machine): Parse {
  const across = yield* readByte('magnification across', 1, 4);
  state.font.down = yield* readByte('magnification down', 1, 2);
  state.font.across = across;
}

function* selectWindow({ state }: Machine): Parse {
  state.memory.select(yield* readByte('window', 0, USER_WINDOWS));
}

function* defineWindow({ state }: Machine): Parse {
  const number = yield* readByte('window', 1, USER_WINDOWS);
  if (!(yield* readFlag('window definition'))) return state.memory.define(number);
  const left = yield* readWord('window x', 0, MEMORY_WIDTH - 1);
  const row = yield* readWord('window row', 0, ROWS - 1);
  const width = yield* readWord('window width', 1, MEMORY_WIDTH - left);
  const rows = yield* readWord('window rows', 1, ROWS - row);
  state.memory.define(number, { left, top: row * 8, width, height: rows * 8 });
}

function* screenMode({ state }: Machine): Parse {
  state.memory.allScreen = yield* readFlag('screen mode');
}

const GROUPS: Record<number, Record<number, (machine: Machine) => Parse> | undefined> = {
  0x61: { 0x01: wait, 0x10: scroll, 0x11: blink, 0x40: screenSaver },
  0x64: { 0x20: copy, 0x21: imageAtDot, 0x30: textAtDot },
  0x66: { 0x11: imageAtCursor },
  0x67: { 0x03: fontWidth, 0x40: magnify },
  0x77: { 0x01: selectWindow, 0x02: defineWindow, 0x10: screenMode },
};

export function* readGroupCommand(machine: Machine): Parse {
  const group = yield;
  const functions = GROUPS[group];
  if (!functions) throw new Cancelled(`1F 28 ${hex(group)} is not a command`);
  const number = yield;
  if (!(number in functions)) throw new Cancelled(`1F 28 ${hex(group, number)} is not a command`);
  yield* functions[number](machine);
}
