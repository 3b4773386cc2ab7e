export type Data = Record<string, unknown>;

/** Also true for an object of another realm, such as one from a WebC template. */
export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    prototype === null || prototype === Object.prototype || isForeignObjectPrototype(prototype as object)
  );
}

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

/** A copy with one more item. Quicker than `concat`, and unlike a spread it reserves no spare room. */
export function appended<Item>(items: readonly Item[], item: Item): Item[] {
  return items.toSpliced(items.length, 0, item);
}

export function getOrCreate<Key, Value>(
  map: Pick<Map<Key, Value>, "get" | "has"> & { set(key: Key, value: Value): unknown },
  key: Key,
  create: (key: Key) => Value,
): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = create(key)));
  return value as Value;
}

export function addTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => getOrCreate(known, key, compute);
}

/** Like `memoize`, but starts afresh once it knows `limit` keys. */
export function memoizeRecent<Key, Value>(limit: number, compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (known.size >= limit && !known.has(key)) known.clear();
    return getOrCreate(known, key, compute);
  };
}

export function lazy<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** The first answer that is not empty. */
export function firstFilled<Key, Item>(
  keys: readonly Key[],
  find: (key: Key) => readonly Item[],
): readonly Item[] {
  return keys.map(find).find(({ length }) => length > 0) ?? [];
}

/** Each parent, then what is below it. Siblings keep their order, unless `compare` gives another. */
export function inTreeOrder<Item>(
  items: Iterable<Item>,
  parentOf: (item: Item) => Item | undefined,
  compare?: (a: Item, b: Item) => number,
): Item[] {
  const children = new Map<Item | undefined, Item[]>();
  for (const item of items) addTo(children, parentOf(item), item);
  const below = (parent: Item | undefined): Item[] => {
    const siblings = children.get(parent) ?? [];
    return (compare ? siblings.sort(compare) : siblings).flatMap((item) => [item, ...below(item)]);
  };
  return below(undefined);
}
