import { existsSync } from "node:fs";
import { posix } from "node:path";
import { resolveConfig } from "../../config/resolve.ts";
import { Content } from "../../content/content.ts";
import type { EntryReader } from "../../content/entry.ts";
import type { Site } from "../../content/site.ts";
import type { Data } from "../../data.ts";
import { parsePattern } from "../../pattern/parse.ts";
import { planSite } from "../../plan-site.ts";
import { Problems, RouterError, type Problem } from "../../problems.ts";
import { findCandidates, type Candidate } from "./candidates.ts";
import { draftRule, isDated, nameOf, type Draft, type Segment } from "./draft-rule.ts";
import { findLanguages } from "./languages.ts";
import { suggestFacets } from "./suggest-facets.ts";

/** Past this, deep pages are worth hiding from search engines. */
const MANY_PAGES = 2000;
/** About ten seconds of rendering. In a shorter build, a worker's start costs more than it saves. */
const PAGES_WORTH_WORKERS = 5000;
/** Half of what the strictest common host takes. */
const MOST_PAGES = 10_000;
const EVER_TIGHTER = [
  {},
  ...[2, 3, 5].map((minEntries) => ({ minEntries })),
  ...[3, 2, 1].map((maxSegments) => ({ minEntries: 2, maxSegments })),
];

export interface Suggestion {
  readonly config: { rules: Record<string, Data>; workers?: "auto"; locale?: string };
  /** Why a segment was left out. */
  readonly notes: string[];
}

/** A rule for each set of entries that has dates or facets, under a folder that the site does not use. `look` is its template or layout. */
export function suggestConfig(site: Site, look: Data): Suggestion {
  const blank = resolveConfig({ rules: { "": {} } }, "init", new Problems());
  const content = new Content(site, blank, new Problems());
  const languages = findLanguages(content.entries);
  const slot = languages && parsePattern(`<lang:${languages.codes.join("|")}>`).slots[0];
  const chosen = choose(content, content.readerOf(slot && { slot, keys: [], omit: undefined, inBase: true }));

  const folder = freeFolder(site);
  const locale = languages?.omit === "en" ? undefined : languages?.omit;
  const suggestion: Suggestion = { config: { locale, rules: {} }, notes: [] };
  const names = new Set<string>();
  for (const { candidate, facets } of chosen) {
    let name = nameOf(candidate) ?? folder;
    while (names.has(name)) name += "-2";
    names.add(name);
    const draft = draftRule(candidate, facets, content, {
      name,
      folder,
      isAlone: chosen.length === 1,
      languages,
    });
    const plan = (rule: Data): Trial => tryRule({ locale, rules: { [draft.base]: rule } }, site);
    const { rule, pages } = withLimits(draft.ruleWith(quietSegments(draft, plan, suggestion.notes)), plan);
    if (pages > PAGES_WORTH_WORKERS) suggestion.config.workers = "auto";
    suggestion.config.rules[draft.base] = {
      ...rule,
      ...(pages > MANY_PAGES && { index: { distinct: true, maxSegments: 2 } }),
      ...look,
    };
  }
  return suggestion;
}

function choose(
  content: Content,
  reader: EntryReader,
): { candidate: Candidate; facets: ReturnType<typeof suggestFacets> }[] {
  const all = findCandidates(content, reader).map((found) => {
    // Beside dated posts in the input folder itself, the other pages there are no entries.
    const dated = found.entries.filter((entry) => content.dates.posted(entry));
    const candidate = nameOf(found) === undefined && dated.length > 0 ? { ...found, entries: dated } : found;
    return { candidate, facets: suggestFacets(candidate, content) };
  });
  const termSections = all.flatMap(({ facets }) => facets.flatMap(({ termSection }) => termSection ?? []));
  const useful = all.filter(
    ({ candidate, facets }) =>
      (facets.length > 0 || isDated(candidate, content)) && !termSections.includes(candidate.section ?? ""),
  );
  const named = (some: typeof all): typeof all =>
    some.filter(({ candidate }) => nameOf(candidate) !== undefined);
  return [named(useful), useful, named(all), all].find(({ length }) => length > 0) ?? [];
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

interface Trial {
  /** Infinity if the plan is too large, or the content has an error. */
  readonly pages: number;
  readonly problems: readonly Problem[];
}

function tryRule(config: Data, site: Site): Trial {
  const problems = new Problems();
  let pages = Infinity;
  try {
    pages = planSite(resolveConfig({ ...config, maxPages: MOST_PAGES }, "init", problems), site, problems)
      .plan.rules[0]!.pages.length;
  } catch (error) {
    if (!(error instanceof RouterError)) throw error;
  }
  return { pages, problems: [...problems.errors, ...problems.warnings] };
}

/** The segments that bring no warning of their own. */
function quietSegments(draft: Draft, plan: (rule: Data) => Trial, notes: string[]): Segment[] {
  const known = plan(draft.ruleWith([])).problems.map(({ cause }) => cause);
  return draft.segments.filter((segment) => {
    const problem = plan(draft.ruleWith([segment])).problems.find(({ cause }) => !known.includes(cause));
    if (problem)
      notes.push(
        `The segment ${segment.pattern} was left out. ${problem.cause}\n  ${[...problem.places].slice(0, 2).join("\n  ")}`,
      );
    return !problem;
  });
}

function withLimits(rule: Data, plan: (rule: Data) => Trial): { rule: Data; pages: number } {
  for (const limits of EVER_TIGHTER) {
    const { pages, problems } = plan({ ...rule, ...limits });
    // A higher minEntries can leave a segment with no page at all.
    if (pages < Infinity && !problems.some(({ cause }) => cause.includes("yields no page")))
      return { rule: { ...rule, ...limits }, pages };
  }
  return { rule: { ...rule, maxSegments: 1 }, pages: 0 };
}
