import { foldKey } from "../../content/fields.ts";
import type { Data } from "../../data.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { titleFromHandle } from "../../text.ts";
import type { Candidate } from "./candidates.ts";
import { languageCriterion, languagePattern, type SiteLanguages } from "./languages.ts";
import type { Selector } from "./select-entries.ts";
import type { ShopData } from "./shop-data.ts";
import type { SuggestedFacet } from "./suggest-facets.ts";

export const PER_PAGE = 20;
/** The page size for cards with images. It fills whole rows of two, three or four cards. */
const PER_PAGE_IN_GRID = 24;

/**
 * One filter of a drafted rule: the parameter's name, its criterion, and the start of the URL segment that it gets if
 * it has pages.
 */
export interface Part {
  readonly name: string;
  readonly criterion: Data | undefined;
  /** The text before the parameter in its segment, such as "tag/". */
  readonly prefix: string;
  /** The data key that the filter reads. */
  readonly key?: string;
}

/** A rule whose segments are not chosen yet, because they depend on how many pages it would have. */
export interface Draft {
  readonly base: string;
  readonly parts: readonly Part[];
  /**
   * Builds the rule's config with `parts` as its filters. If `onPages` is given, the rule is interactive: only the
   * filters in `onPages` get static pages, and the others work only in the browser.
   */
  ruleWith(parts: readonly Part[], onPages?: readonly Part[]): Data;
}

/** What `init` has found out about one set of entries that it could list. */
export interface Findings {
  readonly candidate: Candidate;
  readonly selector: Selector;
  readonly shop: ShopData | undefined;
  /** The number of entries that the rule would list. */
  readonly size: number;
  readonly facets: readonly SuggestedFacet[];
  readonly fields: Data | undefined;
  readonly image: string | undefined;
  readonly isDated: boolean;
  /** For events, the keys of the first and the last day. */
  readonly days: { field: string; until: string | undefined } | undefined;
  /** The key that holds a manual sort order, such as `order` or `weight`. It is used for undated pages. */
  readonly orderKey: string | undefined;
  /** Messages that say which keys were not used, and why. */
  readonly notes: string[];
}

/** The owner's answer for one candidate: what visitors can filter its entries by. */
export interface Chosen {
  readonly findings: Findings;
  /** The names of facets, with "year" for the entries' dates and "search" for a search box. */
  readonly filters: readonly string[];
}

/**
 * Drafts the rule for one set of entries. Its base is `folder/name`, such as `archive/posts`, or just `folder` if
 * `isAlone` says that this is the only rule.
 */
