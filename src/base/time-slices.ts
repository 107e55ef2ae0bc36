// Splits long work into time slices, so that Node-RED's event loop is never blocked for long.
import { setImmediate } from 'node:timers/promises';
import { monotonicNow } from './time';

const MAX_SLICE_MS = 4;

/** Visits each item in order, and lets the event loop run between batches. */
export async function forEachTimeSliced<T>(items: Iterable<T>, visit: (item: T) => unknown): Promise<void> {
  let sliceStart = monotonicNow();
  for (const item of items) {
    await visit(item);
    if (monotonicNow() - sliceStart < MAX_SLICE_MS) continue;
    await setImmediate();
    sliceStart = monotonicNow();
  }
}
