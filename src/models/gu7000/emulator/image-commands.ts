// The commands that draw images, and text at any dot. The numbers are sections of the GU128X32D-7003B's specification.
import { boxOf, contains, overlaps, type Box } from '../../../graphics/box';
import { readLittleEndian, type Parse } from '../../kit/byte-parser';
import { copyMs } from '../timing';
import type { Gu7000Variant } from '../variants';
import { checked, readByte, readWord } from './parameters';
import type { CommandTable, Controller } from './state';

function* readPlace(name: string, variant: Gu7000Variant): Parse<{ left: number; top: number }> {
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

function* drawImage({ state }: Controller, { left, top, width, height }: Box): Parse {
  for (let x = left; x < left + width; x++) {
    for (let y = 0; y < height; y += 8) state.memory.write(x, top + y, yield, height - y);
  }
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
    const { variant } = controller;
    const { memory } = controller.state;
    const place = yield* readPlace('copy', variant);
    yield* readByte('copy memory', 2, 2);
    checked('copy address', (yield* readLittleEndian()) + (yield) * 0x10000, 0, 0);
    yield* readWord('copy defined size', 0, 0);
    const from = { ...(yield* readPlace('copy source', variant)), ...(yield* readSize(variant, 1)) };
    if (overlaps(from, { ...from, ...place })) controller.report('a copy overlaps its source');
    if (!contains(boxOf({ ...variant, width: variant.memoryWidth }), from))
      controller.report('a copy reads beyond the memory');
    for (let x = 0; x < from.width; x++) {
      for (let y = 0; y < from.height; y += 8)
        memory.write(
          place.left + x,
          place.top + y,
          memory.read(from.left + x, from.top + y),
          from.height - y,
        );
    }
    controller.work(copyMs(from));
  },
  // 7.1.32
  *'1F 28 64 21'(controller): Parse {
    const { variant } = controller;
    yield* drawImage(controller, {
      ...(yield* readPlace('image', variant)),
      ...(yield* readSize(variant, 1)),
    });
  },
  // 7.1.33
  *'1F 28 64 30'({ state, variant }): Parse {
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
    }
  },
};