export function draftRule(
  { findings, filters }: Chosen,
  place: { name: string; folder: string; isAlone: boolean; languages: SiteLanguages | undefined },
): Draft {
  const { candidate, selector, shop, fields, image, isDated, days, orderKey } = findings;
  const facets = findings.facets.filter((facet) => filters.includes(facet.name));
  const { name, folder, isAlone } = place;
  const { section, ...narrowing } = selector;
  const languages = candidate.source === undefined ? place.languages : undefined;
  const lastPathPart = isAlone ? folder : name;
  const base = [
    languages && languagePattern(languages),
    !isAlone && folder,
    section === undefined ? lastPathPart : `<section:${lastPathPart}>`,
  ]
    .filter(Boolean)
    .join("/");

  const taken = new Set(["section", "sort", "q", languages?.name, isDated && "year"]);
  const parts = facets.map((facet): Part => {
    const isTaken = isTakenName(facet.name) || taken.has(facet.name);
    const criterion = isTaken
      ? { ...(facet.criterion ?? { type: "field", handle: facet.key }), label: titleFromHandle(facet.name) }
      : facet.criterion;
    return {
      key: facet.key,
      name: isTaken ? `${facet.name}Name` : facet.name,
      criterion,
      prefix: `${facet.name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}/`,
    };
  });
  const keyOf = (wanted: string): string | undefined => facets.find((facet) => facet.name === wanted)?.key;
  const [price, year] = [keyOf("price"), isDated ? undefined : keyOf("year")];
  const orders = { cheapest: price, dearest: price && `${price} desc`, newest: year && `${year} desc` };
  const titleKey = typeof fields?.title === "string" ? fields.title : undefined;
  const hasTitles = candidate.entries.some((entry) => entry.written("title") !== undefined);
  return {
    base,
    parts: [
      ...(isDated && filters.includes("year")
        ? [{ name: "year", criterion: days && { type: "year", ...days }, prefix: "" }]
        : []),
      ...parts,
      ...((price ?? year)
        ? [
            {
              name: "sort",
              criterion: {
                type: "sort",
                values: Object.fromEntries(Object.entries(orders).filter(([, order]) => order)),
              },
              prefix: "sort/",
            },
          ]
        : []),
    ],
    ruleWith: (chosen, onPages) => ({
      name: base === name ? undefined : name,
      ...narrowing,
      ...shop?.options,
      interactive: onPages && true,
      search: filters.includes("search") ? !shop?.searchFields || { fields: shop.searchFields } : undefined,
      segments: (onPages ?? chosen).map(
        (part) => `${part.prefix}<${part.name}${regexOf(part, onPages !== undefined)}>`,
      ),
      criteria: {
        ...(languages && languageCriterion(languages)),
        ...(section !== undefined && {
          section: section === lastPathPart ? "section" : `section:${section}`,
        }),
        ...Object.fromEntries(
          chosen
            .map((part) => [part.name, shortestCriterion(part, onPages)] as const)
            .filter(([, criterion]) => criterion),
        ),
      },
      fields,
      image,
      orderBy: days
        ? `${days.field} desc`
        : isDated || candidate.source !== undefined
          ? undefined
          : (orderKey ?? titleKey ?? (hasTitles ? "title" : "slug")),
      perPage: image ? PER_PAGE_IN_GRID : PER_PAGE,
    }),
  };
}

/**
 * Returns the text that follows a parameter's name in its segment, such as ":{slug}" in `<tag:{slug}>`, or "" if it
 * needs no regex. A nested category gets a regex that allows slashes. In an interactive rule, a filter that takes
 * several values gets {slug}, which rejects commas, so that only single values get pages.
 */
function regexOf(part: Part, isInteractive: boolean): string {
  if (part.criterion?.nested) return ":{slug}(/{slug})*";
  return isInteractive && allowsMultiple(part) ? ":{slug}" : "";
}

/**
 * Whether a filter gets `multiple: true` in an interactive rule, where the browser combines values and no extra pages
 * are needed. Every filter does, except sorts, ranges and years.
 */
const allowsMultiple = ({ name, criterion }: Part): boolean =>
  criterion ? !["sort", "range", "year"].includes(criterion.type as string) : name !== "year";

/**
 * Returns the shortest form of a part's criterion, such as "field:brand". Returns undefined if the segment
 * already implies the criterion.
 */
function shortestCriterion(part: Part, onPages: readonly Part[] | undefined): unknown {
  const { name } = part;
  const implied = name === "year" ? { type: "year" } : { type: "field", handle: part.key };
  if (!part.criterion && (!onPages || (!allowsMultiple(part) && onPages.includes(part)))) return undefined;
  const criterion: Data = {
    ...(part.criterion ?? implied),
    multiple: (onPages && allowsMultiple(part)) || undefined,
  };
  if (typeof criterion.handle === "string" && foldKey(criterion.handle) === foldKey(name))
    criterion.handle = undefined;
  const { type, handle, ...otherOptions } = criterion;
  if (Object.values(otherOptions).some((value) => value !== undefined)) return criterion;
  if (handle !== undefined) return `field:${handle as string}`;
  return type === name && (!onPages || onPages.includes(part)) ? undefined : type;
}
