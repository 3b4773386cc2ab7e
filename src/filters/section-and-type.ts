import { printable } from "../content/printable.ts";
import { titleFromHandle } from "../text.ts";
import type { Filter, Value } from "./filter.ts";
import { readNames } from "./read-names.ts";
import { fileByName, type Spelling } from "./open-terms.ts";

export const sectionFilter: Filter<"section"> = (entries, { content }) =>
  fileByName(entries, content, {
    reads: 'a section: a folder under the input folder, or a "section" key',
    namesOf(entry, add) {
      const section = content.section(entry);
      if (section !== undefined) add({ name: section, key: "section" });
    },
    toValue: handleValue,
  });

export const typeFilter: Filter<"type" | "types"> = (entries, context) =>
  fileByName(entries, context.content, {
    reads: 'a "type" key',
    namesOf: (entry, add) => readNames(entry, ["type"], context, context.criterion, add),
    toValue: handleValue,
  });

/** A Craft handle such as `photoEssay` keeps its spelling in the URL. Any other name prefers its slug. */
function handleValue({ name, slug }: Spelling): Value {
  const isHandle = /^[a-z]\w*$/.test(name);
  const spellings: Value["spellings"] = isHandle
    ? [name, slug]
    : /^[\w-]+$/.test(name)
      ? [slug, name]
      : [slug];
  const title = titleFromHandle(name);
  return { spellings, title, variable: printable({ handle: spellings[0], title }) };
}
