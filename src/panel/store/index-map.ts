// Sets of items by key. A key is deleted when its last item is.

export class Index<Item> extends Map<string, Set<Item>> {
  update(key: string, item: Item, present: boolean): void {
    const items = this.get(key) ?? new Set();
    if (present) items.add(item);
    else items.delete(item);
    if (items.size > 0) this.set(key, items);
    else this.delete(key);
  }
}
