import { isList, memoize, toList } from "../../data.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { show, titleFromHandle } from "../../text.ts";
import type { Filter, FilterContext } from "../filter.ts";
import { matchesQuery, parseQuery, QueryError, type Query } from "./query.ts";
import { searchTexts } from "./texts.ts";

export const searchFilter: Filter<"search"> = (entries, context) => {
  const { criterion, content } = context;
  const searches = savedSearches(context);
  const byEntry = entries.map((entry) => {
    const textsOf = memoize((key: string | undefined) => searchTexts(entry, key, content));
    return searches.filter(({ query }) => matchesQuery(query, textsOf));
  });

  const matched = new Set(byEntry.flat());
  for (const search of searches) {
    if (matched.has(search) || entries.length === 0) continue;
    content.problems.warn(
      "empty-search",
      "A saved search matches no entry, so it has no page.",
      `${String(criterion.path)}: ${show(search.text)}`,
      "Correct the query or remove it.",
    );
  }
  return {
    values: searches,
    byEntry,
    find: (wanted) =>
      searches.filter(
        ({ text, spellings }) => text === wanted || spellings[0] === content.slugify(String(wanted)),
      ),
    inputDescription: "text that a query matches",
  };
};

function savedSearches({
  criterion,
  content,
}: FilterContext<"search">): (Value & { text: string; query: Query })[] {
  const { values, value, path } = criterion;
  const queries = value === undefined ? (values ?? []) : toList(value).map(String);
  const namedQueries = isList(queries)
    ? queries.map((text) => ({ name: text, title: text, text }))
    : Object.entries(queries).map(([name, text]) => ({ name, title: titleFromHandle(name), text }));

  const slugs = new Set<string>();
  return namedQueries.flatMap(({ name, title, text }) => {
    const slug = content.slugify(name);
    if (slugs.has(slug)) {
      content.problems.error(
        "Two saved searches have the same slug.",
        `${String(path)}: ${show(name)} → ${slug}`,
        'Name each one: values: { "a-slug": "a query" }.',
      );
    }
    slugs.add(slug);
    try {
      return [{ ...inAnyLanguage([slug], title, text), text, query: parseQuery(text) }];
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      content.problems.error(
        "A search query cannot be read.",
        `${String(path)}: ${show(text)}: ${error.message}`,
        'Use words, a OR b, -a, "a phrase", *end, *inside*, key:word, key::whole value or key:*.',
      );
      return [];
    }
  });
}
