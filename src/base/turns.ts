import { setImmediate } from 'node:timers/promises';
import { monotonicNow } from './time';

const LONGEST_TURN_MS = 4;

/** Visits each item in order, and lets the event loop run between batches. */
export async function forEachInTurns<T>(items: Iterable<T>, visit: (item: T) => unknown): Promise<void> {
  let turnStart = monotonicNow();
  for (const item of items) {
    await visit(item);
    if (monotonicNow() - turnStart < LONGEST_TURN_MS) continue;
    await setImmediate();
    turnStart = monotonicNow();
  }
}
