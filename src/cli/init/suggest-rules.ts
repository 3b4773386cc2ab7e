import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Site } from "../../content/site.ts";
import type { Data } from "../../data.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems } from "../../problems.ts";
import { show } from "../../text.ts";
import { draftRule, isSearch, sortFor, type Draft } from "./draft-rule.ts";
import type { Examined } from "./examine.ts";
import { planOf } from "./plan-of.ts";
import type { Chosen } from "./questions.ts";
import type { FilterOffer } from "./suggest-facets.ts";

/** Above this many pages, a rule hides its pages with more than two segments from search engines. */
const MANY_PAGES = 2000;
/** Above this many pages, or about ten seconds of rendering, workers save more time than it takes to start them. */
const PAGES_WORTH_WORKERS = 5000;
/** The page budget for all rules together. It is half the file limit of the strictest common host. */
const PAGE_BUDGET = 10_000;
/** A rule's own budget, above which it becomes interactive, so that a small site never gets thousands of pages. */
const RULE_BUDGET = { perEntry: 5, least: 300 };
/** How many of an interactive rule's best facets get static pages, for search engines to find. */
const FACETS_ON_PAGES = 3;

export interface DraftConfig {
  rules: Record<string, Data>;
  workers?: "auto";
  locale?: string;
}

/** Plans a site with one rule. */
type Planner = (rule: Data, maxPages?: number) => ReturnType<typeof planOf>;

/** Makes a config with a rule for each chosen set of entries. `notes` says what had to be left out. */
export function configFor(examined: Examined, chosen: Chosen[]): { config: DraftConfig; notes: string[] } {
  const { site, locale } = examined;
  const notes = chosen.flatMap(({ findings }) => findings.notes);
  const folder = freeFolder(site);
  const config: DraftConfig = { locale, rules: {} };
  const names = new Set<string>();
  let pagesLeft = PAGE_BUDGET;
  for (const answer of chosen) {
    const { findings, filters } = answer;
    let name = findings.name ?? (chosen.length === 1 ? folder : "pages");
    while (names.has(name)) name += "-2";
    names.add(name);
    const draft = draftRule(answer, name, chosen.length === 1 ? [folder] : [folder, name], examined);
    const plan: Planner = (rule, maxPages = PAGE_BUDGET) =>
      planOf({ locale, maxPages, rules: { [draft.base]: rule } }, "init", site);
    const facets = filters.filter((filter) => !isSearch(filter));
    const working = workingFilters(draft, [...facets, ...sortFor(facets)], plan, notes);
    const budget = Math.max(RULE_BUDGET.least, Math.min(pagesLeft, findings.size * RULE_BUDGET.perEntry));
    const { rule, pages } = firstToFit(versionsOf(draft, working, filters.some(isSearch)), plan, budget);
    if ((rule.segments as string[]).length > 1 && rule.maxSegments !== 1)
      rule.index = { distinct: true, maxSegments: pages > MANY_PAGES ? 2 : undefined };
    config.rules[draft.base] = rule;
    pagesLeft -= pages;
  }
  if (PAGE_BUDGET - pagesLeft > PAGES_WORTH_WORKERS) config.workers = "auto";
  return { config, notes };
}

/** Returns a folder name for the rules' URLs that the site does not use yet, such as "archive". */
function freeFolder({ ownPages, inputDir }: Site): string {
  // The first two parts of each URL count as taken, because the first may be a language, as in /fr/archive/.
  const taken = new Set([...ownPages.keys()].flatMap((url) => url.toLowerCase().split(/\/|\.html$/, 3)));
  const isFree = (name: string): boolean => !taken.has(name) && !existsSync(posix.join(inputDir, name));
  let folder = ["archive", "browse", "explore"].find(isFree);
  for (let number = 2; folder === undefined || !isFree(folder); number++) folder = `browse-${number}`;
  return folder;
}

/** Plans each filter alone, and drops those that add an error or give no page, with a line in `notes` for each. */
function workingFilters(draft: Draft, filters: FilterOffer[], plan: Planner, notes: string[]): FilterOffer[] {
  const earlierErrors = plan(draft.ruleWith([])).problems.errors.map(({ cause }) => cause);
  return filters.filter((filter) => {
    const { errors, warnings } = plan(draft.ruleWith([filter])).problems;
    const problem =
      errors.find(({ cause }) => !earlierErrors.includes(cause)) ??
      warnings.find(({ code }) => code === "empty-segment");
    if (!problem) return true;
    // Numbers in another locale's form are the likely reason why a range has no page, and that notice has the fix.
    const reason = warnings.find(({ code }) => code === "number-form") ?? problem;
    notes.push(`${show(filter.key ?? filter.name)} is not used as a facet. ${describeProblems([reason], 2)}`);
    return false;
  });
}

/** Lists a rule with a page for every combination, then interactive ones with ever fewer pages but every filter. */
function versionsOf(draft: Draft, filters: FilterOffer[], needsBrowser: boolean): Data[] {
  const best = filters
    .filter(({ criterion }) => !/^(sort|range)$/.test(String(criterion?.type)))
    .slice(0, FACETS_ON_PAGES);
  return [
    ...(needsBrowser ? [] : [draft.ruleWith(filters)]),
    ...(best.length > 1 ? [{ ...draft.ruleWith(filters, best), maxSegments: 1 }] : []),
    draft.ruleWith(filters, best.slice(0, 1)),
    draft.ruleWith(filters, []),
  ];
}

/** Returns the first rule that is within a page budget, or else the last. An error in the content ends the search. */
function firstToFit(rules: Data[], plan: Planner, budget: number): { rule: Data; pages: number } {
  for (const rule of rules) {
    const { planned, problems } = plan(rule, budget);
    if (planned) return { rule, pages: plannedUrls(planned.plan).length };
    if (problems.errors.length > 0) return { rule, pages: 0 };
  }
  return { rule: rules.at(-1)!, pages: PAGE_BUDGET };
}
