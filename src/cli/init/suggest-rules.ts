import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Site } from "../../content/site.ts";
import type { Data } from "../../data.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems, type Problems } from "../../problems.ts";
import { show } from "../../text.ts";
import { draftRule, type Chosen, type Draft, type Part } from "./draft-rule.ts";
import type { Examined } from "./examine.ts";
import { planOf } from "./plan-of.ts";

/** Above this many pages, a rule hides its pages with more than two segments from search engines. */
const MANY_PAGES = 2000;
/**
 * Above this many pages, which is about ten seconds of rendering, the config turns on workers. In a shorter
 * build, starting a worker costs more time than it saves.
 */
const PAGES_WORTH_WORKERS = 5000;
/** The page budget for all rules together. It is half the file limit of the strictest common host. */
const PAGE_BUDGET = 10_000;
/** How many of an interactive rule's best facets get static pages, for search engines to find. */
const FACETS_ON_PAGES = 3;

/**
 * A rule's page budget: 5 pages for each entry, but at least `LEAST_BUDGET`. A rule that would have more becomes
 * interactive.
 */
const PAGES_PER_ENTRY = 5;
const LEAST_BUDGET = 300;

export interface DraftConfig {
  rules: Record<string, Data>;
  workers?: "auto";
  locale?: string;
}

/**
 * Makes a config with a rule for each chosen set of entries, under a folder that the site does not use. `notes` says
 * what had to be left out.
 */
export function configFor(
  { content: { site }, languages, locale }: Examined,
  chosen: readonly Chosen[],
): { config: DraftConfig; notes: string[] } {
  const notes = chosen.flatMap(({ findings }) => findings.notes);
  const folder = freeFolder(site);
  const config: DraftConfig = { locale, rules: {} };
  const names = new Set<string>();
  let pagesLeft = PAGE_BUDGET;
  for (const answer of chosen) {
    const { findings, filters } = answer;
    let name = findings.candidate.name ?? (chosen.length === 1 ? folder : "pages");
    while (names.has(name)) name += "-2";
    names.add(name);
    const draft = draftRule(answer, { name, folder, isAlone: chosen.length === 1, languages });
    const budget = Math.max(LEAST_BUDGET, Math.min(pagesLeft, findings.size * PAGES_PER_ENTRY));
    const plan = (rule: Data, maxPages: number = budget): TrialPlan =>
      tryRule({ locale: config.locale, maxPages, rules: { [draft.base]: rule } }, site);
    const parts = workingParts(draft, (rule) => plan({ ...rule, search: undefined }, PAGE_BUDGET), notes);
    const { rule, pages: pageCount } = fitToBudget(draft, parts, filters.includes("search"), plan);
    pagesLeft -= pageCount;
    const isDeep = (rule.segments as string[]).length > 1 && rule.maxSegments !== 1;
    config.rules[draft.base] = {
      ...rule,
      index: isDeep ? { distinct: true, maxSegments: pageCount > MANY_PAGES ? 2 : undefined } : undefined,
    };
  }
  if (PAGE_BUDGET - pagesLeft > PAGES_WORTH_WORKERS) config.workers = "auto";
  return { config, notes };
}

/** Returns a folder name for the rules' URLs that the site does not use yet, such as "archive". */
function freeFolder({ ownPages, inputDir }: Site): string {
  // The first two parts of each URL count as taken, because the first may be a language, as in /fr/archive/.
  const taken = new Set(
    [...ownPages.keys()].flatMap((url) =>
      url
        .toLowerCase()
        .replace(/\.html$/, "")
        .split("/", 3),
    ),
  );
  const isFree = (name: string): boolean => !taken.has(name) && !existsSync(posix.join(inputDir, name));
  let folder = ["archive", "browse", "explore"].find(isFree);
  for (let number = 2; folder === undefined || !isFree(folder); number++) folder = `browse-${number}`;
  return folder;
}

interface TrialPlan {
  /** The number of planned URLs, or Infinity if the plan is too large or the content has an error. */
  readonly pages: number;
  readonly problems: Problems;
}

function tryRule(config: Data, site: Site): TrialPlan {
  const { planned, problems } = planOf(config, "init", site);
  return { pages: planned ? plannedUrls(planned.plan).length : Infinity, problems };
}

/**
 * Plans the drafted rule with each of its filters alone, and returns the filters that add no error and give at least
 * one page. Each filter that is dropped gets a line in `notes`. A filter that only causes some other warning is kept,
 * so that the user sees the warning.
 */
function workingParts(draft: Draft, plan: (rule: Data) => TrialPlan, notes: string[]): Part[] {
  const baselineErrors = plan(draft.ruleWith([])).problems.errors.map(({ cause }) => cause);
  return draft.parts.filter((part) => {
    const { errors, warnings } = plan(draft.ruleWith([part])).problems;
    const problem =
      errors.find(({ cause }) => !baselineErrors.includes(cause)) ??
      warnings.find(({ code }) => code === "empty-segment");
    // Numbers in another locale's form are the likely reason why a range has no page, and that notice has the fix.
    const reason = problem && (warnings.find(({ code }) => code === "number-form") ?? problem);
    if (reason)
      notes.push(`${show(part.key ?? part.name)} is not used as a facet. ${describeProblems([reason], 2)}`);
    return !problem;
  });
}

/**
 * Returns the first version of a rule that fits the page budget. The first has a page for every combination.
 * The others are interactive and have fewer and fewer pages, but keep every filter.
 */
function fitToBudget(
  draft: Draft,
  parts: readonly Part[],
  needsBrowser: boolean,
  plan: (rule: Data) => TrialPlan,
): { rule: Data; pages: number } {
  const best = parts
    .filter(({ criterion }) => !/^(sort|range)$/.test(String(criterion?.type)))
    .slice(0, FACETS_ON_PAGES);
  const rules = [
    ...(needsBrowser ? [] : [draft.ruleWith(parts)]),
    ...(best.length > 1 ? [{ ...draft.ruleWith(parts, best), maxSegments: 1 }] : []),
    draft.ruleWith(parts, best.slice(0, 1)),
    draft.ruleWith(parts, []),
  ];
  for (const rule of rules) {
    const { pages, problems } = plan(rule);
    if (pages < Infinity || problems.errors.length > 0) return { rule, pages: pages < Infinity ? pages : 0 };
  }
  return { rule: rules.at(-1)!, pages: PAGE_BUDGET };
}
