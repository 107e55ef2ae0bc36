import { Bitmap } from '../graphics/bitmap';
import { boxOf, intersection, type Box, type Size } from '../graphics/box';

/** Still drawing. Each dot remembers the turn in which it was drawn, which decides whether it covers a layer. */
export class Canvas {
  readonly picture: Bitmap;
  /** 0 where nothing is drawn. */
  readonly turns: Float64Array;

  constructor(size: Size) {
    this.picture = Bitmap.ofSize(size);
    this.turns = new Float64Array(size.width * size.height);
  }

  /** Draws `dots` in `box`; with a mask, only where that is lit. */
  paint(box: Box, dots: Bitmap, turn: number, mask?: Bitmap): void {
    if (!mask) {
      this.picture.draw(dots, box.left, box.top);
      this.eachRow(box, (start, end) => this.turns.fill(turn, start, end));
      return;
    }
    this.eachRow(box, (start, end, y) => {
      const offset = (y - box.top) * box.width - box.left - y * this.picture.width;
      for (let index = start; index < end; index++) {
        if (!mask.dots[index + offset]) continue;
        this.picture.dots[index] = dots.dots[index + offset];
        this.turns[index] = turn;
      }
    });
  }

  /** Takes away what is left of one turn's drawing. */
  undo(box: Box, turn: number): void {
    const { turns } = this;
    const { dots } = this.picture;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) {
        if (turns[index] === turn) turns[index] = dots[index] = 0;
      }
    });
  }

  clear(box: Box): void {
    this.picture.fill(0, box);
    this.eachRow(box, (start, end) => this.turns.fill(0, start, end));
  }

  /** How many dots of a box were drawn after a turn. */
  countDrawnAfter(box: Box, turn: number): number {
    const { turns } = this;
    let count = 0;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) if (turns[index] > turn) count++;
    });
    return count;
  }

  /** Draws a layer of one turn on `target`, under whatever was drawn later. */
  underlay(target: Bitmap, box: Box, dots: Bitmap, turn: number): void {
    const { turns } = this;
    this.eachRow(box, (start, end, y) => {
      const offset = (y - box.top) * box.width - box.left - y * target.width;
      for (let index = start; index < end; index++) {
        if (turns[index] < turn) target.dots[index] = dots.dots[index + offset];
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
