// How long the module needs for its commands. The datasheet gives times only for the display actions.
import type { Size } from '../../graphics/box';
import type { Timing } from '../kit/command-table';
import type { Gu7000Variant } from './variants';

/** For each byte. It was measured on a GU140X32F-7703A. */
export const BYTE_US = 152;
export const INITIALISE_MS = 100;
/** An estimate for clear, brightness and power. */
export const SETTLE_MS = 5;
export const WAIT_UNIT_MS = 500;
/** The unit of scroll and blink times. It also stands in for the unit of text scrolling, which is not given. */
export const TICK_MS = 14;

/** What applies to every command. */
export const paceOf = ({ bufferBytes }: Gu7000Variant): Timing => ({ busyUs: BYTE_US, bufferBytes });

/** How long the host waits for an action: 5 % more than its time, which is approximate. */
export const actionHoldMs = (ms: number): number => ms + Math.ceil(ms / 20);

/** An estimate for a processor that moves one dot at a time. */
export const copyMs = ({ width, height }: Size): number => 1 + width * height * 0.003;

/** A scroll action at speed 0 still has to move the picture, so a shift is given a millisecond. */
export const shiftMs = (speed: number): number => Math.max(1, speed * TICK_MS);
