export type Data = Record<string, unknown>;

/** Whether a value is a plain object. Objects from another realm, such as a WebC template's, count too. */
export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    prototype === null || prototype === Object.prototype || isForeignObjectPrototype(prototype as object)
  );
}

/** Whether an object is the `Object.prototype` of another realm, such as a `node:vm` context. */
function isForeignObjectPrototype(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function toList<Item>(value: Item | readonly Item[] | undefined): readonly Item[] {
  if (value === undefined) return [];
  return isList(value) ? value : [value];
}

/**
 * Returns a copy of an array with one more item at the end. `toSpliced` is faster than `concat`, and unlike a
 * spread it reserves no spare capacity.
 */
export function appended<Item>(items: readonly Item[], item: Item): Item[] {
  return items.toSpliced(items.length, 0, item);
}

export function getOrCreate<Key, Value>(
  map: Pick<Map<Key, Value>, "get" | "has"> & { set(key: Key, value: Value): unknown },
  key: Key,
  create: (key: Key) => Value,
): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) {
    value = create(key);
    map.set(key, value);
  }
  return value as Value;
}

/** Appends an item to the list that a map holds under a key, and creates the list if it is missing. */
export function addTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** Groups items by a key, as `Map.groupBy` does from Node 21 on. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Returns the items in descending order of a score. Items with equal scores keep their order. */
export function highestFirst<Item>(items: Iterable<Item>, scoreOf: (item: Item) => number | boolean): Item[] {
  return [...items]
    .map((item) => ({ item, score: Number(scoreOf(item)) }))
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Map<Key, Value>();
  return (key) => getOrCreate(cache, key, compute);
}

/** Memoizes a function with a bounded cache, which is emptied when a new key would take it past `limit`. */
export function memoizeRecent<Key, Value>(limit: number, compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Map<Key, Value>();
  return (key) => {
    if (cache.size >= limit && !cache.has(key)) cache.clear();
    return getOrCreate(cache, key, compute);
  };
}

/** Returns a function that calls `compute` on first use and caches the result. */
export function lazy<Value>(compute: () => Value): () => Value {
  let cached: { value: Value } | undefined;
  return () => {
    cached ??= { value: compute() };
    return cached.value;
  };
}

/** Calls `find` for every key and returns the first result that is not empty, or else an empty list. */
export function firstNonEmpty<Key, Item>(
  keys: readonly Key[],
  find: (key: Key) => readonly Item[],
): readonly Item[] {
  return keys.map(find).find(({ length }) => length > 0) ?? [];
}

/**
 * Sorts items depth first, so that each parent is followed by its descendants. Siblings keep their order
 * unless `compare` is given.
 */
export function inTreeOrder<Item>(
  items: Iterable<Item>,
  parentOf: (item: Item) => Item | undefined,
  compare?: (a: Item, b: Item) => number,
): Item[] {
  const children = new Map<Item | undefined, Item[]>();
  for (const item of items) addTo(children, parentOf(item), item);
  const descendantsOf = (parent: Item | undefined): Item[] => {
    const siblings = children.get(parent) ?? [];
    return (compare ? siblings.sort(compare) : siblings).flatMap((item) => [item, ...descendantsOf(item)]);
  };
  return descendantsOf(undefined);
}

/**
 * A view of an object in which some keys have other values. Unlike a copy, it shows what is added to the object later,
 * as Eleventy does with a page's content and computed data.
 */
export function overlay<Base extends object>(base: Base, keys: Data): Base {
  const holderOf = (key: string | symbol): object => (Object.hasOwn(keys, key) ? keys : base);
  // The proxy's target is an empty object, because a proxy may not override a read-only key of its real target.
  return new Proxy({} as Base, {
    get: (_, key): unknown => Reflect.get(holderOf(key), key),
    set: (_, key, value) => Reflect.set(holderOf(key), key, value),
    has: (_, key) => key in holderOf(key),
    ownKeys: () => [...new Set([...Reflect.ownKeys(base), ...Object.keys(keys)])],
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Object.getOwnPropertyDescriptor(holderOf(key), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}

/** A shallow copy of an object with some more keys. It keeps the prototype, since a record may be of a site's own class. */
export function copyWith(data: Data, keys: Data): Data {
  return Object.assign(Object.create(Object.getPrototypeOf(data) as object | null) as Data, data, keys);
}
