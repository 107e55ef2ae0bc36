// Chooses the rectangles that write the changed dots at the least cost.
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import { BandCover, type Cells, type Patch } from './band-cover';
import { bitRange, columnMasks, endBit, lowestBit, WORD_BITS } from './dot-words';
import type { Needs } from '../shadow-buffer';
import { columnStrips, CostTable, type WriteRules } from './write-costs';

export interface Cover {
  /** One write each. They lie on the screen and do not overlap. */
  readonly boxes: readonly Box[];
  /** In the unit of the rules' `cost`. */
  readonly cost: number;
}

/** Patches in groups that share no column. */
function sideBySide(patches: readonly Patch[]): Patch[][] {
  const groups: Patch[][] = [];
  let end = 0;
  for (const patch of patches.toSorted((a, b) => a.left - b.left)) {
    if (patch.left >= end) groups.push([]);
    groups[groups.length - 1].push(patch);
    end = Math.max(end, patch.end);
  }
  return groups;
}

/**
 * Finds cheap writes for the needed dots: the best stack of bands, each with its best row of rectangles, and then the
 * same again for each part that stands apart. Keep one for a driver's life, since it caches prices.
 */
export class CoverPlanner {
  private readonly costs: CostTable;
  private readonly band: BandCover;

  constructor(
    private readonly screen: Size,
    private readonly rules: WriteRules,
  ) {
    this.costs = new CostTable(screen, rules);
    this.band = new BandCover(screen.width, this.costs);
  }

  /** A box includes a spared dot only where the row step leaves no choice. */
  cover(needs: Needs | undefined): Cover {
    const boxes: Box[] = [];
    let cost = 0;
    // A column's rows are the bits of one number, so a taller screen is planned in parts.
    const partHeight = WORD_BITS * this.rules.rowStep;
    for (let top = 0; needs && top < this.screen.height; top += partHeight) {
      const height = Math.min(partHeight, this.screen.height - top);
      const part = (dots: Bitmap): Bitmap =>
        height === dots.height ? dots : dots.crop({ left: 0, top, width: dots.width, height });
      const patches = this.plan(
        this.cellsOf({ needed: part(needs.needed), spared: needs.spared && part(needs.spared) }),
      );
      for (const patch of patches)
        boxes.push(...columnStrips(this.boxOf(patch, top), this.rules.maxDataBytes ?? Infinity));
      cost += this.priceOf(patches);
    }
    return { boxes, cost };
  }

  private cellsOf(needs: Needs): Cells {
    const { rowStep } = this.rules;
    const needed = columnMasks(needs.needed, rowStep);
    const spared = needs.spared
      ? columnMasks(needs.spared, rowStep).map((mask, x) => mask & ~needed[x])
      : new Int32Array(needed.length);
    const columns: number[] = [];
    for (let x = 0; x < needed.length; x++) if (needed[x] | spared[x]) columns.push(x);
    return { needed, spared, columns };
  }

  private priceOf(patches: readonly Patch[]): number {
    return patches.reduce(
      (sum, { left, end, rows }) => sum + this.costs.of(end - left, endBit(rows) - lowestBit(rows)),
      0,
    );
  }

  private plan(cells: Cells): Patch[] {
    const stacked = this.stackBands(cells);
    const groups = sideBySide(stacked);
    if (groups.length < 2) return stacked;
    // Bands that suit the whole width may not suit each part.
    return groups.flatMap((group) => {
      if (group.length === 1) return group;
      const end = Math.max(...group.map((patch) => patch.end));
      const alone = this.plan({
        ...cells,
        columns: cells.columns.filter((x) => x >= group[0].left && x < end),
      });
      return this.priceOf(alone) < this.priceOf(group) ? alone : group;
    });
  }

  private stackBands(cells: Cells): Patch[] {
    let rows = 0;
    let sparedRows = 0;
    for (const x of cells.columns) {
      rows |= cells.needed[x];
      sparedRows |= cells.spared[x];
    }
    const bottom = endBit(rows);
    const rowsInByte = 8 / this.rules.rowStep;
    // A band fills its bytes, unless it stops at an empty row, a spared one or the middle of the screen.
    const middle = Math.min(WORD_BITS, this.screen.height / this.rules.rowStep) >> 1;
    const breaks = (~rows & (rows << 1)) | sparedRows | (1 << middle);
    // For each row, the price of all from there down, and where its first band ends.
    const prices = new Float64Array(bottom + 1);
    const ends = new Int32Array(bottom);
    for (let top = bottom - 1; top >= 0; top--) {
      const isEmpty = (rows & (1 << top)) === 0;
      prices[top] = isEmpty ? prices[top + 1] : Infinity;
      ends[top] = top + 1;
      if (isEmpty) continue;
      for (let end = bottom; end > top; end--) {
        if ((end - top) % rowsInByte !== 0 && end !== bottom && (breaks & (1 << end)) === 0) continue;
        const price = this.band.price(cells, bitRange(top, end)) + prices[end];
        if (price >= prices[top]) continue;
        prices[top] = price;
        ends[top] = end;
      }
    }
    const patches: Patch[] = [];
    for (let top = 0; top < bottom; top = ends[top]) {
      if (rows & (1 << top)) patches.push(...this.band.patches(cells, bitRange(top, ends[top])));
    }
    return patches;
  }

  /** On a screen whose height is no multiple of the row step, the last row of boxes is shorter. */
  private boxOf({ left, end, rows }: Patch, partTop: number): Box {
    const { rowStep } = this.rules;
    const top = partTop + lowestBit(rows) * rowStep;
    const bottom = Math.min(this.screen.height, partTop + endBit(rows) * rowStep);
    return { left, top, width: end - left, height: bottom - top };
  }
}
