import { numberedUrl } from "../common/pages.ts";
import type { Rule } from "../config/rule.ts";
import type { OutputConfig } from "../config/types.ts";
import type { Day } from "../content/dates/day.ts";
import { getOrCreate, memoizeRecent } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Pattern } from "../pattern/parse.ts";
import type { Value } from "../terms/value.ts";
import type { Archive, Choice, Output, Page, Plan, RulePlan } from "./types.ts";
import { onePerEntry } from "./variants.ts";

export function pageCount({ bound, total, isOnlyPage }: Archive): number {
  return isOnlyPage ? 1 : Math.max(1, Math.ceil(total / bound.rule.perPage));
}

export function pageUrl({ bound, folder, url }: Archive, number: number): string {
  return number === 1 ? url : numberedUrl(folder, number, bound.rule);
}

/** The value index of an archive's `sort` parameter. Undefined if its URL has no such parameter. */
export function sortOf({ choices }: Archive): number | undefined {
  return choices.find(({ parameter }) => parameter.isSort)?.values[0];
}

/**
 * The rows that an archive's pages list, in the order that its `sort` parameter selects, or else in the rule's order.
 * Of an entry with several variants, only the first row is kept.
 */
export function listedRows(archive: Archive): readonly Row[] {
  const { orders, rule } = archive.bound;
  return orders.length === 0 && !rule.variants ? archive.rows : sortedRows(archive);
}

/** Caches the sorted rows of the last few archives only, which is enough for consecutive numbered pages. */
const sortedRows = memoizeRecent(4, (archive: Archive) => {
  const positionByRank = archive.bound.orders[sortOf(archive) ?? -1];
  const rows = positionByRank
    ? archive.rows.toSorted((a, b) => positionByRank[a.rank]! - positionByRank[b.rank]!)
    : archive.rows;
  return onePerEntry(rows, archive.bound);
});

export function firstPageOf(archive: Archive): Page {
  return { archive, number: 1, url: archive.url };
}

/** The rule's outputs that apply to an archive. An archive with a `sort` parameter has none. */
export function outputsOf(archive: Archive): OutputConfig[] {
  const { bound, segments } = archive;
  return bound.rule.outputs.filter(
    ({ maxSegments = Infinity }) => segments.length <= maxSegments && sortOf(archive) === undefined,
  );
}

export function rowsOfPage({ archive, number, rows: cardRows }: Page): readonly Row[] {
  if (cardRows) return cardRows;
  const { perPage } = archive.bound.rule;
  const rows = listedRows(archive);
  return perPage >= rows.length ? rows : rows.slice((number - 1) * perPage, number * perPage);
}

export function rowsOfOutput({ first, config }: Output): readonly Row[] {
  return config.limit === undefined ? rowsOfPage(first) : listedRows(first.archive).slice(0, config.limit);
}

export function newestDay(rows: readonly Row[], dateField: "posted" | "modified"): Day | undefined {
  let newest: Day | undefined;
  for (const { [dateField]: day } of rows) if (day && (!newest || day.time > newest.time)) newest = day;
  return newest;
}

const lastModifiedDays = new WeakMap<Archive, Day | undefined>();

/**
 * The latest day on which an entry of the archive changed. Cached, because each numbered page asks for it.
 */
export function lastModified(archive: Archive): Day | undefined {
  return getOrCreate(lastModifiedDays, archive, ({ rows }) => newestDay(rows, "modified"));
}

export function isIndexable(archive: Archive, { repeats }: RulePlan): boolean {
  const { maxSegments, minEntries, distinct } = archive.bound.rule.index;
  return (
    sortOf(archive) === undefined &&
    archive.segments.length <= maxSegments &&
    archive.total >= minEntries &&
    !(distinct && repeats().has(archive))
  );
}

export function valuesOf({ parameter, values }: Choice): Value[] {
  return values.map((index) => parameter.values[index]!);
}

/** The text of one value in an archive's URL, such as "rail" in `food,rail`. */
export function textOfValue({ choices }: Archive, parameter: Parameter, value: number): string {
  const { values, text } = choices.find((choice) => choice.parameter === parameter)!;
  return values.length === 1 ? text : text.split(",")[values.indexOf(value)]!;
}

/** The rule's base pattern, followed by the segments at the given indexes. */
export function patternsOf(rule: Rule, segments: readonly number[]): Pattern[] {
  return [rule.base, ...segments.map((index) => rule.segments[index]!)];
}

/** Joins the base and the given segments into one text for messages, such as `/<section:blog>/<year>/`. */
export function patternText(rule: Rule, segments: readonly number[]): string {
  const patterns = patternsOf(rule, segments);
  return `/${patterns.map(({ source }) => source && `${source}/`).join("")}`;
}

/** The URL of every file that a plan writes. */
export function plannedUrls({ rules, sitemap, assets, redirectPages }: Plan): string[] {
  return [
    ...rules.flatMap(urlsOfRule),
    ...sitemap.map(({ url }) => url),
    ...assets,
    ...redirectPages.map(({ from }) => from),
  ];
}

function urlsOfRule(rule: RulePlan): string[] {
  return [...[...rule.pages, ...rule.outputs].map(({ url }) => url), ...browserUrlsOf(rule)];
}

/** The URLs of an interactive rule's card files and indexes. */
export function browserUrlsOf({ cardFiles, indexes }: RulePlan): string[] {
  return [...cardFiles.map(({ url }) => url), ...indexes.values()];
}

/** The code in an archive's `locale` parameter, if it has one. */
export function languageOf({ choices }: Pick<Archive, "choices">): string | undefined {
  return choices.find(({ parameter }) => parameter.isLanguage)?.text;
}
