import { parseJson } from '../base/values';
import { LIMITS } from '../base/limits';
import { field, type Field } from '../options/fields';

const MAX_TEXT = 1_000_000;
const REMEMBERED_LISTS = 16;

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
  // Each message with msg.vfd has all of the node's options read again.
  const remembered = new Map<string | undefined, readonly T[]>();
  return field({ kind: 'other', accepts, max: LIMITS.tiles }, (given) => {
    const text = asText(given);
    if (remembered.has(text)) return remembered.get(text);
    const list = asList(given);
    if (!Array.isArray(list) || list.length > LIMITS.tiles) return undefined;
    const items = Array.from(list, (item, index) => readItem(item, `${name}[${index}].`));
    if (remembered.size >= REMEMBERED_LISTS) remembered.clear();
    if (text !== undefined) remembered.set(text, items);
    return items;
  });
}
