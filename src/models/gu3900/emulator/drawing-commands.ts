// The GU-3900's dots, lines and boxes.
import { readPlace } from '../../gu7000/emulator/image-commands';
import { readByte, readFlag } from '../../gu7000/emulator/parameters';
import type { CommandTable, Controller } from '../../gu7000/emulator/state';
import { copyMs } from '../../gu7000/timing';
import type { Parse } from '../../kit/byte-parser';

const [LINE, BOX] = [0, 1];

const plot = ({ state }: Controller, x: number, y: number, on: boolean): void =>
  state.memory.write(x, y, on ? 0x80 : 0, 1, false);

export const DRAWING_COMMANDS: CommandTable = {
  *'1F 28 64 10'(controller): Parse {
    const on = yield* readFlag('pen');
    const { left, top } = yield* readPlace('dot', controller.variant);
    plot(controller, left, top, on);
    controller.work(1);
  },
  *'1F 28 64 11'(controller): Parse {
    const kind = yield* readByte('shape', 0, 2);
    const on = yield* readFlag('pen');
    const from = yield* readPlace('start', controller.variant);
    const to = yield* readPlace('end', controller.variant);
    const [across, down] = [to.left - from.left, to.top - from.top];
    const [width, height] = [Math.abs(across) + 1, Math.abs(down) + 1];
    controller.work(copyMs({ width, height }));
    if (kind === LINE) {
      const steps = Math.max(width, height, 2) - 1;
      for (let step = 0; step <= steps; step++)
        plot(
          controller,
          from.left + Math.round((across * step) / steps),
          from.top + Math.round((down * step) / steps),
          on,
        );
      return;
    }
    const [left, top] = [Math.min(from.left, to.left), Math.min(from.top, to.top)];
    for (let x = 0; x < width; x++) {
      const isSide = x === 0 || x === width - 1;
      for (let y = 0; y < height; y++)
        if (kind !== BOX || isSide || y === 0 || y === height - 1) plot(controller, left + x, top + y, on);
    }
  },
};
