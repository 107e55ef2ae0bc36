// An option that is a list, such as `tiles`.
import { parseJson } from '../base/values';
import { LIMITS } from '../base/limits';
import { field, type Field } from '../options/fields';

const MAX_TEXT = 1_000_000;
const CACHED_LISTS = 16;

function asList(given: unknown): unknown {
  if (typeof given !== 'string' || given.length > MAX_TEXT) return given;
  return /^\s*[[{]/.test(given)
    ? parseJson(given)
    : given.split(/[,\r\n]/).flatMap((name) => name.trim() || []);
}

function asText(given: unknown): string | undefined {
  if (typeof given === 'string') return given;
  try {
    return Array.isArray(given) && given.length <= LIMITS.tiles ? JSON.stringify(given) : undefined;
  } catch {
    return undefined;
  }
}

/** A list, its JSON text, or names between commas or line breaks. */
export function listField<T>(
  name: string,
  readItem: (given: unknown, where: string) => T,
): Field<readonly T[]> {
  const accepts = `a list of at most ${LIMITS.tiles} ${name}, or its JSON text`;
  // Cached, because all of a node's options are parsed again for each message that has msg.vfd.
  const cache = new Map<string | undefined, readonly T[]>();
  return field({ kind: 'other', accepts, max: LIMITS.tiles }, (given) => {
    const text = asText(given);
    if (cache.has(text)) return cache.get(text);
    const list = asList(given);
    if (!Array.isArray(list) || list.length > LIMITS.tiles) return undefined;
    const items = Array.from(list, (item, index) => readItem(item, `${name}[${index}].`));
    if (cache.size >= CACHED_LISTS) cache.clear();
    if (text !== undefined) cache.set(text, items);
    return items;
  });
}
