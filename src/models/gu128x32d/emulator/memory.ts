import type { Box } from '../../../graphics/box';
import { rowMask } from './column-words';
import { HEIGHT, MEMORY_WIDTH, WIDTH } from '../facts';

interface Window {
  /** Absent for the base window, whose extent follows the screen mode. */
  readonly box?: Box;
  /** The cursor, in dots of the display memory. */
  x: number;
  y: number;
  /** 1 once a character has filled the line: `x` stays inside the window, and so in its half of the memory. */
  overhang: number;
  /** 1 overwrites, 2 scrolls up, 3 scrolls left. */
  writeMode: number;
  showsCursor: boolean;
}

function newWindow(box?: Box): Window {
  return { box, x: box?.left ?? 0, y: box?.top ?? 0, overhang: 0, writeMode: 1, showsCursor: false };
}

/** The display memory, with the windows and modes that every write goes through. */
export class Memory {
  readonly columns = new Int32Array(MEMORY_WIDTH);
  readonly base = newWindow();
  readonly userWindows = new Map<number, Window>();
  window = this.base;
  allScreen = false;
  reverse = false;
  /** 0 replaces; 1, 2 and 3 are OR, AND and XOR. */
  mixture = 0;

  /** Where writes land at present. */
  get area(): Box {
    if (this.window.box) return this.window.box;
    const left = this.allScreen || this.window.x < WIDTH ? 0 : WIDTH;
    return { left, top: 0, width: this.allScreen ? MEMORY_WIDTH : WIDTH, height: HEIGHT };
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

  /** Writes the top `height` bits of a column at `x`, `y`. */
  write(x: number, y: number, bits: number, height: number, reversed = this.reverse): void {
    const { area } = this;
    if (x < area.left || x >= area.left + area.width) return;
    const mask = rowMask(y, height) & rowMask(area.top, area.height);
    const fresh = (reversed ? ~bits : bits) >>> y;
    const old = this.columns[x];
    this.columns[x] = (old & ~mask) | (this.mix(old, fresh) & mask);
  }

  clear(): void {
    this.rewrite(this.area, () => 0);
  }

  scrollUp(dots: number): void {
    const { area } = this;
    this.rewrite(area, (x) => (this.columns[x] & rowMask(area.top, area.height)) << dots);
  }

  scrollLeft(line: Box, dots: number): void {
    this.rewrite(line, (x) => (x + dots < line.left + line.width ? this.columns[x + dots] : 0));
  }

  private mix(old: number, fresh: number): number {
    if (this.mixture === 0) return fresh;
    if (this.mixture === 1) return old | fresh;
    return this.mixture === 2 ? old & fresh : old ^ fresh;
  }

  private rewrite(box: Box, columnAt: (x: number) => number): void {
    const mask = rowMask(box.top, box.height);
    for (let x = box.left; x < box.left + box.width; x++) {
      this.columns[x] = (this.columns[x] & ~mask) | (columnAt(x) & mask);
    }
  }
}
