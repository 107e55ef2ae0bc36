// The framebuffer for still drawing. It keeps the z-order of each dot, which decides whether the dot covers a layer.
import { Bitmap } from '../graphics/bitmap';
import { boxOf, intersection, type Box, type Size } from '../graphics/box';

// A message may choose its own position. Past this many, the oldest drawing can only be drawn over.
const MAX_NAMES = 4096;

export class Canvas {
  readonly picture: Bitmap;
  /** 0 where nothing is drawn. */
  readonly zBuffer: Float64Array;
  /** The highest z of any dot. Layers above it need no test for each dot. */
  private maxZ = 0;
  private readonly named = new Map<string, { box: Box; z: number }>();

  constructor(size: Size) {
    this.picture = Bitmap.ofSize(size);
    this.zBuffer = new Float64Array(size.width * size.height);
  }

  /** Draws `dots` in `box`; with a mask, only where that is lit. */
  paint(box: Box, dots: Bitmap, z: number, mask?: Bitmap): void {
    this.maxZ = z;
    if (!mask) {
      this.picture.draw(dots, box.left, box.top);
      this.eachRow(box, (start, end) => this.zBuffer.fill(z, start, end));
      return;
    }
    this.eachRow(box, (start, end, y) => {
      const offset = (y - box.top) * box.width - box.left - y * this.picture.width;
      for (let index = start; index < end; index++) {
        if (!mask.dots[index + offset]) continue;
        this.picture.dots[index] = dots.dots[index + offset];
        this.zBuffer[index] = z;
      }
    });
  }

  /** Draws with an earlier z, under whatever was drawn since. */
  paintUnder(box: Box, dots: Bitmap, z: number): void {
    const { zBuffer } = this;
    this.underlay(this.picture, box, dots, z);
    this.maxZ = Math.max(this.maxZ, z);
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) zBuffer[index] = Math.max(zBuffer[index], z);
    });
  }

  /** Names the drawing that has this z, for `undo`. */
  name(name: string, box: Box, z: number): void {
    this.named.set(name, { box, z });
    const [oldest] = this.named.keys();
    if (this.named.size > MAX_NAMES) this.named.delete(oldest);
  }

  /** Takes away what is left of a named drawing, and gives its box. */
  undo(name: string): Box | undefined {
    const drawing = this.named.get(name);
    if (!drawing) return undefined;
    this.named.delete(name);
    const { box, z } = drawing;
    const { zBuffer } = this;
    const { dots } = this.picture;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) {
        if (zBuffer[index] === z) zBuffer[index] = dots[index] = 0;
      }
    });
    return box;
  }

  clear(box: Box): void {
    this.picture.fill(0, box);
    this.eachRow(box, (start, end) => this.zBuffer.fill(0, start, end));
  }

  /** How many dots of a box lie above `z`. */
  countAbove(box: Box, z: number): number {
    if (z >= this.maxZ) return 0;
    const { zBuffer } = this;
    let count = 0;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) if (zBuffer[index] > z) count++;
    });
    return count;
  }

  /** Draws a layer on `target`, except where still drawing lies above it. */
  underlay(target: Bitmap, box: Box, dots: Bitmap, z: number): void {
    if (z > this.maxZ) return void target.draw(dots, box.left, box.top);
    const { zBuffer } = this;
    this.eachRow(box, (start, end, y) => {
      const offset = (y - box.top) * box.width - box.left - y * target.width;
      for (let index = start; index < end; index++) {
        if (zBuffer[index] < z) target.dots[index] = dots.dots[index + offset];
      }
    });
  }

  private eachRow(box: Box, visit: (start: number, end: number, y: number) => void): void {
    const { left, top, width, height } = intersection(box, boxOf(this.picture));
    if (width === 0) return;
    for (let y = top; y < top + height; y++) {
      const start = y * this.picture.width + left;
      visit(start, start + width, y);
    }
  }
}
