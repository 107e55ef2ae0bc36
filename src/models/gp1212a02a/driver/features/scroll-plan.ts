// Works out whether the module can run a scroll, and at which speed and length.
// AN 4-4-6 does not say whether a pass leaves the box before the next enters, or the strip's end joins its start. The
// strip is padded so that it reads well either way.
import type { HardwareScroll, StoredPlace } from '../../../../scene/hardware-features';
import { MAX_STORED_SCROLL, MEMORY_COLUMNS, SCROLL_SPEEDS, SCROLL_STEP_MS } from '../../variants';
import { isOnRows } from '../drawing/blocks';

type Speed = (typeof SCROLL_SPEEDS)[number];

/** The wanted speed is at most this many times faster or slower than the module's. */
const SPEED_TOLERANCE = 1.4;
/** The scene ends a scroll after 1.5 times its due time, and the module's speeds are only approximate. */
const MAX_SLOWNESS = 1.5 / 1.03;
const MAX_PASSES = 0xff;
/** Dark columns between the strip's end and its start, in case they join. */
const MIN_GAP = 48;

/** How the module would run a scroll. */
export interface ScrollPlan {
  readonly speed: Speed;
  /** The strip, and any dark columns after it. */
  readonly width: number;
  /** The time of one pass, if it has to leave the box before the next enters. */
  readonly passMs: number;
  readonly stored?: StoredPlace;
}

/** The one public driver that scrolls uses only strips that are wider than their box. */
function paddedWidth({ box, strip, repeat }: HardwareScroll): number {
  // A single pass gets a box of dark columns, so that the text leaves the box under either reading.
  const padded = Math.max(box.width + 1, strip.width + (repeat === 1 ? box.width : MIN_GAP));
  return Math.max(strip.width, Math.min(padded, MEMORY_COLUMNS));
}

/** Undefined for a scroll that the host has to draw. */
export function planScroll(scroll: HardwareScroll): ScrollPlan | undefined {
  const { box, strip, gap, repeat, stored } = scroll;
  // The module cannot keep an exact gap between passes.
  if (!isOnRows(box) || strip.width === 0 || repeat > MAX_PASSES || (gap !== undefined && repeat !== 1))
    return undefined;
  const slowness = (speed: Speed): number => (scroll.speed * SCROLL_STEP_MS[speed]) / 1000;
  const error = (speed: Speed): number => Math.max(slowness(speed), 1 / slowness(speed));
  const [speed] = SCROLL_SPEEDS.toSorted((a, b) => error(a) - error(b));

  const fromFlash =
    stored &&
    stored.width >= strip.width &&
    strip.width > box.width &&
    Math.ceil(stored.height / 8) * 8 >= box.height;
  const width = fromFlash ? strip.width : paddedWidth(scroll);
  const paddingShare =
    repeat > 1 ? (((width - strip.width) / (box.width + strip.width)) * (repeat - 1)) / repeat : 0;
  const isOnTime = error(speed) <= SPEED_TOLERANCE && slowness(speed) * (1 + paddingShare) <= MAX_SLOWNESS;
  if (!isOnTime || width > (fromFlash ? MAX_STORED_SCROLL : MEMORY_COLUMNS)) return undefined;
  return {
    speed,
    width,
    passMs: (box.width + width) * SCROLL_STEP_MS[speed],
    stored: fromFlash ? stored : undefined,
  };
}
