import { lazy, memoize } from "./data.ts";

/** The shape of a language code with an optional script and region: `fr`, `pt_BR`, `zh-Hant-TW`, `es-419`. */
export const LANGUAGE_CODE = /^[a-z]{2,3}(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?$/i;

/** The normalized codes to try for a language, most specific first: `pt_BR` gives `pt-br`, then `pt`. */
export function fallbacksOf(code: string): string[] {
  const lower = code.toLowerCase().replaceAll("_", "-");
  return [...new Set([lower, lower.split("-")[0]!])];
}

/** Compares two codes, ignoring case and `_` versus `-`. `pt_BR` equals `pt-br`, but not `pt`. */
export function isSameLanguage(a: string, b: string): boolean {
  return fallbacksOf(a)[0] === fallbacksOf(b)[0];
}

const englishNames = lazy(() => new Intl.DisplayNames("en", { type: "language", fallback: "none" }));

/**
 * Whether a text is the code of a real language, such as "fr" or "pt_BR". False for "faq", "Go" and "Lua",
 * which only have the shape of a code.
 */
export const isKnownLanguage = memoize(
  (code: string): boolean =>
    LANGUAGE_CODE.test(code) &&
    // A three-letter code must be in lower case, so that "Lua" is not read as Luba-Lulua.
    /^([a-z]{3}|\w\w(\b|_))/.test(code) &&
    englishNames().of(fallbacksOf(code).at(-1)!) !== undefined,
);

/** Whether a text names a language, in English or in that language: "French" or "Français". */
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

/** Converts pt_BR to pt-BR, the form that Intl needs. */
export function localeOf(code: string): string {
  return code.replaceAll("_", "-");
}

/** A language's name for itself, such as "Français". */
export function languageName(code: string): string {
  const locale = localeOf(code);
  const name = new Intl.DisplayNames([locale, "en"], { type: "language" }).of(locale) ?? code;
  return name.charAt(0).toLocaleUpperCase(locale) + name.slice(1);
}

const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"];

export function directionOf(code: string): "ltr" | "rtl" {
  if (!LANGUAGE_CODE.test(code)) return "ltr";
  const script = new Intl.Locale(localeOf(code)).maximize().script ?? "";
  return RIGHT_TO_LEFT_SCRIPTS.includes(script) ? "rtl" : "ltr";
}

const collatorOf = memoize((code: string) => new Intl.Collator([localeOf(code), "en"], { numeric: true }));

/** Compares texts by a language's collation, with numbers by value: "Part 9" comes before "Part 10". */
export function compareText(a: string, b: string, code: string): number {
  return collatorOf(code).compare(a, b);
}
