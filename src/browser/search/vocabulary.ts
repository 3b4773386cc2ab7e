import { lazy } from "../../data.ts";
import { firstFrom, hasPositions, unpackVocabulary } from "./word-format.ts";

/** The most corrections that are tried for one typo, because each may need another file of the index. */
const MOST_CORRECTIONS = 6;

/** How many edits a word may be corrected by: one from 4 letters on, two from 8, and none if it has a digit. */
export function editsAllowed(word: string): number {
  return /\p{N}/u.test(word) || hasPositions(word) ? 0 : Math.min(2, [...word].length >> 2);
}

/** The words of an index, to correct typos with. */
export class Vocabulary {
  readonly #words: readonly string[];
  readonly #letterSets = lazy(() => Int32Array.from(this.#words, letterSetOf));

  constructor(packed: string) {
    this.#words = unpackVocabulary(packed);
  }

  /**
   * Returns the words to search for in place of a typed word: the word itself if it matches or may not be corrected,
   * or else its nearest corrections.
   */
  readingsOf(word: string): string[] {
    const words = this.#words;
    let limit = editsAllowed(word);
    if (limit === 0 || words[firstFrom(words, word)]?.startsWith(word)) return [word];
    const [letterSets, letters] = [this.#letterSets(), letterSetOf(word)];
    let nearest: string[] = [];
    for (let index = 0; index < words.length; index++) {
      // One edit changes at most two bits of a word's set of letters. Counting the differing bits rules out most
      // words before the slow comparison.
      let differing = letterSets[index]! ^ letters;
      for (let bit = 0; bit < 2 * limit; bit++) differing &= differing - 1;
      if (differing !== 0 || Math.abs(words[index]!.length - word.length) > limit) continue;
      const edits = editsBetween(word, words[index]!);
      if (edits < limit) [limit, nearest] = [edits, []];
      if (edits === limit) nearest.push(words[index]!);
    }
    // People seldom mistype the first letter, so the words that keep it come first.
    return nearest
      .sort((a, b) => Number(b[0] === word[0]) - Number(a[0] === word[0]))
      .slice(0, MOST_CORRECTIONS);
  }
}

/**
 * Returns a bit mask of the letters in a word. Different letters can share a bit, which is harmless, because the mask
 * only rules words out.
 */
function letterSetOf(word: string): number {
  let letters = 0;
  for (let index = 0; index < word.length; index++) letters |= 1 << word.charCodeAt(index);
  return letters;
}

/** The number of letters that must be added, removed or replaced, where swapping two neighbours counts as one. */
function editsBetween(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const line = [row];
    for (let column = 1; column <= b.length; column++) {
      const replacing = last[column - 1]! + Number(a[row - 1] !== b[column - 1]);
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swapping = isSwap ? beforeLast[column - 2]! + 1 : Infinity;
      line.push(Math.min(last[column]! + 1, line[column - 1]! + 1, replacing, swapping));
    }
    [beforeLast, last] = [last, line];
  }
  return last[b.length]!;
}
