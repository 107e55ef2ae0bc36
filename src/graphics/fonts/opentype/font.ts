// Draws an outline font's glyphs as dots, for a line of one height.
import { boundedCache } from '../../../base/bounded-cache';
import { extentOf, type Edge } from '../../outline/flatten';
import { fillOutline } from '../../outline/rasterise';
import { LazyGlyph, type FontWithBaseline, type Glyph } from '../font';
import type { Face, Outline } from './face';
import { hintOutline } from './hinting';
import { lineMetrics, type LineMetrics } from './metrics';

const CACHED_GLYPHS = 512;
const DIGITS = [...'0123456789'];
/** Digits of other scripts stand still too. */
const DIGIT = /\p{Nd}/u;
/** Letters that are drawn closer to their neighbour than this are meant to touch it. */
const MIN_GAP_EMS = 0.02;
const MIN_STROKE = 0.8;
const MAX_GAIN = 2.5;
const FULL_WIDTH = /[\u3041-\u3096\u30a0-\u9fff\uac00-\ud7a3]/;
const JOINING = /[\u0621-\u064a\ufb50-\ufbff\ufe80-\ufefc]/;

const mapped = (edges: readonly Edge[], x: (value: number) => number, y: (value: number) => number): Edge[] =>
  edges.map(([x1, y1, x2, y2]) => [x(x1), y(y1), x(x2), y(y2)]);

/** In dots. What would leave the line is squeezed into it, above and below the baseline separately. */
function scaled({ edges }: Outline, { em, baseline }: LineMetrics, height: number): Edge[] {
  const [bottom, top] = extentOf(edges, 1);
  const up = top > 0 ? Math.min(em, Math.max(0, baseline) / top) : em;
  const down = bottom < 0 ? Math.min(em, Math.max(0, height - baseline) / -bottom) : em;
  // A slight overshoot is left to the hinting, which keeps the letter as tall as its neighbours.
  const [above, below] = [(em - up) * top < 0.5 ? em : up, (down - em) * bottom < 0.5 ? em : down];
  return mapped(
    edges,
    (x) => x * em,
    (y) => y * (y > 0 ? above : below),
  );
}

export function outlineFont(
  face: Face,
  height: number,
  metrics = lineMetrics(face, height),
): FontWithBaseline {
  const { em, baseline, stems } = metrics;
  // Hinting makes a light font's stems a dot wide, but its diagonals and curves would break up.
  const gain = Math.max(1, Math.min(MIN_STROKE / Math.min(...stems.map((stem) => stem || 1)), MAX_GAIN));

  const rasterise = (edges: readonly Edge[], left: number, width: number): Glyph['bitmap'] =>
    fillOutline(
      mapped(
        edges,
        (x) => x - left,
        (y) => baseline - y,
      ),
      { width, height },
      gain,
    );

  function naturalGlyph(character: string): Glyph | undefined {
    const outline = face.outline(character);
    if (!outline) return undefined;
    const hinted = (): Edge[] => hintOutline(scaled(outline, metrics, height), metrics);
    if (FULL_WIDTH.test(character)) {
      // These have fixed cells, so a text of hundreds can be measured without hinting any.
      const cell = Math.round(outline.advance * em);
      return new LazyGlyph(cell, -1, () => rasterise(hinted(), -1, cell + 2));
    }
    const edges = hinted();
    const [left, right] = extentOf(edges, 0).map(Math.round);
    const inkWidth = Math.max(1, right - left);
    const [ownLeft, ownRight] = extentOf(outline.edges, 0);
    let [advance, offset] = [Math.round(outline.advance * em), left];
    if (JOINING.test(character) && advance > 0) {
      // Rounding must not open a gap on a side where it joins.
      if (ownLeft < MIN_GAP_EMS) offset = Math.min(left, 0);
      advance =
        ownRight > outline.advance - MIN_GAP_EMS
          ? offset + inkWidth
          : Math.max(advance, offset + inkWidth + 1);
    } else if (
      outline.advance - (ownRight - ownLeft) > MIN_GAP_EMS &&
      ownLeft > -MIN_GAP_EMS &&
      ownRight < outline.advance + MIN_GAP_EMS
    ) {
      // Rounding must not make it touch the next letter.
      advance = Math.max(advance, inkWidth + 1);
      offset = Math.max(0, Math.min(left, advance - inkWidth - 1));
    }
    return new LazyGlyph(advance, offset, () => rasterise(edges, left, inkWidth));
  }

  const natural = boundedCache(CACHED_GLYPHS, naturalGlyph);

  /** All ten digits get the advance of the widest, so that a changing number stands still. */
  function digit(character: string): Glyph | undefined {
    const glyph = natural(character);
    if (!glyph) return undefined;
    const code = character.codePointAt(0) ?? 0;
    // In the scripts that are drawn here, a digit's value is the last four bits of its code point.
    const zero = code - ((code & 15) < 10 ? code & 15 : 0);
    const advance = Math.max(
      glyph.advance,
      ...DIGITS.map((_, value) => natural(String.fromCodePoint(zero + value))?.advance ?? 0),
    );
    return new LazyGlyph(advance, (glyph.offset ?? 0) + ((advance - glyph.advance) >> 1), () => glyph.bitmap);
  }

  const digits = boundedCache(CACHED_GLYPHS, digit);
  return { height, baseline, glyph: (character) => (DIGIT.test(character) ? digits : natural)(character) };
}
