// Decides which parts of a drawing are foreground. A part that stands on the background is the opposite of it, and a
// part inside another is the opposite of that.
import { areAlike, longestOf, type Region } from './regions';

/** A part stands on others once this share of its border is with them. */
const MIN_CONTACT = 0.12;

/**
 * For each region, 1 if it is the opposite of the background. A region under `minArea` is a fringe that anti-aliasing
 * left, and no level of nesting. A part that `isFill` of a foreground part is foreground too.
 */
export function foregroundOf(
  regions: readonly Region[],
  minArea: number,
  isFill: (outer: number, inner: number) => boolean,
): Uint8Array {
  const isForeground = new Uint8Array(regions.length);
  const decided = new Set([0]);

  /** The decided region that this one stands on, if it has enough contact with any. */
  function parentOf({ borders, perimeter }: Region, minContact: number): number | undefined {
    const contacts = [...borders].filter(([other]) => decided.has(other));
    const contact = contacts.reduce((sum, [, length]) => sum + length, 0);
    return contact < minContact * perimeter ? undefined : longestOf(contacts);
  }

  function valueOn(parent: number, label: number): number {
    if (parent === 0) return 1;
    const [outer, own] = [regions[parent], regions[label]];
    const isFringe = Math.min(own.area, outer.area) < minArea;
    const staysLit = isForeground[parent] === 1 && isFill(parent, label);
    return isFringe || staysLit || areAlike(own, outer) ? isForeground[parent] : 1 - isForeground[parent];
  }

  // Each round decides the regions next to those of the rounds before, from the background inwards.
  const pending = new Set(regions[0].borders.keys());
  for (let minContact = MIN_CONTACT; pending.size > 0;) {
    const round: number[] = [];
    for (const label of pending) {
      const parent = parentOf(regions[label], minContact);
      if (parent === undefined) continue;
      isForeground[label] = valueOn(parent, label);
      round.push(label);
    }
    for (const label of round) {
      decided.add(label);
      pending.delete(label);
    }
    for (const label of round) {
      for (const other of regions[label].borders.keys()) if (!decided.has(other)) pending.add(other);
    }
    minContact = round.length > 0 ? MIN_CONTACT : 0;
  }
  return isForeground;
}
