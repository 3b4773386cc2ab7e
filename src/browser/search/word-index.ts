import { nonAsciiWordsIn, searchWordsIn, spellingsByKey } from "../../common/search-words.ts";
import { unpack, type Found, type IndexFile } from "../format.ts";
import { editsAllowed, Vocabulary } from "./vocabulary.ts";
import { firstFrom, hasPositions, unpackNumbers, type WordsHead, type WordsPart } from "./word-format.ts";

/**
 * The most words of a query that are searched for. The rest are ignored, so that a long pasted text cannot make the
 * browser load the whole index.
 */
const MOST_WORDS = 10;
/**
 * Search results are ranked by a penalty called their cost, lowest first. Each word of a query adds FIELD_COST times
 * the number of the field that it matches, where field 0 is the most important. Matching only the start of a word
 * adds just 1, so the field always decides first.
 */
const FIELD_COST = 16;
/** The highest character. The keys that start with "tea" are those from "tea" up to "tea" + LAST_CHARACTER. */
const LAST_CHARACTER = "\uffff";

/**
 * The rows that match some words. A row is identified by its "place": the position of its card among all of the
 * rule's cards.
 */
interface Matches {
  readonly places: readonly number[];
  /** How well each row matches, indexed by place. 0 is no match, and otherwise a lower cost is better. */
  readonly costs: Uint16Array;
}

/**
 * The built-in search over the entries of one base URL. It does no I/O: `search()` yields the names of the files that
 * it needs, and the caller loads them and passes them to `add()`.
 */
export class WordIndex {
  readonly #firstKeys: readonly string[];
  readonly #parts = new Map<string, { keys: string[]; postings: string[] }>();
  /** The base's rows in the rule's order. */
  readonly #rows: readonly number[];
  /**
   * Indexed by the position of a card among all of the rule's cards. Holds the position of that card's row in
   * `#rows`, or -1 if the row belongs to another base.
   */
  readonly #positions: Int32Array;
  /** The written form of each loaded word that has lost an accent in the index: "köln" for "koln". */
  readonly #spellings = new Map<string, string>();
  #vocabulary: Vocabulary | undefined;

  /**
   * `places` gives, for each row of this base, the position of its card among all of the rule's cards. The search
   * index covers the whole rule, and numbers its rows by those positions.
   */
  constructor(
    private readonly head: WordsHead,
    { variants }: Pick<IndexFile, "variants">,
    places: Int32Array,
  ) {
    this.#firstKeys = head.parts.map(([firstKey]) => firstKey);
    if (typeof head.vocabulary === "string") this.#vocabulary = new Vocabulary(head.vocabulary);
    const rows = Array.from(places, (_, row) => row);
    const sortKeys = variants?.order ? unpack(variants.order, rows.length) : undefined;
    this.#rows = sortKeys ? rows.sort((a, b) => sortKeys[a]! - sortKeys[b]!) : rows;
    this.#positions = new Int32Array(head.rowCount).fill(-1);
    this.#rows.forEach((row, position) => (this.#positions[places[row]!] = position));
  }

  /** Takes the parsed JSON of a file that a search has asked for. */
  add(file: string, content: unknown): void {
    if (typeof content === "string") this.#vocabulary = new Vocabulary(content);
    else {
      const [keys, postings, spellings] = content as WordsPart;
      for (const [key, spelling] of Object.entries(spellings)) this.#spellings.set(key, spelling);
      this.#parts.set(file, { keys: keys.split(" "), postings: postings.split(" ") });
    }
  }

