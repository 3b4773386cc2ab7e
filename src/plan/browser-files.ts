import { createHash } from "node:crypto";
import { CARDS_IN_FILE } from "../browser/format.ts";
import type { Rule } from "../config/rule.ts";
import { baseLanguageOf } from "../content/entry.ts";
import { builtInSlug } from "../content/names/slug.ts";
import { addTo } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import { portablePath, withSuffix } from "../pattern/url.ts";
import { fault } from "../problems.ts";
import { withCommas } from "../text.ts";
import { languageOf } from "./archives.ts";
import type { Archive, Page } from "./types.ts";

const FOLDER = "/router-data";
export const BROWSER_MODULE = `${FOLDER}/browser.js`;
export const BROWSER_SCRIPT = `${FOLDER}/interactive.js`;
export const STYLES = `${FOLDER}/styles.css`;
/** What a whole page has beside those. */
export const DOCUMENT_STYLES = `${FOLDER}/document.css`;
/** A visitor loads about 10 bytes for each, and a phone must count them all at each click. */
const MOST_INTERACTIVE_ENTRIES = 200_000;

/** The name of a rule's folder among the plugin's own files. */
export function folderNameOf(rule: Rule, rules: readonly Rule[]): string {
  const slug = builtInSlug(rule.name);
  const isFirst = rules.find(({ name }) => builtInSlug(name) === slug) === rule;
  return portablePath(isFirst ? slug : `${slug}-${rules.indexOf(rule) + 1}`);
}

/** The URL of a base archive's index. */
export function indexUrlOf({ bound, folder }: Archive, rules: readonly Rule[]): string {
  return `${FOLDER}/${folderNameOf(bound.rule, rules)}${folder}index.json`;
}

/** A rule's rows by the language of its base, in its order. Card files and search indexes both keep to this. */
export function rowsByLanguage({ rule, rows }: BoundRule): Map<string | undefined, Row[]> {
  const groups = new Map<string | undefined, Row[]>();
  for (const row of rows) addTo(groups, baseLanguageOf(row.entry, rule), row);
  return groups;
}

/** It changes when a card's number would mean another entry, so that an old index cannot read a new file. */
export function editionOf(rows: readonly Row[], language: string | undefined): string {
  const names = rows.map(({ entry }) => [entry.id, entry.title, entry.link]);
  return createHash("sha1")
    .update(JSON.stringify([language, names]))
    .digest("hex")
    .slice(0, 10);
}

/** Each is rendered as a first page of its language's base, with its own entries. */
export function planCardFiles(bound: BoundRule, bases: readonly Archive[], rules: readonly Rule[]): Page[] {
  const { rule } = bound;
  return [...rowsByLanguage(bound)].flatMap(([language, all]) => {
    const archive = bases.find((base) => languageOf(base) === language);
    if (!archive) return [];
    return Array.from({ length: Math.ceil(all.length / CARDS_IN_FILE) }, (_, at): Page => {
      const rows = all.slice(at * CARDS_IN_FILE, (at + 1) * CARDS_IN_FILE);
      const folder = `${FOLDER}/${folderNameOf(rule, rules)}/cards-${editionOf(rows, language)}/`;
      return { archive, number: 1, url: withSuffix(folder, rule.suffix), rows };
    });
  });
}

export function checkEntryCount({ bound, rows, url }: Archive): void {
  if (rows.length <= MOST_INTERACTIVE_ENTRIES) return;
  throw fault(
    `An interactive base can have ${withCommas(MOST_INTERACTIVE_ENTRIES)} entries, because each visitor loads its whole index.`,
    `${String(bound.rule.path.at("interactive"))}: ${url} has ${withCommas(rows.length)}`,
    'Split the entries with a parameter in the base, as in "shop/<department>", or narrow the rule with "where".',
  );
}
