import { isList, isPlainObject, toList, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { count, nearestHint, show } from "../text.ts";
import type { Origin } from "./origin.ts";

const ELEVENTYS_OWN = /^(page|pkg|collections|date|templateEngineOverride|eleventy.*|buildawesome.*)$/;
const KEYS_SHOWN = 12;

/** The records of a list or an object in global data, in its order. `place` is the `source` option. */
export function readRecords(
  source: string,
  place: string,
  globalData: Data,
  problems: Problems,
  takesNames: boolean = false,
): Origin[] {
  const members = membersOf(findSource(source, place, globalData, problems), source, takesNames);
  if (typeof members === "string") {
    problems.error(
      "A source is not a list, or an object of records or of lists.",
      `${place} is ${show(source)}, which ${members}`,
      fixFor(source, globalData),
    );
    return [];
  }
  // One record may be in several of an object's lists, and is still one entry.
  const copies = new Map<object, Data>();
  return members.flatMap(({ value, file, key }): Origin[] => {
    const record = takesNames && /^(string|number)$/.test(typeof value) ? { title: value } : value;
    if (!isRecord(record)) {
      problems.warn(
        "not-a-record",
        "A record is not an object, and was left out.",
        `${file} is ${show(value)}`,
        'Write each record as { "title": … }.',
      );
      return [];
    }
    const known = copies.get(record);
    if (known && key !== undefined) known._key = [...new Set([...toList(known._key), key])];
    if (known || key === undefined) return known ? [] : [{ data: record, file }];
    // A copy, because the site's other pages see the same data.
    copies.set(
      record,
      Object.assign(Object.create(Object.getPrototypeOf(record) as object | null) as Data, record, {
        _key: key,
      }),
    );
    return [{ data: copies.get(record)!, file }];
  });
}

const isRecord = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !isList(value);

interface Member {
  readonly value: unknown;
  readonly file: string;
  readonly key?: string;
}

/** What a source holds, or what it is if it holds no records. */
function membersOf(found: unknown, source: string, takesNames: boolean): Member[] | string {
  const inList = (list: readonly unknown[], path: string, key?: string): Member[] =>
    list.map((value, at) => ({ value, file: `${path}[${at}]`, key }));
  if (isList(found)) return inList(found, source);
  if (!isPlainObject(found)) return describe(found);
  const pairs = Object.entries(found).filter(([, value]) => value !== null && value !== undefined);
  if (pairs.every(([, value]) => isList(value)))
    return pairs.flatMap(([key, list]) => inList(list as unknown[], `${source}.${key}`, key));
  if (pairs.every(([, value]) => isRecord(value) || (takesNames && typeof value === "string")))
    return pairs.flatMap(([key, value]): Member[] => {
      const below = isFolder(value, found) && membersOf(value, `${source}.${key}`, takesNames);
      return isList(below) ? below : [{ value, file: `${source}.${key}`, key }];
    });
  return describe(found);
}

/** A subfolder of data files holds only records. So does `{ fields: { … } }`, but then its neighbours have that key too. */
function isFolder(value: unknown, neighbours: Data): boolean {
  if (!isPlainObject(value) || Object.keys(value).length === 0 || !Object.values(value).every(isPlainObject))
    return false;
  const others = Object.values(neighbours)
    .slice(0, 3)
    .filter((other) => other !== value);
  return (
    others.length > 0 &&
    !Object.keys(value).some((key) => others.every((other) => isRecord(other) && key in other))
  );
}

function fixFor(source: string, globalData: Data): string {
  const [list] = [...listsOfRecords(globalData, source.split(".").length + 1).keys()].filter((path) =>
    path.startsWith(`${source}.`),
  );
  return list === undefined
    ? "Give the path of a list of records, or have the data file return one."
    : `Give the path of the list in it: ${show(list)}.`;
}

/** An empty list, after an error, if there is nothing at the path. */
function findSource(source: string, place: string, globalData: Data, problems: Problems): unknown {
  let found: unknown = sitesOwn(globalData);
  const steps = source.split(".");
  for (const [at, step] of steps.entries()) {
    if (!isPlainObject(found) || !Object.hasOwn(found, step)) {
      const hint = isPlainObject(found) ? nearestHint(step, Object.keys(found)) : "";
      problems.error(
        "A source is not in the global data.",
        `${place} is ${show(source)}${hint}, and ${steps.slice(0, at).join(".") || "global data"} ${describe(found)}`,
        'Give the key of a list, such as "products" for _data/products.json, or a path to one, such as "shop.items".',
      );
      return [];
    }
    found = found[step];
  }
  return found;
}

function sitesOwn(globalData: Data): Data {
  return Object.fromEntries(Object.entries(globalData).filter(([key]) => !ELEVENTYS_OWN.test(key)));
}

/** The path and length of each list of objects in global data, with at most `depth` keys in its path. */
export function listsOfRecords(globalData: Data, depth: number = 2): Map<string, number> {
  const below = (data: Data, above: string[]): [string, number][] =>
    Object.entries(data).flatMap(([key, value]): [string, number][] => {
      if (isList(value)) return value.every(isPlainObject) ? [[[...above, key].join("."), value.length]] : [];
      return isPlainObject(value) && above.length + 1 < depth ? below(value, [...above, key]) : [];
    });
  return new Map(below(sitesOwn(globalData), []));
}

function describe(value: unknown): string {
  if (!isPlainObject(value)) return `is ${isList(value) ? "a list" : show(value)}`;
  const keys = Object.keys(value);
  const shown = keys
    .slice(0, KEYS_SHOWN)
    .map((key) => (isList(value[key]) ? `${key} (a list of ${value[key].length})` : key));
  if (keys.length > KEYS_SHOWN) shown.push(count(keys.length - KEYS_SHOWN, "more key"));
  return keys.length > 0 ? `has ${shown.join(", ")}` : "has no keys";
}
