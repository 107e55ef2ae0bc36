// What one message, node or display may use. docs/limits.md gives the same figures to users.

export const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  /** These two are a display's memory budget: messages that wait, and the frames, strips and payloads that are kept. */
  waitingBytes: 48 * MEGABYTE,
  keptBytes: 16 * MEGABYTE,
  textCharacters: 10_000,
  imageBytes: 32 * MEGABYTE,
  imagePixels: 110_000_000,
  imageFrames: 1_000,
  shapes: 10_000,
  tiles: 500,
  menuItems: 500,
  waitingNotices: 100,
  waitingJobs: 100,
} as const;
