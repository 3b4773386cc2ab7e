import { memoize } from "../data.ts";

const collators = memoize((locale: string) => new Intl.Collator([locale, "en"], { numeric: true }));

/** The order of titles in a language. "Part 9" comes before "Part 10". */
export function compareText(a: string, b: string, locale: string): number {
  return collators(locale).compare(a, b);
}
