// The framebuffer for still drawing. It keeps the z-order of each dot, which decides whether the dot covers a layer.
import { Bitmap } from '../graphics/bitmap';
import { boxOf, intersection, type Box, type Size } from '../graphics/box';

// A message may choose its own position. Past this many, the oldest drawing can only be drawn over.
const MAX_NAMES = 4096;

export class Canvas {
  readonly picture: Bitmap;
  /** 0 where nothing is drawn. */
  readonly zBuffer: Float64Array;
  /** The id of the node that drew each dot. */
  private readonly owners: (string | undefined)[];
  /** The highest z of any dot. Layers above it need no test for each dot. */
  private maxZ = 0;
  private readonly named = new Map<string, { box: Box; z: number }>();

  constructor(size: Size) {
    this.picture = Bitmap.ofSize(size);
    this.zBuffer = new Float64Array(size.width * size.height);
    this.owners = Array<string | undefined>(this.zBuffer.length).fill(undefined);
  }

  /** Draws `dots` in `box`; with a mask, only where that is lit. */
  paint(box: Box, dots: Bitmap, z: number, owner?: string, mask?: Bitmap): void {
    this.maxZ = z;
    if (!mask) {
      this.picture.draw(dots, box.left, box.top);
      this.eachRow(box, (start, end) => {
        this.zBuffer.fill(z, start, end);
        this.owners.fill(owner, start, end);
      });
      return;
    }
    this.eachRow(box, (start, end, y) => {
      const offset = (y - box.top) * box.width - box.left - y * this.picture.width;
      for (let index = start; index < end; index++) {
        if (!mask.dots[index + offset]) continue;
        this.picture.dots[index] = dots.dots[index + offset];
        this.zBuffer[index] = z;
        this.owners[index] = owner;
      }
    });
  }

  /** Draws with an earlier z, under whatever was drawn since. */
  paintUnder(box: Box, dots: Bitmap, z: number, owner: string): void {
    const { zBuffer } = this;
    this.underlay(this.picture, box, dots, z);
    this.maxZ = Math.max(this.maxZ, z);
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) {
        if (zBuffer[index] > z) continue;
        zBuffer[index] = z;
        this.owners[index] = owner;
      }
    });
  }

  /** Names the drawing that has this z, for `undo`. */
  name(name: string, box: Box, z: number): void {
    this.named.set(name, { box, z });
    const [oldest] = this.named.keys();
    if (this.named.size > MAX_NAMES) this.named.delete(oldest);
  }

  /** Removes what is left of a named drawing, and returns its box. */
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

  /** Removes what is left of all that a node drew, and returns the box around it. */
  erase(owner: string): Box | undefined {
    if (!this.owners.includes(owner)) return undefined;
    const erased = Bitmap.ofSize(this.picture);
    this.owners.forEach((drawnBy, index) => {
      if (drawnBy !== owner || this.zBuffer[index] === 0) return;
      this.zBuffer[index] = this.picture.dots[index] = 0;
      erased.dots[index] = 1;
    });
    return erased.litBox();
  }

  /** The node that drew the topmost dot in a box. */
  topOwner(box: Box): string | undefined {
    let top = -1;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++)
        if (top < 0 || this.zBuffer[index] > this.zBuffer[top]) top = index;
    });
    return this.owners[top];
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
