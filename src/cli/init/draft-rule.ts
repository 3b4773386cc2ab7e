import { foldKey } from "../../content/fields.ts";
import type { Data } from "../../data.ts";
import { isEmpty } from "./config-source.ts";
import type { Examined } from "./examine.ts";
import { languageCriterion, languagePattern } from "./languages.ts";
import type { Chosen } from "./questions.ts";
import type { FilterOffer } from "./suggest-facets.ts";

export const PER_PAGE = 20;
/** The page size for cards with images. It fills whole rows of two, three or four cards. */
const PER_PAGE_IN_GRID = 24;

/** A rule whose segments are not chosen yet, because they depend on how many pages it would have. */
export interface Draft {
  readonly base: string;
  /** Builds the rule. If `onPages` is given, the rule is interactive, and only those filters get static pages. */
  ruleWith(filters: FilterOffer[], onPages?: FilterOffer[]): Data;
}

export const isSearch = ({ name }: FilterOffer): boolean => name === "search";

/** Drafts the rule called `name` for a set of entries, at a path such as ["archive", "posts"]. */
export function draftRule(chosen: Chosen, name: string, path: string[], site: Examined): Draft {
  const { findings } = chosen;
  const { section, ...selector } = findings.selector;
  const languages = findings.source === undefined ? site.languages : undefined;
  const lastPart = path.at(-1)!;
  const ownPath = path.with(-1, section === undefined ? lastPart : `<section:${lastPart}>`).join("/");
  const base = languages ? `${languagePattern(languages)}/${ownPath}` : ownPath;
  const fields = findings.shop?.searchFields;
  const search = chosen.filters.some(isSearch) ? !fields || { fields } : undefined;
  const ruleWith: Draft["ruleWith"] = (filters, onPages) => {
    const criteria: Data = languages ? languageCriterion(languages) : {};
    if (section) criteria.section = section === lastPart ? "section" : `section:${section}`;
    for (const filter of filters) {
      const criterion = shortestCriterion(filter, onPages);
      if (criterion) criteria[filter.name] = criterion;
    }
    const segments = (onPages ?? filters).map((filter) => segmentOf(filter, onPages !== undefined));
    const perPage = findings.listing.image ? PER_PAGE_IN_GRID : PER_PAGE;
    const scope = { name: base === name ? undefined : name, ...selector, ...findings.shop?.options };
    const inBrowser = onPages && { interactive: true, search };
    return { ...scope, ...inBrowser, segments, criteria, ...findings.listing, perPage };
  };
  return { base, ruleWith };
}

/** Returns a sort by price and by year, if those are among a rule's facets. */
export function sortFor(filters: FilterOffer[]): FilterOffer[] {
  const [price, year] = ["price", "year"].map((name) => filters.find((filter) => filter.name === name)?.key);
  const values = {
    ...(price && { cheapest: price, dearest: `${price} desc` }),
    ...(year && { newest: `${year} desc` }),
  };
  return (price ?? year) ? [{ name: "sort", prefix: "sort/", criterion: { type: "sort", values } }] : [];
}

/** Whether a filter takes several values in an interactive rule. Every filter does, except sorts, ranges and years. */
const allowsMultiple = ({ name, criterion }: FilterOffer): boolean =>
  criterion ? !["sort", "range", "year"].includes(criterion.type as string) : name !== "year";

/** Returns a segment such as `tag/<tag:{slug}>`. {slug} rejects commas, so that only single values get pages. */
function segmentOf(filter: FilterOffer, isInteractive: boolean): string {
  const singleValue = isInteractive && allowsMultiple(filter) ? ":{slug}" : "";
  const regex = filter.criterion?.nested ? ":{slug}(/{slug})*" : singleValue;
  return `${filter.prefix ?? ""}<${filter.name}${regex}>`;
}

/** Returns the shortest form of a criterion, such as "field:brand", or undefined if the filter's segment implies it. */
function shortestCriterion(filter: FilterOffer, onPages?: FilterOffer[]): unknown {
  const { name, key, criterion } = filter;
  const multiple = (onPages && allowsMultiple(filter)) || undefined;
  const { type, handle, ...options } = criterion ?? (key ? { type: "field", handle: key } : { type: name });
  const otherKey = typeof handle === "string" && foldKey(handle) !== foldKey(name) ? handle : undefined;
  if (multiple || !isEmpty(options))
    return { type, ...(otherKey && { handle: otherKey }), ...options, multiple };
  if ((!criterion || type === name) && (onPages?.includes(filter) ?? true)) return undefined;
  return otherKey ? `field:${otherKey}` : type;
}
