// The draw target of the shapes.
import { Bitmap } from '../bitmap';
import { boxOf, type Box, type Size } from '../box';

/** The dots that shapes have drawn, and a mask that is lit wherever they set one, lit or dark. */
export class Canvas {
  readonly dots: Bitmap;
  readonly mask: Bitmap;
  readonly box: Box;

  constructor(
    size: Size,
    readonly warn?: (text: string) => void,
  ) {
    this.dots = Bitmap.ofSize(size);
    this.mask = Bitmap.ofSize(size);
    this.box = boxOf(size);
  }

  set(x: number, y: number, value: number): void {
    this.dots.set(x, y, value);
    this.mask.set(x, y);
  }

  fill(box: Box, value: number): void {
    this.dots.fill(value, box);
    this.mask.fill(1, box);
  }

  /** Sets the dots that are lit in `stencil`, and leaves the others. */
  stamp(stencil: Bitmap, { left, top }: Box, value: number): void {
    this.dots.draw(stencil, left, top, value ? 'light' : 'darken');
    this.mask.draw(stencil, left, top, 'light');
  }
}
