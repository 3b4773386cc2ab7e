import { isDate } from "node:util/types";
import type { Parents } from "../common/facet-order.ts";
import type { Criterion } from "../config/criteria.ts";
import type { Rule } from "../config/rule.ts";
import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { inTreeOrder, isList, lazy, type Data } from "../data.ts";
import { Aliases } from "../terms/aliases.ts";
import type { Groups } from "../terms/declared/groups.ts";
import { byTitleIn, findValue, findValues, withAncestors, type Filing, type Value } from "../terms/value.ts";
import { withDefault, withLiterals } from "./default.ts";
import { withoutSiteOptions } from "./keys-read.ts";
import { fileUnderAll, fixValue } from "./literals.ts";
import { runFilter } from "./registry.ts";

/** A parameter of a rule, with its values. The planner knows a value by its index in `values`. */
export interface Parameter extends Pick<
  Filing,
  "values" | "dating" | "amountsOf" | "isByTitle" | "inputDescription"
> {
  readonly name: string;
  /** The index of this parameter among the rule's parameters. */
  readonly index: number;
  /** The index of each value's parent. A parent always comes before its children in `values`. */
  readonly parents: Parents;
  /** Set when a URL can hold several values. */
  readonly plural: Criterion["plural"];
  readonly facetOrder: Criterion["facetOrder"];
  /** The values that come last in the facet however it is sorted, such as the filter's `default`. */
  readonly lastValues: readonly number[];
  /** The heading that the criterion gives to its facet. */
  readonly label: string | undefined;
  /** Whether the parameter's filter type is `sort`. */
  readonly isSort: boolean;
  /** Whether the parameter's filter type is `locale`. */
  readonly isLanguage: boolean;
  /** The language whose code is left out of URLs, from the `omit` option of a `locale` filter. */
  readonly omittedLanguage: string | undefined;
  /** Maps the URL text of an old name, such as `js`, to the value that replaced it. */
  readonly aliases: ReadonlyMap<string, Value>;
  /** Whether the parameter is in the rule's base pattern, rather than in a segment. */
  readonly inBase: boolean;
  /**
   * Whether the base pattern allows only one text, as in `<section:blog>`. Such a parameter gets no facet.
   */
  readonly isConstant: boolean;
  /** Returns the indexes of the values that a name, date, term or page could refer to, best match first. */
  find(wanted: unknown): readonly number[];
}

