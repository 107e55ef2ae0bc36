// How long the module needs for its commands. The datasheets give times only for the display actions, so the host
// allows for the slowest that is plausible.
import type { Size } from '../../graphics/box';
import type { Timing } from '../kit/command-table';
import { PLAIN_BUFFER_BYTES, type Gu7000Variant } from './variants';

export const INITIALISE_MS = 100;
/** For brightness and power. */
export const SETTLE_MS = 5;
export const WAIT_UNIT_MS = 500;
/** The unit of scroll and blink times. It also stands in for the unit of text scrolling, which is not given. */
export const TICK_MS = 14;
/** For a byte of a dot-unit image, which may fall into two rows: three times as long as for a byte of a whole row. */
export const DOT_UNIT_BYTE_US = 456;
/** For an unmagnified character: twice as long as for the same dots as an image. */
export const CHARACTER_US = 1824;

/** What applies to every command. The smallest buffer counts, because a plain module is easily mistaken for a B. */
export const paceOf = ({ byteUs }: Gu7000Variant): Timing => ({
  busyUs: byteUs,
  bufferBytes: PLAIN_BUFFER_BYTES,
});

/** How long the host waits for a wait, scroll or blink of this nominal time. */
export const actionHoldMs = (ms: number, { actionTolerance }: Gu7000Variant): number =>
  ms + Math.ceil((ms * actionTolerance) / 100);

/** 5 ms for a screen of 128×32 dots, and more for a larger one. */
export const clearMs = ({ width, height }: Size): number =>
  SETTLE_MS * Math.ceil((width * height) / (128 * 32));

/** At 19 µs a dot, as was measured for images. */
export const copyMs = ({ width, height }: Size): number => 1 + Math.ceil(width * height * 0.019);

/** A scroll action at speed 0 still has to move the picture, so a shift is given a millisecond. */
export const shiftMs = (speed: number): number => Math.max(1, speed * TICK_MS);
