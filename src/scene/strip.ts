// The content of a scroll: a bitmap, or a long line of text that is drawn only where it is visible.
import { forEachTimeSliced } from '../base/time-slices';
import { Bitmap } from '../graphics/bitmap';
import type { Box, Size } from '../graphics/box';
import type { Font } from '../graphics/fonts/font';
import { isRightToLeft, visualOrder } from '../graphics/text/bidi';
import { drawGlyphs, widthOf } from '../graphics/text/glyphs';

export type Strip = Bitmap | LongLine;

/** A few characters, and the accents of the last. */
const PIECE = /.{1,8}\p{Mn}*/gsu;

interface Piece {
  readonly text: string;
  readonly left: number;
  readonly right: number;
}

function* measure(line: string, font: Font): Generator<Piece> {
  let right = 0;
  for (const text of visualOrder(line).match(PIECE) ?? [])
    yield { text, left: right, right: (right += widthOf(text, font)) };
}

/** One line of cleaned text, kept as text because its bitmap could take megabytes. */
export class LongLine implements Size {
  readonly width: number;
  /** It is read from its right end, and so scrolls to the right. */
  readonly rightToLeft: boolean;

  constructor(
    private readonly text: string,
    private readonly font: Font,
    readonly height = font.height,
    private readonly top = 0,
    private readonly pieces = [...measure(text, font)],
  ) {
    this.width = pieces.at(-1)?.right ?? 0;
    this.rightToLeft = isRightToLeft(text);
  }

  /** A module's font draws a character to measure it, and thousands of different ones at once would stall Node-RED. */
  static async measureTimeSliced(text: string, font: Font): Promise<LongLine> {
    const pieces: Piece[] = [];
    await forEachTimeSliced(measure(text, font), (piece) => pieces.push(piece));
    return new LongLine(text, font, font.height, 0, pieces);
  }

  /** The same line, `top` dots down in a strip of another height. */
  placed(height: number, top: number): LongLine {
    return new LongLine(this.text, this.font, height, top, this.pieces);
  }

  crop(box: Box): Bitmap {
    const dots = Bitmap.ofSize(box);
    // A glyph may reach out of its cell.
    const reach = this.font.height;
    for (const { text, left, right } of this.pieces) {
      if (right + reach > box.left && left - reach < box.left + box.width)
        drawGlyphs(dots, text, this.font, left - box.left, this.top - box.top);
    }
    return dots;
  }

  equals(other: LongLine): boolean {
    const { text, font, height, top } = this;
    return text === other.text && font === other.font && height === other.height && top === other.top;
  }
}

export function sameStrip(one: Strip, other: Strip): boolean {
  if (one instanceof Bitmap) return other instanceof Bitmap && one.equals(other);
  return other instanceof LongLine && one.equals(other);
}

/** The memory that a strip holds. A long line has an object for each few characters, which comes to about a byte a column. */
export function bytesOf(strip: Strip): number {
  return strip instanceof Bitmap ? strip.dots.length : strip.width;
}
