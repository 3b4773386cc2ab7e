import { rangeTitle } from "../../common/titles.ts";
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
  const bare = saysItsKind(criterion, rule) ? undefined : "number";
  const values = [undefined, ...edges].map((min, at): Value => ({
    ...rangeValue(min, edges[at], format, content),
    bare,
  }));
  const rangeOf = (number: number): Value => values[edges.findLastIndex((edge) => edge <= number) + 1]!;

  const [written, keys, owners]: [unknown[], string[], number[]] = [[], [], []];
  entries.forEach(({ data }, at) => {
    for (const path of toList(field))
      content.fields.each(
        data,
        path,
        (value, key) => void (written.push(value), keys.push(key), owners.push(at)),
      );
  });
  const placeAt = (at: number): string => placeOf(entries[owners[at]!]!, keys[at]!, written[at]);
  // Most entries have one number, and can share the list of its range.
  const alone = memoize((value: Value) => [value]);
  const byEntry = entries.map((): readonly Value[] => NONE);
  const numbers = readAmounts({ values: written, placeAt, use: "range" }, content)!;
  numbers.forEach((number, at) => {
    const owner = owners[at]!;
    if (typeof number === "number")
      byEntry[owner] =
        byEntry[owner] === NONE ? alone(rangeOf(number)) : appended(byEntry[owner]!, rangeOf(number));
    else if (number === undefined && !isMissing(written[at])) {
      content.problems.warn(
        "not-a-number",
        "A value is not a number, so the entry is in no range.",
        placeAt(at),
        "Write one number, with a currency sign or a unit if you like. For no value, leave it empty.",
      );
    }
  });

  // A template's 1.299 arrives as text, and is never German for 1299.
  const numberOf = (text: string): number | undefined =>
    /^-?[\d.]+$/.test(text) ? Number(text) : parseAmount(text, content.config.locale)?.number;
  const find = (wanted: unknown): Value[] =>
    toList(numberOf(String(wanted)))
      .filter(Number.isFinite)
      .map(rangeOf);
  const amounts = lazy(() => {
    const byOwner = new Map<Entry, number[]>();
    numbers.forEach(
      (number, at) => typeof number === "number" && addTo(byOwner, entries[owners[at]!]!, number),
    );
    return byOwner;
  });
  const amountsOf = (entry: Entry): readonly number[] => amounts().get(entry) ?? [];
  return { values, byEntry, find, amountsOf, reads: `a number under ${showKeys(toList(field))}` };
};

const NONE: readonly Value[] = [];

/** "$25–$50" is plainly a price, unless another range of the rule is in dollars too. */
function saysItsKind(criterion: FilterContext<"range">["criterion"], { criteria }: Rule): boolean {
  const kindOf = ({ format }: Criterion<"range">): string | undefined =>
    format?.style === "currency" ? format.currency : format?.style === "unit" ? format.unit : undefined;
  const alike = [...criteria.values()].filter(
    (other) => other.type === "range" && kindOf(other) === kindOf(criterion),
  );
  return kindOf(criterion) !== undefined && alike.length === 1;
}

function rangeValue(
  min: number | undefined,
  max: number | undefined,
  format: Intl.NumberFormatOptions | undefined,
  content: Content,
): Value {
  const inUrl = (edge: number): string => String(edge).replace("-", "minus-");
  const slug =
    min === undefined
      ? `under-${inUrl(max!)}`
      : max === undefined
        ? `${inUrl(min)}-plus`
        : `${inUrl(min)}-${inUrl(max)}`;
  const labelIn = byLocale(content, (locale) => {
    const title = rangeTitle(min, max, locale, format);
    return { title, variable: printable({ slug, title, min, max }) };
  });
  return { spellings: [slug], labelIn };
}
