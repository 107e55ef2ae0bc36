// Scales bitmap glyphs to another line height.
import { countBits } from '../../base/bits';
import { Bitmap } from '../bitmap';
import type { Size } from '../box';
import { LazyGlyph, type Font, type Glyph } from './font';

function enlarged(source: Bitmap, { width, height }: Size): Bitmap {
  const result = new Bitmap(width, height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * source.height) / height);
    for (let x = 0; x < width; x++) {
      result.set(x, y, source.get(Math.floor(((x + 0.5) * source.width) / width), row));
    }
  }
  return result;
}

function rowsOf({ width, height, dots }: Bitmap): number[] {
  const rowAt = (y: number): number =>
    dots.subarray(y * width, (y + 1) * width).reduce((bits, dot, x) => bits | (dot << x), 0);
  return Array.from({ length: height }, (_, y) => rowAt(y));
}

/** Merges the neighbouring rows that differ least, which keeps strokes apart where averaging would blot them. */
function mergeRows(rows: number[], count: number): number[] {
  const weights = rows.map(() => 1);
  while (rows.length > count) {
    let best = 0;
    let least = Infinity;
    for (let y = 0; y + 1 < rows.length; y++) {
      const cost = (countBits(rows[y] ^ rows[y + 1]) + 1) * (weights[y] + weights[y + 1]);
      if (cost < least) [best, least] = [y, cost];
    }
    rows.splice(best, 2, rows[best] | rows[best + 1]);
    weights.splice(best, 2, weights[best] + weights[best + 1]);
  }
  return rows;
}

/** Shrinks to `count` rows and swaps rows with columns, so that two calls shrink both ways. */
function shrinkAndTranspose(source: Bitmap, count: number): Bitmap {
  const result = new Bitmap(count, source.width);
  mergeRows(rowsOf(source), count).forEach((bits, x) => {
    for (let y = 0; y < result.height; y++) result.set(x, y, (bits >> y) & 1);
  });
  return result;
}

function resized(bitmap: Bitmap, height: number, scale: (dots: number) => number): Bitmap {
  const size = { width: Math.max(1, scale(bitmap.width)), height };
  const ink = bitmap.litBox();
  if (!ink || height >= bitmap.height) return enlarged(bitmap, size);

  // Only the ink shrinks, so that the gaps to the next character and the next line survive.
  const rows = Math.max(1, Math.min(scale(ink.height), height - 1));
  const columns = Math.max(1, Math.min(scale(ink.width), size.width - 1));
  const small = shrinkAndTranspose(shrinkAndTranspose(bitmap.crop(ink), rows), columns);
  const left = Math.min(scale(ink.left), size.width - 1 - columns);
  const top = Math.min(scale(ink.top + ink.height), height - 1) - rows;
  return Bitmap.ofSize(size).draw(small, Math.max(0, left), Math.max(0, top));
}

/** A font's glyph for a line of another height. One that shrinks may be at most 31 dots each way. */
export function resizedGlyph(font: Font, character: string, height: number): Glyph | undefined {
  const source = font.glyph(character);
  if (!source) return undefined;
  const scale = (dots: number): number => Math.round((dots * height) / font.height);
  return new LazyGlyph(scale(source.advance), scale(source.offset ?? 0), () =>
    resized(source.bitmap, height, scale),
  );
}

/** A mark for a lower line. Each of its dots is kept, and its place in the line, which tells what it is. */
export function shrunkenMark(font: Font, character: string, height: number): Glyph | undefined {
  const source = font.glyph(character);
  if (!source) return undefined;
  const scale = (dots: number): number => Math.floor((dots * height) / font.height);
  const { width, dots } = source.bitmap;
  const bitmap = new Bitmap(scale(width - 1) + 1, height);
  dots.forEach((dot, index) => dot && bitmap.set(scale(index % width), scale(Math.floor(index / width))));
  return { bitmap, advance: 0, offset: scale(source.offset ?? 0) };
}

/** Twice as large, with the steps of diagonals and curves smoothed. */
function scale2x(source: Bitmap): Bitmap {
  const result = source.magnified(2);
  for (let y = 0; y < result.height; y++) {
    for (let x = 0; x < result.width; x++) {
      const [column, row, across, down] = [x >> 1, y >> 1, x & 1 ? 1 : -1, y & 1 ? 1 : -1];
      const near = source.get(column + across, row);
      const isCorner =
        source.get(column, row + down) === near &&
        source.get(column - across, row) !== near &&
        source.get(column, row - down) !== near;
      if (isCorner) result.set(x, y, near);
    }
  }
  return result;
}

export function doubledGlyph(glyph: Glyph | undefined): Glyph | undefined {
  return glyph && new LazyGlyph(2 * glyph.advance, 2 * (glyph.offset ?? 0), () => scale2x(glyph.bitmap));
}
