// Finds dark rectangles that a BMP box clears for less than plain writes would cost.
import { countBits } from '../../../../base/bits';
import { bitRange } from '../../../kit/planning/dot-words';
import { encode } from '../../commands';
import { ROWS, SCREEN } from '../../variants';
import { WRITE_HEADER_BYTES } from '../recovery';
import { boundsOf, countIn, WHOLE_SCREEN, type Block } from './blocks';
import type { UpdatePlan } from './update-plan';

/** With fewer wrong bytes, the search is skipped. */
const MIN_CLEARED_BYTES = 32;
/** The module's pause after a clear is as long as this many bytes at 9600 baud. */
const PAUSE_BYTES = 12;

/** The dark block with the most wrong bytes, less one write header for each row, as a clear may split a write in two. */
function bestDarkBlock({ wrong }: UpdatePlan, dark: Int32Array): Block | undefined {
  let best: Block | undefined;
  let bestScore = 0;
  for (let top = 0; top < ROWS; top++) {
    for (let height = 1; top + height <= ROWS; height++) {
      const rows = bitRange(top, top + height);
      for (let x = 0, left = 0, count = 0; x < SCREEN.width; x++) {
        if ((dark[x] & rows) === rows) count += countBits(wrong[x] & rows);
        else [left, count] = [x + 1, 0];
        const score = count - WRITE_HEADER_BYTES * height;
        if (score > bestScore) [best, bestScore] = [{ left, top, width: x + 1 - left, height }, score];
      }
    }
  }
  return best;
}

/** Adds the best clear to the plan; false if none pays. */
export function addClear(plan: UpdatePlan): boolean {
  if (countIn(plan.wrong, WHOLE_SCREEN) < MIN_CLEARED_BYTES) return false;
  const found = bestDarkBlock(plan, plan.darkBytes());
  const block = found && boundsOf(plan.wrong, found);
  if (!block || plan.savingOfBox(block) <= PAUSE_BYTES) return false;
  plan.addInBox(block, encode.clearBmpBox());
  return true;
}
