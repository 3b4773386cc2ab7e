// The questions of which entries to list, and what to filter them by.
import { count, show } from "../../text.ts";
import type { Flags } from "../command.ts";
import { pickMany, readFlag } from "../prompts.ts";
import { suggestEntries, type Examined, type Findings } from "./examine.ts";
import { isNamedLike, type FilterOffer } from "./suggest-facets.ts";

/** The owner's answer for one set of entries: what visitors can filter it by. */
export interface Chosen {
  readonly findings: Findings;
  readonly filters: readonly FilterOffer[];
}

const describeEntries = ({ source, size, shop }: Findings): string =>
  count(size, source === undefined ? "page" : "record") + (shop ? ", with variants" : "");

const namesOf = (filters: readonly FilterOffer[]): string[] => filters.map(({ name }) => name);

/** Settles which entries to list, and what visitors can filter each set of them by. */
export async function chooseEntries(flags: Flags, examined: Examined): Promise<Chosen[]> {
  const { offered } = examined;
  const options = offered.map((findings) => ({ value: findings.id, hint: describeEntries(findings) }));
  if (options.length === 0) return [];
  const allIds = options.map(({ value }) => value);
  // A path may be given as a shell completes it, such as "src/posts/" or "_data/products.json".
  const idsOf = (path: string): string[] =>
    allIds.includes(path)
      ? [path]
      : allIds.filter((id) => `/${path}`.replace(/\/$|\.(json|c?m?js|csv|ya?ml)$/, "").endsWith(`/${id}`));
  const suggestedIds = suggestEntries(examined).map(({ id }) => id);
  const ids =
    flags.from === undefined
      ? await pickMany(flags, "Which entries should be listed?", options, suggestedIds, true)
      : readFlag("from", flags.from, allIds, idsOf);
  const listed = offered.filter(({ id }) => ids.includes(id));

  const offers: FilterOffer[] = [...listed.flatMap(({ filters }) => filters), { name: "none" }];
  const findFilters = (item: string): string[] =>
    namesOf(offers).includes(item)
      ? [item]
      : namesOf(offers.filter(({ name, key = name }) => isNamedLike(name, item) || isNamedLike(key, item)));
  const given = flags.facets && readFlag("facets", flags.facets, [...new Set(namesOf(offers))], findFilters);
  const chosen: Chosen[] = [];
  for (const findings of listed) {
    const { id, filters } = findings;
    const choices = filters.map(({ name, hint }) => ({ value: name, hint }));
    const suggested = namesOf(filters.filter(({ isSuggested }) => isSuggested));
    const names =
      given || (await pickMany(flags, `What should visitors filter ${id} by?`, choices, suggested, false));
    chosen.push({ findings, filters: filters.filter(({ name }) => names.includes(name)) });
  }
  return chosen;
}

/** Lists what was not chosen, with the flags that choose it. */
export function describeOthers({ offered }: Examined, chosen: readonly Chosen[]): string[] {
  const inShell = (word: string): string => (/^[\w./-]+$/.test(word) ? word : show(word));
  const lines = offered
    .filter((findings) => chosen.every((answer) => answer.findings !== findings))
    .map((findings) => `  --from ${inShell(findings.id)}  ${describeEntries(findings)}`);
  for (const { findings, filters } of chosen) {
    const unused = findings.filters.filter((filter) => !filters.includes(filter));
    const flag = `--facets ${namesOf(filters).join() || "none"}`;
    if (unused.length > 0) lines.push(`  ${flag}  (the filters of ${findings.id}). These are on offer too:`);
    lines.push(...unused.map(({ name, hint }) => `      ${name} (${hint})`));
  }
  return lines;
}
