// Finds out which keys a rule reads. A site's function is watched as it runs, since its source text proves nothing.
import { isDeepStrictEqual } from "node:util";
import { withoutOptions, type Criterion } from "../config/criteria.ts";
import { OVERRIDABLE_OPTIONS } from "../config/filter-options.ts";
import type { Rule } from "../config/rule.ts";
import type { Entry } from "../content/entry.ts";
import { foldKey } from "../content/fields.ts";
import { toList, type Data } from "../data.ts";
import type { CollectionItem } from "../types.ts";

/** Whether one of a rule's filters reads a key. The key then has the site's own meaning, not its usual one. */
export function readsKey({ criteria }: Rule, key: string): boolean {
  return [...criteria.values()].some((criterion) => {
    const options = criterion.type === "custom" ? Object.values(criterion.options) : [];
    return [...keysOfCriterion(criterion), ...options].some(
      (candidate) => typeof candidate === "string" && foldKey(candidate) === foldKey(key),
    );
  });
}

function keysOfCriterion(criterion: Criterion): readonly string[] {
  if ("handle" in criterion) return [criterion.handle];
  return toList(("field" in criterion && criterion.field) || criterion.name);
}

/** The keys of `item.data` that a rule's `where` reads on any of the entries, as `foldKey` spells them. */
export function keysReadByWhere({ where }: Rule, entries: Iterable<Entry>): Set<string> {
  const reads = new Reads();
  if (where) for (const { item } of entries) resultOf(() => where(reads.watchItem(item)));
  return new Set([...reads.byName, ...reads.byCopying].map(foldKey));
}

/** The keys that a computed key's function asks an entry for, and that the entry has only in another spelling. */
export function misspelledReads(
  compute: (item: CollectionItem) => unknown,
  { item }: Entry,
): [read: string, written: string][] {
  const reads = new Reads();
  resultOf(() => compute(reads.watchItem(item)));
  return [...reads.byName].flatMap((read): [string, string][] => {
    const written =
      read in item.data ? undefined : Object.keys(item.data).find((key) => foldKey(key) === foldKey(read));
    return written === undefined || reads.byName.has(written) ? [] : [[read, written]];
  });
}

/**
 * A filter type that the site defines may have an option with the same name as a built-in one, such as `label` or
 * `multiple`. Returns the criterion without the built-in meaning of each such option that the type's `values`
 * function reads.
 */
export function withoutSiteOptions(criterion: Criterion, entries: readonly Entry[]): Criterion {
  if (criterion.type !== "custom") return criterion;
  const { definition, options } = criterion;
  const candidates = Object.keys(OVERRIDABLE_OPTIONS).filter((key) => options[key] !== undefined);
  if (candidates.length === 0) return criterion;

  const resultsWith = (optionsOfCall: () => Data): unknown[] =>
    entries.map(({ item }) => resultOf(() => definition.values(item, optionsOfCall())));
  const reads = new Reads();
  const results = resultsWith(() => reads.watch(options));
  // A site's function that copies its options, as with `{ ...options }`, reads every key whether it needs it or not.
  // A key that was read only that way counts as used only if removing it changes the function's results.
  const changesResults = (key: string): boolean => {
    const remaining = Object.fromEntries(Object.entries(options).filter(([name]) => name !== key));
    return !isDeepStrictEqual(
      results,
      resultsWith(() => remaining),
    );
  };
  return withoutOptions(
    criterion,
    candidates.filter((key) => reads.byName.has(key) || (reads.byCopying.has(key) && changesResults(key))),
  );
}

/** Records which keys are read from the objects that it watches. */
class Reads {
  /** Keys that were asked for by name, as in `options.label`. */
  readonly byName = new Set<string>();
  /** Keys that were read after the object's keys had been listed, as in `{ ...options }`. */
  readonly byCopying = new Set<string>();

  /** Returns an item whose `data` is watched. */
  watchItem(item: CollectionItem): CollectionItem {
    return new Proxy(item, {
      get: (_, key): unknown => (key === "data" ? this.watch(item.data) : Reflect.get(item, key)),
    });
  }

  watch(object: Data): Data {
    let keysRead = this.byName;
    return new Proxy(object, {
      get(_, key): unknown {
        if (typeof key === "string") keysRead.add(key);
        return Reflect.get(object, key);
      },
      has(_, key) {
        if (typeof key === "string") keysRead.add(key);
        return key in object;
      },
      ownKeys: () => {
        keysRead = this.byCopying;
        return Reflect.ownKeys(object);
      },
    });
  }
}

/**
 * Runs a site's function only to see what it reads or returns. An error is ignored here, because the real call
 * reports it.
 */
function resultOf(call: () => unknown): unknown {
  try {
    const result = call();
    return result instanceof Promise ? void result.catch(() => {}) : result;
  } catch {
    return undefined;
  }
}
