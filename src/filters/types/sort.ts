import { fallbacksOf, isSameLanguage } from "../../locales.ts";
import { byLocale, type Value } from "../../terms/value.ts";
import { printable } from "../../terms/variables.ts";
import { titleFromHandle } from "../../text.ts";
import type { Filter } from "../filter.ts";

/**
 * Files every entry under every sort order, so that the planner makes a copy of each archive for each order.
 */
export const sortFilter: Filter<"sort"> = (entries, { criterion, content }) => {
  const values = Object.entries(criterion.values).map(
    ([name, { title = titleFromHandle(name), titles = {} }]): Value => {
      const slug = content.slugify(name);
      const labelIn = byLocale(content, (locale) => {
        const matchingCodes = fallbacksOf(locale).map((code) =>
          Object.keys(titles).find((titleCode) => isSameLanguage(titleCode, code)),
        );
        const localTitle = titles[matchingCodes.find(Boolean) ?? ""] ?? title;
        return { title: localTitle, variable: printable({ slug, title: localTitle }) };
      });
      return { spellings: [slug], labelIn };
    },
  );
  if (new Set(values.map(({ spellings }) => spellings[0])).size < values.length)
    content.problems.error(
      "Two sort orders have the same slug.",
      String(criterion.path.at("values")),
      'Rename one of the keys in "values".',
    );
  return {
    values,
    byEntry: Array<Value[]>(entries.length).fill(values),
    find: (wanted) => values.filter(({ spellings }) => spellings[0] === content.slugify(String(wanted))),
    inputDescription: "an order",
  };
};
