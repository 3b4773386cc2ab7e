// Gets each answer from its flag, or else from the owner, or with no terminal from the suggestion.
import { foldKey } from "../../content/fields.ts";
import { count, nearestHint, show } from "../../text.ts";
import { UsageError, type Flags } from "../command.ts";
import type { Chosen, Findings } from "./draft-rule.ts";
import { filtersOf, type Examined } from "./examine.ts";

/** One possible answer. */
export interface Option {
  readonly value: string;
  readonly label?: string;
  readonly hint?: string;
}

/** Thrown when the owner presses Ctrl-C or declines. Nothing has been written by then. */
export class Cancelled extends Error {
  override message = "Nothing was written.";
}

export const asks = ({ yes }: Flags): boolean => !yes && process.stdin.isTTY && process.stdout.isTTY;

async function ask<Answer>(
  question: (prompts: typeof import("@clack/prompts")) => Promise<Answer | symbol>,
): Promise<Answer> {
  const answer = await question(await import("@clack/prompts"));
  if (typeof answer === "symbol") throw new Cancelled();
  return answer;
}

/** Hints go into the labels, because the library shows only the hint of the option that has the cursor. */
const labelled = (options: readonly Option[]): { value: string; label: string }[] =>
  options.map(({ value, label = value, hint }) => ({ value, label: hint ? `${label} (${hint})` : label }));

export async function pickOne(
  flags: Flags,
  message: string,
  options: readonly Option[],
  initialValue: string,
): Promise<string> {
  if (!asks(flags) || options.length < 2) return initialValue;
  return ask<string>(({ select }) => select({ message, options: labelled(options), initialValue }));
}

async function pickMany(
  flags: Flags,
  message: string,
  options: readonly Option[],
  initialValues: string[],
  required: boolean,
): Promise<string[]> {
  if (!asks(flags)) return initialValues;
  return ask<string[]>(({ multiselect }) =>
    multiselect({ message, options: labelled(options), initialValues, required }),
  );
}

export async function confirmWriting(flags: Flags, message: string): Promise<void> {
  if (asks(flags) && !(await ask(({ confirm }) => confirm({ message })))) throw new Cancelled();
}

/** Reads a flag's list. `find` gives the answers that one of its items names. */
export function readFlag(
  flag: string,
  written: string,
  allowed: readonly string[],
  find: (item: string) => string[],
): string[] {
  return written.split(",").flatMap((item) => {
    const found = find(item.trim());
    if (found.length > 0) return found;
    throw new UsageError(
      `--${flag} names ${show(item)}${nearestHint(item, allowed)}, which is not on offer.\nFix: Choose from ${allowed.join(", ")}.`,
    );
  });
}

export function describeEntries({ candidate, size, shop }: Findings): string {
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
    const own = filtersOf(findings);
    const question = `What should visitors filter ${findings.candidate.id} by?`;
    const suggestedNames = own.flatMap(({ name, isSuggested }) => (isSuggested ? name : []));
    const ownOptions = own.map(({ name, hint }) => ({ value: name, hint }));
    chosen.push({
      findings,
      filters: given || (await pickMany(flags, question, ownOptions, suggestedNames, false)),
    });
  }
  return chosen;
}

/** Lists what was not chosen, with the flags that choose it. */
export function describeOthers({ offered }: Examined, chosen: readonly Chosen[]): string[] {
  const inShell = (words: readonly string[]): string =>
    /^[\w./,-]+$/.test(words.join()) ? words.join() : show(words.join());
  const lines = offered
    .filter((findings) => chosen.every((answer) => answer.findings !== findings))
    .map((findings) => `  --from ${inShell([findings.candidate.id])}  ${describeEntries(findings)}`);
  for (const { findings, filters } of chosen) {
    const [used, others] = [true, false].map((isUsed) =>
      filtersOf(findings).filter(({ name }) => filters.includes(name) === isUsed),
    );
    if (others!.length === 0) continue;
    lines.push(
      `  --facets ${inShell(used!.map(({ name }) => name)).replace('""', "none")}  is what ${findings.candidate.id} has now. You can add:`,
    );
    lines.push(...others!.map(({ name, hint }) => `      ${name} (${hint})`));
  }
  return lines;
}
