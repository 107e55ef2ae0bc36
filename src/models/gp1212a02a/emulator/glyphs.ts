// The ROM's characters, and the user glyphs that replace them (AN 4-5-4).
import { Bitmap } from '../../../graphics/bitmap';
import { unpackColumns } from '../../kit/columns';
import { GLYPH_CELLS, USER_GLYPHS } from '../variants';
import { romDots } from '../rom-font';
import { isLeadByte } from '../shift-jis';

/** User glyphs by height and code, oldest first. */
export type GlyphSets = Map<number, Map<number, Bitmap>>;

export function copyOf(sets: GlyphSets): GlyphSets {
  return new Map([...sets].map(([height, glyphs]) => [height, new Map(glyphs)]));
}

export class Glyphs {
  user: GlyphSets = new Map();

  /** `data` is the code, low byte first, and then the dots. */
  define(cellCode: number, data: Uint8Array): void {
    const { width, height } = GLYPH_CELLS[cellCode];
    const wide = width === height;
    const glyphs = this.user.get(height) ?? new Map<number, Bitmap>();
    this.user.set(height, glyphs);
    glyphs.set(
      wide ? data[0] + data[1] * 0x100 : data[0],
      unpackColumns(data.subarray(wide ? 2 : 1), width, height),
    );
    const [oldest] = glyphs.keys();
    if (glyphs.size > USER_GLYPHS) glyphs.delete(oldest);
  }

  dots(code: number, height: number): Bitmap {
    return this.user.get(height)?.get(code) ?? romDots(code, height);
  }

  /** A line of Shift-JIS. */
  line(text: Uint8Array, height: number): Bitmap {
    const glyphs: Bitmap[] = [];
    for (let index = 0; index < text.length; index++) {
      const code = isLeadByte(text[index]) ? text[index] * 0x100 + (text[++index] ?? 0) : text[index];
      glyphs.push(this.dots(code, height));
    }
    const line = new Bitmap(
      glyphs.reduce((sum, { width }) => sum + width, 0),
      height,
    );
    let left = 0;
    for (const glyph of glyphs) {
      line.draw(glyph, left, 0);
      left += glyph.width;
    }
    return line;
  }
}
