// The interface of every font.
import type { Bitmap } from '../bitmap';

/** The sizes that `size: "fit"` chooses from. */
export const FONT_SIZES = [8, 12, 16, 24, 32] as const;
export const BUILT_IN_SIZES = [...FONT_SIZES, 48, 64] as const;
export type FontSize = (typeof BUILT_IN_SIZES)[number];

/** The line heights at which an outline font can be drawn. */
export const MIN_OUTLINE_SIZE = 6;
export const MAX_OUTLINE_SIZE = 128;

export interface Glyph {
  /** As tall as the font's line. Shared: never draw on it. */
  readonly bitmap: Bitmap;
  /** Dots from this character's position to the next one's. */
  readonly advance: number;
  /** Where the bitmap starts, from this character's position; 0 if absent. */
  readonly offset?: number;
  /** Its ink takes the column that usually separates it from the next letter. */
  readonly fillsCell?: boolean;
}

export interface Font {
  /** Dots from one line to the next. */
  readonly height: number;
  /** The glyph of one code point, or undefined when the font lacks it. */
  glyph(character: string): Glyph | undefined;
}

export interface FontWithBaseline extends Font {
  /** The number of rows above the baseline. */
  readonly baseline: number;
}

/** Draws its dots when they are first asked for, as most of a long text is only ever measured. */
export class LazyGlyph implements Glyph {
  private drawn: Bitmap | undefined;

  constructor(
    readonly advance: number,
    readonly offset: number | undefined,
    private readonly draw: () => Bitmap,
  ) {}

  get bitmap(): Bitmap {
    return (this.drawn ??= this.draw());
  }
}
