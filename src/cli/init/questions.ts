// The questions of which entries to list, and what to filter them by.
import { foldKey } from "../../content/fields.ts";
import { count, show } from "../../text.ts";
import type { Flags } from "../command.ts";
import { pickMany, readFlag } from "../prompts.ts";
import type { Chosen, Findings } from "./draft-rule.ts";
import { filtersOf, type Examined } from "./examine.ts";

/** Only this many unused filters are printed with their values, so that the list fits a screen. */
const FILTERS_SHOWN = 8;

function describeEntries({ candidate, size, shop }: Findings): string {
  return count(size, candidate.source === undefined ? "page" : "record") + (shop ? ", with variants" : "");
}

/** Settles which entries to list, and what visitors can filter each set of them by. */
export async function chooseEntries(flags: Flags, { offered, suggested }: Examined): Promise<Chosen[]> {
  const options = offered.map((findings) => ({
    value: findings.candidate.id,
    hint: describeEntries(findings),
  }));
  const allIds = options.map(({ value }) => value);
  // A path may be given as a shell completes it, such as "src/posts/" or "_data/products.json".
  const idsOf = (path: string): string[] =>
    allIds.includes(path)
      ? [path]
      : allIds.filter((id) => `/${path}`.replace(/\/$|\.(json|c?m?js|csv|ya?ml)$/, "").endsWith(`/${id}`));
  const ids =
    flags.from === undefined
      ? await pickMany(
          flags,
          "Which entries should be listed?",
          options,
          suggested.map(({ candidate }) => candidate.id),
          true,
        )
      : readFlag("from", flags.from, allIds, idsOf);
  const listed = offered.filter(({ candidate }) => ids.includes(candidate.id));

  const offers = listed.flatMap(filtersOf);
  const namesOf = (item: string): string[] =>
    item === "none"
      ? [item]
      : offers.flatMap(({ name, key = name }) =>
          [name, key].map(foldKey).includes(foldKey(item)) ? name : [],
        );
  const given =
    flags.facets &&
    readFlag("facets", flags.facets, [...new Set(offers.map(({ name }) => name)), "none"], namesOf);
  const chosen: Chosen[] = [];
  for (const findings of listed) {
    const filters = filtersOf(findings);
    const question = `What should visitors filter ${findings.candidate.id} by?`;
    const suggestedNames = filters.flatMap(({ name, isSuggested }) => (isSuggested ? name : []));
    const choices = filters.map(({ name, hint }) => ({ value: name, hint }));
    chosen.push({
      findings,
      filters: given || (await pickMany(flags, question, choices, suggestedNames, false)),
    });
  }
  return chosen;
}

/** Lists what was not chosen, with the flags that choose it. */
export function describeOthers({ offered }: Examined, chosen: readonly Chosen[]): string[] {
  const inShell = (word: string): string => (/^[\w./-]+$/.test(word) ? word : show(word));
  const lines = offered
    .filter((findings) => chosen.every((answer) => answer.findings !== findings))
    .map((findings) => `  --from ${inShell(findings.candidate.id)}  ${describeEntries(findings)}`);
  for (const { findings, filters } of chosen) {
    const offers = filtersOf(findings);
    const used = offers.map(({ name }) => name).filter((name) => filters.includes(name));
    const unused = offers.filter(({ name }) => !used.includes(name));
    if (unused.length === 0) continue;
    lines.push(
      `  --facets ${used.join() || "none"}  (the filters of ${findings.candidate.id}). These are on offer too:`,
      ...unused.slice(0, FILTERS_SHOWN).map(({ name, hint }) => `      ${name} (${hint})`),
      ...(unused.length > FILTERS_SHOWN
        ? [
            `      ${unused
              .slice(FILTERS_SHOWN)
              .map(({ name }) => name)
              .join(", ")}`,
          ]
        : []),
    );
  }
  return lines;
}
