import { xbmDimension } from '../formats';
import { checkSize, CUT_SHORT, damaged, type Raster } from './raster';

/** A set bit is the foreground, so it is lit, as in other display libraries. The lowest bit is leftmost. */
export function readXbm(bytes: Buffer): Raster {
  const text = bytes.toString('latin1').replace(/\/\*.*?(?:\*\/|$)|\/\/[^\r\n]*/gs, ' ');
  const open = text.indexOf('{');
  if (open < 0) throw damaged('XBM', CUT_SHORT);
  const header = text.slice(0, open);
  const [width = 0, height = 0] = [xbmDimension(header, 'width'), xbmDimension(header, 'height')];
  checkSize('XBM', { width, height });

  const bitsPerValue = /\bshort\b/.test(header) && !/\b(?:char|uint8_t)\s/.test(header) ? 16 : 8;
  const values = /0x[\da-f]+|\d+/gi;
  values.lastIndex = open;
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let left = 0; left < width; left += bitsPerValue) {
      const match = values.exec(text);
      // A value at the very end may have lost digits.
      if (!match || values.lastIndex === text.length) throw damaged('XBM', CUT_SHORT);
      const value = Number(match[0]);
      for (let bit = 0; bit < bitsPerValue && left + bit < width; bit++) {
        data[y * width + left + bit] = (value >> bit) & 1 ? 255 : 0;
      }
    }
  }
  return { width, height, channels: 1, data };
}
