// The options that the scrolling nodes share, and how they start a scroll.
import { monotonicNow } from '../base/time';
import { integer, number, type Values } from '../options/fields';
import type { Scene, Slot } from '../scene/scene';
import { ScrollLayer } from '../scene/scroll-layer';

export const SPEED_OPTION = { speed: number(1, 1000).default(50) };

export const SCROLL_OPTIONS = {
  ...SPEED_OPTION,
  repeat: integer(0, 1_000_000).default(0),
  gap: integer(0, 10_000).optional(),
};

export function motionOf({
  speed,
  repeat,
  gap,
}: Values<typeof SCROLL_OPTIONS>): Values<typeof SCROLL_OPTIONS> {
  return { speed, repeat, gap };
}

/** Starts a scroll, unless the same one runs there already. */
export function startScroll(scene: Scene, slot: Slot, layer: ScrollLayer): void {
  const running = scene.layerIn(slot);
  const runsOn = running instanceof ScrollLayer && running.sameAs(layer) && !running.isOver(monotonicNow());
  if (!runsOn) scene.start(slot, layer);
}
