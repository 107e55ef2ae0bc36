// An option that is a list, such as `tiles`.
import { InputError, toError } from '../../base/errors';
import { parseLenientJson } from '../../base/lenient-json';
import { LIMITS } from '../../base/limits';
import { isRecord } from '../../base/values';
import { field, type Field } from '../../options/fields';

const MAX_TEXT = 1_000_000;
const CACHED_LISTS = 16;
/** A comment may stand before the JSON. */
const JSON_START = /^\s*(?:[[{]|\/\*|\/\/.*\n)/;

function parseList(json: string, name: string): unknown {
  try {
    return parseLenientJson(json) ?? JSON.parse(json);
  } catch (error) {
    throw new InputError(
      `${name}: is not valid JSON (${toError(error).message.slice(0, 120)}); expected a list`,
    );
  }
}

function asList(given: unknown, name: string): unknown {
  if (typeof given !== 'string') return isRecord(given) ? [given] : given;
  if (given.length > MAX_TEXT) return undefined;
  if (JSON_START.test(given)) return [parseList(given, name)].flat();
  return given.split(/[,\r\n]/).flatMap((item) => item.trim() || []);
}

function asText(given: unknown): string | undefined {
  if (typeof given === 'string') return given;
  try {
    return Array.isArray(given) && given.length <= LIMITS.tiles ? JSON.stringify(given) : undefined;
  } catch {
    return undefined;
  }
}

/** A list, one item, the JSON text of either, or names between commas or line breaks. */
export function listField<T>(
  name: string,
  itemsName: string,
  readItem: (given: unknown, where: string) => T,
): Field<readonly T[]> {
  const accepts = `a list of at most ${LIMITS.tiles} ${itemsName}, or its JSON text`;
  // Cached, because all of a node's options are parsed again for each message that has msg.vfd.
  const cache = new Map<string | undefined, readonly T[]>();
  return field({ kind: 'other', accepts, max: LIMITS.tiles }, (given) => {
    const text = asText(given);
    if (cache.has(text)) return cache.get(text);
    const list = asList(given, name);
    if (!Array.isArray(list) || list.length > LIMITS.tiles) return undefined;
    const items = Array.from(list, (item, index) => readItem(item, `${name}[${index}].`));
    if (cache.size >= CACHED_LISTS) cache.clear();
    if (text !== undefined) cache.set(text, items);
    return items;
  });
}
