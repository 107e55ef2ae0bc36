// Reads and writes the `tiles` and `pages` properties of a panel.
import { isBlank, isRecord } from '../../base/values';
import { isVariable, jsonOrText, type Properties } from '../dialogs/kit';

/** A tile or a page, as the node stores it. */
export type Spec = Properties;

export interface Lists {
  tiles: Spec[];
  pages: Spec[];
  autoTiles: boolean;
}

export type ListName = 'tiles' | 'pages';

/** The option that a plain string in the list sets. */
const STRING_ITEM_KEY = { tiles: 'topic', pages: 'name' };

function itemsOf(given: unknown): unknown {
  if (typeof given !== 'string') return given;
  return /^\s*[[{]/.test(given)
    ? jsonOrText(given)
    : given.split(/[,\r\n]/).flatMap((name) => name.trim() || []);
}

/** A copy of a list in any form that the runtime takes. Undefined for an environment variable or a non-list. */
export function readList(name: ListName, given: unknown): Spec[] | undefined {
  if (isVariable(given)) return undefined;
  const items = isBlank(given) ? [] : itemsOf(given);
  if (!Array.isArray(items)) return undefined;
  const specs = items.map((item: unknown) =>
    typeof item === 'string' ? { [STRING_ITEM_KEY[name]]: item } : item,
  );
  return specs.every(isRecord) ? specs.map((spec) => ({ ...spec })) : undefined;
}

/** The value to store for `specs`. It is `written` itself if that is equivalent, so that the node stays unchanged. */
export function storedList(name: ListName, specs: readonly Spec[], written: unknown): unknown {
  if (JSON.stringify(specs) === JSON.stringify(readList(name, written))) return written;
  return specs.length > 0 ? specs.map((spec) => ({ ...spec })) : '';
}
