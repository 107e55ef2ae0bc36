// Renders the next seconds of a scene at once, as frames. Layers have no timer, so any moment can be asked for.
import { monotonicNow } from '../../../base/time';
import { Bitmap } from '../../../graphics/bitmap';
import type { Scene } from '../../../scene/scene';

export interface Frame {
  readonly dots: Bitmap;
  readonly durationMs: number;
}

const MIN_FRAME_MS = 80;
const MAX_FRAME_MS = 5000;
export const MAX_FRAMES = 150;

export function framesOf(scene: Scene, maxFrames = MAX_FRAMES): Frame[] {
  const frames: Frame[] = [];
  let now = monotonicNow();
  let view = scene.view(now);
  const isNotice = view.notice !== undefined;
  scene.shown([], now);
  for (;;) {
    const { dots, notice, nextChange = Infinity } = view;
    const durationMs = Math.min(Math.max(nextChange - now, MIN_FRAME_MS), MAX_FRAME_MS);
    frames.push({ dots: notice === 'dark' ? Bitmap.ofSize(dots) : dots, durationMs });
    if (frames.length >= maxFrames || nextChange - now > MAX_FRAME_MS) return frames;
    view = scene.view((now += durationMs));
    if (isNotice && view.notice === undefined) return frames;
  }
}

/** The same loop, from the first frame that has the most to see: a scroll begins with an empty box. */
export function fromFullest(frames: readonly Frame[]): Frame[] {
  const lit = frames.map(({ dots }) => dots.dots.reduce((sum, dot) => sum + dot, 0));
  const enough = Math.max(...lit) * 0.9;
  const start = lit.findIndex((count) => count >= enough);
  return [...frames.slice(start), ...frames.slice(0, start)];
}
