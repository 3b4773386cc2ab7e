import type { Content } from "../content/content.ts";
import { findValue, inAnyLanguage, withAncestors, type Filing, type Value } from "../terms/value.ts";
import { printable } from "../terms/variables.ts";
import { titleFromHandle } from "../text.ts";

function valueNamed({ named }: Filing, slug: string, title: string): Value {
  return named?.(slug, title) ?? inAnyLanguage([slug], title, printable({ slug, title }));
}

/** Adds the texts of a pattern that no entry has, as `blog` in `<section:blog>` before the first post. */
export function withLiterals(filing: Filing, literals: readonly string[]): Filing {
  const missing = literals.filter((text) => !filing.values.some(({ spellings }) => spellings.includes(text)));
  const added = missing.map((text): Value => ({
    ...valueNamed(filing, text, titleFromHandle(text)),
    spellings: [text],
  }));
  return { ...filing, values: [...filing.values, ...added] };
}

/** Files the entries that have no value, or only excluded ones, under a filter's `default`. A new value comes last. */
export function withDefault(
  filing: Filing,
  name: string,
  excluded: ReadonlySet<Value | undefined>,
  content: Content,
): Filing {
  const known = findValue(filing, name);
  const slug = content.slugify(name);
  const value = known ?? { ...valueNamed(filing, slug, name), comesLast: true, bare: undefined };
  const filed = filing.withDescendants ? withAncestors(value) : [value];
  return {
    ...filing,
    values: filing.values.includes(value) ? filing.values : [...filing.values, value],
    byEntry: filing.byEntry.map((own) => (own.every((one) => excluded.has(one)) ? filed : own)),
    find: (wanted) =>
      typeof wanted === "string" && content.slugify(wanted) === slug ? [value] : filing.find(wanted),
  };
}
