import type { Quantity } from "../../common/titles.ts";
import { memoize } from "../../data.ts";
import { byCodeUnit, show } from "../../text.ts";
import type { Content } from "../content.ts";
import { isCurrency, parseAmount, parseAmountOrSpan, scaled, type Amount } from "./amount.ts";

/** Matches the placeholders that spreadsheets use for an empty cell. */
const MISSING = /^\s*(n\/?a|#n\/a|null|[-–—])\s*$/i;
const KNOWN_UNIT =
  /\p{Sc}|^(%|[mkc]?[gml]|t|oz|lb|in|ft|mi|[kmgt]b|k?w|s|min|h|second|minute|hour|day|week|month|year|usd|eur|gbp|chf|jpy|cny|inr|cad|aud|kr|zł)s?$/u;

/** The values that several entries have under one key, which are sorted or compared with each other. */
export interface Column {
  readonly values: readonly unknown[];
  /** Says where `values[index]` was written, for a warning: the file, the key and the value. */
  placeAt(index: number): string;
  /**
   * What the values are for. A "range" always reads them as numbers. An order or a facet does so only if most of them
   * are.
   */
  readonly use: "range" | "order" | "facet";
  /** The format in which a range prints the values. A value in another currency or unit is rejected. */
  readonly format?: Intl.NumberFormatOptions;
}

export function isMissing(value: unknown): boolean {
  return value === undefined || (typeof value === "string" && MISSING.test(value));
}

/**
 * Reads each value as a number in the site's locale. An item is null if it was rejected with a notice, and
 * undefined if it is not an amount. Returns undefined if the column as a whole does not hold amounts.
 */
export function readAmounts(
  column: Column,
  { config: { locale }, problems }: Content,
): (Quantity | null | undefined)[] | undefined {
  const { values, use, format } = column;
  if (!values.some((value) => typeof value === "string"))
    return values.map((value) => (Number.isFinite(value) ? (value as number) : undefined));
  // A facet does not read spans, because there "3-5" is just the name of a value.
  const parse = memoize((text: string) => (use === "facet" ? parseAmount : parseAmountOrSpan)(text, locale));
  const amounts = values.map((value): Amount | undefined => {
    if (typeof value === "string") return parse(value);
    return Number.isFinite(value) ? { number: value as number, unit: "" } : undefined;
  });
  const fitsFormat = memoize((unit: string) => !format || !unit || isUnitOf(format, unit, locale));
  const [mainUnit = "", ...otherUnits] = unitsOf(
    amounts.filter((amount) => amount && fitsFormat(amount.unit)),
  );
  const hasBareNumbers = amounts.some((amount) => amount?.unit === "");
  if (use !== "range") {
    const isMostlyAmounts =
      amounts.filter(Boolean).length * 2 > values.filter((value) => !isMissing(value)).length;
    if (!isMostlyAmounts) return undefined;
    // Values in several units count as amounts only if every unit is in KNOWN_UNIT: "500 g" and "1 kg" do, but "3D"
    // and "4K" are text. For sorting, it is enough that the commonest unit is known, so that one "60 each" does not
    // make all prices sort as text. Sorting also accepts units that are all multipliers: "k", "m" or "bn".
    const units = [mainUnit, ...otherUnits];
    const areKnown = (use === "order" ? [mainUnit] : units).every((unit) => KNOWN_UNIT.test(unit));
    const areMultipliers = use === "order" && units.every((unit) => /^(k|m|bn)$/.test(unit));
    if (otherUnits.length > 0 && !areKnown && !areMultipliers) return undefined;
  }

  const outcome = use === "range" ? "the entry is in no range" : "it is sorted last";
  const example = new Intl.NumberFormat([locale, "en"], { minimumFractionDigits: 2 });
  const fix = `Write it as the locale ${show(locale)} does, such as ${example.format(1299.5)}, or as a number with no quotes. Or set "locale".`;
  return amounts.map((amount, index) => {
    if (!amount) return undefined;
    if (!fitsFormat(amount.unit)) {
      problems.warn(
        "mixed-units",
        `A number has a different currency or unit from its filter's "format", so ${outcome}.`,
        `${column.placeAt(index)}, while the format has ${show(format!.currency ?? format!.unit)}`,
        'Correct the value or the format, or convert the value with "computed".',
      );
      return null;
    }
    if (amount.unit === "k" && hasBareNumbers && use !== "facet")
      problems.warn(
        "mixed-units",
        'A number ends in "k" while others have no unit, and the "k" was not read as a thousand.',
        column.placeAt(index),
        'Write the number in full, or convert it with "computed".',
      );
    if (amount.unit && !isSameUnit(amount.unit, mainUnit)) {
      problems.warn(
        "mixed-units",
        `A number has a different unit from most values of its key, so ${outcome}.`,
        `${column.placeAt(index)}, while most have ${show(mainUnit)}`,
        'Write them all in one unit or currency, or convert them with "computed".',
      );
      return null;
    }
    if (amount.number === undefined)
      problems.warn(
        "number-form",
        `A number is not written in the site's locale, so ${outcome}.`,
        column.placeAt(index),
        fix,
      );
    // In a facet, "1.5" with no unit may well be a version number, so it raises no notice.
    else if (amount.isForeign && (use !== "facet" || amount.unit))
      problems.warn(
        "number-form",
        "A number is not written in the site's locale, and its point was read as a decimal point.",
        column.placeAt(index),
        fix,
      );
    if (amount.number === undefined) return null;
    // Under a percent format, "15%" is read as 0.15, because Intl multiplies by 100 when it prints the number.
    const isShare = amount.unit === "%" && format?.style === "percent";
    const valueOf = (number: number): number => (isShare ? scaled(number, 0.01) : number);
    return amount.upTo === undefined
      ? valueOf(amount.number)
      : [valueOf(amount.number), valueOf(amount.upTo)];
  });
}

/** Whether a written unit can be that of a format. A unit that is not known, such as "each", fits any format. */
function isUnitOf(format: Intl.NumberFormatOptions, unit: string, locale: string): boolean {
  const { style, currency } = format;
  if (style !== "currency" && style !== "unit") return true;
  const namesIn = (display: Intl.NumberFormatOptions): string[] =>
    [locale, "en"].flatMap((language) =>
      new Intl.NumberFormat([language, "en"], { ...format, ...display })
        .formatToParts(2)
        .flatMap(({ type, value }) =>
          type === style ? value.toLowerCase().replace(/[ .]/g, "").normalize("NFKC") : [],
        ),
    );
  if (style === "unit") {
    const names = (["narrow", "short", "long"] as const).flatMap((unitDisplay) => namesIn({ unitDisplay }));
    return !KNOWN_UNIT.test(unit) || names.some((name) => isSameUnit(name, unit));
  }
  const names = [
    currency!.toLowerCase(),
    ...namesIn({ currencyDisplay: "narrowSymbol" }),
    ...namesIn({ currencyDisplay: "symbol" }),
  ];
  return !isCurrency(unit) || names.some((name) => unit.includes(name));
}

/** The units that the amounts use, the most common first. Other spellings of the first unit are left out. */
function unitsOf(amounts: readonly (Amount | undefined)[]): string[] {
  const uses = new Map<string, number>();
  for (const amount of amounts) if (amount?.unit) uses.set(amount.unit, (uses.get(amount.unit) ?? 0) + 1);
  const [first, ...rest] = [...uses]
    .sort((a, b) => b[1] - a[1] || byCodeUnit(a[0], b[0]))
    .map(([unit]) => unit);
  return first === undefined ? [] : [first, ...rest.filter((unit) => !isSameUnit(unit, first))];
}

const CURRENCY_SYMBOLS: Record<string, string> = {
  eur: "€",
  usd: "$",
  us$: "$",
  gbp: "£",
  jpy: "¥",
  inr: "₹",
};

/**
 * Whether two texts are the same unit. "day" and "days" are, and so are "eur" and "€", but not "m" and "min".
 */
function isSameUnit(a: string, b: string): boolean {
  if ((CURRENCY_SYMBOLS[a] ?? a) === (CURRENCY_SYMBOLS[b] ?? b)) return true;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return short.length > 1 && long.startsWith(short) && /^(s|es|e|en)$/.test(long.slice(short.length));
}
