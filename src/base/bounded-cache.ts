/** Remembers the results of `make` for at most `capacity` keys; the oldest goes first. */
export function boundedCache<Key, Value>(capacity: number, make: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as Value;
    const value = make(key);
    if (values.size >= capacity) values.delete(values.keys().next().value as Key);
    values.set(key, value);
    return value;
  };
}
