import { Bitmap } from '../graphics/bitmap';
import { boxOf, intersection, type Box, type Size } from '../graphics/box';

// A message may choose its own position. Past this many, the oldest drawing can only be drawn over.
const MAX_NAMES = 4096;

/** Still drawing. Each dot remembers the turn in which it was drawn, which decides whether it covers a layer. */
export class Canvas {
  readonly picture: Bitmap;
  /** 0 where nothing is drawn. */
  readonly turns: Float64Array;
  /** No dot has a later turn, so layers that are newer need no look at each dot. */
  private latestTurn = 0;
  private readonly named = new Map<string, { box: Box; turn: number }>();

  constructor(size: Size) {
    this.picture = Bitmap.ofSize(size);
    this.turns = new Float64Array(size.width * size.height);
  }

  /** Draws `dots` in `box`; with a mask, only where that is lit. */
  paint(box: Box, dots: Bitmap, turn: number, mask?: Bitmap): void {
    this.latestTurn = turn;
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

  /** Draws as of an earlier turn: under whatever was drawn since. */
  paintUnder(box: Box, dots: Bitmap, turn: number): void {
    const { turns } = this;
    this.underlay(this.picture, box, dots, turn);
    this.latestTurn = Math.max(this.latestTurn, turn);
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) turns[index] = Math.max(turns[index], turn);
    });
  }

  /** Lets `undo` find one turn's drawing. */
  name(name: string, box: Box, turn: number): void {
    this.named.set(name, { box, turn });
    const [oldest] = this.named.keys();
    if (this.named.size > MAX_NAMES) this.named.delete(oldest);
  }

  /** Takes away what is left of a named drawing, and gives its box. */
  undo(name: string): Box | undefined {
    const drawing = this.named.get(name);
    if (!drawing) return undefined;
    this.named.delete(name);
    const { box, turn } = drawing;
    const { turns } = this;
    const { dots } = this.picture;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) {
        if (turns[index] === turn) turns[index] = dots[index] = 0;
      }
    });
    return box;
  }

  clear(box: Box): void {
    this.picture.fill(0, box);
    this.eachRow(box, (start, end) => this.turns.fill(0, start, end));
  }

  /** How many dots of a box were drawn after a turn. */
  countDrawnAfter(box: Box, turn: number): number {
    if (turn >= this.latestTurn) return 0;
    const { turns } = this;
    let count = 0;
    this.eachRow(box, (start, end) => {
      for (let index = start; index < end; index++) if (turns[index] > turn) count++;
    });
    return count;
  }

  /** Draws a layer of one turn on `target`, under whatever was drawn later. */
  underlay(target: Bitmap, box: Box, dots: Bitmap, turn: number): void {
    if (turn > this.latestTurn) return void target.draw(dots, box.left, box.top);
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
