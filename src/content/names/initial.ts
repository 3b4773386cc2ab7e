import { memoize } from "../../data.ts";
import { foldLetters } from "./slug.ts";

/** Writing systems that `\p{sc=…}` has no one name for. Their readers index Latin names by letter too. */
const SCRIPTS: Record<string, string[]> = {
  Jpan: ["Hira", "Latn"],
  Kore: ["Hang", "Latn"],
  Hans: ["Latn"],
  Hant: ["Latn"],
};

const alphabetOf = memoize((locale: string) => {
  const script = new Intl.Locale(locale).maximize().script ?? "Latn";
  const classes = (SCRIPTS[script] ?? [script]).map((name) => `\\p{sc=${name}}`).join("");
  return {
    letter: new RegExp(`^(?=\\p{L})[${classes}]`, "u"),
    collator: new Intl.Collator([locale, "en"], { sensitivity: "base" }),
  };
});

/** The letter that a text is indexed under, in upper case: É under E in French, but Ä apart in Swedish. Undefined for any other sign. */
export function initialOf(text: string, locale: string): string | undefined {
  const { letter, collator } = alphabetOf(locale);
  const [first = "", second = ""] = text
    .normalize("NFKC")
    .replace(/^[\s\p{Pi}\p{Pf}\p{Ps}"'¿¡…._*-]+/u, "")
    .replace(/^[ァ-ヶ]/, (katakana) => String.fromCharCode(katakana.charCodeAt(0) - 0x60))
    .replace(/^[가-힣]/, (syllable) => syllable.normalize("NFD")[0]!);
  if (!letter.test(first)) return undefined;
  // Czech "ch" is a letter of its own, and so sorts after every other word with a c.
  const own = upperIn(locale, first);
  if (letter.test(second) && collator.compare(first + second, `${first}\uffff`) > 0)
    return own + second.toLocaleLowerCase(locale);
  if (/[A-Z]/.test(own)) return own;
  const plainer = [
    [...own.normalize("NFD")][0]!,
    foldLetters(own).toUpperCase(),
    ..."ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ",
  ];
  return plainer.find((other) => other !== own && collator.compare(own, other) === 0)?.[0] ?? own;
}

/** Georgian has capitals in Unicode, but does not start a word with one. */
function upperIn(locale: string, letter: string): string {
  return /\p{sc=Geor}/u.test(letter) ? letter : [...letter.toLocaleUpperCase(locale)][0]!;
}
