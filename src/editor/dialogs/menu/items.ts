// A menu's `items` as a tree, and the edits that change its shape.
import { isBlank, isRecord } from '../../../base/values';
import { jsonOrText, textOf, type Properties } from '../kit';

export type Item = Properties & { items?: Item[] };

export interface Entry {
  readonly item: Item;
  /** The list that holds it. */
  readonly siblings: Item[];
  readonly parent?: Entry;
  /** Its index on each level. */
  readonly path: readonly number[];
}

export type Move = 'up' | 'down' | 'in' | 'out';

/** A copy of the tree. Undefined for an environment variable, or for a value that is no list of items. */
export function readItems(given: unknown): Item[] | undefined {
  const list = isBlank(given) ? [] : typeof given === 'string' ? jsonOrText(given) : given;
  if (!Array.isArray(list)) return undefined;
  const items = list.map((one: unknown): Item | undefined => {
    if (!isRecord(one)) return typeof one === 'string' ? { label: one } : undefined;
    if (one.items === undefined) return { ...one };
    const children = readItems(one.items);
    return children && { ...one, items: children };
  });
  return items.every((item) => item !== undefined) ? items : undefined;
}

export function typeOf({ type, items, choices }: Item): string {
  return textOf(type).trim().toLowerCase() || (items ? 'menu' : choices ? 'choice' : 'action');
}

/** All items in the order in which the tree shows them. */
export function flatten(siblings: Item[], parent?: Entry): Entry[] {
  return siblings.flatMap((item, index) => {
    const entry = { item, siblings, parent, path: [...(parent?.path ?? []), index] };
    return [entry, ...(typeOf(item) === 'menu' ? flatten(item.items ?? [], entry) : [])];
  });
}

/** The list and the index that a move would take an item to; undefined if it cannot go that way. */
export function targetOf({ item, siblings, parent }: Entry, move: Move): [Item[], number] | undefined {
  const index = siblings.indexOf(item);
  if (move === 'out') return parent && [parent.siblings, parent.siblings.indexOf(parent.item) + 1];
  if (move === 'down') return index < siblings.length - 1 ? [siblings, index + 1] : undefined;
  if (index === 0) return undefined;
  if (move === 'up') return [siblings, index - 1];
  const above = siblings[index - 1];
  return typeOf(above) === 'menu' ? [(above.items ??= []), Infinity] : undefined;
}
