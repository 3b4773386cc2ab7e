import { memoize } from "../data.ts";

/** A text that contains `{count}`, or one such text for each category of `Intl.PluralRules`. */
export type Plural = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

/**
 * Fills the placeholders of a text: "Page {number}" becomes "Page 2". Braces inside a value are left alone.
 */
export function fillIn(word: string, values: Record<string, string | number>): string {
  return word.replace(/\{(\w+)\}/g, (place, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : place,
  );
}

const formats = memoize((locale: string) => ({
  plural: new Intl.PluralRules([locale, "en"]),
  number: new Intl.NumberFormat([locale, "en"]),
}));

export function countIn(word: Plural, count: number, locale: string): string {
  const { plural, number } = formats(locale);
  return fillIn(typeof word === "string" ? word : (word[plural.select(count)] ?? word.other), {
    count: number.format(count),
  });
}
