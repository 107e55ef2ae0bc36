// The inner step of the cover planner: the cheapest rectangles within one band of rows.
import { bitRange, endBit, lowestBit, WORD_BITS } from './dot-words';
import type { CostTable } from './write-costs';

/** Columns `left` up to `end`, and the row steps whose bits are in `rows`, which has no gap. */
export interface Patch {
  readonly left: number;
  readonly end: number;
  readonly rows: number;
}

/** Needed and spared cells as one mask for each column, with the columns that have either, in order. */
export interface Cells {
  readonly needed: Int32Array;
  readonly spared: Int32Array;
  readonly columns: readonly number[];
}

/**
 * Covers the needed cells of one band of rows with patches side by side, in one pass from left to right.
 * Of the patches that could still grow, only the cheapest for each span of rows is followed, so there are few.
 */
export class BandCover {
  // The patches that could still grow: first column, rows, spared rows that it has passed, and the price of all before it.
  private readonly openLeft = new Int32Array(2 * WORD_BITS);
  private readonly openRows = new Int32Array(2 * WORD_BITS);
  private readonly openSpared = new Int32Array(2 * WORD_BITS);
  private readonly openBefore = new Float64Array(2 * WORD_BITS);
  // For each column, the last patch of the cheapest cover that ends there.
  private readonly lastLeft: Int32Array;
  private readonly lastRows: Int32Array;

  constructor(
    width: number,
    private readonly costs: CostTable,
  ) {
    this.lastLeft = new Int32Array(width);
    this.lastRows = new Int32Array(width);
  }

  /** Infinity when a spared cell lies between two needed ones in a column. */
  price({ needed, spared, columns }: Cells, band: number): number {
    const { costs, openLeft, openRows, openSpared, openBefore } = this;
    let open = 0;
    let best = 0;
    for (const x of columns) {
      const cells = needed[x] & band;
      if (cells === 0) {
        for (let index = 0; index < open; index++) openSpared[index] |= spared[x];
        continue;
      }
      openLeft[open] = x;
      openRows[open] = openSpared[open] = 0;
      openBefore[open] = best;
      best = Infinity;
      let kept = 0;
      let keptPrice = 0;
      for (let index = 0; index <= open; index++) {
        const first = lowestBit(openRows[index] | cells);
        const end = endBit(openRows[index] | cells);
        const rows = bitRange(first, end);
        const passed = openSpared[index] | spared[x];
        if (rows & passed) continue;
        const left = openLeft[index];
        const steps = end - first;
        const price = openBefore[index] + costs.of(x + 1 - left, steps);
        if (kept > 0 && openRows[kept - 1] === rows) {
          if (price > keptPrice) continue;
          if (
            price === keptPrice &&
            costs.room(x + 1 - left, steps) < costs.room(x + 1 - openLeft[kept - 1], steps)
          )
            continue;
          kept--;
        }
        openLeft[kept] = left;
        openRows[kept] = rows;
        openSpared[kept] = passed;
        openBefore[kept++] = openBefore[index];
        keptPrice = price;
        if (price >= best) continue;
        best = price;
        this.lastLeft[x] = left;
        this.lastRows[x] = rows;
      }
      if (kept === 0) return Infinity;
      open = kept;
    }
    return best;
  }

  /** The patches of a band that has a price. */
  patches(cells: Cells, band: number): Patch[] {
    this.price(cells, band);
    const patches: Patch[] = [];
    let coveredFrom = Infinity;
    for (const x of cells.columns.toReversed()) {
      if (x >= coveredFrom || (cells.needed[x] & band) === 0) continue;
      coveredFrom = this.lastLeft[x];
      patches.push({ left: coveredFrom, end: x + 1, rows: this.lastRows[x] });
    }
    return patches.reverse();
  }
}
