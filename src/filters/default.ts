import type { Content } from "../content/content.ts";
import { findValue, inAnyLanguage, withAncestors, type Filing, type Value } from "../terms/value.ts";
import { printable } from "../terms/variables.ts";

/** Files the entries that have no value, or only excluded ones, under a filter's `default`. A new value comes last. */
export function withDefault(
  filing: Filing,
  name: string,
  excluded: ReadonlySet<Value | undefined>,
  content: Content,
): Filing {
  const known = findValue(filing, name);
  const slug = content.slugify(name);
  const value =
    known ?? filing.named?.(slug, name) ?? inAnyLanguage([slug], name, printable({ slug, title: name }));
  const filed = filing.withDescendants ? withAncestors(value) : [value];
  return {
    ...filing,
    values: filing.values.includes(value) ? filing.values : [...filing.values, value],
    byEntry: filing.byEntry.map((own) => (own.every((one) => excluded.has(one)) ? filed : own)),
    find: (wanted) =>
      typeof wanted === "string" && content.slugify(wanted) === slug ? [value] : filing.find(wanted),
  };
}
