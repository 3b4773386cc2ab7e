import { readNames } from "../../terms/mentions.ts";
import { fileByName } from "../../terms/open/file-by-name.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { printable } from "../../terms/variables.ts";
import { titleFromHandle } from "../../text.ts";
import type { Filter } from "../filter.ts";

export const sectionFilter: Filter<"section"> = (entries, { content }) =>
  fileByName(entries, content, {
    inputDescription: 'a section: a folder under the input folder, or a "section" key',
    namesOf({ section }, add) {
      if (section !== undefined) add({ name: section, key: "section" });
    },
    toValue: handleValue,
  });

export const typeFilter: Filter<"type" | "types"> = (entries, context) =>
  fileByName(entries, context.content, {
    inputDescription: 'a "type" key',
    namesOf: (entry, add) => readNames(entry, ["type"], context, context.criterion, add),
    toValue: handleValue,
  });

/** A Craft CMS handle such as `photoEssay` keeps its spelling in the URL. Any other name prefers its slug. */
function urlSpellings(name: string, slug: string): Value["spellings"] {
  const isHandle = /^[a-z]\w*$/.test(name);
  if (isHandle) return [name, slug];
  const isUrlSafe = /^[\w-]+$/.test(name);
  return isUrlSafe ? [slug, name] : [slug];
}

function handleValue({ name, slug }: { name: string; slug: string }): Value {
  const spellings = urlSpellings(name, slug);
  const title = titleFromHandle(name);
  return inAnyLanguage(spellings, title, printable({ handle: spellings[0], title }));
}
