// One text box and its cursor (AN 4-2). Columns are as wide as a one-byte character.
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import { cellOf } from '../variants';
import { STYLE, type Surface } from './surfaces';

export class TextBox {
  style: number = STYLE.normal;
  wide = false;
  readonly cell: Size;
  private column = 0;
  private line = 0;

  constructor(
    private readonly window: Surface,
    private readonly layout: { left: number; top: number; size: number; columns: number; lines: number },
  ) {
    this.cell = cellOf(layout.size);
  }

  /** At the end of a line, each character replaces the last. */
  put(glyph: Bitmap): void {
    const dots = this.wide ? glyph.magnified(2, 1) : glyph;
    const span = Math.ceil(dots.width / this.cell.width);
    const column = Math.max(0, Math.min(this.column, this.layout.columns - span));
    const room = this.area(column, this.line, 1);
    const shown = dots.crop({
      left: 0,
      top: 0,
      width: Math.min(dots.width, room.width),
      height: dots.height,
    });
    this.window.draw(shown, room.left, room.top, this.style);
    this.moveTo(this.line, column + span);
  }

  /** Both count from 0, and stop at the box's edges. */
  moveTo(line: number, column: number): void {
    this.line = Math.max(0, Math.min(line, this.layout.lines - 1));
    this.column = Math.max(0, Math.min(column, this.layout.columns - 1));
  }

  backspace(): void {
    this.moveTo(this.line, this.column - 1);
  }

  carriageReturn(): void {
    this.column = 0;
  }

  lineFeed(): void {
    const last = this.layout.lines - 1;
    if (this.line < last) return this.moveTo(this.line + 1, this.column);
    for (const plane of [this.window.dots, this.window.blinking]) {
      plane?.draw(plane.crop(this.area(0, 1, last)), this.layout.left, this.layout.top);
    }
    this.window.clear(this.area(0, last, 1));
  }

  clear(): void {
    this.window.clear(this.area(0, 0, this.layout.lines));
  }

  clearToLineEnd(): void {
    this.window.clear(this.area(this.column, this.line, 1));
  }

  /** From a column to the box's right edge. */
  private area(column: number, line: number, lines: number): Box {
    const { width, height } = this.cell;
    return {
      left: this.layout.left + column * width,
      top: this.layout.top + line * height,
      width: (this.layout.columns - column) * width,
      height: lines * height,
    };
  }
}
