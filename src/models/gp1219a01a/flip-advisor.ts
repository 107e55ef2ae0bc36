import type { Bitmap } from '../../graphics/bitmap';
import { packColumns } from '../kit/columns';
import type { Page, Repaint } from './page';
import { SCREEN } from './protocol';

/** Reports that move both windows. */
const FLIP_COST = 2;
/** A flip usually needs a write too. */
const MIN_FLIP_COST = FLIP_COST + 1;
/** What is left of a missed saving after the next large change. */
const FADING = 0.85;
/** The furthest that a chart or a ticker is looked for, in dots. The hidden page is two steps behind. */
const MAX_TRAVEL = 16;
const REMEMBERED_PICTURES = 6;
/** Large changes for which the hidden page is left alone after it has paid, or was filled. */
const PATIENCE = 8;
const MAX_PATIENCE = 512;
const COLUMN_BYTES = SCREEN.height / 8;

/** How many bytes of `picture` differ from those of `earlier`, `travel` columns further right. Stops at `limit`. */
function distance(picture: Uint8Array, earlier: Uint8Array, travel: number, limit = Infinity): number {
  const last = picture.length - 1;
  let count = 0;
  for (let index = 0; index <= last && count < limit; index++) {
    if (picture[index] !== earlier[(index + travel * COLUMN_BYTES) & last]) count++;
  }
  return count;
}

/** How far to the left `earlier` has to move to be most like `picture`. */
function bestTravel(picture: Uint8Array, earlier: Uint8Array): { travel: number; distance: number } {
  let best = { travel: 0, distance: distance(picture, earlier, 0) };
  for (let step = 1; step <= MAX_TRAVEL; step++) {
    for (const travel of [step, -step]) {
      const count = distance(picture, earlier, travel, best.distance);
      if (count < best.distance) best = { travel, distance: count };
    }
  }
  return best;
}

/**
 * Says when to draw on the hidden page and show that: when it is cheaper, because the page holds much the same picture,
 * perhaps a few dots to one side; or at a loss, to keep the shown picture, when pictures are seen to return or travel.
 * Otherwise the shown page is overwritten, which suits pages that come round in turn.
 */
export class FlipAdvisor {
  /** Pictures that large changes have replaced, packed, oldest first. */
  private readonly replaced: Uint8Array[] = [];
  private hiddenPicture: Uint8Array | undefined;
  /** Reports that a well-filled hidden page would have saved lately. */
  private missed = 0;
  private wait = 0;
  private patience = PATIENCE;

  /** True while the hidden page holds a picture that is likely to be wanted. */
  get valuesHidden(): boolean {
    return this.hiddenPicture !== undefined && this.wait > 0;
  }

  forgetHidden(): void {
    this.hiddenPicture = undefined;
  }

  /** The repaint of the hidden page, if it is to be shown in place of `before`. The caller must then flip. */
  advise(before: Bitmap, after: Bitmap, costInPlace: number, hidden: Page): Repaint | undefined {
    if (costInPlace <= MIN_FLIP_COST) return undefined;
    const leaving = packColumns(before);
    const wanted = packColumns(after);
    const travel = this.hiddenPicture ? bestTravel(wanted, this.hiddenPicture).travel : 0;
    const plan = (): Repaint => hidden.plan(after, (hidden.left + travel + SCREEN.width) % SCREEN.width);

    const repaint = this.hiddenPicture && plan();
    const isCheaper = repaint !== undefined && repaint.cost + FLIP_COST < costInPlace;
    const chosen = isCheaper ? repaint : this.invest(leaving, wanted, costInPlace, () => repaint ?? plan());
    if (isCheaper) {
      this.wait = this.patience = PATIENCE;
      this.missed = 0;
    }
    if (this.replaced.push(leaving) > REMEMBERED_PICTURES) this.replaced.shift();
    if (chosen) this.hiddenPicture = leaving;
    return chosen;
  }

  /** Flips at a loss once the savings that were missed lately would have paid for it. */
  private invest(
    leaving: Uint8Array,
    wanted: Uint8Array,
    costInPlace: number,
    plan: () => Repaint,
  ): Repaint | undefined {
    if (this.wait > 0) {
      this.wait--;
      return undefined;
    }
    this.missed *= FADING;
    if (!this.wouldHavePaid(leaving, wanted)) return undefined;
    this.missed += costInPlace - MIN_FLIP_COST;
    const repaint = plan();
    if (this.missed < repaint.cost + FLIP_COST - costInPlace) return undefined;
    this.missed = 0;
    this.wait = this.patience;
    this.patience = Math.min(2 * this.patience, MAX_PATIENCE);
    return repaint;
  }

  private wouldHavePaid(leaving: Uint8Array, wanted: Uint8Array): boolean {
    const near = distance(wanted, leaving, 0) / 2;
    return (
      this.replaced.some((earlier) => distance(wanted, earlier, 0, near) < near) ||
      bestTravel(wanted, leaving).distance < near
    );
  }
}
