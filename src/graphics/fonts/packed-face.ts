// A file in assets/fonts starts with PAGE_COUNT + 1 positions (32 bits, low byte first) that bound its pages.
// A page is empty or Brotli data: PAGE_SIZE widths (0 for no glyph), as many advances, as many signed offsets,
// then the columns of each glyph, in whole bytes with the top dot in the lowest bit.
import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { packageFile } from '../../base/package-files';
import { Bitmap } from '../bitmap';
import { boundedCache } from '../../base/bounded-cache';
import { LazyGlyph, type Font, type Glyph } from './font';

export const PAGE_SIZE = 256;
export const PAGE_COUNT = 256;
/** Enough for all of Chinese, Japanese and Korean, whose texts jump between pages: 3 MB at most, at size 24. */
const CACHED_PAGES = 160;

class PackedFace implements Font {
  private file?: Buffer;
  private readonly page = boundedCache(CACHED_PAGES, (number: number) => this.readPage(number));

  constructor(
    private readonly name: string,
    readonly height: number,
    /** The code point at which its pages start. */
    private readonly first = 0,
  ) {}

  glyph(character: string): Glyph | undefined {
    const code = (character.codePointAt(0) ?? 0) - this.first;
    const page =
      code >= 0 && code < PAGE_SIZE * PAGE_COUNT ? this.page(Math.floor(code / PAGE_SIZE)) : undefined;
    const slot = code % PAGE_SIZE;
    if (!page?.[slot]) return undefined;
    const offset = page.readInt8(2 * PAGE_SIZE + slot);
    return new LazyGlyph(page[PAGE_SIZE + slot], offset, () => this.unpack(page, slot));
  }

  private unpack(page: Buffer, slot: number): Bitmap {
    const stride = Math.ceil(this.height / 8);
    let start = 3 * PAGE_SIZE;
    for (let before = 0; before < slot; before++) start += page[before] * stride;
    const bitmap = new Bitmap(page[slot], this.height);
    for (let y = 0; y < bitmap.height; y++) {
      for (let x = 0; x < bitmap.width; x++) {
        bitmap.dots[y * bitmap.width + x] = (page[start + x * stride + (y >> 3)] >> (y & 7)) & 1;
      }
    }
    return bitmap;
  }

  private readPage(number: number): Buffer | undefined {
    this.file ??= readFileSync(packageFile('assets', 'fonts', `${this.name}.bin`));
    const packed = this.file.subarray(
      this.file.readUInt32LE(number * 4),
      this.file.readUInt32LE(number * 4 + 4),
    );
    return packed.length > 0 ? brotliDecompressSync(packed) : undefined;
  }
}

const EAST_ASIAN = /[\ufe00-\ufe6f\u2e80-\ufb1c\uff00-\uffff]/;

/** The alphabets and the far larger East Asian scripts are separate files, each read when first needed. */
function pairOfFaces(height: number): Font {
  const text = new PackedFace(`text-${height}`, height);
  const cjk = new PackedFace(`cjk-${height}`, height);
  return { height, glyph: (character) => (EAST_ASIAN.test(character) ? cjk : text).glyph(character) };
}

export const EMOJI: Font = new PackedFace('emoji-16', 16, 0x10000);

/** The glyphs as their designers drew them, by line height. */
export const FACES = {
  5: new PackedFace('text-5', 5) as Font,
  7: new PackedFace('text-7', 7) as Font,
  8: pairOfFaces(8),
  12: pairOfFaces(12),
  16: pairOfFaces(16),
  24: pairOfFaces(24),
  32: new PackedFace('text-32', 32) as Font,
} as const;
