import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { bitRange, WORD_BITS } from './dot-words';

/** A part of a picture that a module's memory has. */
export interface Found {
  /** On the picture. */
  readonly box: Box;
  /** Its first column in the memory. */
  readonly fromLeft: number;
}

const BUCKET_BITS = 12;
/** Bounds the search where very many columns are alike. */
const MOST_TRIES = 64;

/** Columns as two numbers each: rows 0 to 31, and rows 32 to 63. */
function columnPairs({ width, dots }: Bitmap, box: Box, top: number): Int32Array {
  const pairs = new Int32Array(2 * box.width);
  for (let y = 0; y < box.height; y++) {
    const start = (box.top + y) * width + box.left;
    const half = (top + y) >> 5;
    for (let x = 0; x < box.width; x++) pairs[2 * x + half] |= dots[start + x] << (top + y);
  }
  return pairs;
}

function rowMasks(top: number, height: number): [number, number] {
  const end = top + height;
  return [bitRange(top, Math.min(end, WORD_BITS)), bitRange(Math.max(0, top - WORD_BITS), end - WORD_BITS)];
}

function bucketOf(upper: number, lower: number): number {
  return Math.imul(Math.imul(upper, 0x85ebca6b) ^ lower, 0x9e3779b1) >>> (WORD_BITS - BUCKET_BITS);
}

/** What a module's spare memory holds, up to 64 dots tall, and a search in it. A new one is wholly unknown. */
export class ColumnMemory {
  private readonly dots: Int32Array;
  private readonly known: Int32Array;
  // Columns that hash alike, as linked lists; built anew for each search, since its rows differ.
  private readonly firstAlike = new Int16Array(1 << BUCKET_BITS);
  private readonly nextAlike: Int16Array;

  constructor(readonly width: number) {
    this.dots = new Int32Array(2 * width);
    this.known = new Int32Array(2 * width);
    this.nextAlike = new Int16Array(width);
  }

  forget(left = 0, width = this.width - left): void {
    this.known.fill(0, 2 * left, 2 * (left + width));
  }

  /** A box of the picture was written to the memory at `left`, `top`. */
  record(picture: Bitmap, box: Box, left: number, top = box.top): void {
    const masks = rowMasks(top, box.height);
    columnPairs(picture, box, top).forEach((word, index) => {
      const place = 2 * left + index;
      this.dots[place] = (this.dots[place] & ~masks[index & 1]) | word;
      this.known[place] |= masks[index & 1];
    });
  }

  /**
   * The stretches of a box of the picture that the memory has from its row `top`, left to right, each as long as it can
   * be and at least `minWidth`.
   */
  find(picture: Bitmap, box: Box, minWidth: number, top = box.top): Found[] {
    const { dots, known, firstAlike, nextAlike } = this;
    const [upper, lower] = rowMasks(top, box.height);
    const wanted = columnPairs(picture, box, top);
    const isKnown = (at: number): boolean => ((~known[2 * at] & upper) | (~known[2 * at + 1] & lower)) === 0;
    const isAt = (x: number, at: number): boolean =>
      (dots[2 * at] & upper) === wanted[2 * x] &&
      (dots[2 * at + 1] & lower) === wanted[2 * x + 1] &&
      isKnown(at);

    firstAlike.fill(-1);
    for (let at = this.width - 1; at >= 0; at--) {
      if (!isKnown(at)) continue;
      const bucket = bucketOf(dots[2 * at] & upper, dots[2 * at + 1] & lower);
      nextAlike[at] = firstAlike[bucket];
      firstAlike[bucket] = at;
    }

    const found: Found[] = [];
    let done = 0;
    for (let x = 0; x < box.width; x++) {
      if (x < done) continue;
      let best = { start: x, end: x, fromLeft: 0 };
      let at = firstAlike[bucketOf(wanted[2 * x], wanted[2 * x + 1])];
      for (let tries = 0; at >= 0 && tries < MOST_TRIES; tries++, at = nextAlike[at]) {
        let end = x;
        while (end < box.width && at + end - x < this.width && isAt(end, at + end - x)) end++;
        if (end === x) continue;
        // A common column may have hidden the stretch's start beyond the tries.
        let start = x;
        while (start > done && at + start - x > 0 && isAt(start - 1, at + start - x - 1)) start--;
        if (end - start > best.end - best.start) best = { start, end, fromLeft: at + start - x };
      }
      const { start, end, fromLeft } = best;
      if (end - start < Math.max(1, minWidth)) continue;
      const last = found.at(-1);
      // A longer stretch may take in the whole of the one before it.
      if (last && this.continuesBack(isAt, start, fromLeft, last.box.left - box.left)) {
        const width = box.left + end - last.box.left;
        found[found.length - 1] = { box: { ...last.box, width }, fromLeft: fromLeft + end - start - width };
      } else found.push({ box: { ...box, left: box.left + start, width: end - start }, fromLeft });
      done = end;
    }
    return found;
  }

  private continuesBack(
    isAt: (x: number, at: number) => boolean,
    x: number,
    at: number,
    first: number,
  ): boolean {
    for (let back = 1; back <= x - first; back++) if (at < back || !isAt(x - back, at - back)) return false;
    return true;
  }
}
