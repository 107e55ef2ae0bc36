// Limits on the pixels, time and memory that one picture may use.
import { InputError } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import type { Size } from '../../box';

/** Processor time, so that a busy machine does not fail a good picture. */
export interface Budget {
  seconds: number;
  megabytes: number;
}

/** For work that nothing else bounds: reading a header, drawing an SVG. */
export const DEFAULT_BUDGET: Budget = { seconds: 5, megabytes: 256 };
/** For pixels that have been counted. The largest progressive JPEG or interlaced PNG is held whole. */
export const RASTER_BUDGET: Budget = { seconds: 60, megabytes: 1024 };

const CHECK_EVERY_MS = 10;

/** Work went over its budget, and is still going. */
export class BudgetExceeded extends Error {}

export function checkPixels({ width, height }: Size, frames = 1): void {
  if (frames > LIMITS.imageFrames) {
    throw new InputError(`image: too long at ${frames} frames; the limit is ${LIMITS.imageFrames} frames`);
  }
  if (width * height * frames <= LIMITS.imagePixels) return;
  const size = `${width}×${height} pixels${frames > 1 ? ` in each of ${frames} frames` : ''}`;
  throw new InputError(
    `image: too large at ${size}; the limit is ${LIMITS.imagePixels / 1e6} megapixels in all`,
  );
}

/** Watches work that runs on other threads of this process. */
export function withinBudget<T>(work: Promise<T>, { seconds, megabytes }: Budget): Promise<T> {
  const timeBefore = process.cpuUsage();
  const memoryBefore = process.memoryUsage.rss();
  let timer: NodeJS.Timeout;
  const overrun = new Promise<never>((_, reject) => {
    const refuse = (cost: string): void =>
      reject(new BudgetExceeded(`image: too complex; the limit is ${cost}`));
    timer = setInterval(() => {
      const { user, system } = process.cpuUsage(timeBefore);
      if (user + system > seconds * 1e6) refuse(`${seconds} s of processor time`);
      if (process.memoryUsage.rss() - memoryBefore > megabytes * 2 ** 20) refuse(`${megabytes} MB of memory`);
    }, CHECK_EVERY_MS);
  });
  return Promise.race([work, overrun]).finally(() => clearInterval(timer));
}