/** Runs a parameter's filter. Returns the parameter, and the indexes of each entry's values. */
export function bindParameter(
  name: string,
  rule: Rule,
  entries: readonly Entry[],
  content: Content,
  groups: Groups,
): { parameter: Parameter; byEntry: (readonly number[])[] } {
  const written = rule.criteria.get(name);
  const criterion = written && withoutSiteOptions(written, entries);
  const slots = rule.slots.get(name)!;
  const isFixed = criterion?.value !== undefined;
  const literals = slots.length > 0 ? [...new Set(slots.flatMap((slot) => slot.literals ?? []))] : [name];
  const aliases = criterion && new Aliases(criterion, content);
  const collectionTag = isFixed ? undefined : rule.collection;
  let filing = aliases
    ? runFilter(entries, { criterion, rule, slots, content, groups, aliases, collectionTag })
    : fileUnderAll(entries.length, literals);
  const findExcluded = (): Set<Value | undefined> =>
    new Set(criterion?.exclude?.map((unwanted) => findValue(filing, String(unwanted))));
  if (criterion?.default !== undefined && criterion.type !== "locale")
    filing = withDefault(filing, aliases!.current(String(criterion.default)), findExcluded(), content);
  if (isFixed) filing = fixValue(filing, literals, criterion);
  const baseSlot = rule.base.slots.find((slot) => slot.name === name);
  if (rule.minEntries === 0 && baseSlot?.literals && criterion?.type !== "sort")
    filing = withLiterals(filing, baseSlot.literals);

  const { values, parentOf } = withoutExcluded(filing, findExcluded(), content);
  const indexOf = new Map(values.map((value, index) => [value, index]));
  // Most entries have exactly one value, so they share one list per value to save allocations.
  const singletonLists = new Map(values.map((value, index) => [value, [index]]));
  const toIndexes = (entryValues: readonly Value[]): readonly number[] => {
    if (entryValues.length === 1) return singletonLists.get(entryValues[0]!) ?? [];
    const indexes = new Set<number>();
    for (const value of entryValues) if (indexOf.has(value)) indexes.add(indexOf.get(value)!);
    return [...indexes];
  };

  const keysOf = (value: Value): unknown[] => [value.labelIn().variable, ...value.spellings];
  const valuesByExactKey = lazy(
    () => new Map(values.flatMap((value) => keysOf(value).map((key) => [key, value]))),
  );
  const search = (wanted: string | Date): readonly Value[] =>
    typeof wanted === "string" ? findValues(filing, aliases?.current(wanted) ?? wanted) : filing.find(wanted);
  const find = (wanted: unknown): readonly number[] => {
    const key = valuesByExactKey().has(wanted) ? wanted : toSearchKey(wanted);
    const exactMatch = valuesByExactKey().get(key);
    if (exactMatch) return toIndexes([exactMatch]);
    return toIndexes(search(key instanceof Date ? key : String(key)));
  };

  const parameter: Parameter = {
    name,
    index: [...rule.slots.keys()].indexOf(name),
    values,
    parents: values.map((value) => indexOf.get(parentOf(value)!)),
    plural: isFixed ? undefined : criterion?.plural,
    dating: filing.dating,
    isByTitle: filing.isByTitle,
    amountsOf: filing.amountsOf,
    facetOrder: criterion?.facetOrder,
    lastValues: [...values.keys()].filter((index) => values[index]!.comesLast),
    label: criterion?.label,
    isSort: criterion?.type === "sort",
    isLanguage: criterion?.type === "locale",
    omittedLanguage: criterion?.type === "locale" ? criterion.omit : undefined,
    aliases: aliases && !isFixed ? (filing.aliases ?? aliases.termsIn(filing)) : new Map(),
    inBase: baseSlot !== undefined,
    isConstant: baseSlot?.literals?.length === 1,
    inputDescription: filing.inputDescription,
    find,
  };
  return { parameter, byEntry: filing.byEntry.map(toIndexes) };
}

/**
 * Removes the excluded values, and returns the rest in tree order. The children of an excluded value move up:
 * without `food`, its child `thai` takes its place.
 */
function withoutExcluded(
  filing: Filing,
  excluded: ReadonlySet<Value | undefined>,
  { config }: Content,
): { values: readonly Value[]; parentOf: (value: Value) => Value | undefined } {
  const kept = new Set(filing.values.filter((value) => !excluded.has(value)));
  const parentOf = (value: Value): Value | undefined =>
    withAncestors(value.parent).find((ancestor) => kept.has(ancestor));
  const needsReordering = filing.isUnsorted || [...kept].some((value) => parentOf(value) !== value.parent);
  if (!needsReordering) return { values: [...kept], parentOf };
  const compareSiblings = filing.isByTitle ? byTitleIn(undefined, config.locale) : undefined;
  return { values: inTreeOrder(kept, parentOf, compareSiblings), parentOf };
}

function toSearchKey(wanted: unknown): string | Date {
  return isDate(wanted) ? toLocalRealmDate(wanted) : textOf(wanted);
}

/**
 * Copies a Date that fails `instanceof Date`. WebC runs a template's code in another realm, which has its own
 * Date class.
 */
function toLocalRealmDate(date: Date): Date {
  return date instanceof Date ? date : new Date(Number(date));
}

/**
 * Extracts a name to look up from a term, a facet value, a page or another rule's variable. For example, `{
 * slug: "kyoto" }` gives "kyoto", and `{ year: 2019, month: 3 }` gives "2019/3".
 */
function textOf(wanted: unknown): string {
  if (typeof wanted !== "object" || wanted === null || isList(wanted)) return String(wanted).trim();
  const { slug, handle, value, year, month, day, data, fileSlug } = wanted as Data;
  const pageSlug = fileSlug && ((data as Data | undefined)?.slug ?? fileSlug);
  const name = slug ?? handle ?? value ?? pageSlug;
  if (name !== undefined && name !== null) return textOf(name);
  const dateText = [year, month, day].filter(Boolean).join("/");
  return textOf(dateText || (wanted as { toString(): string }).toString());
}
