// The GP1212A02A's steps of "Check my module": the open points that an owner can see.
import { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import type { CheckStep } from '../contract/check';
import { packColumns } from '../kit/columns';
import { encode } from './commands';

const square = (left: number): Box => ({ left, top: 24, width: 16, height: 16 });
const select = (box: number): Command => encode.selectBmpBox({ box });
const layOut = (box: Box): Command[] => [encode.bmpBox({ box: 1, ...box }), select(1)];

/** Writes a picture to data memory, row by row. */
function store(picture: Bitmap, left: number): Command[] {
  return Array.from({ length: picture.height / 8 }, (_, row) => {
    const data = packColumns(picture, { left: 0, top: row * 8, width: picture.width, height: 8 });
    return encode.writeBitmap({ area: 'memory', left, top: row * 8, direction: 'across', data });
  });
}

const solid = (): Bitmap => new Bitmap(16, 16).fill(1);
const outline = (): Bitmap => solid().fill(0, { left: 2, top: 2, width: 12, height: 12 });

/** Scrolls a solid square and an outlined one through a box in the middle of the screen. */
function scrollSquares(top: number): Command[] {
  const strip = new Bitmap(72, 16).draw(solid(), 0, 0).draw(outline(), 52, 0);
  return [
    ...store(strip, 0),
    encode.scrollBox({ left: 96, top, width: 64, height: 16 }),
    encode.scrollFromMemory({ left: 0, top: 0, width: strip.width }),
    encode.startScroll({ source: 'picture', repeat: 0, speed: 'fast', blank: 0 }),
  ];
}

export const CHECK_STEPS: readonly CheckStep[] = [
  {
    name: 'gp1212Boxes',
    picture: (screen) => Bitmap.ofSize(screen).fill(1, square(88)).fill(1, square(152)),
    commands: () => [
      ...store(outline(), 0),
      ...layOut(square(120)),
      encode.fillFromMemory({ left: 0, top: 0 }),
      ...layOut({ ...square(156), width: 8 }),
      encode.clearBmpBox(),
    ],
    cure: { optimize: false },
  },
  {
    name: 'gp1212KeptBox',
    commands: () => [
      ...store(solid(), 0),
      ...layOut(square(120)),
      select(0),
      select(1),
      encode.fillFromMemory({ left: 0, top: 0 }),
    ],
  },
  { name: 'gp1212Scroll', commands: () => scrollSquares(24), cure: { optimize: false } },
  {
    name: 'gp1212LockedMemory',
    commands: () => [
      ...store(outline(), 100),
      ...scrollSquares(0),
      ...store(solid(), 100),
      ...layOut(square(120)),
      encode.fillFromMemory({ left: 100, top: 0 }),
    ],
  },
];
