// Estimates the memory that a message holds, for the display's budget.

const SLOT_BYTES = 8;
/** An object's header, and the boxes of its fractional numbers. */
const OBJECT_BYTES = 48;
const MAX_DEPTH = 32;
const MAX_OBJECTS = 20_000;
const MIN_SAMPLE = 20;

/** Counts Buffers, text, lists and plain objects. Instances of other classes, such as `msg.res`, are not its data. */
export function sizeOf(message: unknown): number {
  if (message === undefined) return 0;
  const seen = new Set<object>();
  const measure = (value: unknown, depth: number): number => {
    if (typeof value === 'string') return value.length;
    if (typeof value !== 'object' || value === null || seen.has(value)) return 0;
    seen.add(value);
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
    if (depth > MAX_DEPTH || !isPlain(value)) return 0;
    const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
    // A Buffer that went through JSON is a list of millions of numbers.
    if (Array.isArray(value) && typeof items[0] === 'number') return items.length * SLOT_BYTES;
    let [bytes, count] = [0, 0];
    // Past the limit, the rest of a long list is taken to be like its start.
    const isEnough = (): boolean =>
      seen.size > MAX_OBJECTS && (count >= MIN_SAMPLE || seen.size > 2 * MAX_OBJECTS);
    while (count < items.length && !isEnough()) bytes += SLOT_BYTES + measure(items[count++], depth + 1);
    return OBJECT_BYTES + (count < MIN_SAMPLE ? bytes : Math.round((bytes * items.length) / count));
  };
  return measure(message, 0);
}

/** A Function node's objects come from another realm, so their prototype is not this one's `Object.prototype`. */
function isPlain(value: object): boolean {
  return Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}
