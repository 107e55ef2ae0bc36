// Sizes and times that encoders, driver and emulator share.
import type { Box } from '../../graphics/box';

export const WIDTH = 128;
export const HEIGHT = 32;
/** The screen, and to its right a hidden half of the same size. */
export const MEMORY_WIDTH = 256;
/** Cursors and windows count in rows of eight dots. */
export const ROW_DOTS = 8;
export const ROWS = HEIGHT / ROW_DOTS;
export const SCREEN_SIZE: Box = { left: 0, top: 0, width: WIDTH, height: HEIGHT };

export const LEVELS = [12.5, 25, 37.5, 50, 62.5, 75, 87.5, 100];
export const USER_WINDOWS = 4;
export const USER_CHARACTERS = 16;
export const BUFFER_BYTES = 60;

/** Measured on a related module; the datasheet gives no time for any command but the actions. */
export const BYTE_US = 152;
/** Part of every command. */
export const PACE = { busyUs: BYTE_US, bufferBytes: BUFFER_BYTES } as const;
export const INITIALISE_MS = 100;
export const SETTLE_MS = 5;
export const WAIT_UNIT_MS = 500;
/** The unit of scroll and blink times. Text scrolling has a unit that is not given; this stands in for it. */
export const TICK_MS = 14;

/** How long the host waits for an action. Its time is only approximate, and the buffer covers a few milliseconds. */
export function actionHoldMs(ms: number): number {
  return ms + Math.ceil(ms / 20);
}

/** An estimate for a processor that moves one dot at a time. */
export function copyMs(width: number, height: number): number {
  return 1 + width * height * 0.003;
}

/** A scroll action at speed 0 still has to move the picture; a shift is given a millisecond. */
export function shiftMs(speed: number): number {
  return Math.max(1, speed * TICK_MS);
}
