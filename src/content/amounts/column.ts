import { memoize } from "../../data.ts";
import { byCodeUnit, show } from "../../text.ts";
import type { Content } from "../content.ts";
import { parseAmount, type Amount } from "./amount.ts";

/** What spreadsheets write for no value. */
const MISSING = /^\s*(n\/?a|#n\/a|null|[-–—])\s*$/i;
const MEASURE =
  /\p{Sc}|^(%|[mkc]?[gml]|t|oz|lb|in|ft|mi|[kmgt]b|k?w|s|min|h|second|minute|hour|day|week|month|year|usd|eur|gbp|chf|jpy|cny|inr|cad|aud|kr|zł)s?$/u;

/** Some values that are sorted or compared with each other. */
export interface Column {
  readonly values: readonly unknown[];
  placeAt(index: number): string;
  /** A `range` is known to hold numbers. What is sorted holds them only if most of its values are. */
  readonly use: "range" | "order" | "facet";
}

export function isMissing(value: unknown): boolean {
  return value === undefined || (typeof value === "string" && MISSING.test(value));
}

/**
 * The number of each value, by the site's locale: `null` after a notice, and undefined for what is no amount.
 * Undefined as a whole if the column is not one of amounts.
 */
export function readAmounts(
  column: Column,
  { config: { locale }, problems }: Content,
): (number | null | undefined)[] | undefined {
  const { values, use } = column;
  if (!values.some((value) => typeof value === "string"))
    return values.map((value) => (Number.isFinite(value) ? (value as number) : undefined));
  const parse = memoize((text: string) => parseAmount(text, locale));
  const amounts = values.map((value): Amount | undefined =>
    typeof value === "string"
      ? parse(value)
      : Number.isFinite(value)
        ? { number: value as number, unit: "" }
        : undefined,
  );
  const [unit = "", ...others] = unitsOf(amounts);
  if (use !== "range") {
    const isMostly = amounts.filter(Boolean).length * 2 > values.filter((value) => !isMissing(value)).length;
    // "3D" beside "4K" is text, where "500 g" beside "1 kg" is a slip.
    if (!isMostly || (others.length > 0 && ![unit, ...others].every((own) => MEASURE.test(own))))
      return undefined;
  }

  const outcome = use === "range" ? "the entry is in no range" : "it is sorted last";
  const example = new Intl.NumberFormat([locale, "en"], { minimumFractionDigits: 2 });
  const fix = `Write it as the locale ${show(locale)} does, such as ${example.format(1299.5)}, or as a number with no quotes. Or set "locale".`;
  return amounts.map((amount, at) => {
    if (!amount) return undefined;
    if (amount.unit && !isSameUnit(amount.unit, unit)) {
      problems.warn(
        "mixed-units",
        `A number has another unit than most of its kind, so ${outcome}.`,
        `${column.placeAt(at)}, beside ${show(unit)}`,
        "Write them all in one unit or currency.",
      );
      return null;
    }
    if (amount.number === undefined)
      problems.warn(
        "number-form",
        `A number is not written in the site's locale, so ${outcome}.`,
        column.placeAt(at),
        fix,
      );
    // In a facet, "1.5" is as likely to be a version.
    else if (amount.isForeign && (use !== "facet" || amount.unit))
      problems.warn(
        "number-form",
        "A number is not written in the site's locale, and its point was read as a decimal point.",
        column.placeAt(at),
        fix,
      );
    return amount.number ?? null;
  });
}

/** The commonest first. */
function unitsOf(amounts: readonly (Amount | undefined)[]): string[] {
  const uses = new Map<string, number>();
  for (const amount of amounts) if (amount?.unit) uses.set(amount.unit, (uses.get(amount.unit) ?? 0) + 1);
  const [first, ...rest] = [...uses]
    .sort((a, b) => b[1] - a[1] || byCodeUnit(a[0], b[0]))
    .map(([unit]) => unit);
  return first === undefined ? [] : [first, ...rest.filter((unit) => !isSameUnit(unit, first))];
}

const SIGNS: Record<string, string> = { eur: "€", usd: "$", us$: "$", gbp: "£", jpy: "¥", inr: "₹" };

/** "day" and "days" are one unit, and so are "EUR" and "€", but not "m" and "min". */
function isSameUnit(a: string, b: string): boolean {
  if ((SIGNS[a] ?? a) === (SIGNS[b] ?? b)) return true;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return short.length > 1 && long.startsWith(short) && /^(s|es|e|en)$/.test(long.slice(short.length));
}
