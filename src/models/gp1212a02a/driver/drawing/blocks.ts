// Rectangles and masks whose unit is a byte of 8 vertical dots, which is how the module addresses its memory (AN 3-2-3).
import { countBits } from '../../../../base/bits';
import type { Box } from '../../../../graphics/box';
import { bitRange, endBit, lowestBit } from '../../../kit/planning/dot-words';
import { ROWS, SCREEN } from '../../variants';

/** A box whose `top` and `height` count 8-dot rows. */
export type Block = Box;
/** A set of bytes: for each column, a bit for each row. */
export type ByteMask = Int32Array;

export const WHOLE_SCREEN: Block = { left: 0, top: 0, width: SCREEN.width, height: ROWS };

export function isOnRows({ top, height }: Box): boolean {
  return top % 8 === 0 && height % 8 === 0;
}

/** The whole rows inside a box. */
export function blockIn(box: Box): Block {
  const top = Math.ceil(box.top / 8);
  return { ...box, top, height: Math.floor((box.top + box.height) / 8) - top };
}

export function inDots(block: Block): Box {
  return { ...block, top: block.top * 8, height: block.height * 8 };
}

export function areaOf({ width, height }: Block): number {
  return width * height;
}

export function union(a: Block, b: Block): Block {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  const right = Math.max(a.left + a.width, b.left + b.width);
  return { left, top, width: right - left, height: Math.max(a.top + a.height, b.top + b.height) - top };
}

export function rowsOf({ top, height }: Block): number {
  return bitRange(top, top + height);
}

export function countIn(mask: ByteMask, block: Block): number {
  const rows = rowsOf(block);
  let count = 0;
  for (let x = block.left; x < block.left + block.width; x++) count += countBits(mask[x] & rows);
  return count;
}

function rowsInMask(mask: ByteMask, block: Block): number {
  let rows = 0;
  for (let x = block.left; x < block.left + block.width; x++) rows |= mask[x];
  return rows & rowsOf(block);
}

/** The bounding box of the masked bytes inside a block. */
export function boundsOf(mask: ByteMask, block: Block): Block | undefined {
  const rows = rowsInMask(mask, block);
  if (rows === 0) return undefined;
  let [left, end] = [block.left, block.left + block.width];
  while (!(mask[left] & rows)) left++;
  while (!(mask[end - 1] & rows)) end--;
  return { left, top: lowestBit(rows), width: end - left, height: endBit(rows) - lowestBit(rows) };
}

/** The bands of whole rows that have masked bytes. */
export function splitAtEmptyRows(mask: ByteMask): Block[] {
  const bands: Block[] = [];
  for (let rows = rowsInMask(mask, WHOLE_SCREEN); rows;) {
    const top = lowestBit(rows);
    const band = { ...WHOLE_SCREEN, top, height: lowestBit(~(rows >> top)) };
    bands.push(band);
    rows &= ~rowsOf(band);
  }
  return bands;
}

/** Cuts a bounding box in two: at an empty row, else at the widest gap between columns, else between its rows. */
export function splitBlock(mask: ByteMask, block: Block): Block[] {
  const { left, top, width, height } = block;
  const cutAtRow = (row: number): Block[] => [
    { ...block, height: row - top },
    { ...block, top: row, height: top + height - row },
  ];
  const rows = rowsOf(block);
  const emptyRows = rows & ~rowsInMask(mask, block);
  if (emptyRows) return cutAtRow(lowestBit(emptyRows));
  let widest = { x: 0, gap: 0 };
  for (let x = left, gap = 0; x < left + width; x++) {
    gap = mask[x] & rows ? 0 : gap + 1;
    if (gap > widest.gap) widest = { x, gap };
  }
  if (widest.gap === 0) return height > 1 ? cutAtRow(top + (height >> 1)) : [];
  return [
    { ...block, width: widest.x - left },
    { ...block, left: widest.x, width: left + width - widest.x },
  ];
}

const PASSES = 16;

/**
 * True if at most `tolerance` bytes of a block differ from those `offset` addresses on in `other`. Each pass samples
 * the whole width, so that most mismatches are rejected in the first.
 */
export function isSimilar(
  picture: Uint8Array,
  block: Block,
  other: Uint8Array,
  offset: number,
  tolerance: number,
): boolean {
  let count = 0;
  for (let pass = 0; pass < PASSES; pass++) {
    const limit = tolerance * Math.min(1, (pass + 2) / PASSES);
    for (let x = block.left + pass; x < block.left + block.width; x += PASSES) {
      const first = x * ROWS + block.top;
      for (let at = first; at < first + block.height; at++) if (picture[at] !== other[at + offset]) count++;
      if (count > limit) return false;
    }
  }
  return true;
}
