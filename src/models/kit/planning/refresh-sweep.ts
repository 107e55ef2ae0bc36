import { boxOf, type Box, type Size } from '../../../graphics/box';
import type { ShadowBuffer } from '../shadow-buffer';
import { columnStrips } from './write-costs';

/** Takes a refresh across the screen in slices, so that updates can go between them. */
export class RefreshSweep {
  private waiting: Box[] = [];

  /** A step has 240 bytes at 9600 baud: `sliceBytes` is its picture data, so leave room for headers and pauses. */
  constructor(
    private readonly screen: Size,
    private readonly sliceBytes: number,
  ) {}

  start(): void {
    this.waiting = columnStrips(boxOf(this.screen), this.sliceBytes);
  }

  stop(): void {
    this.waiting = [];
  }

  /** Marks the next slice unknown, so that plain drawing writes it again. Undefined when the sweep is complete. */
  forgetNext(shadow: ShadowBuffer): Box | undefined {
    const slice = this.waiting.shift();
    if (slice) shadow.forget(slice);
    return slice;
  }
}
