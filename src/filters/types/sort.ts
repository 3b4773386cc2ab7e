import { fallbacksOf, isSameLanguage } from "../../locales.ts";
import { byLocale, type Value } from "../../terms/value.ts";
import { printable } from "../../terms/variables.ts";
import { titleFromHandle } from "../../text.ts";
import type { Filter } from "../filter.ts";

/** Every entry is under each order, so the planner gives each archive a page for each. */
export const sortFilter: Filter<"sort"> = (entries, { criterion, content }) => {
  const values = Object.entries(criterion.values).map(
    ([name, { title = titleFromHandle(name), titles = {} }]): Value => {
      const slug = content.slugify(name);
      const labelIn = byLocale(content, (locale) => {
        const codes = fallbacksOf(locale).map((code) =>
          Object.keys(titles).find((own) => isSameLanguage(own, code)),
        );
        const own = titles[codes.find(Boolean) ?? ""] ?? title;
        return { title: own, variable: printable({ slug, title: own }) };
      });
      return { spellings: [slug], labelIn };
    },
  );
  if (new Set(values.map(({ spellings }) => spellings[0])).size < values.length)
    content.problems.error(
      "Two orders have the same slug.",
      String(criterion.path.at("values")),
      "Rename one.",
    );
  return {
    values,
    byEntry: Array<Value[]>(entries.length).fill(values),
    find: (wanted) => values.filter(({ spellings }) => spellings[0] === content.slugify(String(wanted))),
    reads: "an order",
  };
};
