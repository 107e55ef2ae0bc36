// The 1-bit picture that everything draws on.
import { boxOf, intersection, type Box, type Size } from './box';

/** The raster operation: `copy` replaces the target; the others set, clear or toggle it where the source is lit. */
export type Blend = 'copy' | 'light' | 'darken' | 'flip';

/** A 1-bit picture, one byte a dot (0 dark, 1 lit), row by row. Whatever falls outside it is clipped. */
export class Bitmap implements Size {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly dots: Uint8Array = new Uint8Array(width * height),
  ) {}

  static ofSize(size: Size): Bitmap {
    return new Bitmap(size.width, size.height);
  }

  get(x: number, y: number): number {
    return this.has(x, y) ? this.dots[y * this.width + x] : 0;
  }

  set(x: number, y: number, value = 1): void {
    if (this.has(x, y)) this.dots[y * this.width + x] = value;
  }

  fill(value: number, box: Box = boxOf(this)): this {
    const { left, top, width, height } = intersection(box, boxOf(this));
    for (let y = top; y < top + height; y++) {
      this.dots.fill(value, y * this.width + left, y * this.width + left + width);
    }
    return this;
  }

  invert(box: Box = boxOf(this)): this {
    const { left, top, width, height } = intersection(box, boxOf(this));
    for (let y = top; y < top + height; y++) {
      const start = y * this.width + left;
      for (let index = start; index < start + width; index++) this.dots[index] ^= 1;
    }
    return this;
  }

  /** Draws `source` with its top left corner at `left`, `top`. */
  draw(source: Bitmap, left: number, top: number, blend: Blend = 'copy'): this {
    const area = intersection(boxOf(source, left, top), boxOf(this));
    if (area.width === 0) return this;
    const { dots } = this;
    for (let y = area.top; y < area.top + area.height; y++) {
      const from = (y - top) * source.width + area.left - left;
      const to = y * this.width + area.left;
      if (blend === 'copy') {
        dots.set(source.dots.subarray(from, from + area.width), to);
        continue;
      }
      for (let x = 0; x < area.width; x++) {
        if (source.dots[from + x]) dots[to + x] = blend === 'flip' ? dots[to + x] ^ 1 : +(blend === 'light');
      }
    }
    return this;
  }

  /** A copy of a part; what lies outside this bitmap is dark. */
  crop(box: Box): Bitmap {
    return Bitmap.ofSize(box).draw(this, -box.left, -box.top);
  }

  clone(): Bitmap {
    return new Bitmap(this.width, this.height, new Uint8Array(this.dots));
  }

  /** A copy rotated by 180°. */
  rotated180(): Bitmap {
    return new Bitmap(this.width, this.height, this.dots.toReversed());
  }

  /** A copy with each dot `across` by `down` dots large. */
  magnified(across: number, down = across): Bitmap {
    const result = new Bitmap(this.width * across, this.height * down);
    for (let y = 0; y < result.height; y++) {
      const row = Math.floor(y / down) * this.width;
      for (let x = 0; x < result.width; x++) {
        result.dots[y * result.width + x] = this.dots[row + Math.floor(x / across)];
      }
    }
    return result;
  }

  /** The smallest box around the lit dots, if there are any. */
  litBox(): Box | undefined {
    const first = this.dots.indexOf(1);
    if (first < 0) return undefined;
    const top = Math.floor(first / this.width);
    const bottom = Math.floor(this.dots.lastIndexOf(1) / this.width);
    let left = this.width;
    let right = 0;
    for (let y = top; y <= bottom; y++) {
      const row = this.dots.subarray(y * this.width, (y + 1) * this.width);
      if (!row.includes(1)) continue;
      left = Math.min(left, row.indexOf(1));
      right = Math.max(right, row.lastIndexOf(1));
    }
    return { left, top, width: right - left + 1, height: bottom - top + 1 };
  }

  equals(other: Bitmap): boolean {
    return this.width === other.width && Buffer.compare(this.dots, other.dots) === 0;
  }

  /** Rows of `#` and `.` */
  toString(): string {
    const rowAt = (y: number): string =>
      Array.from(this.dots.subarray(y * this.width, (y + 1) * this.width), (dot) => (dot ? '#' : '.')).join(
        '',
      );
    return Array.from({ length: this.height }, (_, y) => rowAt(y)).join('\n');
  }

  private has(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }
}
