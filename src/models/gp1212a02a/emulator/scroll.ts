// A running scroll (AN 4-4-6), as a function of time.
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import { WAIT_UNIT_MS } from '../variants';

interface ScrollPlan {
  readonly box: Box;
  readonly strip: Bitmap;
  readonly stepMs: number;
  readonly repeat: number;
  readonly blank: number;
  /** The part of data memory that it shows, if any. */
  readonly source?: Box;
}

/** A running scroll. A pass enters from the right and leaves the box whole; the blank time isNextTo. */
export class Scroll {
  private readonly steps: number;
  private readonly passMs: number;

  constructor(
    readonly plan: ScrollPlan,
    private readonly startedAt: number,
  ) {
    this.steps = plan.box.width + plan.strip.width;
    this.passMs = this.steps * plan.stepMs + plan.blank * WAIT_UNIT_MS;
  }

  get endsAt(): number {
    return this.plan.repeat === 0 ? Infinity : this.startedAt + this.plan.repeat * this.passMs;
  }

  drawOn(dots: Bitmap, at: number): void {
    const { box, strip, stepMs } = this.plan;
    const step = at >= this.endsAt ? 0 : Math.floor(this.intoPass(at) / stepMs);
    dots.draw(strip.crop({ ...box, left: step - box.width, top: 0 }), box.left, box.top);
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
