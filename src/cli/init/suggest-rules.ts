import { existsSync } from "node:fs";
import { posix } from "node:path";
import { resolveConfig } from "../../config/resolve.ts";
import { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import type { Site } from "../../content/site.ts";
import type { Data } from "../../data.ts";
import { parsePattern } from "../../pattern/parse.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems, Problems } from "../../problems.ts";
import { show } from "../../text.ts";
import type { Survey } from "../open-site.ts";
import { findCandidates, type Candidate } from "./candidates.ts";
import { draftRule, type Draft, type Findings, type Part } from "./draft-rule.ts";
import { findLanguages, languagePattern, type SiteLanguages } from "./languages.ts";
import { planOf } from "./plan-of.ts";
import { selectEntries } from "./select-entries.ts";
import { suggestFields, suggestImage } from "./suggest-card.ts";
import { suggestFacets } from "./suggest-facets.ts";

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

export interface Suggestion {
  readonly config: { rules: Record<string, Data>; workers?: "auto"; locale?: string };
  readonly content: Content;
  readonly languages: SiteLanguages | undefined;
  /** Messages that say which keys were not used, and why. */
  readonly notes: string[];
  /** Maps each list of records that was a candidate but got no rule to the reason, such as "no title". */
  readonly unusedSources: ReadonlyMap<Candidate, string>;
}

/**
 * Suggests a config with a rule for each set of entries that has dates or facets. The rules' URLs go under a
 * folder that the site does not use.
 */
export function suggestConfig({ site, pages }: Survey): Suggestion {
  const content = new Content(
    site,
    resolveConfig({ rules: { "": {} } }, "init", new Problems()),
    new Problems(),
  );
  const languages = findLanguages(content.entries);
  const slot = languages && parsePattern(languagePattern(languages)).slots[0];
  const reader = content.readerOf(slot && { slot, keys: [], omit: undefined, inBase: true });
  const unusedSources = new Map<Candidate, string>();
  const allFindings = findCandidates(content, reader, pages).flatMap((candidate) => {
    const findings = examine(candidate, content, pages);
    if (candidate.source !== undefined && !(findings && isUseful(findings)))
      unusedSources.set(candidate, findings ? "no date or key to filter by" : "no title");
    return findings && !unusedSources.has(candidate) ? [findings] : [];
  });
  // If some useful entries have links, then records with no link, image or price are probably a lookup table
  // for the site's templates, and get no rule.
  const hasLinks = allFindings.some((findings) => isUseful(findings) && hasLinkedEntries(findings));
  const isLookupTable = (findings: Findings): boolean =>
    hasLinks &&
    !hasLinkedEntries(findings) &&
    !findings.image &&
    !findings.facets.some(({ name }) => name === "price");
  for (const { candidate } of allFindings.filter(isLookupTable))
    if (candidate.source !== undefined) unusedSources.set(candidate, "no links");
  const chosen = chooseCandidates(allFindings.filter((findings) => !isLookupTable(findings)));

  const folder = freeFolder(site);
  const mainLanguage = languages && (languages.omit ?? languages.codes[0]);
  const config: Suggestion["config"] = {
    locale: mainLanguage === "en" ? undefined : mainLanguage?.replace("_", "-"),
    rules: {},
  };
  const names = new Set<string>();
  let pagesLeft = PAGE_BUDGET;
  for (const findings of chosen) {
    let name = findings.candidate.name ?? folder;
    while (names.has(name)) name += "-2";
    names.add(name);
    const draft = draftRule(findings, { name, folder, isAlone: chosen.length === 1, languages });
    const maxPages = Math.max(pagesLeft, MANY_PAGES);
    const plan = (rule: Data): TrialPlan =>
      tryRule({ locale: config.locale, maxPages, rules: { [draft.base]: rule } }, site);
    const { rule, pages: pageCount } = fitToBudget(draft, workingParts(draft, plan, findings.notes), plan);
    pagesLeft -= pageCount;
    const isDeep = (rule.segments as string[]).length > 1 && rule.maxSegments !== 1;
    config.rules[draft.base] = {
      ...rule,
      index: isDeep ? { distinct: true, maxSegments: pageCount > MANY_PAGES ? 2 : undefined } : undefined,
    };
  }
  if (PAGE_BUDGET - pagesLeft > PAGES_WORTH_WORKERS) config.workers = "auto";
  return { config, content, languages, notes: chosen.flatMap(({ notes }) => notes), unusedSources };
}

/** Works out a candidate's fields, facets, image and dates. Returns undefined for records with no title. */
function examine(candidate: Candidate, content: Content, pages: Survey["pages"]): Findings | undefined {
  const { entries } = candidate;
  const fields = suggestFields(candidate, content, pages);
  if (fields === false) return undefined;
  const notes: string[] = [];
  const selector = selectEntries(candidate, content);
  const holdsForMost = (has: (entry: Entry) => unknown): boolean =>
    entries.filter(has).length * 2 >= entries.length;
  const keyOf = (
    keys: string[],
    fits: (value: unknown) => boolean,
    isEnough = holdsForMost,
  ): string | undefined => keys.find((key) => isEnough(({ data }) => fits(content.fields.get(data, key))));
  const isDay = (value: unknown): boolean =>
    value instanceof Date || (typeof value === "string" && /^\d{4}-\d\d/.test(value));
  const isPosted = holdsForMost((entry) => content.dates.posted(entry));
  const start = isPosted ? undefined : keyOf(["start", "startDate", "eventDate"], isDay);
  return {
    candidate,
    selector,
    fields,
    facets: suggestFacets(candidate, content, selector.collection, notes),
    image: suggestImage(candidate, content, notes),
    isDated: isPosted || start !== undefined,
    days:
      start === undefined
        ? undefined
        : { field: start, until: keyOf(["end", "endDate"], isDay, (has) => entries.some(has)) },
    orderKey: keyOf(["order", "weight"], (value) => typeof value === "number"),
    notes,
  };
}

const hasLinkedEntries = ({ candidate, fields }: Findings): boolean =>
  fields?.url !== undefined || candidate.entries.some(({ link }) => link);

const isUseful = ({ facets, isDated }: Findings): boolean => facets.length > 0 || isDated;

/**
 * Chooses the candidates that get rules, largest first. Pages outside any folder or in a folder called
 * "pages", and lists with nothing to filter by, are used only as a fallback.
 */
function chooseCandidates(allFindings: Findings[]): Findings[] {
  const termSections = allFindings.flatMap(({ facets }) =>
    facets.flatMap(({ termSection }) => termSection ?? []),
  );
  const sizeOf = ({ candidate }: Findings): number => candidate.entries.length;
  const useful = allFindings.filter(
    (findings) => isUseful(findings) && !termSections.includes(findings.candidate.folder ?? ""),
  );
  const withSpecificName = (list: Findings[]): Findings[] =>
    list.filter(({ candidate }) => !/^(pages?)?$/.test(candidate.name ?? ""));
  const withSeveralEntries = (list: Findings[]): Findings[] =>
    list.filter((findings) => sizeOf(findings) > 1);
  const tiers = [
    withSeveralEntries(withSpecificName(useful)),
    withSeveralEntries(useful),
    useful,
    withSeveralEntries(withSpecificName(allFindings)),
    withSeveralEntries(allFindings.filter(({ candidate }) => candidate.name)),
  ];
  return (tiers.find(({ length }) => length > 0) ?? []).sort((a, b) => sizeOf(b) - sizeOf(a));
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
 * Returns a draft's parts, without those that cause an error or give no page. A part that only causes another
 * warning is kept, so that the user sees the warning.
 */
function workingParts(draft: Draft, plan: (rule: Data) => TrialPlan, notes: string[]): Part[] {
  const baselineErrors = plan(draft.ruleWith([])).problems.errors.map(({ cause }) => cause);
  return draft.parts.filter((part) => {
    const { errors, warnings } = plan(draft.ruleWith([part])).problems;
    const problem =
      errors.find(({ cause }) => !baselineErrors.includes(cause)) ??
      warnings.find(({ code }) => code === "empty-segment");
    if (problem)
      notes.push(`${show(part.key ?? part.name)} is not used as a facet. ${describeProblems([problem], 2)}`);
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
  plan: (rule: Data) => TrialPlan,
): { rule: Data; pages: number } {
  const best = parts.filter(({ name }) => name !== "sort" && name !== "price").slice(0, FACETS_ON_PAGES);
  const rules = [
    draft.ruleWith(parts),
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
