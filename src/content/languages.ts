import type { Slot } from "../pattern/parse.ts";

const CODE = /^[a-z]{2,3}(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?$/i;

/** A language as a slot's regex spells it. "pt_BR" may be "pt-BR", "pt-br" or, failing those, "pt". */
export function languageIn(slot: Slot, written: string): string | undefined {
  if (!CODE.test(written)) return undefined;
  const code = written.replaceAll("_", "-");
  return fallbacksOf(code)
    .flatMap((lower) => [
      slot.literals?.find((text) => text.toLowerCase() === lower),
      lower,
      Intl.getCanonicalLocales(lower)[0],
    ])
    .find((text) => text !== undefined && slot.whole.test(text));
}

export function isLanguageFolder(slot: Slot, folder: string): boolean {
  return CODE.test(folder) && slot.whole.test(folder);
}

/** A code in lower case, then without its region. */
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
  return CODE.test(code) && RIGHT_TO_LEFT.includes(new Intl.Locale(localeOf(code)).maximize().script ?? "")
    ? "rtl"
    : "ltr";
}
