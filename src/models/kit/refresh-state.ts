// How far a refresh has got: first the settings, then the screen in slices, so that updates can go between them.
import { boxOf, type Box, type Size } from '../../graphics/box';
import { columnStrips } from './planning/write-costs';

const FULL_REFRESH_EVERY = 10;

export class RefreshState {
  phase: 'idle' | 'settings' | 'picture' = 'idle';
  private count = 0;
  private slices: Box[] = [];

  /** A step may take 240 bytes at 9600 baud. `sliceBytes` is its picture data, so leave room for headers and pauses. */
  constructor(
    private readonly screen: Size,
    private readonly sliceBytes: number,
  ) {}

  /** True for every tenth refresh, which may also renew what is costly or visible to send again. */
  get isFull(): boolean {
    return this.count % FULL_REFRESH_EVERY === 0;
  }

  start(): void {
    this.count++;
    this.phase = 'settings';
    this.slices = columnStrips(boxOf(this.screen), this.sliceBytes);
  }

  stop(): void {
    this.phase = 'idle';
  }

  /** Undefined when the whole screen has been handed out. */
  nextSlice(): Box | undefined {
    return this.slices.shift();
  }
}
