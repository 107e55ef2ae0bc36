// Works out whether the module can run a scroll, and at which speed and length.
import type { HardwareScroll, StoredPlace } from '../../../../scene/hardware-features';
import { MAX_STORED_SCROLL, MEMORY_COLUMNS, SCROLL_SPEEDS, SCROLL_STEP_MS } from '../../variants';
import { isOnRows } from '../drawing/blocks';

/** The wanted speed is at most this many times faster or slower than the module's. */
const SPEED_TOLERANCE = 1.4;
const MAX_PASSES = 0xff;

/** How the module would run a scroll. */
export interface ScrollPlan {
  readonly speed: keyof typeof SCROLL_STEP_MS;
  /** The strip, and any dark columns after it. */
  readonly width: number;
  readonly passMs: number;
  readonly stored?: StoredPlace;
}

/** Undefined for a scroll that the module cannot show rightly. */
export function planScroll({
  box,
  strip,
  gap,
  speed,
  repeat,
  stored,
}: HardwareScroll): ScrollPlan | undefined {
  const ratio = (name: keyof typeof SCROLL_STEP_MS): number =>
    Math.abs(Math.log((speed * SCROLL_STEP_MS[name]) / 1000));
  const [nearest] = SCROLL_SPEEDS.toSorted((a, b) => ratio(a) - ratio(b));
  // A pass leaves the box before the next enters, so the gap is never less than the box.
  const padding = gap === undefined || repeat === 1 ? 0 : gap - box.width;
  const width = strip.width + padding;
  const fromFlash =
    stored && stored.width >= width && padding === 0 && Math.ceil(stored.height / 8) * 8 >= box.height;
  const fits = width > 0 && width <= (fromFlash ? MAX_STORED_SCROLL : MEMORY_COLUMNS);
  const isNear = ratio(nearest) <= Math.log(SPEED_TOLERANCE);
  if (!isOnRows(box) || !fits || !isNear || padding < 0 || repeat > MAX_PASSES) return undefined;
  const passMs = (box.width + width) * SCROLL_STEP_MS[nearest];
  return { speed: nearest, width, passMs, stored: fromFlash ? stored : undefined };
}
