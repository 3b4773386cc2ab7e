import { posix } from "node:path";
import { isDateCriterion } from "../config/criteria.ts";
import type { Rule } from "../config/rule.ts";
import type { Content } from "../content/content.ts";
import { isPostDate } from "../content/dates/dates.ts";
import type { Day } from "../content/dates/day.ts";
import type { Entry } from "../content/entry.ts";
import { warnOfSkippedFiles } from "../content/files/skipped-files.ts";
import type { HoldReason } from "../content/held-back.ts";
import { orderKeys, sortRows } from "../content/order.ts";
import { getOrCreate, memoize, toList, type Data } from "../data.ts";
import type { Slot } from "../pattern/parse.ts";
import { callSiteFunction } from "../problems.ts";
import type { Groups } from "../terms/declared/groups.ts";
import { spellingsOf } from "../terms/value.ts";
import { checkKeysOfWhere, derivedEntriesOf, holdReasonOf, settleListed } from "./derive.ts";
import { warnOfEntries } from "./entry-warnings.ts";
import { readsKey } from "./keys-read.ts";
import { bindParameter, type Parameter } from "./parameter.ts";

/** An entry, or one variant of an entry, as the planner sees it. */
export interface Row {
  readonly entry: Entry;
  /** For each parameter, the values that the entry is filed under. */
  readonly values: (readonly number[])[];
  posted: Day | undefined;
  modified: Day | undefined;
  /** The row's position in the rule's order, from 0. */
  rank: number;
  /** The id of the row's entry within this rule: the `rank` of its first row. All variants of an entry share it. */
  entryRank: number;
}

/** Why a rule does not list an entry of its collection. A `Slot` is the part of the base pattern that it does not match. */
export type Omission = HoldReason | "where" | Slot;

/** A rule together with its content: all that planning needs. */
export interface BoundRule {
  readonly rule: Rule;
  readonly parameters: readonly Parameter[];
  /** The listed entries, or their variants, in the rule's order. */
  readonly rows: readonly Row[];
  readonly omitted: ReadonlyMap<Entry, Omission>;
  /** The language of each entry whose language the pattern does not list, by the entry's `data`. */
  readonly otherLanguages?: ReadonlyMap<Data, string>;
  /** One array for each value of the `sort` parameter, which maps a row's rank to its position in that order. */
  readonly orders: readonly Int32Array[];
  /**
   * Whether each of `orders` is ascending or descending, judged by its first key. It is "other" for an order that is
   * a function.
   */
  readonly directions: readonly ("ascending" | "descending" | "other")[];
  /** Whether an entry has a post date. This also works for entries that the rule does not list. */
  readonly isDated: (entry: Entry) => boolean;
}

/**
 * Finds a rule's entries and runs its filters on them. Entries are left out step by step, so that a page which the rule
 * could never list raises no warning and gives no filter a value.
 */
