import { memoize } from "./data.ts";

export const LANGUAGE_CODE = /^[a-z]{2,3}(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?$/i;

/** `pt_BR` gives `pt-br`, then `pt`. */
export function fallbacksOf(code: string): string[] {
  const lower = code.toLowerCase().replaceAll("_", "-");
  return [...new Set([lower, lower.split("-")[0]!])];
}

/** As `Intl` takes it. */
export function localeOf(code: string): string {
  return code.replaceAll("_", "-");
}

/** A language's name for itself, such as "Français". */
export function languageName(code: string): string {
  const locale = localeOf(code);
  const name = new Intl.DisplayNames([locale, "en"], { type: "language" }).of(locale) ?? code;
  return name.charAt(0).toLocaleUpperCase(locale) + name.slice(1);
}

const RIGHT_TO_LEFT = ["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"];

export function directionOf(code: string): "ltr" | "rtl" {
  return LANGUAGE_CODE.test(code) &&
    RIGHT_TO_LEFT.includes(new Intl.Locale(localeOf(code)).maximize().script ?? "")
    ? "rtl"
    : "ltr";
}

const collators = memoize((code: string) => new Intl.Collator([localeOf(code), "en"], { numeric: true }));

/** The order of titles in a language. "Part 9" comes before "Part 10". */
export function compareText(a: string, b: string, code: string): number {
  return collators(code).compare(a, b);
}
