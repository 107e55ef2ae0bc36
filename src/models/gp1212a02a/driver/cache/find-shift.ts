// Motion search: finds the part of the screen that has moved sideways since the last frame.
import { intersection } from '../../../../graphics/box';
import { ROWS, SCREEN } from '../../variants';
import { countIn, rowsOf, type Block, WHOLE_SCREEN } from '../drawing/blocks';
import type { UpdatePlan } from '../drawing/update-plan';

/** Content that has moved left by `distance` columns, or right when that is negative. */
export interface Shift {
  readonly block: Block;
  readonly distance: number;
}

export const MIN_SHIFTED_BYTES = 40;
const SAMPLES = 48;
/** Only the best few distances are scored in full, and each must match this share of the samples. */
const CANDIDATES = { part: 0.3, distances: 3 };
/**
 * A ticker moves this far while a slow link writes all of it once. If the search missed that, every later step would be
 * written whole too. On a rotated display it moves to the right.
 */
const MAX_DISTANCE = 96;
/** Beyond these, digits and labels often match by chance. Only a known ticker or a wide, exact match counts there. */
const NEAR = { min: -4, max: 24 };
const DISTANCES = Array.from({ length: MAX_DISTANCE }, (_, index) => [index + 1, -index - 1]).flat();

/** The range of scores with the highest sum. */
function bestRange(scores: Int32Array): { start: number; length: number; sum: number } {
  let best = { start: 0, length: 0, sum: 0 };
  for (let index = 0, start = 0, sum = 0; index < scores.length; index++) {
    if (sum <= 0) [start, sum] = [index, 0];
    sum += scores[index];
    if (sum > best.sum) best = { start, length: index + 1 - start, sum };
  }
  return best;
}

/** By row and by column of a block: +1 for each wrong byte that the shift corrects, −1 for each that it leaves wrong. */
function scores(
  plan: UpdatePlan,
  before: Uint8Array,
  { block, distance }: Shift,
): { rows: Int32Array; columns: Int32Array } {
  const { picture, wrong } = plan;
  const rows = new Int32Array(block.height);
  const columns = new Int32Array(block.width);
  const end = Math.min(block.left + block.width, SCREEN.width - distance);
  for (let x = Math.max(block.left, -distance); x < end; x++) {
    for (let row = 0; row < block.height; row++) {
      const at = x * ROWS + block.top + row;
      const score = picture[at] === before[at + distance * ROWS] ? (wrong[x] >> (block.top + row)) & 1 : -1;
      rows[row] += score;
      columns[x - block.left] += score;
    }
  }
  return { rows, columns };
}

export function scoreOf(plan: UpdatePlan, before: Uint8Array, shift: Shift): number {
  return scores(plan, before, shift).rows.reduce((sum, score) => sum + score, 0);
}

/** The addresses of a sample of the changed bytes that have lit dots, spread over a block. */
function samples({ picture, wrong }: UpdatePlan, block: Block): number[] {
  const all: number[] = [];
  const rows = rowsOf(block);
  for (let at = block.left * ROWS; at < (block.left + block.width) * ROWS; at++)
    if (picture[at] && ((wrong[at >> 3] & rows) >> (at & 7)) & 1) all.push(at);
  const step = Math.ceil(all.length / SAMPLES) | 1;
  return all.filter((_, index) => index % step === 0);
}

/** Finds a chart or a ticker in a changed block, beside content that has not moved. `before` is the screen, packed. */
export function findShift(
  plan: UpdatePlan,
  before: Uint8Array,
  changed: Block,
  isTicker = false,
): Shift | undefined {
  const enough = 0.8 * countIn(plan.wrong, changed);
  let best: Shift | undefined;
  let bestSum = MIN_SHIFTED_BYTES;
  const sampled = samples(plan, changed);
  const candidates = DISTANCES.map((distance) => ({
    distance,
    hits: sampled.filter((at) => plan.picture[at] === before[at + distance * ROWS]).length,
  }))
    .filter(({ hits }) => hits > CANDIDATES.part * sampled.length)
    .sort((a, b) => b.hits - a.hits);
  for (const { distance } of candidates.slice(0, CANDIDATES.distances)) {
    const down = bestRange(scores(plan, before, { block: changed, distance }).rows);
    const band = { ...changed, top: changed.top + down.start, height: down.length };
    if (down.sum <= 0) continue;
    const { start, length, sum } = bestRange(scores(plan, before, { block: band, distance }).columns);
    // The block includes the columns that are shifted in.
    const left = band.left + start + Math.min(0, distance);
    const block = intersection({ ...band, left, width: length + Math.abs(distance) }, WHOLE_SCREEN);
    const isNear = distance >= NEAR.min && distance <= NEAR.max;
    const isExact =
      length >= SCREEN.width / 3 &&
      sum >= 0.95 * countIn(plan.wrong, { ...band, left: band.left + start, width: length });
    if (!isTicker && !isNear && !isExact) continue;
    if (sum <= bestSum || sum < 0.6 * countIn(plan.wrong, block)) continue;
    [best, bestSum] = [{ block, distance }, sum];
    if (sum >= enough) break;
  }
  return best;
}
