// The display window and data memory (AN 3-2), and their addresses.
import { Bitmap } from '../../../graphics/bitmap';
import { boxOf, type Box } from '../../../graphics/box';
import { MEMORY_COLUMNS, ROWS, SCREEN } from '../variants';

export const STYLE = { normal: 0, reverse: 1, blink: 2 } as const;

export function positionOf(address: number): { left: number; top: number } {
  return { left: Math.floor(address / ROWS), top: (address % ROWS) * 8 };
}

/** A box from its parameters; a width of 00H is 256. */
export function boxAt(address: number, width: number, rows: number): Box {
  return { ...positionOf(address), width: width || 0x100, height: rows * 8 };
}

export class Surface {
  readonly dots: Bitmap;
  /** Lit where the dots blink; absent while none does. */
  blinking: Bitmap | undefined;

  constructor(width: number) {
    this.dots = new Bitmap(width, SCREEN.height);
  }

  static window = (): Surface => new Surface(SCREEN.width);
  static memory = (): Surface => new Surface(MEMORY_COLUMNS);

  clear(box?: Box): void {
    this.dots.fill(0, box);
    if (box) this.blinking?.fill(0, box);
    else this.blinking = undefined;
  }

  draw(picture: Bitmap, left: number, top: number, style: number = STYLE.normal): void {
    const box = boxOf(picture, left, top);
    this.dots.draw(picture, left, top);
    if (style === STYLE.reverse) this.dots.invert(box);
    if (style === STYLE.blink) this.blinking ??= Bitmap.ofSize(this.dots);
    this.blinking?.fill(Number(style === STYLE.blink), box);
  }

  /** What runs past the end is written over the last address. */
  write(address: number, across: boolean, data: Uint8Array): void {
    const { width, dots } = this.dots;
    const step = across ? ROWS : 1;
    let at = address;
    for (const byte of data) {
      const start = (at % ROWS) * 8 * width + Math.floor(at / ROWS);
      for (let bit = 0; bit < 8; bit++) {
        dots[start + bit * width] = (byte >> (7 - bit)) & 1;
        if (this.blinking) this.blinking.dots[start + bit * width] = 0;
      }
      if (at + step < width * ROWS) at += step;
    }
  }
}
