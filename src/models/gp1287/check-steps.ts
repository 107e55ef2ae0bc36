// The tubes' steps of "Check my module": what the sources leave open or disagree on.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import type { CheckStep } from '../contract/check';
import type { TubeCommands } from './commands';
import { DIMMING, type TubeVariant } from './variants';

/** Three lines at the top edge and three at the bottom. A shift by four rows hides two of them. */
function edgeLines({ width, height }: Size): Bitmap {
  return [0, 3, 6, height - 7, height - 4, height - 1].reduce(
    (dots, top) => dots.fill(1, { left: width / 4, top, width: width / 2, height: 1 }),
    new Bitmap(width, height),
  );
}

export function checkSteps(
  { controller, rowOffset }: TubeVariant,
  { encode, setUp, start }: TubeCommands,
): CheckStep[] {
  const firstRow = {
    name: 'tubeFirstRow',
    picture: edgeLines,
    cure: { model: rowOffset ? 'GP1294AI' : 'GP1294AI-OFFSET' },
  };
  const refresh: CheckStep = {
    name: 'tubeRefresh',
    picture: edgeLines,
    commands() {
      const settings = [encode.wake(), ...setUp(DIMMING.length - 1), ...start(true)];
      const paused = settings.map((command, index) =>
        index === settings.length - 1 ? { ...command, holdMs: 500 } : command,
      );
      return Array.from({ length: 6 }, () => paused).flat();
    },
    cure: { refreshSeconds: 3600 },
  };
  return controller === 'GP1294' ? [firstRow, refresh] : [refresh];
}
