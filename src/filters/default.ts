import type { Content } from "../content/content.ts";
import { findValue, inAnyLanguage, withAncestors, type Filing, type Value } from "../terms/value.ts";
import { printable } from "../terms/variables.ts";
import { titleFromHandle } from "../text.ts";

function valueNamed({ named }: Filing, slug: string, title: string): Value {
  return named?.(slug, title) ?? inAnyLanguage([slug], title, printable({ slug, title }));
}

/**
 * Adds a value for each literal text of a pattern that no entry is filed under, such as `blog` in
 * `<section:blog>` before the first post is written.
 */
export function withLiterals(filing: Filing, literals: readonly string[]): Filing {
  const missing = literals.filter((text) => !filing.values.some(({ spellings }) => spellings.includes(text)));
  const added = missing.map((text): Value => ({
    ...valueNamed(filing, text, titleFromHandle(text)),
    spellings: [text],
  }));
  return { ...filing, values: [...filing.values, ...added] };
}

/**
 * Files the entries that have no value, or only excluded values, under the filter's `default`. If the default
 * is not already a value, it is added at the end of the facet.
 */
export function withDefault(
  filing: Filing,
  name: string,
  excluded: ReadonlySet<Value | undefined>,
  content: Content,
): Filing {
  const existing = findValue(filing, name);
  const slug = content.slugify(name);
  const value = existing ?? { ...valueNamed(filing, slug, name), comesLast: true, bare: undefined };
  const defaultValues = filing.withDescendants ? withAncestors(value) : [value];
  return {
    ...filing,
    values: filing.values.includes(value) ? filing.values : [...filing.values, value],
    byEntry: filing.byEntry.map((entryValues) =>
      entryValues.every((entryValue) => excluded.has(entryValue)) ? defaultValues : entryValues,
    ),
    find: (wanted) =>
      typeof wanted === "string" && content.slugify(wanted) === slug ? [value] : filing.find(wanted),
  };
}
