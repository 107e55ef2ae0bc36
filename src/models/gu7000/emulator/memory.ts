// The display memory with its windows (sections 6.2 to 6.4), and the modes that every write goes through.
import type { Box } from '../../../graphics/box';
import type { Gu7000Variant } from '../variants';

interface Window {
  /** Absent for the base window, whose extent follows the screen mode. */
  readonly box?: Box;
  /** The cursor, in dots of the display memory. */
  x: number;
  y: number;
  /** 1 once a character has filled the line. `x` then stays inside the window, so that `area` does not change. */
  overhang: number;
  /** 1 overwrites, 2 scrolls up, 3 scrolls left. */
  writeMode: number;
  showsCursor: boolean;
}

function newWindow(box?: Box): Window {
  return { box, x: box?.left ?? 0, y: box?.top ?? 0, overhang: 0, writeMode: 1, showsCursor: false };
}

export class Memory {
  /** Bytes in a column. */
  readonly rows: number;
  /** Column by column, top byte first, bit 7 on top. */
  readonly bytes: Uint8Array;
  private readonly base = newWindow();
  private readonly userWindows = new Map<number, Window>();
  window = this.base;
  allScreen = false;
  reverse = false;
  /** 0 replaces; 1, 2 and 3 are OR, AND and XOR. */
  mixture = 0;

  constructor(readonly variant: Gu7000Variant) {
    this.rows = variant.height / 8;
    this.bytes = new Uint8Array(variant.memoryWidth * this.rows);
  }

  /** Where writes land: a user window, the whole memory, or the visible or hidden area, whichever has the cursor. */
  get area(): Box {
    const { width, height, memoryWidth } = this.variant;
    if (this.window.box) return this.window.box;
    if (this.allScreen) return { left: 0, top: 0, width: memoryWidth, height };
    if (this.window.x < width) return { left: 0, top: 0, width, height };
    return { left: width, top: 0, width: memoryWidth - width, height };
  }

  select(number: number): void {
    this.window = number === 0 ? this.base : (this.userWindows.get(number) ?? this.window);
  }

  /** Defines a user window, or with no box cancels it. */
  define(number: number, box?: Box): void {
    const wasSelected = this.userWindows.get(number) === this.window;
    if (box) this.userWindows.set(number, newWindow(box));
    else this.userWindows.delete(number);
    if (wasSelected) this.select(box ? number : 0);
  }

  /** The eight dots from `x`, `y` down. Those beyond the memory are dark. */
  read(x: number, y: number): number {
    const byteAt = (row: number): number => (row < this.rows ? (this.bytes[x * this.rows + row] ?? 0) : 0);
    return (((byteAt(y >> 3) << 8) | byteAt((y >> 3) + 1)) >> (8 - (y & 7))) & 0xff;
  }

  /** Writes the top `height` bits of a byte from `x`, `y` down, as far as they lie in the area. */
  write(x: number, y: number, byte: number, height = 8, reversed = this.reverse): void {
    const { area } = this;
    if (x < area.left || x >= area.left + area.width) return;
    // Off the grid of rows, the dots fall into two bytes.
    let mask = ((0xff00 << (8 - Math.min(height, 8))) & 0xff00) >> (y & 7);
    let dots = ((reversed ? ~byte : byte) << 8) >> (y & 7);
    for (let top = y & ~7; mask & 0xffff; top += 8, mask <<= 8, dots <<= 8) {
      if (top < area.top || top >= area.top + area.height) continue;
      const address = x * this.rows + top / 8;
      const old = this.bytes[address];
      this.bytes[address] = (old & ~(mask >> 8)) | (this.mix(old, dots >> 8) & (mask >> 8));
    }
  }

  /** Moves what a box of whole rows holds to the left and up, and darkens the space that this frees. */
  shift(box: Box, left: number, up: number): void {
    const right = box.left + box.width;
    const bottom = box.top + box.height;
    for (let x = box.left; x < right; x++) {
      for (let y = box.top; y < bottom; y += 8) {
        this.bytes[x * this.rows + y / 8] =
          x + left < right && y + up < bottom ? this.bytes[(x + left) * this.rows + (y + up) / 8] : 0;
      }
    }
  }

  clear(box = this.area): void {
    this.shift(box, box.width, 0);
  }

  private mix(old: number, fresh: number): number {
    if (this.mixture === 0) return fresh;
    if (this.mixture === 1) return old | fresh;
    return this.mixture === 2 ? old & fresh : old ^ fresh;
  }
}
