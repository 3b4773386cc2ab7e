import { lazy, memoize } from "./data.ts";

export const LANGUAGE_CODE = /^[a-z]{2,3}(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?$/i;

/** `pt_BR` gives `pt-br`, then `pt`. */
export function fallbacksOf(code: string): string[] {
  const lower = code.toLowerCase().replaceAll("_", "-");
  return [...new Set([lower, lower.split("-")[0]!])];
}

export function isSameLanguage(a: string, b: string): boolean {
  return fallbacksOf(a)[0] === fallbacksOf(b)[0];
}

const englishNames = lazy(() => new Intl.DisplayNames("en", { type: "language", fallback: "none" }));

/** True for "fr" and "pt_BR". False for "faq", "Go" and "Lua", which only have the shape of a code. */
export const isKnownLanguage = memoize(
  (code: string): boolean =>
    LANGUAGE_CODE.test(code) &&
    /^([a-z]{3}|\w\w(\b|_))/.test(code) &&
    englishNames().of(fallbacksOf(code).at(-1)!) !== undefined,
);

/** True for "French" and "Français". */
export function isLanguageName(text: string): boolean {
  return languageNames().has(text.trim().toLowerCase());
}

const languageNames = lazy(() => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = letters.flatMap((first) => letters.map((second) => first + second)).filter(isKnownLanguage);
  return new Set(
    codes.flatMap((code) => [englishNames().of(code)!, languageName(code)]).map((name) => name.toLowerCase()),
  );
});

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
