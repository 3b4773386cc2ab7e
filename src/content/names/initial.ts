import { foldLetters } from "../../common/letters.ts";
import { memoize } from "../../data.ts";

/**
 * The Unicode scripts to index by, for script codes that `\p{sc=…}` does not know. Readers of these scripts
 * index Latin names by letter too.
 */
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

/**
 * The upper-case letter that a text is indexed under: É goes under E in French, but Ä is a letter of its own
 * in Swedish. Undefined if the text does not start with a letter of the locale's alphabet.
 */
export function initialOf(text: string, locale: string): string | undefined {
  const { letter, collator } = alphabetOf(locale);
  const [first = "", second = ""] = text
    .normalize("NFKC")
    .replace(/^[\s\p{Pi}\p{Pf}\p{Ps}"'¿¡…._*-]+/u, "")
    .replace(/^[ァ-ヶ]/, (katakana) => String.fromCharCode(katakana.charCodeAt(0) - 0x60))
    .replace(/^[가-힣]/, (syllable) => syllable.normalize("NFD")[0]!);
  if (!letter.test(first)) return undefined;
  const capital = upperIn(locale, first);
  // A digraph that counts as one letter, such as Czech "ch", sorts after every other text that starts with c.
  if (letter.test(second) && collator.compare(first + second, `${first}\uffff`) > 0)
    return capital + second.toLocaleLowerCase(locale);
  if (/[A-Z]/.test(capital)) return capital;
  const baseLetters = [
    [...capital.normalize("NFD")][0]!,
    foldLetters(capital).toUpperCase(),
    ..."ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ",
  ];
  return (
    baseLetters.find(
      (candidate) => candidate !== capital && collator.compare(capital, candidate) === 0,
    )?.[0] ?? capital
  );
}

/**
 * Converts a letter to upper case, except in Georgian, which has capitals but never starts a word with one.
 */
function upperIn(locale: string, letter: string): string {
  return /\p{sc=Geor}/u.test(letter) ? letter : [...letter.toLocaleUpperCase(locale)][0]!;
}