  /**
   * Searches for a query. Each time it needs files, it yields their names, and the caller must pass them to `add`
   * before it goes on.
   */
  *search(query: string): Generator<string[], Found, void> {
    const words = [...new Set(searchWordsIn(query))].slice(0, MOST_WORDS);
    const readings = words.map((word) => this.#vocabulary?.readingsOf(word) ?? [word]);
    if (words.length === 0 || readings.some(({ length }) => length === 0)) return { rows: [] };
    const files = new Set(
      readings
        .flat()
        .flatMap(keysOf)
        .flatMap((key) => this.#filesOf(key)),
    );
    const missing = [...files].filter((file) => !this.#parts.has(file));
    if (missing.length > 0) yield missing;

    const isTypo = (word: string): boolean => editsAllowed(word) > 0 && this.#postingsOf(word).length === 0;
    if (!this.#vocabulary && words.some(isTypo)) {
      yield [(this.head.vocabulary as { file: string }).file];
      return yield* this.search(query);
    }

    // Words with no typo are matched first. Each typo then becomes the correction that leaves the most results.
    const used = [...words];
    let matches: Matches | undefined;
    for (const index of [...words.keys()].sort((a, b) => readings[a]!.length - readings[b]!.length)) {
      const candidates = readings[index]!.map((word) => this.#matchesOf(word, matches));
      const counts = candidates.map(({ places }) => places.length);
      const best = counts.indexOf(Math.max(...counts));
      used[index] = readings[index]![best]!;
      matches = candidates[best];
    }
    const rows = this.#bestFirst(matches!);
    // A correction is reported only if it has found something.
    const isCorrected = rows.length > 0 && used.some((word, index) => word !== words[index]);
    if (!isCorrected) return { rows };
    const typed = spellingsByKey(nonAsciiWordsIn(query));
    return {
      rows,
      corrected: used.map((word) => typed.get(word) ?? this.#spellings.get(word) ?? word).join(" "),
    };
  }

  /**
   * Returns the names of the search index's files that may hold keys which begin with `start`, such as "tea" and
   * "teapot" for "tea".
   */
  #filesOf(start: string): string[] {
    const next = firstFrom(this.#firstKeys, start);
    const first = this.#firstKeys[next] === start ? next : Math.max(0, next - 1);
    return this.head.parts
      .slice(first, firstFrom(this.#firstKeys, start + LAST_CHARACTER))
      .map(([, file]) => file);
  }

  /**
   * Returns each key of the search index that begins with `start`, with its postings still encoded. The files that
   * `#filesOf(start)` names must have been added.
   */
  #postingsOf(start: string): [key: string, packed: string][] {
    return this.#filesOf(start).flatMap((file) => {
      const { keys, postings } = this.#parts.get(file)!;
      const first = firstFrom(keys, start);
      return keys
        .slice(first, firstFrom(keys, start + LAST_CHARACTER))
        .map((key, offset): [string, string] => [key, postings[first + offset]!]);
    });
  }

  /** The rows that have a word, among those that match the earlier words. */
  #matchesOf(word: string, earlier: Matches | undefined): Matches {
    const { rowCount, fieldCount } = this.head;
    const positions = this.#positions;
    const places: number[] = [];
    const costs = new Uint16Array(rowCount);
    const note = (posting: number, isStartOnly: boolean): void => {
      const place = Math.floor(posting / fieldCount);
      const costSoFar = earlier ? earlier.costs[place]! : 1;
      if (costSoFar === 0 || positions[place]! < 0) return;
      const cost = costSoFar + (posting % fieldCount) * FIELD_COST + Number(isStartOnly);
      if (costs[place] === 0) places.push(place);
      if (costs[place] === 0 || cost < costs[place]!) costs[place] = cost;
    };
    if (hasPositions(word)) {
      for (const posting of this.#postingsOfRun(word)) note(posting, false);
      return { places, costs };
    }
    for (const [key, packed] of this.#postingsOf(word)) {
      let posting = 0;
      for (const step of unpackNumbers(packed)) note((posting += step), key !== word);
    }
    return { places, costs };
  }

  /**
   * Searches for `run`, a string in a script with no spaces, such as Chinese. Such text is indexed as overlapping
   * pairs of characters, so this returns the postings in which all of the string's pairs occur at consecutive
   * positions.
   */
  #postingsOfRun(run: string): number[] {
    const postingCount = this.head.rowCount * this.head.fieldCount;
    // `starts` holds each place at which the searched string could begin, given the pairs of characters that have
    // been checked so far. A place is a posting and a position in the row's text, stored as `position * postingCount
    // + posting`.
    let starts: Set<number> | undefined;
    keysOf(run).forEach((pair, offset) => {
      const agreeing = new Set<number>();
      for (const [, packed] of this.#postingsOf(pair)) {
        const numbers = unpackNumbers(packed);
        for (let index = 0, posting = 0; index < numbers.length; index += 2) {
          posting += numbers[index]!;
          const start = (numbers[index + 1]! - offset) * postingCount + posting;
          if (!starts || starts.has(start)) agreeing.add(start);
        }
      }
      starts = agreeing;
    });
    return [...starts!].map((start) => start % postingCount);
  }

  /**
   * Returns the matching rows, best first, which is in rising order of their penalty in `costs`. Rows that match
   * equally well keep the rule's order.
   */
  #bestFirst({ places, costs }: Matches): number[] {
    const rows = this.#rows;
    // Each row's cost and position are packed into one number, because a typed array sorts far faster with no
    // comparison function.
    const sortKeys = new Uint32Array(places.length);
    places.forEach(
      (place, index) => (sortKeys[index] = costs[place]! * rows.length + this.#positions[place]!),
    );
    const sorted: number[] = [];
    for (const sortKey of sortKeys.sort()) sorted.push(rows[sortKey % rows.length]!);
    return sorted;
  }
}

/**
 * Returns the keys to look up in the search index for a word. That is the word itself, or in a script with no spaces
 * each pair of neighbouring characters: "東京都" gives "東京" and "京都".
 */
function keysOf(word: string): string[] {
  const characters = [...word];
  return hasPositions(word) && characters.length > 1
    ? characters.slice(1).map((character, index) => characters[index] + character)
    : [word];
}
