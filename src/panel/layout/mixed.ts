// The layout of a page with tiles of several sizes: cards in rows, and perhaps one tall tile at the side.
// It tries each such arrangement that gives every tile its least room, and takes the one nearest to their best sizes.
import type { Box } from '../../graphics/box';
import { MIN_TALL_HEIGHT } from '../drawing/frame';
import type { Tile } from '../tile';
import { isPlain, widthOf, type Card, type Slot } from './cards';
import { part, rowCount } from './grid';

export interface PlacedTile {
  readonly tile: Tile;
  /** From the panel's top left. */
  readonly box: Box;
}

export type Spacing = 'minWidth' | 'tightWidth';

interface Arrangement {
  readonly rows: readonly (readonly Card[])[];
  /** It stands beside the first `rowSpan` rows. */
  readonly tall?: {
    readonly slot: Slot;
    readonly width: number;
    readonly rowSpan: number;
    readonly atLeft: boolean;
  };
}

/** The shares of the width that a tall tile may take. */
const TALL_SHARES = [1 / 4, 1 / 3, 0.45, 1 / 2, 2 / 3];
/** What it is worth that a tile starts in the same column as one in the row above. */
const ALIGNED_SCORE = 0.25;
/** What it costs that a dividing line does not go on from one in the row above. */
const MISALIGNED_SCORE = 1.5;
/** What it costs that numbers and states differ in width, which leaves a hole beside the widest. */
const UNEVEN_SCORE = 1.5;
/** What it is worth that a clock has room for its large digits. */
const TALL_CLOCK_SCORE = 2;
/** More cards have too many arrangements to try in other orders and spacings as well. */
const MAX_REORDERED_CARDS = 6;

/** Each way to put cards in order into rows of these widths, with none left empty. */
function* splits(cards: readonly Card[], widths: readonly number[], spacing: Spacing): Generator<Card[][]> {
  if (widths.length === 0 && cards.length === 0) yield [];
  let used = 0;
  for (let count = 1; widths.length > 0 && count <= cards.length - widths.length + 1; count++) {
    used += widthOf(cards[count - 1], spacing);
    if (used > widths[0]) return;
    for (const rest of splits(cards.slice(count), widths.slice(1), spacing))
      yield [cards.slice(0, count), ...rest];
  }
}

function* arrangements(cards: readonly Card[], area: Box, spacing: Spacing): Generator<Arrangement> {
  const width = area.width + 1;
  const fitIn = (some: readonly Card[], height: number): boolean =>
    some.every(([{ minHeight }]) => minHeight <= height);
  for (let count = Math.max(1, rowCount(area.height)); count >= 1; count--) {
    const [, rowHeight] = part(area.height, count, 0);
    const widths = Array<number>(count).fill(width);
    if (fitIn(cards, rowHeight)) for (const rows of splits(cards, widths, spacing)) yield { rows };
    for (const [index, [slot]] of count > 1 ? cards.entries() : []) {
      const others = cards.toSpliced(index, 1);
      if (slot.best.height < MIN_TALL_HEIGHT || !fitIn(others, rowHeight)) continue;
      for (const rowSpan of count > 2 ? [2, count] : [count]) {
        for (const own of TALL_SHARES.map((share) => Math.floor(width * share)).filter(
          (one) => one >= Math.max(slot[spacing], slot.minTallWidth ?? 0),
        )) {
          const tall = { slot, width: own, rowSpan, atLeft: index < cards.length / 2 };
          const beside = widths.map((whole, row) => (row < rowSpan ? whole - own : whole));
          for (const rows of splits(others, beside, spacing)) yield { rows, tall };
        }
      }
    }
  }
}

/** Shares a width in proportion to the best widths, with no slot below its least. */
function shares(slots: readonly Slot[], width: number, spacing: Spacing): number[] {
  const atLeast = new Set<Slot>();
  for (;;) {
    const free = slots.filter((slot) => !atLeast.has(slot));
    const factor =
      (width - widthOf([...atLeast], spacing)) / free.reduce((total, { best }) => total + best.width, 0);
    const squeezed = free.find((slot) => slot.best.width * factor < slot[spacing]);
    if (!squeezed) return slots.map((slot) => (atLeast.has(slot) ? slot[spacing] : slot.best.width * factor));
    atLeast.add(squeezed);
  }
}

/** The column at which each slot starts, and the row's end. A start moves to one of `guides` if it is near and there is room. */
function edges(
  slots: readonly Slot[],
  left: number,
  width: number,
  spacing: Spacing,
  guides: readonly number[],
): number[] {
  const result = [left];
  for (let index = 0; index < slots.length - 1; index++) {
    const start = result[index];
    const ideal = start + Math.floor(shares(slots.slice(index), left + width - start, spacing)[0] + 1e-6);
    const [first, last] = [
      start + slots[index][spacing],
      left + width - widthOf(slots.slice(index + 1), spacing),
    ];
    const near = guides.filter(
      (guide) => guide >= first && guide <= last && Math.abs(guide - ideal) <= (ideal - start) / 3,
    );
    result.push(near[0] ?? ideal);
  }
  return [...result, left + width];
}

