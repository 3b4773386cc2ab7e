import type { Rule } from "../../config/rule.ts";
import type { Data } from "../../data.ts";
import { callSiteFunction, fault } from "../../problems.ts";
import type { Entry } from "../entry.ts";

/** The outcome of a rule's `computed` functions for one entry or variant. */
export interface Computed {
  readonly keys: Data;
  /** The error of each function that failed, by key. It stops the build only if the rule turns out to need the key. */
  readonly errors?: ReadonlyMap<string, unknown>;
}

/**
 * Returns a function that runs a rule's `computed` functions on an entry. Each sees the entry's data without any
 * computed key.
 */
export function computerOf({ computed, path }: Rule): (entry: Entry) => Computed {
  const functions = Object.entries(computed).map(([key, compute]) => ({
    key,
    compute,
    place: String(path.at("computed", key)),
  }));
  return ({ item, file }) => {
    const keys: Data = {};
    let errors: Map<string, unknown> | undefined;
    for (const { key, compute, place } of functions) {
      try {
        keys[key] = callSiteFunction(place, file, () => notPromise(compute(item), place));
      } catch (error) {
        keys[key] = undefined;
        (errors ??= new Map()).set(key, error);
      }
    }
    return { keys, errors };
  };
}

function notPromise(result: unknown, place: string): unknown {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw fault(
    "A computed key's function returned a promise.",
    place,
    "Make it synchronous: load what it needs in the config or in a data file.",
  );
}
