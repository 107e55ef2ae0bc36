import type { Preview } from '../../../node-red/admin/preview/preview';
import { Glass } from '../../glass';

/** A glass that loops through frames. */
export class Player {
  readonly glass = new Glass();
  private timer: number | undefined;

  play(frames: Preview['frames'], index = 0): void {
    this.stop();
    const { screen, durationMs } = frames[index];
    this.glass.show(screen);
    if (frames.length === 1) return;
    this.timer = window.setTimeout(() => this.play(frames, (index + 1) % frames.length), durationMs);
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
