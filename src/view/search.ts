import type { Rule } from "../config/rule.ts";
import { addTo, getOrCreate } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import { languageOf, valuesOf } from "../plan/archives.ts";
import { folderNameOf } from "../plan/browser-files.ts";
import type { Archive, Choice, RulePlan } from "../plan/types.ts";
import type { Search } from "../types.ts";

/** The folder of Pagefind's indexes. It is not "pagefind", because a site may keep its own index there. */
const PAGEFIND_FOLDER = "pagefind-router";
/** The folder of the built-in search's indexes. */
const WORDS_FOLDER = "router-search";
/** The script of Pagefind's search box, as a path from the output folder. */
export const SEARCH_SCRIPT = `${PAGEFIND_FOLDER}/search.js`;

export function isSearchIndex(file: string): boolean {
  return (
    [PAGEFIND_FOLDER, WORDS_FOLDER].some((folder) => file.startsWith(`${folder}/`)) && file !== SEARCH_SCRIPT
  );
}

/**
 * The URL of the folder that holds a rule's search index. A rule with the language in its base has one such folder
 * for each language.
 */
export function bundleOf(rule: Rule, rules: readonly Rule[], language: string | undefined): string {
  const folder = rule.search === "pagefind" ? PAGEFIND_FOLDER : WORDS_FOLDER;
  return `/${folder}/${folderNameOf(rule, rules)}/${language === undefined ? "" : `${language}/`}`;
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
  const joint = jointFilter(archive);
  if (joint) filters[joint.name] = joint.text;
  const { rule } = archive.bound;
  return { bundle: bundleOf(rule, rules, rule.languages?.inBase ? languageOf(archive) : undefined), filters };
}

/** Gives the Pagefind filters of an entry, from its rows: every value that it is filed under. */
export function filtersOfRows({
  bound,
  archives,
}: RulePlan): (rows: readonly Row[]) => Record<string, string[]> {
  const joints = new Map<Row, { name: string; text: string }[]>();
  for (const archive of archives) {
    const joint = jointFilter(archive);
    if (joint) for (const row of archive.rows) addTo(joints, row, joint);
  }
  const inUrls = bound.parameters.filter(
    ({ name, isSort }) => !isSort && bound.rule.slots.get(name)!.length > 0,
  );
  return (rows) => {
    const filters = new Map<string, Set<string>>();
    const add = (name: string, text: string): unknown =>
      getOrCreate(filters, name, () => new Set()).add(text);
    for (const row of rows) {
      for (const { name, index, values } of inUrls)
        for (const value of row.values[index]!) add(name, values[value]!.spellings[0]);
      for (const { name, text } of joints.get(row) ?? []) add(name, text);
    }
    return Object.fromEntries([...filters].map(([name, texts]) => [name, [...texts]]));
  };
}

/**
 * Returns one Pagefind filter that combines the choices which a single date or a single variant must satisfy
 * together, or undefined if none is needed. With separate filters, an entry could match the year of one of its dates
 * and the month of another, or the colour of one variant and the size of another.
 */
function jointFilter({ bound, choices }: Archive): { name: string; text: string } | undefined {
  const { variants } = bound.rule;
  const linked = choices.filter(({ parameter }) =>
    variants ? !parameter.isSort && !parameter.isConstant : parameter.dating,
  );
  const mustAgree = variants
    ? linked.flatMap(({ values }) => values).length > 1
    : linked.length > 1 && linked.some(({ parameter }) => parameter.dating!.hasSeveralDays);
  if (!mustAgree) return undefined;
  const join = (part: (choice: Choice) => string): string => linked.map(part).join("+");
  // The combined filter is named after its parameters, as in "year+month". With only one parameter the name ends in
  // "+", as in "tags+", so that it differs from that parameter's own Pagefind filter.
  const name = join(({ parameter }) => parameter.name) + (linked.length === 1 ? "+" : "");
  return { name, text: join(({ text }) => text) };
}
