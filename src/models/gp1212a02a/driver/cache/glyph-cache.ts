// Shows digits and other small glyphs by copying them from data memory, wherever on the screen they appear.
import { countBits } from '../../../../base/bits';
import { intersection } from '../../../../graphics/box';
import { ROWS, SCREEN } from '../../variants';
import {
  areaOf,
  boundsOf,
  countIn,
  isSimilar,
  rowsOf,
  splitAtEmptyRows,
  WHOLE_SCREEN,
  type Block,
} from '../drawing/blocks';
import type { UpdatePlan } from '../drawing/update-plan';
import type { Allocation } from './allocator';
import { ALLOWANCE, type Cache } from './cache';
import { addressStep, moved, offsetBetween, type Offset } from './data-memory';

const MAX_GLYPH = { width: 40, height: 5 };
const MAX_GLYPHS_IN_UPDATE = 12;
/** Columns that are stored on each side of a glyph, because the glyph that it next replaces may be wider. */
const MARGIN = 1;
/** Glyphs have their own budget, enough to store ten digits, so that the savings of pages do not hide their losses. */
const MAX_BUDGET = 800;

const fitsGlyph = ({ width, height }: Block): boolean =>
  width <= MAX_GLYPH.width && height <= MAX_GLYPH.height;

/** True if a column of the wanted picture is neither all dark nor all lit in the block's rows. */
function hasInk({ picture }: UpdatePlan, { top, height }: Block, x: number): boolean {
  const column = picture.subarray(x * ROWS + top, x * ROWS + top + height);
  return column.some((byte) => byte !== 0) && column.some((byte) => byte !== 0xff);
}

/** The dots that are lit anywhere in one row of bytes under a block, with the top dot in bit 7. */
function litInRow({ picture }: UpdatePlan, { left, width }: Block, row: number): number {
  let bits = 0;
  for (let x = left; x < left + width; x++) bits |= picture[x * ROWS + row];
  return bits;
}

/** True if a dark line of dots divides the row's lit ones, as between a label and the top of a value. */
function isShared(bits: number): boolean {
  return countBits(bits & ~(bits >> 1)) > 1;
}

/** A first or last row that glyphs share with other content differs from place to place, so it is left to plain writes. */
function withoutSharedRows(plan: UpdatePlan, band: Block): Block {
  const changed = boundsOf(plan.wrong, band) ?? band;
  const [above, below] = [band.top, band.top + band.height - 1].map((row) =>
    Number(isShared(litInRow(plan, changed, row))),
  );
  return band.height > 2 ? { ...band, top: band.top + above, height: band.height - above - below } : band;
}

/** The changed parts of the screen, cut apart at empty rows and at the blank columns between glyphs. */
function changedGlyphs(plan: UpdatePlan): Block[] {
  const glyphs: Block[] = [];
  for (const band of splitAtEmptyRows(plan.wrong).map((rows) => withoutSharedRows(plan, rows))) {
    for (let x = 0, left = 0; x <= SCREEN.width; x++) {
      if (x < SCREEN.width && (plan.wrong[x] & rowsOf(band) || hasInk(plan, band, x))) continue;
      const glyph = boundsOf(plan.wrong, { ...band, left, width: x - left });
      if (glyph && fitsGlyph(glyph) && plan.mayWrite(glyph)) glyphs.push(glyph);
      left = x + 1;
    }
  }
  return glyphs;
}

/** Widens the changed part of a glyph to the whole glyph and its margin. */
function wholeGlyph(plan: UpdatePlan, changed: Block): Block {
  let { left, width } = changed;
  for (; left > 0 && width < MAX_GLYPH.width && hasInk(plan, changed, left - 1); left--) width++;
  while (width < MAX_GLYPH.width && hasInk(plan, changed, left + width)) width++;
  return intersection({ ...changed, left: left - MARGIN, width: width + 2 * MARGIN }, WHOLE_SCREEN);
}

export class GlyphCache {
  private readonly glyphs = new WeakSet<Allocation>();
  private budget = MAX_BUDGET;

  constructor(private readonly cache: Cache) {}

  apply(plan: UpdatePlan): void {
    if (countIn(plan.wrong, WHOLE_SCREEN) > MAX_GLYPHS_IN_UPDATE * MAX_GLYPH.width) return;
    for (const block of changedGlyphs(plan).slice(0, MAX_GLYPHS_IN_UPDATE)) {
      const saving = plan.savingOfBox(block);
      if (saving <= 0) continue;
      this.budget += saving * ALLOWANCE;
      const found = this.find(plan, block) ?? this.store(plan, block, saving);
      if (!found) continue;
      // The first use after a refresh pays for the glyph's renewal, or for writing it again now.
      const renewal = found.entry.idle === 1 ? areaOf(found.entry.place) : 0;
      const net = saving - Math.max(renewal, this.cache.memory.cost(plan.picture, block, found.offset));
      if (this.budget + net < 0 && !this.cache.memory.isValid(moved(block, found.offset))) continue;
      this.budget = Math.min(MAX_BUDGET, this.budget + net);
      this.cache.allocator.touch(found.entry);
      this.cache.show(plan, found.entry, block, found.offset);
    }
  }

  /** A stored glyph that holds the block's wanted bytes, at any place in it. */
  private find(plan: UpdatePlan, block: Block): { entry: Allocation; offset: Offset } | undefined {
    const stored = [...this.cache.allocator.allocations].filter((entry) => this.glyphs.has(entry));
    // The tallest first, so that a glyph which was also stored in part is renewed only once.
    for (const entry of stored.sort((a, b) => b.place.height - a.place.height)) {
      const { left, top, width, height } = entry.place;
      for (let row = top; row + block.height <= top + height; row++) {
        for (let x = left; x + block.width <= left + width; x++) {
          const offset = { columns: x - block.left, rows: row - block.top };
          if (isSimilar(plan.picture, block, this.cache.memory.bytes, addressStep(offset), 0))
            return { entry, offset };
        }
      }
    }
    return undefined;
  }

  /** Writes a new glyph to data memory, if the budget allows. */
  private store(
    plan: UpdatePlan,
    block: Block,
    saving: number,
  ): { entry: Allocation; offset: Offset } | undefined {
    const { allocator, memory } = this.cache;
    const glyph = wholeGlyph(plan, block);
    const place = allocator.find(glyph, 'speculative')?.place;
    if (!place) return undefined;
    const offset = offsetBetween(glyph, place);
    const cost = memory.cost(plan.picture, glyph, offset);
    const entry = cost <= this.budget + saving && allocator.take(glyph, glyph, 'speculative');
    if (!entry) return undefined;
    this.budget -= cost;
    this.glyphs.add(entry);
    memory.stage(plan.picture, glyph, offset);
    plan.addOutsideBox(memory.flush(place));
    return { entry, offset };
  }
}
