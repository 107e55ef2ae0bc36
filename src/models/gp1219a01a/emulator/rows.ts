// What the firmware draws by itself over the memory's picture: scrolling rows, and descriptors (4-5 to 4-9).
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import { SCREEN } from '../variants';

export const ROW_HEIGHT = 16;
const DESCRIPTORS = 20;
/** The datasheet does not give the pace of a blink. */
const BLINK_MS = 500;
const DESCRIPTOR = { width: 4, height: 7, pitch: 13, margin: 2 };

/** By screen mode: where its first row is, how far apart its rows are, and where its descriptors are. */
const LAYOUTS: Readonly<Record<number, { top: number; pitch: number; descriptorTop?: number }>> = {
  1: { top: 0, pitch: 24 },
  2: { top: 0, pitch: 16 },
  3: { top: 8, pitch: 20, descriptorTop: 0 },
  4: { top: 0, pitch: 20, descriptorTop: 57 },
};

export function rowBox(mode: number, row: number): Box {
  const { top, pitch } = LAYOUTS[mode];
  return { left: 0, top: top + (row - 1) * pitch, width: SCREEN.width, height: ROW_HEIGHT };
}

function nextStep(at: number, since: number, stepMs: number): number {
  return since + (stepsSince(at, since, stepMs) + 1) * stepMs;
}

/** The margin absorbs rounding errors at the exact time of a step. */
function stepsSince(at: number, since: number, stepMs: number): number {
  return Math.floor((at - since) / stepMs + 1e-6);
}

/** A strip that enters its row from the right, and repeats with no gap. */
export class RowScroll {
  constructor(
    readonly box: Box,
    private readonly strip: Bitmap,
    private readonly stepMs: number,
    private readonly since: number,
  ) {}

  draw(dots: Bitmap, at: number): void {
    const { width } = this.strip;
    const entered = dots.width - stepsSince(at, this.since, this.stepMs);
    dots.fill(0, this.box);
    for (let left = entered < 0 ? entered % width : entered; left < dots.width; left += width) {
      dots.draw(this.strip, left, this.box.top);
    }
  }

  nextChange(at: number): number {
    return nextStep(at, this.since, this.stepMs);
  }
}

/** Twenty marks, as the bits of a number: the first is the highest. */
export class Descriptors {
  private lit = 0;
  private blinking = 0;
  private since = 0;
  private readonly top: number | undefined;

  constructor(mode: number) {
    this.top = LAYOUTS[mode].descriptorTop;
  }

  light(marks: number): void {
    this.lit = this.top === undefined ? 0 : marks;
    this.blinking = 0;
  }

  blink(marks: number, at: number): void {
    this.blinking = marks & this.lit;
    this.since = at;
  }

  draw(dots: Bitmap, at: number): void {
    const shown = stepsSince(at, this.since, BLINK_MS) % 2 === 0 ? this.lit : this.lit & ~this.blinking;
    const { width, height, pitch, margin } = DESCRIPTOR;
    for (let index = 0; index < DESCRIPTORS; index++) {
      const box = { left: margin + index * pitch, top: this.top ?? 0, width, height };
      if ((shown >> (DESCRIPTORS - 1 - index)) & 1) dots.fill(1, box);
    }
  }

  nextChange(at: number): number | undefined {
    return this.blinking ? nextStep(at, this.since, BLINK_MS) : undefined;
  }
}
