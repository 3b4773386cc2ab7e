import { isList, isPlainObject, type Data } from "../data.ts";
import type { Problems } from "../problems.ts";
import { count, nearestHint, show } from "../text.ts";
import type { Origin } from "./origin.ts";

const ELEVENTYS_OWN = /^(page|pkg|collections|date|templateEngineOverride|eleventy.*|buildawesome.*)$/;
const KEYS_SHOWN = 12;

/** The records of a list in global data, in its order. `place` is the rule's `source` option. */
export function readRecords(source: string, place: string, globalData: Data, problems: Problems): Origin[] {
  let found: unknown = sitesOwn(globalData);
  const steps = source.split(".");
  for (const [at, step] of steps.entries()) {
    if (!isPlainObject(found) || !Object.hasOwn(found, step)) {
      const hint = isPlainObject(found) ? nearestHint(step, Object.keys(found)) : "";
      problems.error(
        "A rule's source is not in the global data.",
        `${place} is ${show(source)}${hint}, and ${steps.slice(0, at).join(".") || "global data"} ${describe(found)}`,
        'Give the key of a list, such as "products" for _data/products.json, or a path to one, such as "shop.items".',
      );
      return [];
    }
    found = found[step];
  }
  if (!isList(found)) {
    problems.error(
      "A rule's source is not a list.",
      `${place} is ${show(source)}, which ${describe(found)}`,
      `Give the path of a list in it, such as "${source}.items", or have the data file return a list.`,
    );
    return [];
  }

  return found.flatMap((data, at) => {
    const file = `${source}[${at}]`;
    if (typeof data === "object" && data !== null && !isList(data)) return [{ data: data as Data, file }];
    problems.warn(
      "A record is not an object, and was left out.",
      `${file} is ${show(data)}`,
      'Write each record as { "title": … }.',
    );
    return [];
  });
}

function sitesOwn(globalData: Data): Data {
  return Object.fromEntries(Object.entries(globalData).filter(([key]) => !ELEVENTYS_OWN.test(key)));
}

/** The path and length of each list of objects in global data, or in an object there. */
export function listsOfRecords(globalData: Data): Map<string, number> {
  const top = Object.entries(sitesOwn(globalData));
  const inner = top.flatMap(([key, value]) =>
    Object.entries(isPlainObject(value) ? value : {}).map(([name, own]): [string, unknown] => [
      `${key}.${name}`,
      own,
    ]),
  );
  return new Map(
    [...top, ...inner].flatMap(([path, value]) =>
      isList(value) && value.every(isPlainObject) ? [[path, value.length]] : [],
    ),
  );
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
