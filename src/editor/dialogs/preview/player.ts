import type { Preview } from '../../../node-red/admin/preview/preview';
import { PreviewCanvas } from '../../preview-canvas';

/** A screen that loops through frames. */
export class Player {
  readonly screen = new PreviewCanvas();
  private timer: number | undefined;

  play(frames: Preview['frames'], index = 0): void {
    this.stop();
    const { screen, durationMs } = frames[index];
    this.screen.show(screen);
    if (frames.length === 1) return;
    this.timer = window.setTimeout(() => this.play(frames, (index + 1) % frames.length), durationMs);
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
