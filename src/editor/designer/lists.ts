// The `tiles` and `pages` options, between the node's properties and the designer.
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

/** What an item that is only a text stands for. */
const BARE = { tiles: 'topic', pages: 'name' };

function itemsOf(given: unknown): unknown {
  if (typeof given !== 'string') return given;
  return /^\s*[[{]/.test(given)
    ? jsonOrText(given)
    : given.split(/[,\r\n]/).flatMap((name) => name.trim() || []);
}

/** A copy of a list in any form that the runtime takes. Undefined for a variable, or what is no list. */
export function readList(name: ListName, given: unknown): Spec[] | undefined {
  if (isVariable(given)) return undefined;
  const items = isBlank(given) ? [] : itemsOf(given);
  if (!Array.isArray(items)) return undefined;
  const specs = items.map((item: unknown) => (typeof item === 'string' ? { [BARE[name]]: item } : item));
  return specs.every(isRecord) ? specs.map((spec) => ({ ...spec })) : undefined;
}

/** What to store for `specs`: the property as it was `written`, while that means the same. */
export function storedList(name: ListName, specs: readonly Spec[], written: unknown): unknown {
  if (JSON.stringify(specs) === JSON.stringify(readList(name, written))) return written;
  return specs.length > 0 ? specs.map((spec) => ({ ...spec })) : '';
}

/** Only a deploy knows a variable's value, so the preview does without. A topic cannot be left out. */
export function withoutVariables(spec: Spec): Spec {
  return Object.fromEntries(
    Object.entries(spec).filter(([name, value]) => name === 'topic' || !isVariable(value)),
  );
}
