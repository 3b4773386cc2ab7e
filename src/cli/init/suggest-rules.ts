import { resolveConfig } from "../../config/resolve.ts";
import { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { Groups } from "../../content/groups.ts";
import type { Site } from "../../content/site.ts";
import { builtInSlug } from "../../content/slug.ts";
import { addTo } from "../../data.ts";
import { planSite } from "../../plan-site.ts";
import { Problems, RouterError } from "../../problems.ts";
import type { Scan } from "./scan.ts";
import { suggestFacets, type SuggestedFacet } from "./suggest-facets.ts";

export const PER_PAGE = 20;

export interface SuggestedRule {
  readonly base: string;
  readonly name: string;
  /** Undefined for files that stand directly in the input folder. `marker` is then a key that entries have. */
  readonly section: string | undefined;
  readonly marker: string | undefined;
  readonly isDated: boolean;
  readonly segments: string[];
  readonly criteria: Record<string, unknown>;
  readonly limits: { maxSegments?: number; minEntries?: number };
  /** Undefined when an error in the content kept it from being planned. */
  readonly pages?: number;
}

interface Candidate {
  readonly section: string | undefined;
  readonly entries: readonly Entry[];
  readonly isDated: boolean;
  readonly facets: readonly SuggestedFacet[];
}

/** A rule for each section that has dates or facets, under a folder that the site does not use. */
export function suggestRules({ site, takenFolders }: Scan): SuggestedRule[] {
  const content = new Content(
    site,
    resolveConfig({ rules: { "": {} } }, "init", new Problems()),
    new Problems(),
  );
  const bySection = new Map<string | undefined, Entry[]>();
  for (const entry of content.entries) addTo(bySection, content.section(entry), entry);

  const all = [...bySection].map(([section, pages]): Candidate => {
    const dated = pages.filter((entry) => content.dates.posted(entry));
    const hasDateKey = ({ data }: Entry): boolean => "date" in data;
    const entries = section === undefined && pages.some(hasDateKey) ? pages.filter(hasDateKey) : pages;
    // Faults in the content are for `check` to report, so each look at the sections starts with a clean slate.
    const groups = new Groups(new Content(site, content.config, new Problems()));
    return {
      section,
      entries,
      isDated: dated.length >= entries.length / 2,
      facets: suggestFacets(entries, content, groups),
    };
  });
  const termSections = all.flatMap(({ facets }) => facets.flatMap(({ termSection }) => termSection ?? []));
  const useful = all.filter(
    ({ section, isDated, facets }) => (isDated || facets.length > 0) && !termSections.includes(section ?? ""),
  );
  const inSections = (candidates: Candidate[]): Candidate[] =>
    candidates.filter(({ section }) => section !== undefined);
  const chosen = [inSections(useful), useful, inSections(all), all].find(({ length }) => length > 0) ?? [];

  let folder = ["archive", "browse", "explore"].find((name) => !takenFolders.has(name));
  for (let number = 2; folder === undefined || takenFolders.has(folder); number++)
    folder = `browse-${number}`;
  return chosen.map((candidate) =>
    withLimits(toRule(candidate, folder, chosen.length === 1), candidate, site),
  );
}

function toRule(
  { section, entries, isDated, facets }: Candidate,
  folder: string,
  isAlone: boolean,
): SuggestedRule {
  const name = section === undefined ? folder : builtInSlug(section);
  const sectionBase = isAlone ? `<section:${folder}>` : `${folder}/<section:${name}>`;
  const keys = ["date", ...facets.map(({ key }) => key)];
  return {
    base: section === undefined ? folder : sectionBase,
    name,
    section,
    marker: section === undefined ? keys.find((key) => entries.some(({ data }) => key in data)) : undefined,
    isDated,
    segments: [...(isDated ? ["<year:\\d{4}>"] : []), ...facets.map(({ segment }) => segment)],
    criteria: {
      ...(section !== undefined && { section: `section:${section}` }),
      ...(isDated && { year: "year" }),
      ...Object.fromEntries(facets.map((facet) => [facet.name, facet.criterion])),
    },
    limits: {},
  };
}

/** Plans the rule with ever tighter limits, until its pages are in proportion to its entries. */
function withLimits(rule: SuggestedRule, { entries }: Candidate, site: Site): SuggestedRule {
  const { base, segments, criteria, marker } = rule;
  const maxPages = Math.min(10_000, Math.max(200, entries.length * 3));
  const where = ({ data }: Entry["item"]): boolean => marker === undefined || marker in data;
  const tighter = [{}, { maxSegments: 2 }, { maxSegments: 1 }, { maxSegments: 1, minEntries: 2 }];
  for (const limits of tighter) {
    try {
      const written = {
        maxPages,
        rules: { [base]: { segments, criteria, where, perPage: PER_PAGE, ...limits } },
      };
      const { plan } = planSite(resolveConfig(written, "init", new Problems()), site, new Problems());
      return { ...rule, limits, pages: plan.rules[0]!.pages.length };
    } catch (error) {
      if (!(error instanceof RouterError)) throw error;
    }
  }
  return { ...rule, limits: { maxSegments: 1 } };
}
