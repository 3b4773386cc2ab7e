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

/** Past this, deep pages are worth hiding from search engines. */
const MANY_PAGES = 2000;
/** About ten seconds of rendering. In a shorter build, a worker's start costs more than it saves. */
const PAGES_WORTH_WORKERS = 5000;
/** Half of what the strictest common host takes. */
const MOST_PAGES = 10_000;
/** In an interactive rule, pages are for what people search for, and only the best facets get any. */
const FACETS_ON_PAGES = 3;

export interface Suggestion {
  readonly config: { rules: Record<string, Data>; workers?: "auto"; locale?: string };
  readonly content: Content;
  readonly languages: SiteLanguages | undefined;
  /** What was not used, and why. */
  readonly notes: string[];
  /** Each list of records in global data that is large enough for a rule and has none → why. */
  readonly unusedSources: ReadonlyMap<Candidate, string>;
}

/** A rule for each set of entries that has dates or facets, under a folder that the site does not use. */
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
  const all = findCandidates(content, reader, pages).flatMap((candidate) => {
    const findings = examine(candidate, content, pages);
    if (candidate.source !== undefined && !(findings && isUseful(findings)))
      unusedSources.set(candidate, findings ? "no date or key to filter by" : "no title");
    return findings && !unusedSources.has(candidate) ? [findings] : [];
  });
  // Beside entries that lead somewhere, records that do not are a table for the site's templates.
  const hasLinks = all.some((own) => isUseful(own) && leadsSomewhere(own));
  const isTable = (own: Findings): boolean =>
    hasLinks && !leadsSomewhere(own) && !own.image && !own.facets.some(({ name }) => name === "price");
  for (const { candidate } of all.filter(isTable))
    if (candidate.source !== undefined) unusedSources.set(candidate, "no links");
  const chosen = choose(all.filter((own) => !isTable(own)));

  const folder = freeFolder(site);
  const main = languages && (languages.omit ?? languages.codes[0]);
  const config: Suggestion["config"] = {
    locale: main === "en" ? undefined : main?.replace("_", "-"),
    rules: {},
  };
  const names = new Set<string>();
  let room = MOST_PAGES;
  for (const findings of chosen) {
    let name = findings.candidate.name ?? folder;
    while (names.has(name)) name += "-2";
    names.add(name);
    const draft = draftRule(findings, { name, folder, isAlone: chosen.length === 1, languages });
    const most = Math.max(room, MANY_PAGES);
    const plan = (rule: Data): Planned =>
      tryRule({ locale: config.locale, maxPages: most, rules: { [draft.base]: rule } }, site);
    const { rule, pages: made } = fitted(draft, workingParts(draft, plan, findings.notes), plan);
    room -= made;
    const isDeep = (rule.segments as string[]).length > 1 && rule.maxSegments !== 1;
    config.rules[draft.base] = {
      ...rule,
      index: isDeep ? { distinct: true, maxSegments: made > MANY_PAGES ? 2 : undefined } : undefined,
    };
  }
  if (MOST_PAGES - room > PAGES_WORTH_WORKERS) config.workers = "auto";
  return { config, content, languages, notes: chosen.flatMap(({ notes }) => notes), unusedSources };
}

function examine(candidate: Candidate, content: Content, pages: Survey["pages"]): Findings | undefined {
  const { entries } = candidate;
  const fields = suggestFields(candidate, content, pages);
  if (fields === false) return undefined;
  const notes: string[] = [];
  const selector = selectEntries(candidate, content);
  const isMost = (has: (entry: Entry) => unknown): boolean =>
    entries.filter(has).length * 2 >= entries.length;
  const keyOf = (keys: string[], fits: (value: unknown) => boolean, isEnough = isMost): string | undefined =>
    keys.find((key) => isEnough(({ data }) => fits(content.fields.get(data, key))));
  const isDay = (value: unknown): boolean =>
    value instanceof Date || (typeof value === "string" && /^\d{4}-\d\d/.test(value));
  const isPosted = isMost((entry) => content.dates.posted(entry));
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

const leadsSomewhere = ({ candidate, fields }: Findings): boolean =>
  fields?.url !== undefined || candidate.entries.some(({ link }) => link);

const isUseful = ({ facets, isDated }: Findings): boolean => facets.length > 0 || isDated;

/** Largest first. Pages outside any folder or in one called "pages", and a plain list with nothing to filter by, count only where there is nothing better. */
function choose(all: Findings[]): Findings[] {
  const termSections = all.flatMap(({ facets }) => facets.flatMap(({ termSection }) => termSection ?? []));
  const sizeOf = ({ candidate }: Findings): number => candidate.entries.length;
  const useful = all.filter((own) => isUseful(own) && !termSections.includes(own.candidate.folder ?? ""));
  const named = (some: Findings[]): Findings[] =>
    some.filter(({ candidate }) => !/^(pages?)?$/.test(candidate.name ?? ""));
  const several = (some: Findings[]): Findings[] => some.filter((own) => sizeOf(own) > 1);
  const tiers = [
    several(named(useful)),
    several(useful),
    useful,
    several(named(all)),
    several(all.filter(({ candidate }) => candidate.name)),
  ];
  return (tiers.find(({ length }) => length > 0) ?? []).sort((a, b) => sizeOf(b) - sizeOf(a));
}

function freeFolder({ ownPages, inputDir }: Site): string {
  // A language's folder may stand before it.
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

interface Planned {
  /** Infinity if the plan is too large, or the content has an error. */
  readonly pages: number;
  readonly problems: Problems;
}

function tryRule(config: Data, site: Site): Planned {
  const { planned, problems } = planOf(config, "init", site);
  return { pages: planned ? plannedUrls(planned.plan).length : Infinity, problems };
}

/** Leaves out a part that stops the build, or that gives no page. One that only brings a warning stays, and so does its warning. */
function workingParts(draft: Draft, plan: (rule: Data) => Planned, notes: string[]): Part[] {
  const known = plan(draft.ruleWith([])).problems.errors.map(({ cause }) => cause);
  return draft.parts.filter((part) => {
    const { errors, warnings } = plan(draft.ruleWith([part])).problems;
    const problem =
      errors.find(({ cause }) => !known.includes(cause)) ??
      warnings.find(({ code }) => code === "empty-segment");
    if (problem) notes.push(`${show(part.key ?? part.name)} is no facet. ${describeProblems([problem], 2)}`);
    return !problem;
  });
}

/** Every combination as a page, if those fit. Otherwise the browser answers them, and fewer get pages. No filter is given up. */
function fitted(
  draft: Draft,
  parts: readonly Part[],
  plan: (rule: Data) => Planned,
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
  return { rule: rules.at(-1)!, pages: MOST_PAGES };
}
