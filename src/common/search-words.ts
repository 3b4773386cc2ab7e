// What a word is, for saved searches and for the search box.
import { foldLetters } from "./letters.ts";

const UNSPACED_LETTERS = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
/** Matches the scripts that put no spaces between words, in which a word may match anywhere. */
export const UNSPACED_SCRIPT = /* @__PURE__ */ new RegExp(`[${UNSPACED_LETTERS}]`, "u");
/** Matches a run of those scripts, with the Japanese sign for a long vowel, or a run of anything else. */
const RUN = /* @__PURE__ */ new RegExp(`[${UNSPACED_LETTERS}ー]+|[^${UNSPACED_LETTERS}ー]+`, "gu");
const NOT_ASCII = /[^ -~\s]/;
/** A longer word, such as a pasted hash, is cut to this many characters in the index and in a query. */
const LONGEST_WORD = 40;

/** Lists the words of a text, without case and accents: "Café, C++" gives "cafe" and "c++". */
export function wordsIn(text: string): string[] {
  // Most texts are ASCII, for which these patterns give the same words several times as fast.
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
      .replace(/[\u0300-\u036f]|(?<=\p{L})['’](?=\p{L})/gu, "")
      .normalize()
      .match(/[\p{L}\p{N}\p{M}]+(?:[+#]+(?![\p{L}\p{N}]))?|\p{Extended_Pictographic}/gu) ?? []
  );
}

/** Lists the words that the search box indexes or looks for. A run of an unspaced script is one word: "新型" in "新型iPhone". */
export function searchWordsIn(text: string): string[] {
  // `wordsIn` spells đ and ς by the text around them, and a query has none. Each gets one spelling here.
  const words = wordsIn(text.replace(/[đĐ]/g, "d"));
  const runs = NOT_ASCII.test(text) ? words.flatMap((word) => word.replaceAll("ς", "σ").match(RUN)!) : words;
  return runs.map((run) =>
    run.length > LONGEST_WORD && !UNSPACED_SCRIPT.test(run) ? run.slice(0, LONGEST_WORD) : run,
  );
}
