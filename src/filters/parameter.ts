import { isDate } from "node:util/types";
import type { Criterion } from "../config/criteria.ts";
import type { Rule } from "../config/resolve.ts";
import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import type { Groups } from "../content/groups.ts";
import { isList, lazy, type Data } from "../data.ts";
import { Aliases } from "./aliases.ts";
import type { FilterResult, Spellings, Value } from "./filter.ts";
import { fileUnderAll, fixValue } from "./literals.ts";
import { runFilter } from "./registry.ts";
import { findValue, findValues } from "./values.ts";

/** A parameter of a rule, with its values. The planner knows a value by its index in `values`. */
export interface Parameter {
  readonly name: string;
  /** Its place among the rule's parameters. */
  readonly index: number;
  readonly values: readonly Value[];
  /** Set when a URL can hold several values. */
  readonly plural: Criterion["plural"];
  readonly dating: FilterResult["dating"];
  readonly isByTitle: boolean;
  /** Set for a `locale` filter. */
  readonly isLanguage: boolean;
  /** The text that URLs leave out: the language in `omit`. */
  readonly omitted: string | undefined;
  /** The URL texts that a value had under its aliases. */
  readonly oldSpellings: ReadonlyMap<Value, readonly Spellings[]>;
  readonly inBase: boolean;
  /** Set for a parameter of the base that has one possible text, as in `<section:blog>`. It is no facet. */
  readonly isConstant: boolean;
  /** Completes "No entry has …". */
  readonly reads: string;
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
  const isFixed = criterion?.value !== undefined;
  const literals = [...new Set(rule.slots.get(name)!.flatMap((slot) => slot.literals ?? []))];
  const aliases = criterion && new Aliases(criterion, content);
  let result: FilterResult;
  if (criterion && aliases) {
    const context = {
      criterion,
      slots: rule.slots.get(name)!,
      content,
      groups,
      aliases,
      collectionTag: isFixed ? undefined : rule.collection,
    };
    result = runFilter(entries, context);
    if (isFixed) result = fixValue(result, literals, context);
  } else {
    result = fileUnderAll(entries.length, literals);
  }

  const excluded = new Set(criterion?.exclude?.map((unwanted) => findValue(result, String(unwanted))));
  const values = result.values.filter((value) => !excluded.has(value));
  const indexOf = new Map(values.map((value, index) => [value, index]));
  // Most entries have one value, and can share the list that says so.
  const alone = new Map(values.map((value, index) => [value, [index]]));
  const toIndexes = (own: readonly Value[]): readonly number[] => {
    if (own.length === 1) return alone.get(own[0]!) ?? [];
    const indexes = new Set<number>();
    for (const value of own) if (indexOf.has(value)) indexes.add(indexOf.get(value)!);
    return [...indexes];
  };

  const exact = lazy(
    () =>
      new Map(
        values.flatMap((value) => [value.variable, ...value.spellings].map((key) => [key, value] as const)),
      ),
  );
  const search = (wanted: string | Date): readonly Value[] =>
    typeof wanted === "string" ? findValues(result, aliases?.current(wanted) ?? wanted) : result.find(wanted);
  const find = (wanted: unknown): readonly number[] => {
    const text = exact().has(wanted) ? wanted : isDate(wanted) ? toOwnDate(wanted) : textOf(wanted);
    const value = exact().get(text);
    return toIndexes(value ? [value] : search(text instanceof Date ? text : String(text)));
  };

  const index = [...rule.slots.keys()].indexOf(name);
  const plural = isFixed ? undefined : criterion?.plural;
  const baseSlot = rule.base.slots.find((slot) => slot.name === name);
  const [inBase, isConstant] = [baseSlot !== undefined, baseSlot?.literals?.length === 1];
  return {
    parameter: {
      name,
      index,
      values,
      plural,
      dating: result.dating,
      isByTitle: result.isByTitle ?? false,
      isLanguage: criterion?.type === "locale",
      omitted: criterion?.type === "locale" ? criterion.omit : undefined,
      oldSpellings: aliases && !isFixed ? aliases.oldSpellings(result) : new Map(),
      inBase,
      isConstant,
      reads: result.reads,
      find,
    },
    byEntry: result.byEntry.map(toIndexes),
  };
}

/** The `locale` parameter of the base, if it has one. Then no archive mixes languages. */
export function baseLanguage(parameters: readonly Parameter[]): Parameter | undefined {
  return parameters.find(({ isLanguage, inBase }) => isLanguage && inBase);
}

/** For each value, the one above it in its tree. Each parent stands before its children. */
export function parentsOf({ values }: Parameter): (number | undefined)[] {
  const lastAtDepth: number[] = [];
  return values.map(({ depth = 0 }, value) => {
    lastAtDepth.length = depth;
    lastAtDepth.push(value);
    return lastAtDepth[depth - 1];
  });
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
