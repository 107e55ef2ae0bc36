// Estimates the memory that a message holds, for the display's budget.

const SLOT_BYTES = 8;
const MAX_DEPTH = 8;
const MAX_OBJECTS = 20_000;

/** Counts Buffers, text, lists and plain objects. Instances of other classes, such as `msg.res`, are not its data. */
export function sizeOf(message: unknown): number {
  if (message === undefined) return 0;
  const seen = new Set<object>();
  const measure = (value: unknown, depth: number): number => {
    if (typeof value === 'string') return value.length;
    if (typeof value !== 'object' || value === null || seen.has(value)) return 0;
    seen.add(value);
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
    if (depth > MAX_DEPTH || seen.size > MAX_OBJECTS || !isPlain(value)) return 0;
    const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
    // A Buffer that went through JSON is a list of millions of numbers.
    if (Array.isArray(value) && typeof items[0] === 'number') return items.length * SLOT_BYTES;
    return items.reduce((sum: number, item) => sum + SLOT_BYTES + measure(item, depth + 1), 0);
  };
  return measure(message, 0);
}

/** A Function node's objects come from another realm, so their prototype is not this one's `Object.prototype`. */
function isPlain(value: object): boolean {
  return Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}