export function bindRule(rule: Rule, content: Content, groups: Groups): BoundRule {
  const parameters: Parameter[] = [];
  const omitted = new Map<Entry, Omission>();
  let rows = derivedEntriesOf(rule, content).map((entry): Row => ({
    entry,
    values: new Array<readonly number[]>(rule.slots.size),
    posted: undefined,
    modified: undefined,
    rank: 0,
    entryRank: 0,
  }));

  const omit = (reasonFor: (row: Row) => Omission | undefined): void => {
    rows = rows.filter((row) => {
      const reason = reasonFor(row);
      if (reason) omitted.set(row.entry, reason);
      return !reason;
    });
  };
  const bind = (name: string): Parameter => {
    const entries = rows.map(({ entry }) => entry);
    const { parameter, byEntry } = bindParameter(name, rule, entries, content, groups);
    rows.forEach((row, position) => (row.values[parameter.index] = byEntry[position]!));
    return (parameters[parameter.index] = parameter);
  };
  const narrowBy = (slot: Slot): void => {
    const { index, values, plural } = bind(slot.name);
    const fitsIn = memoize((language: string | undefined) =>
      values.map(
        (value) => plural !== undefined || spellingsOf(value, language).some((text) => slot.whole.test(text)),
      ),
    );
    omit((row) => (row.values[index]!.some((value) => fitsIn(row.entry.language)[value]) ? undefined : slot));
  };

  const isSection = (slot: Slot): boolean => rule.criteria.get(slot.name)?.type === "section";
  const laterSlots = rule.base.slots.filter((slot) => !isSection(slot));
  rule.base.slots.filter(isSection).forEach(narrowBy);
  const obeysPublished = !readsKey(rule, "published");
  omit(({ entry }) => holdReasonOf(entry, content, obeysPublished));
  const { where } = rule;
  const entriesSeenByWhere = where ? rows.map(({ entry }) => entry) : [];
  if (where) {
    const place = String(rule.path.at("where"));
    omit(({ entry }) => {
      checkKeysOfWhere(entry, rule);
      return callSiteFunction(place, entry.file, () => where(entry.item)) ? undefined : "where";
    });
  }
  settleListed(
    rows.map(({ entry }) => entry),
    rule,
  );
  // A date slot in the base, such as `<year>`, drops every entry that has no date. Such slots are applied last, so
  // that those entries are still there when the warning about missing dates is raised.
  const isDate = (slot: Slot): boolean => isDateCriterion(rule.criteria.get(slot.name)) && !slot.literals;
  const plain = laterSlots.filter((slot) => !isDate(slot));
  const goesFirst = (slot: Slot): boolean => slot.literals !== undefined || slot === rule.languages?.slot;
  [...plain.filter(goesFirst), ...plain.filter((slot) => !goesFirst(slot))].forEach(narrowBy);
  // Records with no dates at all keep the order of their list, which needs no warning.
  const isOrdered = rule.source === undefined || rows.some(({ entry }) => content.dates.posted(entry));
  const hasDefault = [...rule.criteria.values()].some(
    (criterion) => isDateCriterion(criterion) && criterion.default !== undefined,
  );
  const needsDates = !hasDefault && usesPostDate(rule, isOrdered);
  for (const row of rows) {
    row.posted = content.dates.posted(row.entry);
    row.modified = content.dates.modified(row.entry, content.site.now);
    if (row.posted || !needsDates || !content.dates.isUndated(row.entry)) continue;
    content.problems.warn(
      "no-date",
      "An entry has no date, so it is listed last and on no page of a year, month or date.",
      row.entry.file,
      'Add one, such as "date: 2019-03-09". If it is no entry, narrow the rule with "collection" or "where". If dates do not matter, set "orderBy".',
    );
  }
  laterSlots.filter(isDate).forEach(narrowBy);
  for (const name of rule.slots.keys()) {
    if (!rule.base.slots.some((slot) => slot.name === name)) bind(name);
  }

  const entries = rows.map(({ entry }) => entry);
  warnOfEntries(entries, entriesSeenByWhere, rule, content);
  if (rule.source === undefined)
    warnOfSkippedFiles(foldersOf(rule, entries, content), content.site.ownPages.values(), content.problems);

  rows = sortRows(rows, rule, content);
  const entryRanks = new Map<string, number>();
  rows.forEach((row, rank) => {
    row.rank = rank;
    row.entryRank = rule.variants ? getOrCreate(entryRanks, row.entry.id, () => rank) : rank;
  });
  const otherLanguages = groups.reader.languages?.unlisted;
  return {
    rule,
    parameters,
    otherLanguages,
    rows,
    omitted,
    ...ordersOf(rule, parameters, rows, content),
    isDated: (entry) => !content.dates.isUndated(entry),
  };
}

function ordersOf(
  rule: Rule,
  parameters: readonly Parameter[],
  rows: readonly Row[],
  content: Content,
): Pick<BoundRule, "orders" | "directions"> {
  const parameter = parameters.find(({ isSort }) => isSort);
  const criterion = parameter && rule.criteria.get(parameter.name);
  if (criterion?.type !== "sort") return { orders: [], directions: [] };
  const written = new Map(Object.entries(criterion.values).map((pair) => [content.slugify(pair[0]), pair]));
  const sorts = parameter!.values.map(({ spellings }) => written.get(spellings[0])!);
  const orders = sorts.map(([name, { orderBy }]) => {
    const places = new Int32Array(rows.length);
    sortRows(rows, rule, content, orderBy, criterion.path.at("values", name)).forEach(
      ({ rank }, place) => (places[rank] = place),
    );
    return places;
  });
  const directions = sorts.map(([, { orderBy }]) => {
    const [firstKey] = orderKeys(orderBy);
    if (!firstKey) return "other";
    return firstKey.direction > 0 ? "ascending" : "descending";
  });
  return { orders, directions };
}

/** The folders that hold a rule's entries, and the folders of the sections that the rule names. */
function foldersOf({ criteria, slots }: Rule, entries: readonly Entry[], { site }: Content): Set<string> {
  const sections = [...criteria.values()]
    .filter(({ type }) => type === "section")
    .flatMap(({ name, value }) => toList(value ?? slots.get(name)?.[0]?.literals));
  return new Set([
    ...entries.map(({ file }) => file.slice(0, Math.max(0, file.lastIndexOf("/"))) || "."),
    ...sections.map((section) => posix.join(site.inputDir, String(section))),
  ]);
}

function usesPostDate({ orderBy, criteria, slots }: Rule, isOrdered: boolean): boolean {
  const filtered = [...criteria.values()]
    .filter(isDateCriterion)
    .filter(({ name }) => slots.has(name))
    .flatMap(({ field }) => toList(field ?? "postDate"));
  return [...filtered, ...orderKeys(isOrdered ? orderBy : "").map(({ key }) => key)].some(isPostDate);
}

/** Counts the values of a parameter that at least one listed entry has. */
export function valuesInUse({ rows }: BoundRule, { index }: Parameter): number {
  return new Set(rows.flatMap((row) => row.values[index]!)).size;
}
