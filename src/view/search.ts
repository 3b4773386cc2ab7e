import type { Rule } from "../config/rule.ts";
import { addTo } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import { languageOf, valuesOf } from "../plan/archives.ts";
import { folderNameOf } from "../plan/browser-files.ts";
import type { Archive, Choice, RulePlan } from "../plan/types.ts";
import type { Search } from "../types.ts";

/** The folder of the search indexes. It is not "pagefind", because a site may keep its own index there. */
const SEARCH_FOLDER = "pagefind-router";
/** The search box's script, as a path from the output folder. */
export const SEARCH_SCRIPT = `${SEARCH_FOLDER}/search.js`;

export function isSearchIndex(file: string): boolean {
  return file.startsWith(`${SEARCH_FOLDER}/`) && file !== SEARCH_SCRIPT;
}

/** The URL of a rule's index. Each language of a base has its own, because Pagefind stems words by language. */
export function bundleOf(rule: Rule, rules: readonly Rule[], language: string | undefined): string {
  return `/${SEARCH_FOLDER}/${folderNameOf(rule, rules)}/${language === undefined ? "" : `${language}/`}`;
}

/** The `router.search` of an archive's pages. */
export function searchOf(archive: Archive, rules: readonly Rule[]): Search {
  const filters: Search["filters"] = {};
  for (const choice of archive.choices.filter(({ parameter }) => !parameter.isSort)) {
    const texts = valuesOf(choice).map(({ spellings }) => spellings[0]);
    const { name, plural } = choice.parameter;
    if (texts.length === 1) filters[name] = texts[0]!;
    else filters[name] = plural?.match === "all" ? texts : { any: texts };
  }
  const joint = jointDate(archive);
  if (joint) filters[joint.name] = joint.text;
  const { rule } = archive.bound;
  return { bundle: bundleOf(rule, rules, rule.languages?.inBase ? languageOf(archive) : undefined), filters };
}

/** Gives the Pagefind filters of a row: every value that it is filed under. */
export function filtersOfRows({ bound, archives }: RulePlan): (row: Row) => Record<string, string[]> {
  const joints = new Map<Row, { name: string; text: string }[]>();
  for (const archive of archives) {
    const joint = jointDate(archive);
    if (joint) for (const row of archive.rows) addTo(joints, row, joint);
  }
  return (row) => {
    const filters = new Map<string, string[]>();
    for (const { name, index, values } of bound.parameters.filter(
      ({ name, isSort }) => !isSort && bound.rule.slots.get(name)!.length > 0,
    ))
      for (const value of row.values[index]!) addTo(filters, name, values[value]!.spellings[0]);
    for (const { name, text } of joints.get(row) ?? [])
      if (!filters.get(name)?.includes(text)) addTo(filters, name, text);
    return Object.fromEntries(filters);
  };
}

/**
 * Returns one combined Pagefind filter for an archive's date parameters. Separate filters would let an entry
 * with several dates match the year of one and the month of another.
 */
function jointDate({ choices }: Archive): { name: string; text: string } | undefined {
  const dated = choices.filter(({ parameter }) => parameter.dating);
  if (dated.length < 2 || !dated.some(({ parameter }) => parameter.dating!.hasSeveralDays)) return undefined;
  const join = (part: (choice: Choice) => string): string => dated.map(part).join("+");
  return { name: join(({ parameter }) => parameter.name), text: join(({ text }) => text) };
}
