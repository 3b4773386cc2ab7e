import { copyWith, isList, isPlainObject, toList, type Data } from "../data.ts";
import { isSuppliedKey } from "../eleventy-keys.ts";
import type { Problems } from "../problems.ts";
import { count, nearestHint, show } from "../text.ts";
import type { Origin } from "./origin.ts";
import type { Site } from "./site.ts";

const KEYS_SHOWN = 12;

type DataSite = Pick<Site, "globalData" | "namesInDataFolder">;

/**
 * Reads the records of a list or an object in global data, in their order. `place` is the config path of the
 * `source` option. With `allowsBareNames`, a string or number counts as a record's title.
 */
export function readRecords(
  source: string,
  place: string,
  site: DataSite,
  problems: Problems,
  allowsBareNames: boolean = false,
): Origin[] {
  const found = findSource(source, place, site, problems);
  const members = membersOf(found, source.split("."), site, allowsBareNames);
  if (typeof members === "string") {
    problems.error(
      "A source is not a list, or an object of records or of lists.",
      `${place} is ${show(source)}, which ${members}`,
      fixFor(source, site.globalData),
    );
    return [];
  }
  // A record that is in several of an object's lists is still one entry, whose `_key` lists all of their
  // keys.
  const copies = new Map<object, Data>();
  return members.flatMap(({ value, file, key }): Origin[] => {
    const record = allowsBareNames && /^(string|number)$/.test(typeof value) ? { title: value } : value;
    if (!isRecord(record)) {
      problems.warn(
        "not-a-record",
        "A record is not an object, and was left out.",
        `${file} is ${show(value)}`,
        'Write each record as { "title": … }.',
      );
      return [];
    }
    const earlierCopy = copies.get(record);
    if (earlierCopy) {
      if (key !== undefined) earlierCopy._key = [...new Set([...toList(earlierCopy._key), key])];
      return [];
    }
    if (key === undefined) return [{ data: record, file }];
    // `_key` is set on a copy, because the site's other pages share the original.
    const copy = copyWith(record, { _key: key });
    copies.set(record, copy);
    return [{ data: copy, file }];
  });
}

const isRecord = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !isList(value);

interface Member {
  readonly value: unknown;
  readonly file: string;
  readonly key?: string;
}

/**
 * Lists the would-be records in `found`, the global data that a `source` option points to. If that data cannot hold
 * records, returns a description of the data instead, for the error message.
 */
function membersOf(
  found: unknown,
  steps: readonly string[],
  site: DataSite,
  allowsBareNames: boolean,
): Member[] | string {
  const path = steps.join(".");
  const membersOfList = (list: readonly unknown[], listPath: string, key?: string): Member[] =>
    list.map((value, index) => ({ value, file: `${listPath}[${index}]`, key }));
  const folder = asFolder(found, steps, site);
  const holder = folder ?? found;
  if (isList(holder)) return membersOfList(holder, path);
  if (!isPlainObject(holder)) return describe(holder);
  const pairs = Object.entries(holder).filter(([, value]) => value !== null && value !== undefined);
  const isMember = (value: unknown): boolean =>
    isRecord(value) || (allowsBareNames && typeof value === "string");
  // An object must hold either only lists or only records, because a mix probably means that `source` is wrong. A
  // folder of data files is exempt, since one file may hold a single record and another a list.
  const isUniform = pairs.every(([, value]) => isList(value)) || pairs.every(([, value]) => isMember(value));
  if (!isUniform && !folder) return describe(holder);
  return pairs.flatMap(([key, value]): Member[] => {
    const isNested = (folder && asFolder(value, [...steps, key], site)) ?? holdsRecords(value, holder);
    const nestedMembers = isNested && membersOf(value, [...steps, key], site, allowsBareNames);
    if (isList(nestedMembers)) return nestedMembers;
    return isList(value)
      ? membersOfList(value, `${path}.${key}`, key)
      : [{ value, file: `${path}.${key}`, key }];
  });
}

/**
 * If a value comes from a folder of data files, returns it as an object with a key for each file and subfolder.
 * Eleventy makes a folder whose first name is a number, such as 1984.json, into a sparse array with named keys.
 */
function asFolder(value: unknown, steps: readonly string[], site: DataSite): Data | undefined {
  if (!isList(value) && !isPlainObject(value)) return undefined;
  const isFolder = site.namesInDataFolder?.(steps).some((name) => Object.hasOwn(value, name));
  return isFolder ? Object.fromEntries(Object.entries(value)) : undefined;
}

/**
 * Guesses whether a nested object is a set of records rather than one record. A set holds only objects, but so does a
 * record such as `{ fields: { … } }`. The object is therefore taken for one record if its first few siblings in
 * `parent` all have one of its keys, or if it has no siblings.
 */
function holdsRecords(value: unknown, parent: Data): boolean {
  if (!isPlainObject(value) || Object.keys(value).length === 0 || !Object.values(value).every(isPlainObject))
    return false;
  const siblings = Object.values(parent)
    .slice(0, 3)
    .filter((sibling) => sibling !== value);
  return (
    siblings.length > 0 &&
    !Object.keys(value).some((key) => siblings.every((sibling) => isRecord(sibling) && key in sibling))
  );
}

function fixFor(source: string, globalData: Data): string {
  const [list] = [...listsOfRecords(globalData, source.split(".").length + 1).keys()].filter((path) =>
    path.startsWith(`${source}.`),
  );
  return list === undefined
    ? "Give the path of a list of records, or have the data file return one."
    : `Give the path of the list inside the source: ${show(list)}.`;
}

/**
 * The value at a dotted path in global data. If there is none, reports an error and returns an empty list.
 */
function findSource(source: string, place: string, site: DataSite, problems: Problems): unknown {
  let found: unknown = withoutEleventyKeys(site.globalData);
  const steps = source.split(".");
  for (const [index, step] of steps.entries()) {
    if (index > 0) found = asFolder(found, steps.slice(0, index), site) ?? found;
    if (!isPlainObject(found) || !Object.hasOwn(found, step)) {
      const hint = isPlainObject(found) ? nearestHint(step, Object.keys(found)) : "";
      problems.error(
        "A source is not in the global data.",
        `${place} is ${show(source)}${hint}, and ${steps.slice(0, index).join(".") || "global data"} ${describe(found)}`,
        'Give the key of a list, such as "products" for _data/products.json, or a path to one, such as "shop.items".',
      );
      return [];
    }
    found = found[step];
  }
  return found;
}

function withoutEleventyKeys(globalData: Data): Data {
  // `date` and `templateEngineOverride` are left out too. They belong to the empty virtual template through which the
  // plugin reads global data, and not to the site.
  const isFromSite = (key: string): boolean =>
    !isSuppliedKey(key) && key !== "date" && key !== "templateEngineOverride";
  return Object.fromEntries(Object.entries(globalData).filter(([key]) => isFromSite(key)));
}

/** The path and length of each list of objects in global data, with at most `depth` keys in its path. */
export function listsOfRecords(globalData: Data, depth: number = 2): Map<string, number> {
  const listsIn = (data: Data, parentKeys: string[]): [string, number][] =>
    Object.entries(data).flatMap(([key, value]): [string, number][] => {
      if (isList(value))
        return value.every(isPlainObject) ? [[[...parentKeys, key].join("."), value.length]] : [];
      return isPlainObject(value) && parentKeys.length + 1 < depth
        ? listsIn(value, [...parentKeys, key])
        : [];
    });
  return new Map(listsIn(withoutEleventyKeys(globalData), []));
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