function place(
  { rows, tall }: Arrangement,
  area: Box,
  spacing: Spacing,
): { placed: PlacedTile[]; score: number } {
  const placed: PlacedTile[] = [];
  let score = 0;
  const add = ({ tile, best, minTallWidth = Infinity }: Slot, box: Box): void => {
    placed.push({ tile, box });
    // Room beyond the best is worth little.
    for (const ratio of [box.width / best.width, box.height / best.height])
      score += Math.log(ratio) * (ratio < 1 ? 2 : 0.3);
    if (box.width + 1 >= minTallWidth && box.height >= MIN_TALL_HEIGHT) score += TALL_CLOCK_SCORE;
  };
  const addTall = ({ slot, width, rowSpan, atLeft }: NonNullable<Arrangement['tall']>): void => {
    const [top, height] = part(area.height, rows.length, rowSpan - 1);
    add(slot, {
      left: area.left + (atLeft ? 0 : area.width + 1 - width),
      top: area.top,
      width: width - 1,
      height: top + height,
    });
  };
  if (tall?.atLeft) addTall(tall);
  let guides: number[] = [];
  let dividers: number[] = [];
  for (const [row, cards] of rows.entries()) {
    const taken = tall && row < tall.rowSpan ? tall.width : 0;
    const slots = cards.flat();
    const starts = edges(
      slots,
      area.left + (tall?.atLeft ? taken : 0),
      area.width + 1 - taken,
      spacing,
      guides,
    );
    const [top, height] = part(area.height, rows.length, row);
    slots.forEach((slot, index) =>
      add(slot, {
        left: starts[index],
        top: area.top + top,
        width: starts[index + 1] - starts[index] - 1,
        height,
      }),
    );
    score += ALIGNED_SCORE * starts.slice(1, -1).filter((start) => guides.includes(start)).length;
    const above = dividers;
    dividers = cards.slice(1).map(([first]) => starts[slots.indexOf(first)]);
    if (above.length > 0) score -= MISALIGNED_SCORE * dividers.filter((one) => !above.includes(one)).length;
    guides = starts;
  }
  if (tall && !tall.atLeft) addTall(tall);
  const plain = new Set(
    rows
      .flat()
      .filter((card) => isPlain(card) && card[0].kind !== 'text')
      .map(([{ tile }]) => tile),
  );
  const widths = placed.filter(({ tile }) => plain.has(tile)).map(({ box }) => box.width);
  if (widths.length > 1) score -= UNEVEN_SCORE * Math.log(Math.max(...widths) / Math.min(...widths));
  return { placed, score };
}

export function fitOnOnePage(cards: readonly Card[], area: Box, spacing: Spacing): boolean {
  const needed = cards.reduce((total, card) => total + widthOf(card, spacing), 0);
  return (
    needed <= (area.width + 1) * Math.max(1, rowCount(area.height)) &&
    !arrangements(cards, area, spacing).next().done
  );
}

/** A forecast may go last, to have a row to itself. So may a text, to stand under the forecast and share its width. */
function ordersOf(cards: readonly Card[]): (readonly Card[])[] {
  const movable = ['forecast', 'text'].map((wanted) =>
    cards.findLastIndex((card) => card.length === 1 && card[0].kind === wanted),
  );
  if (movable[0] < 0) return [cards];
  return [cards, ...movable.filter((at) => at >= 0).map((at) => [...cards.toSpliced(at, 1), cards[at]])];
}

/** The tiles in their own order; undefined if they do not fit. */
export function arrange(cards: readonly Card[], area: Box): PlacedTile[] | undefined {
  const tiles = cards.flat().map(({ tile }) => tile);
  const isSmall = cards.length <= MAX_REORDERED_CARDS;
  const orders = isSmall ? ordersOf(cards) : [cards];
  let best: ReturnType<typeof place> | undefined;
  for (const spacing of ['minWidth', 'tightWidth'] as const) {
    for (const arrangement of orders.flatMap((order) => [...arrangements(order, area, spacing)])) {
      const candidate = place(arrangement, area, spacing);
      if (!best || candidate.score > best.score + 1e-6) best = candidate;
    }
    // Only a large clock is worth crowding the other tiles.
    const hasLowClock = best?.placed.some(
      ({ tile, box }) => tile.spec.kind === 'clock' && box.height < MIN_TALL_HEIGHT,
    );
    if (best && !(isSmall && hasLowClock)) break;
  }
  return best?.placed.sort((a, b) => tiles.indexOf(a.tile) - tiles.indexOf(b.tile));
}
