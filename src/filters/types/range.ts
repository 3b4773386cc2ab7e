import { rangeTitle, type Quantity } from "../../common/titles.ts";
import type { Rule } from "../../config/rule.ts";
import type { Criterion } from "../../config/criteria.ts";
import { parseAmount } from "../../content/amounts/amount.ts";
import { isMissing, readAmounts } from "../../content/amounts/column.ts";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { placeOf } from "../../content/origin.ts";
import { addTo, appended, lazy, memoize, toList } from "../../data.ts";
import { byLocale, type Value } from "../../terms/value.ts";
import { printable } from "../../terms/variables.ts";
import { showKeys } from "../../text.ts";
import type { Filter, FilterContext } from "../filter.ts";

export const rangeFilter: Filter<"range"> = (entries, { criterion, rule, content }) => {
  const { edges, format, field = criterion.name } = criterion;
  const bare = hasUniqueUnit(criterion, rule) ? undefined : "number";
  const values = [undefined, ...edges].map((min, rangeIndex): Value => ({
    ...rangeValue(min, edges[rangeIndex], format, content),
    bare,
  }));
  const rangeOf = (number: number): Value => values[edges.findLastIndex((edge) => edge <= number) + 1]!;

  // `written`, `keys` and `entryIndexes` are parallel arrays. For each value found in the entries, they hold the
  // value as written, its data key and the index of its entry.
  const written: unknown[] = [];
  const keys: string[] = [];
  const entryIndexes: number[] = [];
  entries.forEach(({ data }, entryIndex) => {
    for (const path of toList(field))
      content.fields.each(data, path, (value, key) => {
        written.push(value);
        keys.push(key);
        entryIndexes.push(entryIndex);
      });
  });
  const placeAt = (index: number): string =>
    placeOf(entries[entryIndexes[index]!]!, keys[index]!, written[index]);
  // Most entries have exactly one number, so they share one list per range to save allocations.
  const singletonListOf = memoize((value: Value) => [value]);
  const byEntry = entries.map((): readonly Value[] => NO_RANGES);
  const numbers = readAmounts({ values: written, placeAt, use: "range", format }, content)!;
  numbers.forEach((number, index) => {
    const entryIndex = entryIndexes[index]!;
    if (typeof number === "number") {
      const range = rangeOf(number);
      const earlierRanges = byEntry[entryIndex]!;
      byEntry[entryIndex] =
        earlierRanges === NO_RANGES ? singletonListOf(range) : appended(earlierRanges, range);
    } else if (number) {
      const [first, last] = number.map((end) => values.indexOf(rangeOf(end)));
      byEntry[entryIndex] = [...byEntry[entryIndex]!, ...values.slice(first, last! + 1)];
    } else if (number === undefined && !isMissing(written[index])) {
      content.problems.warn(
        "not-a-number",
        "A value is not a number, so the entry is in no range.",
        placeAt(index),
        'Write one number or a span such as "20 - 60", with a currency sign or a unit if you like. For no value, leave it empty. "computed" can convert any other form.',
      );
    }
  });

  // A number from a template arrives here as text, so "1.299" is always read as a decimal, even in a locale
  // such as German where it could mean 1299.
  const numberOf = (text: string): number | undefined =>
    /^-?[\d.]+$/.test(text) ? Number(text) : parseAmount(text, content.config.locale)?.number;
  const find = (wanted: unknown): Value[] =>
    toList(numberOf(String(wanted)))
      .filter(Number.isFinite)
      .map(rangeOf);
  const amounts = lazy(() => {
    const numbersByEntry = new Map<Entry, Quantity[]>();
    numbers.forEach((number, index) => {
      if (number !== undefined && number !== null)
        addTo(numbersByEntry, entries[entryIndexes[index]!]!, number);
    });
    return numbersByEntry;
  });
  const amountsOf = (entry: Entry): readonly Quantity[] => amounts().get(entry) ?? [];
  return { values, byEntry, find, amountsOf, inputDescription: `a number under ${showKeys(toList(field))}` };
};

const NO_RANGES: readonly Value[] = [];

/**
 * Whether a range has a currency or unit that no other range of the rule has. A title such as "$25–$50" is
 * then clear without the facet's heading.
 */
function hasUniqueUnit(criterion: FilterContext<"range">["criterion"], { criteria }: Rule): boolean {
  const unitOf = ({ format }: Criterion<"range">): string | undefined => {
    if (format?.style === "currency") return format.currency;
    return format?.style === "unit" ? format.unit : undefined;
  };
  const rangesWithSameUnit = [...criteria.values()].filter(
    (candidate) => candidate.type === "range" && unitOf(candidate) === unitOf(criterion),
  );
  return unitOf(criterion) !== undefined && rangesWithSameUnit.length === 1;
}

/** Spells a range for a URL: "under-10", "10-50" or "50-plus". */
function rangeSlug(min: number | undefined, max: number | undefined): string {
  const spell = (edge: number): string => String(edge).replace("-", "minus-");
  if (min === undefined) return `under-${spell(max!)}`;
  if (max === undefined) return `${spell(min)}-plus`;
  return `${spell(min)}-${spell(max)}`;
}

function rangeValue(
  min: number | undefined,
  max: number | undefined,
  format: Intl.NumberFormatOptions | undefined,
  content: Content,
): Value {
  const slug = rangeSlug(min, max);
  const labelIn = byLocale(content, (locale) => {
    const title = rangeTitle(min, max, locale, format);
    return { title, variable: printable({ slug, title, min, max }) };
  });
  return { spellings: [slug], labelIn };
}
