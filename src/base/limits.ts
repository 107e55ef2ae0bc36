/** What one message or node may ask for. docs/limits.md gives the same figures to users. */
export const LIMITS = {
  textCharacters: 10_000,
  imageBytes: 32 * 1024 * 1024,
  imagePixels: 110_000_000,
  imageFrames: 1_000,
  shapes: 10_000,
  tiles: 500,
  waitingNotices: 100,
  waitingJobs: 100,
} as const;
