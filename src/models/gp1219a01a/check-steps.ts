// This family's steps of "Check my module": what the datasheet leaves open.
import { Bitmap } from '../../graphics/bitmap';
import type { CheckStep } from '../contract/check';
import { displayPosition, encode } from './commands';
import { SCREEN, type Gp1219Variant } from './variants';

const squareAt = (left: number): Bitmap =>
  Bitmap.ofSize(SCREEN).fill(1, { left, top: 16, width: 32, height: 32 });

export function checkSteps({ isDocumented }: Gp1219Variant): CheckStep[] {
  // The driver's filler is written there.
  const hiddenMemory: CheckStep = {
    name: 'gp1219HiddenMemory',
    picture: () => squareAt(112),
    commands: () => [
      encode.writeData({ left: 0, top: SCREEN.height, height: 8, data: new Uint8Array(55).fill(0xff) }),
    ],
  };
  if (!isDocumented) return [hiddenMemory];
  return [
    hiddenMemory,
    { name: 'gp1219Window', picture: () => squareAt(224), commands: () => displayPosition(112, 0) },
    { name: 'gp1219Release', picture: () => squareAt(112), commands: () => [encode.allLinesRelease()] },
  ];
}
