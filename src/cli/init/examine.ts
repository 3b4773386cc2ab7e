// Finds out what a site has that could be listed, and which of it to suggest.
import { resolveConfig } from "../../config/resolve.ts";
import { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { derivedEntriesOf } from "../../filters/derive.ts";
import { parsePattern } from "../../pattern/parse.ts";
import { Problems } from "../../problems.ts";
import type { Survey } from "../open-site.ts";
import { findCandidates, pagesOfRecords, type Candidate } from "./candidates.ts";
import type { Findings } from "./draft-rule.ts";
import { findLanguages, languagePattern, localeOfHtml, type SiteLanguages } from "./languages.ts";
import { selectEntries } from "./select-entries.ts";
import { isMost } from "./shares.ts";
import { findShopData } from "./shop-data.ts";
import { suggestFields, suggestImage } from "./suggest-card.ts";
import { findFacets } from "./suggest-facets.ts";

/** From this many entries on, a search box is suggested for a catalogue, because it no longer fits on two pages. */
const ENTRIES_WORTH_A_SEARCH = 50;
/** The fewest records that count as a catalogue. A shorter list is more likely a menu or a set of settings. */
const RECORDS_IN_A_CATALOGUE = 20;

export interface Examined {
  readonly content: Content;
  readonly languages: SiteLanguages | undefined;
  /** The site's main language, if its folders or the source of its layouts show one other than English. */
  readonly locale: string | undefined;
  /** Everything that could be listed, largest first. */
  readonly offered: readonly Findings[];
  readonly suggested: readonly Findings[];
}

/** One thing that visitors could filter by. */
export interface FilterOffer {
  readonly name: string;
  /** The data key, which `--facets` also accepts. */
  readonly key?: string;
  readonly hint: string;
  readonly isSuggested: boolean;
}

export function examineSite({ site, pages }: Survey, layoutsText: string): Examined {
  const content = new Content(
    site,
    resolveConfig({ rules: { "": {} } }, "init", new Problems()),
    new Problems(),
  );
  const languages = findLanguages(content.entries, layoutsText);
  const slot = languages && parsePattern(languagePattern(languages)).slots[0];
  const reader = content.readerOf(slot && { slot, keys: [], omit: undefined, inBase: true });
  const offered = findCandidates(content, reader)
    .flatMap((candidate) => examine(candidate, content, pages) ?? [])
    .sort((a, b) => b.size - a.size);
  const mainLanguage = languages ? (languages.omit ?? languages.codes[0]) : localeOfHtml(layoutsText);
  const locale = mainLanguage === "en" ? undefined : mainLanguage?.replace("_", "-");
  return { content, languages, locale, offered, suggested: suggest(offered, pages) };
}

/** Works out a candidate's fields, facets, image and dates. Returns undefined for records with no title. */
function examine(written: Candidate, content: Content, pages: Survey["pages"]): Findings | undefined {
  const shop = findShopData(written, content);
  const selector = selectEntries({ ...written, conditions: shop?.conditions }, content);
  const fields = suggestFields(written, content, pages);
  if (fields === false) return undefined;
  let { entries } = written;
  if (shop) {
    const config = { rules: { "": { source: written.source, ...shop.options } } };
    const ownData = new Set(entries.map(({ data }) => data));
    entries = derivedEntriesOf(resolveConfig(config, "init", new Problems()).rules[0]!, content).filter(
      ({ source, item }) =>
        (written.source !== undefined || ownData.has(source.data)) && (selector.where?.(item) ?? true),
    );
  }
  const candidate = { ...written, entries };
  const notes: string[] = [];
  const holdsForMost = (has: (entry: Entry) => unknown): boolean =>
    isMost(entries.filter(has).length, entries.length);
  const keyOf = (
    keys: string[],
    fits: (value: unknown) => boolean,
    isEnough = holdsForMost,
  ): string | undefined => keys.find((key) => isEnough(({ data }) => fits(content.fields.get(data, key))));
  const isDay = (value: unknown): boolean =>
    value instanceof Date || (typeof value === "string" && /^\d{4}-\d\d/.test(value));
  const isPosted = holdsForMost((entry) => content.dates.posted(entry));
  const start = isPosted ? undefined : keyOf(["start", "startDate", "eventDate"], isDay);
  const until = keyOf(["end", "endDate"], isDay, (has) => entries.some(has));
  return {
    candidate,
    selector,
    shop,
    size: new Set(entries.map(({ id }) => id)).size,
    fields,
    facets: findFacets(candidate, content, selector.collection, shop?.facetKeys),
    image: suggestImage(candidate, content, notes),
    isDated: isPosted || start !== undefined,
    days: start === undefined ? undefined : { field: start, until },
    orderKey: keyOf(["order", "weight"], (value) => typeof value === "number"),
    notes,
  };
}

/**
 * Suggests each set of entries that has a facet, or has dates and a folder of its own. If there is none, it suggests the
 * largest set of pages.
 */
function suggest(offered: readonly Findings[], pages: Survey["pages"]): Findings[] {
  const suggestedFacets = ({ facets }: Findings): Findings["facets"] =>
    facets.filter((facet) => facet.isSuggested);
  const termSections = offered.flatMap(suggestedFacets).map(({ termSection }) => termSection);
  // Records that a template makes pages of are offered twice: as records and as pages. The pages are suggested,
  // because they know their URLs, unless the records have variants.
  const hasBetterTwin = ({ candidate: { source, paginates }, shop }: Findings): boolean =>
    offered.some((twin) =>
      source === undefined
        ? paginates !== undefined && twin.candidate.source === paginates && twin.shop
        : twin.candidate.paginates === source && !shop,
    );
  const useful = offered.filter((findings) => {
    const { candidate, isDated, size } = findings;
    if (hasBetterTwin(findings)) return false;
    if (size < 2 || (candidate.folder !== undefined && termSections.includes(candidate.folder))) return false;
    return suggestedFacets(findings).length > 0 || (isDated && !/^(pages?)?$/.test(candidate.name ?? ""));
  });
  const isListing = (findings: Findings): boolean => {
    const { candidate, fields, facets, size, isDated } = findings;
    if (candidate.source === undefined) return candidate.name !== undefined || isDated;
    if (facets.some(({ name }) => name === "price") || pagesOfRecords(candidate.source, pages).length > 0)
      return true;
    // Records with no price and no pages are suggested only if they are many and have links. Otherwise they are
    // probably a menu, a lookup table or a cache.
    const isLinked = fields?.url !== undefined || candidate.entries.some(({ link }) => link);
    return (
      isLinked &&
      size >= RECORDS_IN_A_CATALOGUE &&
      suggestedFacets(findings).some(({ key }) => !key.includes("."))
    );
  };
  const listings = useful.filter(isListing);
  if (listings.length > 0) return listings;
  const pageSets = offered.filter(({ candidate }) => candidate.source === undefined);
  return [
    pageSets.find(({ isDated }) => isDated) ??
      useful[0] ??
      pageSets.find(({ candidate, size }) => candidate.name && size > 1),
  ].filter((findings) => findings !== undefined);
}

/** Lists what visitors could filter a candidate's entries by. */
export function filtersOf({ candidate, facets, isDated, shop, size }: Findings): FilterOffer[] {
  const isCatalogue = (candidate.source ?? candidate.alias) !== undefined;
  return [
    ...(isDated ? [{ name: "year", hint: "from the entries' dates", isSuggested: true }] : []),
    ...facets.map(({ name, key, examples, isSuggested }) => ({
      name,
      key,
      hint: examples.join(", "),
      isSuggested,
    })),
    {
      name: "search",
      hint: "a search box",
      isSuggested: shop !== undefined || (isCatalogue && size >= ENTRIES_WORTH_A_SEARCH),
    },
  ];
}
