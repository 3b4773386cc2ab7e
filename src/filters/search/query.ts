import { UNSPACED_SCRIPT, wordsIn } from "../../common/search-words.ts";

export interface SearchTerm {
  readonly negated: boolean;
  /** The front matter key to search in, or undefined to search the whole entry. */
  readonly key: string | undefined;
  /** The text to look for, normalized by `searchable()`. It is empty for `key:*`, which matches any value. */
  readonly needle: string;
  /** Whether a value must equal the needle, as for `key::text`, rather than contain it. */
  readonly whole: boolean;
}

/**
 * A query matches when at least one term of every group matches. Terms joined by OR share a group, so `a b OR
 * c` is `[[a], [b, c]]`.
 */
export type Query = readonly (readonly SearchTerm[])[];

export class QueryError extends Error {}

/**
 * Normalizes a text for searching: "Café, Paris" gives " cafe paris ". Every word has a space on both sides,
 * so that `includes` can match the start or the end of a word.
 */
export function searchable(text: string): string {
  return ` ${wordsIn(text).join(" ")} `;
}

/** Matches one term: an optional minus, an optional `key:` or `key::`, then a quoted phrase or a word. */
const TOKEN = /\s*(-?)(?:(\p{L}[\p{L}\p{N}_.-]*)(::?))?(?:"([^"]*)"|([^\s"]+))/uy;
/** Matches the words that continue an unquoted whole value, such as ` calm` in `mood::very calm`. */
const PLAIN_WORDS = /(?:\s+(?!OR(?:\s|$)|-)[^\s":*]+(?=\s|$))*/uy;

export function parseQuery(written: string): Query {
  const query = written.replace(/[“”„]/g, '"').trim();
  const groups: SearchTerm[][] = [];
  let afterOr = false;
  for (let position = 0; position < query.length;) {
    TOKEN.lastIndex = position;
    const [token, minus, key, colons, phrase, word = ""] = TOKEN.exec(query) ?? [];
    if (token === undefined) throw new QueryError("a quotation mark is not closed");
    position += token.length;
    if (token.trim() === "OR") {
      if (afterOr || groups.length === 0) throw new QueryError("OR needs a word on each side");
      afterOr = true;
      continue;
    }

    const isWholeValue = colons === "::";
    let text = phrase ?? word;
    if (isWholeValue && phrase === undefined) {
      PLAIN_WORDS.lastIndex = position;
      text += PLAIN_WORDS.exec(query)![0];
      position = PLAIN_WORDS.lastIndex;
    }
    const isAnyValue = key !== undefined && text === "*";
    const isKeyWithoutValue = word.endsWith(":");
    if (!isAnyValue && (searchable(text).trim() === "" || isKeyWithoutValue)) {
      // A lone "&" or "–" between words is only punctuation, so it is skipped.
      const isPunctuation = !key && !minus && !afterOr && !isKeyWithoutValue;
      if (isPunctuation) continue;
      throw new QueryError(`${token.trim()} has no word to look for`);
    }
    const needle = isAnyValue ? "" : needleOf(text, isWholeValue || phrase !== undefined, isWholeValue);
    const term = { negated: minus === "-", key, needle, whole: isWholeValue && !isAnyValue };
    if (afterOr) groups.at(-1)!.push(term);
    else groups.push([term]);
    afterOr = false;
  }
  if (afterOr) throw new QueryError("OR needs a word on each side");
  if (groups.length === 0) throw new QueryError("it has no word to look for");
  return groups;
}

/**
 * Builds the text to look for, in which a space marks a word boundary: `rain` gives " rain", `*boat` gives
 * "boat ", and the phrase `"rain"` gives " rain ".
 */
function needleOf(text: string, wholeWords: boolean, wholeValue: boolean): string {
  const words = searchable(text);
  if (wholeValue) return words;
  if (UNSPACED_SCRIPT.test(text)) return words.trim();
  const openStart = text.startsWith("*");
  const openEnd = text.endsWith("*") || (!openStart && !wholeWords);
  return words.slice(openStart ? 1 : 0, openEnd ? -1 : undefined);
}

/**
 * Tests one entry against a query. `textsOf` returns the entry's searchable texts under a key, or all of them
 * if the key is undefined.
 */
export function matchesQuery(query: Query, textsOf: (key: string | undefined) => readonly string[]): boolean {
  return query.every((group) =>
    group.some(({ negated, key, needle, whole }) => {
      const isFound = textsOf(key).some((text) => (whole ? text === needle : text.includes(needle)));
      return negated ? !isFound : isFound;
    }),
  );
}
