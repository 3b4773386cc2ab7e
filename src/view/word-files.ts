// Makes the files of the built-in search, which browser/search/word-format.ts describes.
import { createHash } from "node:crypto";
import {
  hasPositions,
  packNumber,
  packVocabulary,
  WORDS_HEAD,
  type WordsHead,
  type WordsPart,
} from "../browser/search/word-format.ts";
import { indexWordsIn, nonAsciiWordsIn, spellingsByKey } from "../common/search-words.ts";
import type { Content } from "../content/content.ts";
import { memoizeRecent } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import { editionOf } from "../plan/browser-files.ts";
import { fieldTextsOf, TEXTS_KEPT } from "./search-texts.ts";

/**
 * The usual size of one file of the index in characters, about 15 kB gzipped. Files are larger only if there would be
 * more than MOST_PARTS.
 */
const PART_SIZE = 30_000;
/**
 * The most files that the words of a search index are split into. With the index's first file and a separate list of
 * words for correcting typos, that makes at most 200 files.
 */
const MOST_PARTS = 198;
/**
 * The vocabulary is the list of words that typos are corrected to. Up to this many characters, about 55 kB gzipped,
 * it goes inside the search index's first file, so that even a search with a typo takes two round trips and under 100
 * kB. A longer vocabulary gets its own file, which is loaded only for a typo.
 */
const LONGEST_INLINE_VOCABULARY = 110_000;
/**
 * The length of the shortest word that a typo can be corrected to. Typos have four letters or more, so "teax" can
 * become "tea".
 */
const SHORTEST_CORRECTION = 3;

/** Where one key of the search index occurs, as the list of numbers that is written to the file. */
interface Postings {
  readonly numbers: number[];
  readonly hasPositions: boolean;
  last: number;
}

/** Returns the JSON of each file of the index of some rows, by file name. Pages must have been rendered. */
export function wordFilesOf(
  bound: BoundRule,
  rows: readonly Row[],
  language: string | undefined,
  content: Content,
): Map<string, string> {
  const { postings, fieldCount, spellings } = invert(rows, fieldTextsOf(bound, content));
  const files = new Map<string, string>();
  const addFile = (value: unknown): string => {
    const json = JSON.stringify(value);
    const name = `${createHash("sha1").update(json).digest("hex").slice(0, 10)}.json`;
    files.set(name, json);
    return name;
  };
  const keys = [...postings.keys()].sort();
  const packed = keys.map((key) => postings.get(key)!.numbers.map(packNumber).join(""));
  const sizeOf = (key: string, index: number): number =>
    key.length + packed[index]!.length + 2 + (spellings.has(key) ? 2 * key.length + 6 : 0);
  const parts = cutIntoParts(keys.map(sizeOf)).map(([start, end]) => {
    const partKeys = keys.slice(start, end);
    const part: WordsPart = [
      partKeys.join(" "),
      packed.slice(start, end).join(" "),
      Object.fromEntries(
        partKeys.filter((key) => spellings.has(key)).map((key) => [key, spellings.get(key)!]),
      ),
    ];
    return [keys[start]!, addFile(part)] as const;
  });
  const vocabulary = packVocabulary(vocabularyOf(keys));
  const head: WordsHead = {
    edition: editionOf(rows, language),
    rowCount: rows.length,
    fieldCount,
    parts,
    vocabulary: vocabulary.length > LONGEST_INLINE_VOCABULARY ? { file: addFile(vocabulary) } : vocabulary,
  };
  return files.set(WORDS_HEAD, JSON.stringify(head));
}

/** Lists the rows and fields that each key is in. A word gets one posting for a row, of its most important field. */
function invert(
  rows: readonly Row[],
  textsOf: (row: Row) => string[][],
): { postings: Map<string, Postings>; fieldCount: number; spellings: Map<string, string> } {
  const postings = new Map<string, Postings>();
  const nonAsciiWords = new Set<string>();
  const wordsOf = memoizeRecent(TEXTS_KEPT, (text: string) => {
    for (const word of nonAsciiWordsIn(text)) nonAsciiWords.add(word);
    return indexWordsIn(text);
  });
  const postingsOf = (key: string): Postings => {
    let found = postings.get(key);
    if (!found) postings.set(key, (found = { numbers: [], hasPositions: hasPositions(key), last: 0 }));
    return found;
  };
  let fieldCount = 0;
  rows.forEach((row, place) => {
    const fields = textsOf(row);
    fieldCount = fields.length;
    const firstOfRow = place * fieldCount;
    let position = 0;
    const add = (key: string, posting: number): void => {
      const list = postingsOf(key);
      if (list.hasPositions) list.numbers.push(posting - list.last, position++);
      else if (list.last < firstOfRow || list.numbers.length === 0) list.numbers.push(posting - list.last);
      else return;
      list.last = posting;
    };
    fields.forEach((texts, field) => {
      for (const text of texts)
        for (const word of wordsOf(text)) {
          if (!hasPositions(word)) add(word, firstOfRow + field);
          // A word in a script with no spaces is indexed as pairs of characters. Its last character is a key by
          // itself, so that no pair spans two words.
          else
            [...word].forEach((character, index, all) =>
              add(character + (all[index + 1] ?? ""), firstOfRow + field),
            );
        }
    });
  });
  return { postings, fieldCount, spellings: spellingsByKey(nonAsciiWords) };
}

/**
 * Divides the search index's sorted keys into files of about equal size. Takes the size of each key with its
 * postings, and returns each file's range of keys as a start and an exclusive end. One key's postings are never split
 * between files.
 */
function cutIntoParts(sizes: readonly number[]): [start: number, end: number][] {
  const partSize = Math.max(PART_SIZE, sizes.reduce((sum, size) => sum + size, 0) / (MOST_PARTS - 1));
  const parts: [number, number][] = [];
  let [start, filled] = [0, 0];
  sizes.forEach((size, index) => {
    filled += size;
    if (filled < partSize && index < sizes.length - 1) return;
    parts.push([start, index + 1]);
    [start, filled] = [index + 1, 0];
  });
  return parts;
}

/**
 * Lists the words that a typo can be corrected to. "iphone15" gives "iphone", because words with digits are never
 * corrected.
 */
function vocabularyOf(keys: readonly string[]): string[] {
  const words = keys.flatMap((key) => {
    const [letters = ""] = key.split(/\p{N}/u, 1);
    const shortest = letters === key ? SHORTEST_CORRECTION : SHORTEST_CORRECTION + 1;
    return letters.length >= shortest && !hasPositions(key) ? letters : [];
  });
  return [...new Set(words)].sort();
}
