// Fills the gaps of a user's font with built-in glyphs.
import { boundedCache } from '../../base/bounded-cache';
import { Bitmap } from '../bitmap';
import { BASELINES, builtInFont } from './built-in';
import { BUILT_IN_SIZES, LazyGlyph, type FontWithBaseline, type Glyph } from './font';
import { fitGlyph } from './stand-in';

const CACHED_GLYPHS = 256;

/** From the largest built-in size that the line holds, on the font's baseline as far as the line allows. */
function builtInGlyph(character: string, { height, baseline }: FontWithBaseline): Glyph | undefined {
  const size = BUILT_IN_SIZES.findLast((one) => one <= height);
  if (!size) {
    const width = height < 7 ? 3 : 5;
    const bitmap = fitGlyph(character, { width, height });
    return bitmap && { bitmap, advance: width + 1 };
  }
  const glyph = builtInFont(size).glyph(character);
  if (!glyph) return undefined;
  return new LazyGlyph(glyph.advance, glyph.offset, () => {
    const ink = glyph.bitmap.litBox() ?? { top: 0, height: 0 };
    const top = Math.max(-ink.top, Math.min(baseline - BASELINES[size], height - ink.top - ink.height));
    return new Bitmap(glyph.bitmap.width, height).draw(glyph.bitmap, 0, top);
  });
}

export function withBuiltInFallback(font: FontWithBaseline): FontWithBaseline {
  const fallback = boundedCache(CACHED_GLYPHS, (character: string) => builtInGlyph(character, font));
  const { height, baseline } = font;
  return { height, baseline, glyph: (character) => font.glyph(character) ?? fallback(character) };
}
