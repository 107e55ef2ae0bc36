// Reading other systems' JSON, in which any part may be missing or of another type.
import { isRecord } from '../../base/values';
import { valueAt } from '../reading/payload';
import type { Json } from '../reading/reading';

export const asRecord = (given: unknown): Json => (isRecord(given) ? given : {});

export const asList = (given: unknown): readonly unknown[] => (Array.isArray(given) ? given : []);

/** The value at a path such as `line/name` or `line.name`. Lists count from 1. */
export const fieldAt = (given: unknown, path: string): unknown =>
  valueAt(given, path) ?? valueAt(given, path.replaceAll('.', '/'));

/** The first result of `read` for a value or for what it holds, down to `depth` levels of objects. */
export function findWithin<T>(
  given: unknown,
  depth: number,
  read: (one: unknown) => T | undefined,
): T | undefined {
  const own = read(given);
  if (own !== undefined || depth === 0) return own;
  for (const inner of Object.values(asRecord(given)).slice(0, 100)) {
    const found = findWithin(inner, depth - 1, read);
    if (found !== undefined) return found;
  }
  return undefined;
}
