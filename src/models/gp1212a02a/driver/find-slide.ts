import { intersection } from '../../../graphics/box';
import { ROWS, SCREEN } from '../facts';
import { countIn, type Block, WHOLE_SCREEN } from './blocks';
import type { Draft } from './draft';

/** Content that has moved left by `distance` columns, or right when that is negative. */
export interface Slide {
  readonly block: Block;
  readonly distance: number;
}

export const MIN_SLIDING_BYTES = 40;
const SAMPLES = 48;
/** A distance is looked at closely only if it explains this part of the samples, and only so many are. */
const PROMISING = { part: 0.3, distances: 3 };
const DISTANCES = [...Array.from({ length: 24 }, (_, index) => index + 1), -1, -2, -3, -4];

/** The stretch of scores with the highest sum. */
function bestStretch(scores: Int32Array): { start: number; length: number; sum: number } {
  let best = { start: 0, length: 0, sum: 0 };
  for (let index = 0, start = 0, sum = 0; index < scores.length; index++) {
    if (sum <= 0) [start, sum] = [index, 0];
    sum += scores[index];
    if (sum > best.sum) best = { start, length: index + 1 - start, sum };
  }
  return best;
}

/** By row and by column of a block: one for each wrong byte that the move puts right, less one for each that it leaves wrong. */
function scores(
  draft: Draft,
  before: Uint8Array,
  { block, distance }: Slide,
): { rows: Int32Array; columns: Int32Array } {
  const { picture, wrong } = draft;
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

export function scoreOf(draft: Draft, before: Uint8Array, slide: Slide): number {
  return scores(draft, before, slide).rows.reduce((sum, score) => sum + score, 0);
}

/** Some addresses of wrong bytes that are to be lit, spread over the screen. */
function samples({ picture, wrong }: Draft): number[] {
  const all: number[] = [];
  for (let at = 0; at < picture.length; at++)
    if (picture[at] && (wrong[at >> 3] >> (at & 7)) & 1) all.push(at);
  const step = Math.ceil(all.length / SAMPLES) | 1;
  return all.filter((_, index) => index % step === 0);
}

/** Finds a chart or a ticker in a changed block, among things that stand still. `before` is the screen, packed. */
export function findSlide(draft: Draft, before: Uint8Array, changed: Block): Slide | undefined {
  const enough = 0.8 * countIn(draft.wrong, changed);
  let best: Slide | undefined;
  let bestSum = MIN_SLIDING_BYTES;
  const sampled = samples(draft);
  const promising = DISTANCES.map((distance) => ({
    distance,
    hits: sampled.filter((at) => draft.picture[at] === before[at + distance * ROWS]).length,
  }))
    .filter(({ hits }) => hits > PROMISING.part * sampled.length)
    .sort((a, b) => b.hits - a.hits);
  for (const { distance } of promising.slice(0, PROMISING.distances)) {
    const down = bestStretch(scores(draft, before, { block: changed, distance }).rows);
    const band = { ...changed, top: changed.top + down.start, height: down.length };
    if (down.sum <= 0) continue;
    const { start, length, sum } = bestStretch(scores(draft, before, { block: band, distance }).columns);
    // The columns that come in belong to it.
    const left = band.left + start + Math.min(0, distance);
    const block = intersection({ ...band, left, width: length + Math.abs(distance) }, WHOLE_SCREEN);
    if (sum <= bestSum || sum < 0.6 * countIn(draft.wrong, block)) continue;
    [best, bestSum] = [{ block, distance }, sum];
    if (sum >= enough) break;
  }
  return best;
}
