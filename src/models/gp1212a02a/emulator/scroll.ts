// A running scroll (AN 4-4-6), as a function of time.
import { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import { WAIT_UNIT_MS } from '../variants';

interface ScrollPlan {
  readonly box: Box;
  readonly strip: Bitmap;
  readonly stepMs: number;
  readonly repeat: number;
  readonly blank: number;
  /** Each pass follows the last with no gap. Otherwise a pass leaves the box before the next enters. */
  readonly joinsEnds: boolean;
  /** The part of data memory that it shows, if any. */
  readonly source?: Box;
}

/** A pass enters from the right, and the blank time follows it. */
export class Scroll {
  private readonly steps: number;
  private readonly passMs: number;

  constructor(
    readonly plan: ScrollPlan,
    private readonly startedAt: number,
  ) {
    this.steps = Math.max(1, plan.strip.width + (plan.joinsEnds ? 0 : plan.box.width));
    this.passMs = this.steps * plan.stepMs + plan.blank * WAIT_UNIT_MS;
  }

  get endsAt(): number {
    return this.plan.repeat === 0 ? Infinity : this.startedAt + this.plan.repeat * this.passMs;
  }

  drawOn(dots: Bitmap, at: number): void {
    const { box, strip, stepMs, repeat, joinsEnds } = this.plan;
    const isOver = at >= this.endsAt;
    const pass = isOver ? repeat : Math.floor(Math.max(0, at - this.startedAt) / this.passMs);
    const left = box.width - (isOver ? 0 : Math.floor(this.intoPass(at) / stepMs));
    const shown = Bitmap.ofSize(box).draw(strip, left, 0);
    for (let back = 1; joinsEnds && back <= Math.min(pass, box.width / this.steps + 1); back++) {
      shown.draw(strip, left - back * strip.width, 0);
    }
    dots.draw(shown, box.left, box.top);
  }

  nextChange(at: number): number {
    const { stepMs } = this.plan;
    const into = this.intoPass(at);
    const next = into < this.steps * stepMs ? (Math.floor(into / stepMs) + 1) * stepMs : this.passMs;
    return at + Math.max(next - into, 0.001);
  }

  private intoPass(at: number): number {
    return Math.max(0, at - this.startedAt) % this.passMs;
  }
}
