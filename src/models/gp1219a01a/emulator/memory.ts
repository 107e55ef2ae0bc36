// The display RAM, and the two windows that choose which part of it is shown (4-3, 4-4).
import { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import type { TopBit } from '../../kit/columns';
import { MEMORY, SCREEN } from '../variants';

export class DisplayMemory {
  private readonly dots = Bitmap.ofSize(MEMORY);
  readonly windows = { position1: { left: 0, top: 0 }, position2: { left: 0, top: 0 } };

  constructor(private readonly topBit: TopBit) {}

  clear(): void {
    this.dots.fill(0);
  }

  /** Darkens whole rows of the screen. */
  clearShown({ top, height }: Box): void {
    for (let y = top; y < top + height; y++) {
      this.dots.fill(0, {
        left: 0,
        top: (this.windows.position1.top + y) % MEMORY.height,
        width: MEMORY.width,
        height: 1,
      });
    }
  }

  write(left: number, top: number, height: number, data: Uint8Array): void {
    const { dots } = this.dots;
    const rows = height / 8;
    const flip = this.topBit === 'msb' ? 7 : 0;
    for (let index = 0; index < data.length; index++) {
      const x = (left + Math.floor(index / rows)) % MEMORY.width;
      const y = top + (index % rows) * 8;
      for (let bit = 0; bit < 8; bit++) {
        dots[((y + bit) % MEMORY.height) * MEMORY.width + x] = (data[index] >> (bit ^ flip)) & 1;
      }
    }
  }

  /** While the windows are apart, which the datasheet does not describe, a dot is lit if either has it. */
  shown(): Bitmap {
    const { position1: first, position2: second } = this.windows;
    const dots = this.window(first);
    return first.left === second.left && first.top === second.top
      ? dots
      : dots.draw(this.window(second), 0, 0, 'light');
  }

  private window({ left, top }: { left: number; top: number }): Bitmap {
    const dots = Bitmap.ofSize(SCREEN);
    for (const x of [-left, MEMORY.width - left]) {
      for (const y of [-top, MEMORY.height - top]) dots.draw(this.dots, x, y);
    }
    return dots;
  }
}
