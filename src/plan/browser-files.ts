import { createHash } from "node:crypto";
import type { Config, Rule } from "../config/rule.ts";
import { baseLanguageOf } from "../content/entry.ts";
import { builtInSlug } from "../content/names/slug.ts";
import { groupBy } from "../data.ts";
import type { BoundRule, Row } from "../filters/bind.ts";
import { portablePath, withSuffix } from "../pattern/url.ts";
import { fault } from "../problems.ts";
import type { ScriptHashes } from "../scripts.ts";
import { withCommas } from "../text.ts";
import { languageOf } from "./archives.ts";
import type { Archive, Page } from "./types.ts";
import { countEntries, groupedByEntry } from "./variants.ts";

const FOLDER = "/router-data";
export const STYLES = `${FOLDER}/styles.css`;
/** Extra CSS for pages that have no layout. */
export const DOCUMENT_STYLES = `${FOLDER}/document.css`;
/**
 * The most entries in one index. A visitor downloads about 10 bytes for each entry, and a phone must count
 * them all on every click.
 */
const MAX_INTERACTIVE_ENTRIES = 200_000;
const CARDS_IN_FILE = 50;
/**
 * A rule with variants gets larger card files, because each variant has a card. A file may grow to this many times
 * CARDS_IN_FILE and no further, because a visitor loads a whole file to see one card.
 */
const MAX_CARD_FILE_GROWTH = 10;

/** The URL of one of the browser's scripts. It changes whenever the script does. */
export function scriptUrl(name: keyof ScriptHashes, hashes: ScriptHashes): string {
  return `${FOLDER}/${name}-${hashes[name]}.js`;
}

/** The URLs of the scripts and style sheets that a config needs. */
export function assetsOf({ rules, styles }: Config, hashes: () => ScriptHashes): string[] {
  const urls = styles === "file" ? [STYLES, DOCUMENT_STYLES] : [];
  const interactive = rules.filter((rule) => rule.interactive);
  if (interactive.length === 0) return urls;
  // These two scripts are also written without a hash in their names, because a site's own code may refer to them.
  urls.push(`${FOLDER}/browser.js`, `${FOLDER}/interactive.js`);
  for (const name of ["browser", "interactive", "element"] as const) urls.push(scriptUrl(name, hashes()));
  const searchScripts = interactive.flatMap((rule) => (rule.search ? searchScriptUrl(rule, hashes()) : []));
  return [...urls, ...new Set(searchScripts)];
}

export function searchScriptUrl({ search }: Rule, hashes: ScriptHashes): string {
  return scriptUrl(search === "pagefind" ? "searcher" : "words", hashes);
}

/**
 * The folder name for a rule's generated files: the slug of its name, with the rule's number appended if an
 * earlier rule has the same slug.
 */
export function folderNameOf(rule: Rule, rules: readonly Rule[]): string {
  const slug = builtInSlug(rule.name);
  const isFirst = rules.find(({ name }) => builtInSlug(name) === slug) === rule;
  return portablePath(isFirst ? slug : `${slug}-${rules.indexOf(rule) + 1}`);
}

/** The URL of a base archive's index. */
export function indexUrlOf({ bound, folder }: Archive, rules: readonly Rule[]): string {
  return `${FOLDER}/${folderNameOf(bound.rule, rules)}${folder}index.json`;
}

/**
 * Groups a rule's rows by the language in its base, in the order of their entries. Card files and search indexes
 * must both use this grouping.
 */
export function rowsByLanguage({ rule, rows }: BoundRule): Map<string | undefined, Row[]> {
  return groupBy(groupedByEntry(rows, { rule }), (row) => baseLanguageOf(row.entry, rule));
}

/** A hash of a list of entries. It changes when a position in the list would refer to a different entry. */
export function editionOf(rows: readonly Row[], language: string | undefined): string {
  const identities = rows.map(({ entry }) => [entry.id, entry.title, entry.link]);
  return createHash("sha1")
    .update(JSON.stringify([language, identities]))
    .digest("hex")
    .slice(0, 10);
}

/** How many rows a card file has. With variants it has more, so that it still covers about as many entries. */
export function cardsInFile(bound: BoundRule): number {
  const variantsPerEntry = Math.round(bound.rows.length / countEntries(bound.rows, bound)) || 1;
  return CARDS_IN_FILE * Math.min(variantsPerEntry, MAX_CARD_FILE_GROWTH);
}

/**
 * Plans a rule's card files. Each file is rendered like the first page of its language's base archive, but
 * with its own slice of the entries.
 */
export function planCardFiles(bound: BoundRule, bases: readonly Archive[], rules: readonly Rule[]): Page[] {
  const { rule } = bound;
  const hashOf = cardFileHasher(bound);
  const size = cardsInFile(bound);
  return [...rowsByLanguage(bound)].flatMap(([language, languageRows]) => {
    const archive = bases.find((base) => languageOf(base) === language);
    if (!archive) return [];
    const fileCount = Math.ceil(languageRows.length / size);
    return Array.from({ length: fileCount }, (_, fileIndex): Page => {
      const rows = languageRows.slice(fileIndex * size, (fileIndex + 1) * size);
      const folder = `${FOLDER}/${folderNameOf(rule, rules)}/cards-${hashOf(rows, language)}/`;
      return { archive, number: 1, url: withSuffix(folder, rule.suffix), rows };
    });
  });
}

/**
 * Returns a function that names a card file by everything that an index knows of its entries: which they are, their
 * values and amounts, and their places in each order. An old index then never finds a card that contradicts it.
 */
function cardFileHasher({
  parameters,
  orders,
}: BoundRule): (rows: readonly Row[], language: string | undefined) => string {
  const spellings = parameters.map(({ values }) => values.map((value) => value.spellings[0]));
  const ranges = parameters.filter(({ amountsOf }) => amountsOf);
  const describe = ({ entry, values, rank }: Row): string => {
    let text = "";
    values.forEach((ofParameter, index) => {
      for (const value of ofParameter) text += `${spellings[index]![value]},`;
      text += ";";
    });
    for (const { amountsOf } of ranges) text += `${amountsOf!(entry).join()};`;
    for (const positions of orders) text += `${positions[rank]};`;
    return text;
  };
  return (rows, language) =>
    createHash("sha1")
      .update(editionOf(rows, language) + rows.map(describe).join("\n"))
      .digest("hex")
      .slice(0, 10);
}

/** Throws if a base archive has too many entries for the browser to filter. */
export function checkEntryCount({ bound, rows, url }: Archive): void {
  if (rows.length <= MAX_INTERACTIVE_ENTRIES) return;
  throw fault(
    `An interactive base can have ${withCommas(MAX_INTERACTIVE_ENTRIES)} ${bound.rule.variants ? "variants" : "entries"}, because each visitor loads its whole index.`,
    `${String(bound.rule.path.at("interactive"))}: ${url} has ${withCommas(rows.length)}`,
    'Split the entries with a parameter in the base, as in "shop/<department>", or narrow the rule with "where".',
  );
}
