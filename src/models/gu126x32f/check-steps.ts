// The K612A4's steps of "Check my module": what the driver uses, but no public driver is known to have run.
import { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { CheckStep } from '../contract/check';
import { characters, encode, writeMode } from './commands';
import { DOWNWARDS, RIGHTWARDS } from './driver/runs';

const square = (left: number, inset = 0): Box => ({
  left: left + inset,
  top: 8 + inset,
  width: 16 - 2 * inset,
  height: 16 - 2 * inset,
});
/** Half of a chequered square, as horizontal bytes. */
const CHEQUERS = Uint8Array.from({ length: 16 }, (_, row) => (row & 4 ? 0x0f : 0xf0));

export const CHECK_STEPS: readonly CheckStep[] = [
  {
    name: 'k612Areas',
    commands: () => [
      encode.setArea(square(23)),
      encode.setArea(square(55)),
      encode.invertArea(square(55, 1)),
      ...[62, 63].flatMap((left) =>
        [15, 16].flatMap((top) => [encode.cursor({ left, top }), encode.setPixel()]),
      ),
      // The left half is lit with the OR pen, and the right half is cut out of a lit area with the AND pen.
      encode.setArea({ ...square(95), width: 8 }),
      ...(['or', 'and'] as const).flatMap((pen, half) => [
        writeMode(DOWNWARDS, pen),
        encode.cursor({ left: 87 + 8 * half, top: 8 }),
        encode.graphicWrite({ data: CHEQUERS }),
      ]),
    ],
    cure: { optimize: false },
  },
  {
    name: 'k612Text',
    picture: (screen) =>
      [0, 10, 14, 31].reduce(
        (dots, top) => dots.fill(1, { ...screen, left: 0, top, height: 1 }),
        Bitmap.ofSize(screen),
      ),
    commands: () => [
      writeMode(RIGHTWARDS, 'overwrite'),
      encode.cursor({ left: 33, top: 9 }),
      characters('SMALL TEXT'),
      encode.font({ font: '10x14' }),
      encode.cursor({ left: 36, top: 30 }),
      characters('LARGE'),
    ],
  },
];
