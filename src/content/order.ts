import type { Rule } from "../config/rule.ts";
import type { Order } from "../config/option-values.ts";
import type { ConfigPath } from "../config/validate.ts";
import { toList } from "../data.ts";
import { compareText } from "../locales.ts";
import { callSiteFunction } from "../problems.ts";
import { byCodeUnit, nearestHint, show } from "../text.ts";
import { isMissing, readAmounts } from "./amounts/column.ts";
import type { Content } from "./content.ts";
import { isPostDate } from "./dates/dates.ts";
import { asText } from "./entry-fields.ts";
import { baseLanguageOf, type Entry } from "./entry.ts";
import { foldKey } from "./fields.ts";
import { YES } from "./held-back.ts";
import { placeOf } from "./origin.ts";

const NUMBER = /^\s*-?\d+(\.\d+)?\s*$/;

type SortValue = number | string | undefined;

/** Parses an `orderBy` text, such as "pinned desc, -postDate", into keys. The direction -1 is descending. */
export function orderKeys(orderBy: Rule["orderBy"]): { key: string; direction: 1 | -1 }[] {
  if (typeof orderBy !== "string") return [];
  return orderBy.split(",").map((term) => {
    const [, minus, key = "", direction] = /^(?:(-)|\+)?\s*(.*?)(?:\s+(asc|desc))?$/is.exec(term.trim())!;
    return { key, direction: minus || direction?.toLowerCase() === "desc" ? -1 : 1 };
  });
}

/** Sorts rows by the rule's `orderBy`, or by another order if one is given. The sort is stable. */
export function sortRows<Row extends { entry: Entry }>(
  rows: readonly Row[],
  rule: Rule,
  content: Content,
  orderBy: Order = rule.orderBy,
  path: ConfigPath = rule.path.at("orderBy"),
): Row[] {
  const place = String(path);
  if (typeof orderBy === "function") {
    return rows.toSorted(({ entry: a }, { entry: b }) =>
      callSiteFunction(place, `${a.file} and ${b.file}`, () => orderBy(a.item, b.item)),
    );
  }

  const entries = rows.map(({ entry }) => entry);
  const columns = orderKeys(orderBy).map(({ key, direction }) => {
    const values = sortValues(entries, key, direction, formatOf(key, rule), content);
    if (!isPostDate(key) && values.length > 0 && values.every((value) => value === undefined)) {
      content.problems.warn(
        "order-key",
        "A rule is ordered by a key that none of its entries has.",
        `${place}: ${show(key)}${content.fields.knows(key) ? "" : nearestHint(key, content.fields.keys)}`,
        'Use a key of the entries, or postDate. For a key that only some entries will have, such as pinned, give it a default in a directory data file or with "computed".',
      );
    }
    return { values, direction };
  });

  // If the base has the language, entries are grouped by language, and each group uses its own collation.
  const locales = entries.map((entry) => baseLanguageOf(entry, rule) ?? content.config.locale);
  const compare = (first: number, second: number): number => {
    if (locales[first] !== locales[second]) return byCodeUnit(locales[first]!, locales[second]!);
    for (const { values, direction } of columns) {
      const a = values[first];
      const b = values[second];
      if (a === b) continue;
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
      const order = compareValues(a, b, locales[first]!);
      if (order !== 0) return order * direction;
    }
    return 0;
  };
  return [...rows.keys()].sort(compare).map((index) => rows[index]!);
}

/**
 * Returns the `format` option of the rule's `range` filter on a data key, if there is one. Sorting by that key then
 * parses "15%" or "€20" just as the filter does.
 */
function formatOf(key: string, { criteria }: Rule): Intl.NumberFormatOptions | undefined {
  for (const criterion of criteria.values())
    if (
      criterion.type === "range" &&
      toList(criterion.field ?? criterion.name)
        .map(foldKey)
        .includes(foldKey(key))
    )
      return criterion.format;
  return undefined;
}

