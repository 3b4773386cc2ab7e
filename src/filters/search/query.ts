import { foldLetters } from "../../content/names/slug.ts";

export interface SearchTerm {
  readonly negated: boolean;
  /** The front matter key to look in. Otherwise the whole entry. */
  readonly key: string | undefined;
  /** What a searchable text must hold, or with `whole` be. Empty for `key:*`. */
  readonly needle: string;
  readonly whole: boolean;
}

/** Every group must have a term that holds: terms joined by OR share a group. */
export type Query = readonly (readonly SearchTerm[])[];

export class QueryError extends Error {}

/** A text's words, each with a space on both sides, so that `includes` can find their starts and ends. */
export function searchable(text: string): string {
  const words = foldLetters(text)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|(?<=\p{L})['’](?=\p{L})/gu, "")
    .normalize()
    .match(/[\p{L}\p{N}\p{M}]+(?:[+#]+(?![\p{L}\p{N}]))?|\p{Extended_Pictographic}/gu);
  return ` ${words?.join(" ") ?? ""} `;
}

const TOKEN = /\s*(-?)(?:(\p{L}[\p{L}\p{N}_.-]*)(::?))?(?:"([^"]*)"|([^\s"]+))/uy;
const PLAIN_WORDS = /(?:\s+(?!OR(?:\s|$)|-)[^\s":*]+(?=\s|$))*/uy;
const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

export function parseQuery(written: string): Query {
  const query = written.replace(/[“”„]/g, '"').trim();
  const groups: SearchTerm[][] = [];
  let afterOr = false;
  for (let at = 0; at < query.length;) {
    TOKEN.lastIndex = at;
    const [token, minus, key, colons, phrase, word = ""] = TOKEN.exec(query) ?? [];
    if (token === undefined) throw new QueryError("a quotation mark is not closed");
    at += token.length;
    if (token.trim() === "OR") {
      if (afterOr || groups.length === 0) throw new QueryError("OR needs a word on each side");
      afterOr = true;
      continue;
    }

    const whole = colons === "::";
    let text = phrase ?? word;
    if (whole && phrase === undefined) {
      PLAIN_WORDS.lastIndex = at;
      text += PLAIN_WORDS.exec(query)![0];
      at = PLAIN_WORDS.lastIndex;
    }
    const isAnyValue = key !== undefined && text === "*";
    if (!isAnyValue && (searchable(text).trim() === "" || word.endsWith(":"))) {
      // A lone "&" or "–" between words is only punctuation.
      if (!key && !minus && !afterOr && !word.endsWith(":")) continue;
      throw new QueryError(`${token.trim()} has no word to look for`);
    }
    const needle = isAnyValue ? "" : needleOf(text, whole || phrase !== undefined, whole);
    const term = { negated: minus === "-", key, needle, whole: whole && !isAnyValue };
    if (afterOr) groups.at(-1)!.push(term);
    else groups.push([term]);
    afterOr = false;
  }
  if (afterOr) throw new QueryError("OR needs a word on each side");
  if (groups.length === 0) throw new QueryError("it has no word to look for");
  return groups;
}

function needleOf(text: string, wholeWords: boolean, wholeValue: boolean): string {
  const words = searchable(text);
  if (wholeValue) return words;
  if (UNSPACED_SCRIPT.test(text)) return words.trim();
  const openStart = text.startsWith("*");
  const openEnd = text.endsWith("*") || (!openStart && !wholeWords);
  return words.slice(openStart ? 1 : 0, openEnd ? -1 : undefined);
}

/** `textsOf` gives an entry's searchable texts: those under a key, or all of them. */
export function matchesQuery(query: Query, textsOf: (key: string | undefined) => readonly string[]): boolean {
  return query.every((group) =>
    group.some(
      ({ negated, key, needle, whole }) =>
        negated !== textsOf(key).some((text) => (whole ? text === needle : text.includes(needle))),
    ),
  );
}
