import { memoize } from "../data.ts";

/** A value's two titles: inside its facet, such as "50–100", and on its own, such as "Price: 50–100". */
export interface Titles {
  readonly title: string;
  readonly alone: string;
}

/** An entry's number, or the least and the greatest number of a span such as "$20 - $60". */
export type Quantity = number | readonly [min: number, max: number];

const listFormats = memoize((locale: string) =>
  memoize(
    (match: string) =>
      new Intl.ListFormat([locale, "en"], { type: match === "any" ? "disjunction" : "conjunction" }),
  ),
);

/**
 * Joins the titles of one parameter's picked values: "Food or Rail", or with a shared label "Price: 10–50 or
 * 50+".
 */
export function titleOfValues(values: readonly Titles[], match: "any" | "all", locale: string): string {
  const [first, ...rest] = values as [Titles, ...Titles[]];
  if (rest.length === 0) return first.alone;
  const label = first.alone.endsWith(first.title) ? first.alone.slice(0, -first.title.length) : "";
  const isShared = rest.every(({ title, alone }) => alone === label + title);
  return listFormats(locale)(match).format([
    first.alone,
    ...rest.map(({ title, alone }) => (isShared ? title : alone)),
  ]);
}

export function joinTitle(parts: readonly string[]): string {
  return parts.filter(Boolean).join(" · ");
}

/** Formats an amount. A whole number has no decimals unless `format` asks for them: "$25", but "$9.50". */
export function formatAmount(amount: number, locale: string, format?: Intl.NumberFormatOptions): string {
  const options: Intl.NumberFormatOptions = format
    ? { ...(Number.isInteger(amount) && { minimumFractionDigits: 0 }), ...format }
    : { maximumFractionDigits: 20, useGrouping: Math.abs(amount) >= 10_000 };
  return numberFormats(JSON.stringify([locale, options])).format(amount);
}

const numberFormats = memoize((key: string) => {
  const [locale, options] = JSON.parse(key) as [string, Intl.NumberFormatOptions];
  return new Intl.NumberFormat([locale, "en"], options);
});

/**
 * Returns a range's title, such as "< $10", "$10–$50" or "$50+". With `holdsMax`, "< $10" becomes "≤ $10".
 */
export function rangeTitle(
  min: number | undefined,
  max: number | undefined,
  locale: string,
  format?: Intl.NumberFormatOptions,
  holdsMax?: boolean,
): string {
  const [low, high] = [min, max].map((edge) =>
    edge === undefined ? "" : formatAmount(edge, locale, format),
  );
  if (min === undefined) return `${holdsMax ? "≤" : "<"} ${high}`;
  return max === undefined ? `${low}+` : `${low}${min < 0 ? " – " : "–"}${high}`;
}
