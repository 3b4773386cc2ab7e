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
import { fileUnderAll, fixValue } from "./literals.ts";
import { runFilter } from "./registry.ts";

/** A parameter of a rule, with its values. The planner knows a value by its index in `values`. */
export interface Parameter extends Pick<Filing, "values" | "dating" | "amountsOf" | "isByTitle" | "reads"> {
  readonly name: string;
  /** Its place among the rule's parameters. */
  readonly index: number;
  /** For each value, the one above it in its tree. Each parent stands before its children. */
  readonly parents: Parents;
  /** Set when a URL can hold several values. */
  readonly plural: Criterion["plural"];
  readonly facetOrder: Criterion["facetOrder"];
  /** Set for a `sort` filter. */
  readonly isSort: boolean;
  /** Set for a `locale` filter. */
  readonly isLanguage: boolean;
  /** The language in `omit`, which URLs leave out. */
  readonly unprefixed: string | undefined;
  /** What URLs had for an old name → its value now. */
  readonly aliases: ReadonlyMap<string, Value>;
  readonly inBase: boolean;
  /** Set for a parameter of the base that has one possible text, as in `<section:blog>`. It is no facet. */
  readonly isConstant: boolean;
  /** The values that something from a template could mean, best first. */
  find(wanted: unknown): readonly number[];
}

/** Runs the filter of a parameter. Returns the parameter, and the values of each entry. */
export function bindParameter(
  name: string,
  rule: Rule,
  entries: readonly Entry[],
  content: Content,
  groups: Groups,
): { parameter: Parameter; byEntry: (readonly number[])[] } {
  const criterion = rule.criteria.get(name);
  const slots = rule.slots.get(name)!;
  const isFixed = criterion?.value !== undefined;
  const literals = slots.length > 0 ? [...new Set(slots.flatMap((slot) => slot.literals ?? []))] : [name];
  const aliases = criterion && new Aliases(criterion, content);
  const collectionTag = isFixed ? undefined : rule.collection;
  let result = aliases
    ? runFilter(entries, { criterion, rule, slots, content, groups, aliases, collectionTag })
    : fileUnderAll(entries.length, literals);
  const findExcluded = (): Set<Value | undefined> =>
    new Set(criterion?.exclude?.map((unwanted) => findValue(result, String(unwanted))));
  if (criterion?.default !== undefined && criterion.type !== "locale")
    result = withDefault(result, aliases!.current(String(criterion.default)), findExcluded(), content);
  if (isFixed) result = fixValue(result, literals, criterion);
  const baseSlot = rule.base.slots.find((slot) => slot.name === name);
  if (rule.minEntries === 0 && baseSlot?.literals && criterion?.type !== "sort")
    result = withLiterals(result, baseSlot.literals);

  const { values, parentOf } = withoutExcluded(result, findExcluded(), content);
  const indexOf = new Map(values.map((value, index) => [value, index]));
  // Most entries have one value, and can share the list that says so.
  const alone = new Map(values.map((value, index) => [value, [index]]));
  const toIndexes = (own: readonly Value[]): readonly number[] => {
    if (own.length === 1) return alone.get(own[0]!) ?? [];
    const indexes = new Set<number>();
    for (const value of own) if (indexOf.has(value)) indexes.add(indexOf.get(value)!);
    return [...indexes];
  };

  const keysOf = (value: Value): unknown[] => [value.labelIn().variable, ...value.spellings];
  const exact = lazy(() => new Map(values.flatMap((value) => keysOf(value).map((key) => [key, value]))));
  const search = (wanted: string | Date): readonly Value[] =>
    typeof wanted === "string" ? findValues(result, aliases?.current(wanted) ?? wanted) : result.find(wanted);
  const find = (wanted: unknown): readonly number[] => {
    const text = exact().has(wanted) ? wanted : isDate(wanted) ? toOwnDate(wanted) : textOf(wanted);
    const value = exact().get(text);
    return toIndexes(value ? [value] : search(text instanceof Date ? text : String(text)));
  };

  const parameter: Parameter = {
    name,
    index: [...rule.slots.keys()].indexOf(name),
    values,
    parents: values.map((value) => indexOf.get(parentOf(value)!)),
    plural: isFixed ? undefined : criterion?.plural,
    dating: result.dating,
    isByTitle: result.isByTitle,
    amountsOf: result.amountsOf,
    facetOrder: criterion?.facetOrder,
    isSort: criterion?.type === "sort",
    isLanguage: criterion?.type === "locale",
    unprefixed: criterion?.type === "locale" ? criterion.omit : undefined,
    aliases: aliases && !isFixed ? (result.aliases ?? aliases.termsIn(result)) : new Map(),
    inBase: baseSlot !== undefined,
    isConstant: baseSlot?.literals?.length === 1,
    reads: result.reads,
    find,
  };
  return { parameter, byEntry: result.byEntry.map(toIndexes) };
}

/** The values that get pages, in the order of their tree. Without `food`, its child `thai` stands where `food` stood. */
function withoutExcluded(
  filing: Filing,
  excluded: ReadonlySet<Value | undefined>,
  { config }: Content,
): { values: readonly Value[]; parentOf: (value: Value) => Value | undefined } {
  const kept = new Set(filing.values.filter((value) => !excluded.has(value)));
  const parentOf = (value: Value): Value | undefined =>
    withAncestors(value.parent).find((above) => kept.has(above));
  const hasMoved = filing.isUnsorted || [...kept].some((value) => parentOf(value) !== value.parent);
  return {
    values: hasMoved
      ? inTreeOrder(kept, parentOf, filing.isByTitle ? byTitleIn(undefined, config.locale) : undefined)
      : [...kept],
    parentOf,
  };
}

/** WebC runs a template's code in another realm, which has its own Date class. */
function toOwnDate(date: Date): Date {
  return date instanceof Date ? date : new Date(Number(date));
}

/** The name in a term, a facet, a page or another rule's variable. */
function textOf(wanted: unknown): string {
  if (typeof wanted !== "object" || wanted === null || isList(wanted)) return String(wanted).trim();
  const { slug, handle, value, year, month, day, data, fileSlug } = wanted as Data;
  const name = slug ?? handle ?? value ?? (fileSlug && ((data as Data | undefined)?.slug ?? fileSlug));
  return textOf(
    name ?? ([year, month, day].filter(Boolean).join("/") || (wanted as { toString(): string }).toString()),
  );
}
