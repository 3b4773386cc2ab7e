// The files of the built-in search. The build and the browser share this one description of them.
import { UNSPACED_SCRIPT } from "../../common/search-words.ts";

/** The name of the `WordsHead` file in a search index's folder. The other files are named by their content. */
export const WORDS_HEAD = "words.json";

/** The first file of a search index. */
export interface WordsHead {
  /**
   * A hash of the entries. The index of the filters has one too, and if the two differ, they come from different
   * builds.
   */
  readonly edition: string;
  /** The number of rows in the index. A row's number is the position of its card among all of the rule's cards. */
  readonly rowCount: number;
  /** The number of searched fields, such as the title and the body. Field 0 is the most important. */
  readonly fieldCount: number;
  /**
   * The search index is cut into files of type `WordsPart`, each for a range of sorted keys (words, or pairs of
   * characters). This lists each file's first key and name, in the order of the keys.
   */
  readonly parts: readonly (readonly [firstKey: string, file: string])[];
  /** The words that a typo can be corrected to, as `packVocabulary` writes them, or the file that holds a long list. */
  readonly vocabulary: string | { readonly file: string };
}

/**
 * Some keys in code-unit order, and the postings of each, both separated by spaces. A key is a word, or in an unspaced
 * script a pair of characters. A posting is `row * fieldCount + field`, written as its difference from the one before.
 * A pair's posting is followed by the pair's position in the row's text.
 * `spellings` has the written form of each word that has lost an accent, to show in a corrected query.
 */
export type WordsPart = readonly [
  keys: string,
  postings: string,
  spellings: Readonly<Record<string, string>>,
];

/**
 * Whether a word or a key is in a script with no spaces, such as Chinese, whose postings also have positions. No such
 * script comes before Thai (U+0E00), so most words skip the regex. The Japanese "ー" belongs to no script, and is
 * tested separately.
 */
export const hasPositions = (key: string): boolean =>
  key >= "\u0e00" && (UNSPACED_SCRIPT.test(key) || key[0] === "ー");

// Postings are written as numbers of varying length with nothing between them. To show where a number ends, its last
// digit is one of the characters from "#" to "[", and each digit before that one from "]" to "~".
const [LAST_ZERO, LAST_RADIX, LEADING_ZERO, LEADING_RADIX] = [35, 57, 93, 34];

/** Encodes a whole number as text that JSON does not escape. A number below 57 takes one character. */
export function packNumber(number: number): string {
  let text = String.fromCharCode(LAST_ZERO + (number % LAST_RADIX));
  for (let rest = Math.floor(number / LAST_RADIX); rest > 0; rest = Math.floor(rest / LEADING_RADIX))
    text = String.fromCharCode(LEADING_ZERO + (rest % LEADING_RADIX)) + text;
  return text;
}

export function unpackNumbers(text: string): number[] {
  const numbers: number[] = [];
  for (let index = 0, leading = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= LEADING_ZERO) leading = leading * LEADING_RADIX + code - LEADING_ZERO;
    else {
      numbers.push(leading * LAST_RADIX + code - LAST_ZERO);
      leading = 0;
    }
  }
  return numbers;
}

/**
 * Compresses a sorted list of words. Each word is written as the number of letters that it shares with the word
 * before, and then the rest: "tea" and "teapot" give "0tea3pot".
 */
export function packVocabulary(words: readonly string[]): string {
  const packed = words.map((word, index) => {
    let shared = 0;
    while (shared < 9 && word[shared] === words[index - 1]?.[shared] && shared < word.length) shared++;
    return shared + word.slice(shared);
  });
  return packed.join("");
}

export function unpackVocabulary(text: string): string[] {
  let word = "";
  return (text.match(/\d\D*/g) ?? []).map((piece) => (word = word.slice(0, +piece[0]!) + piece.slice(1)));
}

/** Binary search: the position of the first of some sorted texts that is not before `text`. */
export function firstFrom(texts: readonly string[], text: string): number {
  let [low, high] = [0, texts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (texts[middle]! < text) low = middle + 1;
    else high = middle;
  }
  return low;
}
