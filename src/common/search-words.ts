// Splits texts into words. Saved searches and the search box share these rules.
import { foldLetters } from "./letters.ts";

const UNSPACED_LETTERS = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
/** Matches the scripts that put no spaces between words, in which a word may match anywhere. */
export const UNSPACED_SCRIPT = /* @__PURE__ */ new RegExp(`[${UNSPACED_LETTERS}]`, "u");
/**
 * Cuts a word into runs: characters of a script with no spaces, including the Japanese "ー", or any other characters.
 */
const RUN = /* @__PURE__ */ new RegExp(`[${UNSPACED_LETTERS}ー]+|[^${UNSPACED_LETTERS}ー]+`, "gu");
/** Matches the marks that people leave out when they type: accents, and the vowel signs of Hebrew and Arabic. */
const OPTIONAL_MARK = /(?=\p{M})[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670]|\u0640/gu;
const NOT_ASCII = /[^ -~\s]/;
/** A longer word, such as a pasted hash, is cut to this many characters in the index and in a query. */
const LONGEST_WORD = 40;

/** Lists the words of a text, without case and accents: "Café, C++" gives "cafe" and "c++". */
export function wordsIn(text: string): string[] {
  // A fast path for ASCII, which most texts are. It gives the same words as the Unicode-aware code below, several
  // times as fast.
  if (!NOT_ASCII.test(text))
    return (
      text
        .toLowerCase()
        .replace(/(?<=[a-z])'(?=[a-z])/g, "")
        .match(/[a-z\d]+(?:[+#]+(?![a-z\d]))?/g) ?? []
    );
  return (
    foldLetters(text)
      .normalize("NFD")
      .replace(OPTIONAL_MARK, "")
      .replace(/(?<=\p{L})['’](?=\p{L})/gu, "")
      .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) & 15))
      .normalize()
      .match(/[\p{L}\p{N}\p{M}]+(?:[+#]+(?![\p{L}\p{N}]))?|\p{Extended_Pictographic}/gu) ?? []
  );
}

/** Lists the words that the search box indexes or looks for. A run of an unspaced script is one word: "新型" in "新型iPhone". */
export function searchWordsIn(text: string): string[] {
  // `wordsIn` folds đ and ς differently depending on the text around them, which a query lacks. Here each always gets
  // one spelling.
  const words = wordsIn(text.replace(/[đĐ]/g, "d"));
  const runs = NOT_ASCII.test(text) ? words.flatMap((word) => word.replaceAll("ς", "σ").match(RUN)!) : words;
  return runs.map((run) =>
    run.length > LONGEST_WORD && !UNSPACED_SCRIPT.test(run) ? run.slice(0, LONGEST_WORD) : run,
  );
}

/**
 * Lists the words to index for a text. They include the other ways to type a word: "orange" for "l'orange", and
 * "ab1234" for the code "AB-1234".
 */
export function indexWordsIn(text: string): string[] {
  const afterApostrophes = /['’]/.test(text) ? text.match(/(?<=\p{L}['’])\p{L}[\p{L}\p{M}]{2,}/gu) : null;
  const hyphenated = /\d/.test(text) ? text.match(/(?<![a-z\d])[a-z\d]+(?:-[a-z\d]+)+/gi) : null;
  const codes = hyphenated?.filter((code) => /\d/.test(code) && /[a-z]/i.test(code));
  const others = [...(afterApostrophes ?? []), ...(codes ?? []).map((code) => code.replaceAll("-", ""))];
  return searchWordsIn(others.length > 0 ? `${text} ${others.join(" ")}` : text);
}

/** Lists the words of a text that have a letter outside ASCII, as they are written: "Café in Köln" gives "Café" and "Köln". */
export function nonAsciiWordsIn(text: string): string[] {
  if (!NOT_ASCII.test(text)) return [];
  const words = text.match(/[\p{L}\p{M}]+/gu) ?? [];
  return words.filter((word) => NOT_ASCII.test(word) && !UNSPACED_SCRIPT.test(word));
}

/** Maps the form in which the search has a word back to its spelling, where they differ: "koln" to "köln". */
export function spellingsByKey(words: Iterable<string>): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const word of words) {
    const [key, spelling] = [searchWordsIn(word).join(" "), word.toLowerCase()];
    if (key !== spelling && !spellings.has(key)) spellings.set(key, spelling);
  }
  return spellings;
}
