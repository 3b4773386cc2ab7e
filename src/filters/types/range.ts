import { placeOf } from "../../content/origin.ts";
import { toList } from "../../data.ts";
import { printable } from "../../terms/variables.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { showKeys } from "../../text.ts";
import type { Filter } from "../filter.ts";

export const rangeFilter: Filter<"range"> = (entries, { criterion, content }) => {
  const { edges, field = criterion.name } = criterion;
  const values = [undefined, ...edges].map((min, at) => rangeValue(min, edges[at], content.config.locale));
  const rangeOf = (number: number): Value => values[edges.findLastIndex((edge) => edge <= number) + 1]!;

  const byEntry = entries.map((entry) => {
    const own: Value[] = [];
    for (const path of toList(field)) {
      content.fields.each(entry.data, path, (written, key) => {
        const number = numberOf(written);
        if (number !== undefined) return void own.push(rangeOf(number));
        content.problems.warn(
          "A value is not a plain number, so the entry is in no range.",
          placeOf(entry, key, written),
          "Write digits, with a point for decimals and no unit or thousands separator: 1299.50.",
        );
      });
    }
    return own;
  });
  const find = (wanted: unknown): Value[] => toList(numberOf(wanted)).map(rangeOf);
  return { values, byEntry, find, reads: `a number under ${showKeys(toList(field))}` };
};

function numberOf(value: unknown): number | undefined {
  const number =
    typeof value === "string" && /^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : undefined;
}

function rangeValue(min: number | undefined, max: number | undefined, locale: string): Value {
  const inUrl = (edge: number): string => String(edge).replace("-", "minus-");
  const inTitle = (edge: number): string =>
    edge.toLocaleString(locale, { maximumFractionDigits: 20, useGrouping: Math.abs(edge) >= 10_000 });
  const [slug, title] =
    min === undefined
      ? [`under-${inUrl(max!)}`, `< ${inTitle(max!)}`]
      : max === undefined
        ? [`${inUrl(min)}-plus`, `${inTitle(min)}+`]
        : [`${inUrl(min)}-${inUrl(max)}`, `${inTitle(min)}${min < 0 ? " – " : "–"}${inTitle(max)}`];
  return inAnyLanguage([slug], title, printable({ slug, title, min, max }));
}
