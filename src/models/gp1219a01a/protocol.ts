// The GP1219A01A's sizes, and the bytes that open each of its commands.

export const SCREEN = { width: 256, height: 64 } as const;
/** Writes and the display position both wrap round its edges. */
export const MEMORY = { width: 256, height: 128 } as const;
export const LEVELS = [31.6, 45, 58.8, 79.4, 100] as const;
export const MAX_DATA_BYTES = 2048;
export const DESCRIPTORS = 20;
export const DEFAULT_SCREEN_MODE = 2;

/** Small numbers are sent as their ASCII digit. */
export const DIGIT_ZERO = 0x30;
export const SEPARATOR = 0x3b;
/** A scrolled row is 16 dots tall. */
export const SCROLL_COLUMN_BYTES = 2;
/** Milliseconds for one dot of travel, at speed 1 and up. */
export const LINE_SCROLL_MS = [40, 80, 160] as const;
export const ALL_LINES_SCROLL_MS = [10, 20] as const;

export const CODES = {
  clear: [0x1b, 0x5b, 0x32, 0x4a],
  dimming: [0x1b, 0x5c, 0x3f, 0x4c, 0x44],
  data: [0x1b, 0x5b, 0xf0],
  position1: [0x1b, 0x5b, 0xc0],
  position2: [0x1b, 0x5b, 0xd0],
  screenMode: [0x1b, 0x5c, 0x3f, 0x4c, 0x53],
  lineScroll: [0x1b, 0x5c, 0x3f, 0x4c, 0x48],
  allLines: [0x1b, 0x5c, 0x3f, 0x4c, 0x4d],
  descriptors: [0x1b, 0x5c, 0x3f, 0x44, 0x53],
  descriptorBlink: [0x1b, 0x5c, 0x3f, 0x44, 0x42],
  version: [0x1b, 0x5b, 0x63, 0x46, 0x52],
  id: [0x1b, 0x5b, 0x63, 0x49, 0x44],
  supply: [0x1b, 0x5b, 0x63, 0x50, 0x4d],
} as const;

/** What follows `CODES.allLines`, unless it is a screen mode. */
export const ALL_LINES_ACTIONS = { select: 0x53, start: 0x47, release: 0x45 } as const;

/** Code, left, top, height and two bytes of length. */
export const DATA_HEADER_BYTES = CODES.data.length + 5;

/** Rows of characters in a screen mode. */
export function rowsIn(screenMode: number): number {
  return screenMode === DEFAULT_SCREEN_MODE ? 4 : 3;
}
