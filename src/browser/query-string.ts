// A form that the browser submits by itself puts its values into the query string. This file reads a state from there.
import type { Engine } from "./engine.ts";
import { withChanges } from "./state.ts";
import { readAmount } from "./typed-amount.ts";
import type { Urls } from "./urls.ts";

/** Whether a key of a query string names a parameter or one of its bounds, as "price" and "price.to" do. */
export function isStateKey(key: string, urls: Urls): boolean {
  return urls.isKey(key.replace(/\.(from|to)$/, ""));
}

/** Converts "?tag=a&tag=b&price.to=20" to a fragment with the same state. Undefined if no key names a parameter. */
export function fragmentOfQuery(search: string, { urls, file }: Engine): string | undefined {
  const query = new URLSearchParams(search);
  const names = [...query.keys()].filter((key) => isStateKey(key, urls)).map((key) => key.split(".")[0]!);
  const textsOf = (name: string): string[] => {
    const bounds = ["from", "to"]
      .map((end) => readAmount(query.get(`${name}.${end}`) ?? "", file.locale))
      .join("..");
    return bounds === ".." ? query.getAll(name).filter(Boolean) : [bounds];
  };
  return names[0] && withChanges("", Object.fromEntries(names.map((name) => [name, textsOf(name)])));
}
