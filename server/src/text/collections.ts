/** Map.groupBy, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

interface Cache<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value that `cache` has for `key`, computed first if there is none. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, compute: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = compute();
  cache.set(key, value);
  return value;
}

/**
 * Like a WeakMap, but each value hangs on its key. V8 keeps a WeakMap's values until a full collection, so each
 * keystroke's model would be copied into the old heap.
 */
export class Attachments<Key extends object, Value> implements Cache<Key, Value> {
  private readonly slot = Symbol();

  has(key: Key): boolean {
    return Object.hasOwn(key, this.slot);
  }

  get(key: Key): Value | undefined {
    return (key as Record<symbol, Value | undefined>)[this.slot];
  }

  set(key: Key, value: Value): void {
    // Not enumerable, so that a copy of the key does not take it along.
    Object.defineProperty(key, this.slot, { value, writable: true });
  }
}

/** Keeps a function's result for as long as the key lives: a model, a script or a scanned file. */
export function cachedBy<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Attachments<Key, Value>();
  return (key) => cached(values, key, () => compute(key));
}
