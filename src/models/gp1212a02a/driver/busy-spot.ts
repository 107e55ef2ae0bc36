import { contains } from '../../../graphics/box';
import { areaOf, union, type Block } from './blocks';

const SCORE = { busy: 5, most: 10, miss: 2 };
/** A change belongs to the spot if that leaves the spot at most this many times its size. */
const GROWTH = 2;

/** Finds the place that nearly every update changes, and nothing else: the seconds of a clock. Its box stays selected. */
export class BusySpot {
  private block: Block | undefined;
  private score = 0;

  note(change: Block): void {
    const grown = this.block && union(this.block, change);
    if (grown && this.block && areaOf(grown) <= GROWTH * Math.min(areaOf(change), areaOf(this.block))) {
      this.block = grown;
      this.score = Math.min(SCORE.most, this.score + 1);
    } else if ((this.score -= SCORE.miss) <= 0) {
      this.block = change;
      this.score = 0;
    }
  }

  /** The spot, if it is busy and holds the block. */
  around(block: Block): Block | undefined {
    return this.block && this.score >= SCORE.busy && contains(this.block, block) ? this.block : undefined;
  }
}
