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

export function pluralCategory(count: number, locale: string): Intl.LDMLPluralRule {
  return formats(locale).plural.select(count);
}

/** Writes the digits in a text as a language does: "2019" is "٢٠١٩" in Egyptian Arabic. */
export function inDigitsOf(locale: string, text: string | number): string {
  const digits = digitsOf(locale);
  return digits ? String(text).replace(/\d/g, (digit) => digits[+digit]!) : String(text);
}

/** The ten digits of a language, or undefined if they are 0 to 9. */
const digitsOf = /* @__PURE__ */ memoize((locale: string) => {
  const { number } = formats(locale);
  return number.format(1) === "1" ? undefined : [..."0123456789"].map((digit) => number.format(+digit));
});

export function countIn(word: Plural, count: number, locale: string): string {
  const { plural, number } = formats(locale);
  return fillIn(typeof word === "string" ? word : (word[plural.select(count)] ?? word.other), {
    count: number.format(count),
  });
}
