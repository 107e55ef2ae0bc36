// The commands that draw images, and text at any dot. The numbers are sections of the GU128X32D-7003B's specification.
import { boxOf, contains, overlaps, type Box } from '../../../graphics/box';
import { readLittleEndian, type Parse } from '../../kit/byte-parser';
import { CHARACTER_US, copyMs, DOT_UNIT_BYTE_US } from '../timing';
import type { Gu7000Variant } from '../variants';
import { checked, readByte, readWord } from './parameters';
import type { CommandTable, Controller } from './state';

export function* readPlace(name: string, variant: Gu7000Variant): Parse<{ left: number; top: number }> {
  const left = yield* readWord(`${name} x`, 0, variant.memoryWidth - 1);
  return { left, top: yield* readWord(`${name} y`, 0, variant.height - 1) };
}

/** The end of an image's header. `rowDots` is the unit of its height. */
function* readSize(variant: Gu7000Variant, rowDots: number): Parse<{ width: number; height: number }> {
  const width = yield* readWord('image width', 1, variant.memoryWidth);
  const height = (yield* readWord('image height', 1, variant.height / rowDots)) * rowDots;
  yield* readByte('image information', 1, 1);
  return { width, height };
}

function* drawImage(controller: Controller, { left, top, width, height }: Box, byteUs = 0): Parse {
  for (let x = left; x < left + width; x++) {
    for (let y = 0; y < height; y += 8) {
      controller.state.memory.write(x, top + y, yield, height - y);
      controller.slowByte(byteUs);
    }
  }
}

function afterDotUnit({ state, firmware, variant }: Controller, right: number, top: number): void {
  if (firmware.has('movesCursor')) state.text.moveTo(Math.min(right, variant.memoryWidth - 1), top & ~7);
}

export const IMAGE_COMMANDS: CommandTable = {
  // 7.1.29
  *'1F 28 66 11'(controller): Parse {
    const { x, y } = controller.state.memory.window;
    yield* drawImage(controller, boxOf(yield* readSize(controller.variant, 8), x, y));
  },
};

export const DOT_UNIT_COMMANDS: CommandTable = {
  // 7.1.31
  *'1F 28 64 20'(controller): Parse {
    const { variant, firmware } = controller;
    const { memory } = controller.state;
    const place = yield* readPlace('copy', variant);
    yield* readByte('copy memory', 2, 2);
    checked('copy address', (yield* readLittleEndian()) + (yield) * 0x10000, 0, 0);
    yield* readWord('copy defined size', 0, 0);
    const from = { ...(yield* readPlace('copy source', variant)), ...(yield* readSize(variant, 1)) };
    if (overlaps(from, { ...from, ...place })) controller.report('a copy overlaps its source');
    if (!contains(boxOf({ ...variant, width: variant.memoryWidth }), from))
      controller.report('a copy reads beyond the memory');
    const reversed = memory.reverse && !firmware.has('copyIgnoresReverse');
    for (let x = 0; x < from.width; x++) {
      for (let y = 0; y < from.height; y += 8)
        memory.write(
          place.left + x,
          place.top + y,
          memory.read(from.left + x, from.top + y),
          from.height - y,
          reversed,
        );
    }
    controller.work(firmware.has('slowCopies') ? copyMs(from) : 1 + from.width * from.height * 0.003);
    afterDotUnit(controller, place.left + from.width, place.top);
  },
  // 7.1.32
  *'1F 28 64 21'(controller): Parse {
    const { variant, firmware } = controller;
    const box = { ...(yield* readPlace('image', variant)), ...(yield* readSize(variant, 1)) };
    if (firmware.has('drawsPadding')) box.height = Math.ceil(box.height / 8) * 8;
    yield* drawImage(controller, box, firmware.has('slowDotData') ? DOT_UNIT_BYTE_US : 0);
    afterDotUnit(controller, box.left + box.width, box.top);
  },
  // 7.1.33
  *'1F 28 64 30'(controller): Parse {
    const { state, variant, firmware } = controller;
    const x = yield* readLittleEndian();
    if (x !== 0xffff) checked('text x', x, 0, variant.memoryWidth - 1);
    const y = yield* readWord('text y', 0, variant.height - 1);
    yield* readByte('text mode', 0, 0);
    if (x !== 0xffff) state.text.dotX = x;
    let reversed = state.memory.reverse;
    for (let remaining = yield; remaining > 0; remaining--) {
      const code = yield;
      if (code === 0x10 || code === 0x11) reversed = code === 0x11;
      else if (code >= 0x20) state.text.printAtDot(code, y, reversed);
      if (firmware.has('slowText')) controller.slowByte(CHARACTER_US);
    }
    afterDotUnit(controller, state.text.dotX, y);
  },
};
