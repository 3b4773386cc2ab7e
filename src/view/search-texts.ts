// The texts that a search indexes for a row.
import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { withoutMarkup } from "../content/markup.ts";
import { searchedValues } from "../content/searched-values.ts";
import { memoize, memoizeRecent, type Data } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";

/**
 * How many recent texts are cached. The variants of an entry are indexed one after another and share most texts, so a
 * few are enough.
 */
export const TEXTS_KEPT = 256;

/** Matches an end tag, an empty element or an entity. A text with none, such as "List<String>", is not HTML. */
const SIGN_OF_HTML = /<\/[a-z]|<(?:br|hr|img|!--)|&#?\w+;/i;

/** Returns a function that gives a row's plain texts for the built-in search, by field, the most important first. */
export function fieldTextsOf(bound: BoundRule, content: Content): (row: Row) => string[][] {
  const { search } = bound.rule;
  const paths = typeof search === "object" ? search.fields : undefined;
  const parse = memoizeRecent(TEXTS_KEPT, withoutMarkup);
  const plain = (values: readonly unknown[]): string[] =>
    values
      .filter((text) => typeof text === "string")
      .map((text) => (SIGN_OF_HTML.test(text) ? parse(text) : text));
  // A title is not stripped of tags, because cards show it as written. "The <dialog> element" is then found by
  // "dialog".
  const textsAt = (entry: Entry, path: string): string[] =>
    path === "title" ? [entry.title] : plain(searchedValues(entry, path, content));
  const termTitles = termTitlesOf(bound);
  return (row) =>
    paths
      ? paths.map((path) => textsAt(row.entry, path))
      : [[row.entry.title], [...plain(row.entry.texts()), ...termTitles(row)]];
}

/**
 * Returns a function that gives the titles of a row's terms. A record may refer to a term by id, as with `maker: 17`,
 * while a visitor searches for the name.
 */
export function termTitlesOf({ parameters }: BoundRule): (row: Row) => string[] {
  const titlesIn = memoize((language: string | undefined) =>
    parameters.map(({ values }) =>
      values.map((value) => (isTermOrText(value.labelIn().variable) ? [value.labelIn(language).title] : [])),
    ),
  );
  return ({ entry, values }) =>
    titlesIn(entry.language).flatMap((titles, index) => values[index]!.flatMap((value) => titles[value]!));
}

/** Whether a template variable is a term, or the value of a `field` filter that is a string. */
function isTermOrText(variable: unknown): boolean {
  if (!(variable instanceof Object)) return false;
  return "ancestors" in variable || typeof (variable as Data).value === "string";
}