/** Compares two sort values. Numbers come before texts. */
function compareValues(a: number | string, b: number | string, locale: string): number {
  if (typeof a === "number") return typeof b === "number" ? a - b : -1;
  return typeof b === "number" ? 1 : compareText(a, b, locale);
}

/**
 * The value by which each entry sorts under a key. The key's values decide whether all are read as dates,
 * booleans, amounts or texts. Of several amounts, the least counts in an ascending order, and the greatest in a
 * descending one.
 */
function sortValues(
  entries: readonly Entry[],
  key: string,
  direction: 1 | -1,
  format: Intl.NumberFormatOptions | undefined,
  content: Content,
): SortValue[] {
  const { dates, fields } = content;
  if (isPostDate(key)) return entries.map((entry) => dates.posted(entry)?.time);
  if (key === "date")
    return entries.map((entry) => (dates.written(entry, key)[0] ?? dates.posted(entry))?.time);

  /** The second and later values of the entries that have several, each with the index of its entry. */
  const further: { value: unknown; index: number }[] = [];
  const values = entries.map((entry, index) => {
    const all = key === "title" ? toList(entry.written(key)) : fields.all(entry.data, key);
    for (let position = 1; position < all.length; position++) further.push({ value: all[position], index });
    return all[0] ?? (key === "slug" ? entry.item.fileSlug : undefined);
  });
  const isName = /^(title|name|slug)$/i.test(key);
  const written = values.filter((value) => value !== undefined);
  const isDate = (value: unknown): boolean =>
    value instanceof Date ||
    (typeof value === "string" && !NUMBER.test(value) && dates.parse(value) !== undefined);
  // Dates may be quoted or in words, so a key holds dates if at least half of its values parse as one. A
  // title, name or slug never does.
  if (!isName && written.filter(isDate).length * 2 >= Math.max(1, written.length)) {
    return entries.map((entry, index) => {
      const time = dates.readable(entry, key)[0]?.time;
      if (time !== undefined || values[index] === undefined) return time;
      content.problems.warn(
        "order-date",
        "A rule is ordered by a date, and an entry's value is not a date, so the entry comes last.",
        placeOf(entry, key, values[index]),
        "Write it as year-month-day, such as 2019-03-09, or leave the key out.",
      );
      return undefined;
    });
  }
  // If every value is a boolean, a missing one counts as false: an entry without `pinned` is not pinned.
  const isFlag = (value: unknown): boolean =>
    typeof value === "boolean" || (typeof value === "string" && /^(true|false|yes|no)$/i.test(value));
  if (!isName && written.length > 0 && written.every(isFlag))
    return values.map((value) => Number(YES.test(asText(value) ?? "")));

  const column = values.concat(further.map(({ value }) => value));
  const entryAt = (position: number): number => further[position - values.length]?.index ?? position;
  const placeAt = (position: number): string => placeOf(entries[entryAt(position)]!, key, column[position]);
  const amounts = isName
    ? undefined
    : readAmounts({ values: column, placeAt, use: "order", format }, content);
  const extremes = new Array<number | undefined>(values.length);
  amounts?.forEach((amount, position) => {
    if (amount === undefined || amount === null) return;
    const end = typeof amount === "number" ? amount : amount[direction > 0 ? 0 : 1];
    const index = entryAt(position);
    if (extremes[index] === undefined || (end - extremes[index]) * direction < 0) extremes[index] = end;
  });
  return values.map((value, index) => {
    const isAmountOrMissing = amounts && (amounts[index] !== undefined || isMissing(value));
    if (isAmountOrMissing || extremes[index] !== undefined) return extremes[index];
    if (value instanceof Date) return content.names.read(value, entries[index]!, key);
    if (typeof value === "string") return NUMBER.test(value) ? Number(value) : value.trim();
    return typeof value === "number" || typeof value === "boolean" ? Number(value) : undefined;
  });
}
