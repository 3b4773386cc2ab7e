// Finds out what a site has that could be listed, and which of it to suggest.
import { resolveConfig } from "../../config/resolve.ts";
import { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { highestFirst } from "../../data.ts";
import { parsePattern } from "../../pattern/parse.ts";
import { Problems } from "../../problems.ts";
import type { Survey } from "../open-site.ts";
import { findCandidates, isCatalogue, type Candidate } from "./candidates.ts";
import { findLanguages, languagePattern, localeOfHtml, type SiteLanguages } from "./languages.ts";
import { selectEntries, type Selector } from "./select-entries.ts";
import { HALF, shareOf } from "./shares.ts";
import { findShopData, variantsOf, type ShopData } from "./shop-data.ts";
import { suggestFields, suggestImage, type Fields } from "./suggest-card.ts";
import { findFacets, type FilterOffer } from "./suggest-facets.ts";

/** From this many entries on, a search box is suggested for a catalogue, because it no longer fits on two pages. */
const ENTRIES_WORTH_A_SEARCH = 50;
/** The fewest records that count as a catalogue. A shorter list is more likely a menu or a set of settings. */
const RECORDS_IN_A_CATALOGUE = 20;

/** A site as `init` has read it. */
export interface Examined extends Survey {
  readonly content: Content;
  readonly languages: SiteLanguages | undefined;
  /** The site's main language, if its folders or the source of its layouts show one other than English. */
  readonly locale: string | undefined;
  /** Everything that could be listed, largest first. */
  readonly offered: readonly Findings[];
}

/** A candidate, with what `init` has found out about it. */
export interface Findings extends Candidate {
  readonly selector: Selector;
  readonly shop: ShopData | undefined;
  /** The number of entries that the rule would list. */
  readonly size: number;
  readonly isDated: boolean;
  readonly filters: readonly FilterOffer[];
  /** The rule's options for its cards and their order. */
  readonly listing: { fields: Fields; image?: string; orderBy?: string };
  /** Messages that say why the cards do not show a picture that the entries name. */
  readonly notes: string[];
}

export function examineSite(survey: Survey, layoutsText: string): Examined {
  const config = resolveConfig({ rules: { "": {} } }, "init", new Problems());
  const content = new Content(survey.site, config, new Problems());
  const languages = findLanguages(content.entries, layoutsText);
  const slot = languages && parsePattern(languagePattern(languages)).slots[0];
  const reader = content.readerOf(slot && { slot, keys: [], omit: undefined, inBase: true });
  const offered = findCandidates(content, reader, survey).flatMap((candidate) => examine(candidate) ?? []);
  const mainLanguage = languages ? (languages.omit ?? languages.codes[0]) : localeOfHtml(layoutsText);
  const locale = mainLanguage === "en" ? undefined : mainLanguage?.replace("_", "-");
  return { ...survey, content, languages, locale, offered: highestFirst(offered, ({ size }) => size) };
}

/** Works out a candidate's filters, cards and order. Returns undefined for records with no title. */
function examine(written: Candidate): Findings | undefined {
  const shop = findShopData(written);
  const selector = selectEntries(written, shop?.conditions);
  const isListed = ({ item }: Entry): boolean => selector.where?.(item) ?? true;
  const entries = (shop ? variantsOf(written, shop) : written.entries).filter(isListed);
  const candidate = { ...written, entries, collection: selector.collection };
  // The fields are read from the variants, because in an export only a product's first row has its title.
  const fields = suggestFields(candidate);
  if (!fields) return undefined;
  const { content } = candidate;
  const size = new Set(entries.map(({ id }) => id)).size;

  const shareWith = (key: string, fits: (value: unknown) => boolean): number =>
    shareOf(entries, ({ data }) => fits(content.fields.get(data, key)));
  const isDay = (value: unknown): boolean =>
    value instanceof Date || (typeof value === "string" && /^\d{4}-\d\d/.test(value));
  const isPosted = shareOf(entries, (entry) => content.dates.posted(entry)) >= HALF;
  const start = ["start", "startDate", "eventDate"].find((key) => !isPosted && shareWith(key, isDay) >= HALF);
  const until = start && ["end", "endDate"].find((key) => shareWith(key, isDay) > 0);
  const isDated = isPosted || start !== undefined;
  const titleKey = fields.title ?? (entries.some((entry) => entry.written("title")) ? "title" : "slug");
  const undatedOrder = ["order", "weight"].find((key) => shareWith(key, Number.isFinite) >= HALF) ?? titleKey;
  const orderBy = start ? `${start} desc` : isDated || candidate.source ? undefined : undatedOrder;

  const filters = findFacets(candidate, isDated, shop?.facetKeys);
  const criterion = start ? { type: "year", field: start, until } : undefined;
  if (isDated)
    filters.unshift({ name: "year", criterion, hint: "from the entries' dates", isSuggested: true });
  const needsSearch = shop !== undefined || (isCatalogue(candidate) && size >= ENTRIES_WORTH_A_SEARCH);
  filters.push({ name: "search", hint: "a search box", isSuggested: needsSearch });
  const { image, notes } = suggestImage(candidate);
  return { ...candidate, selector, shop, size, isDated, filters, listing: { fields, image, orderBy }, notes };
}

/** Suggests each set of entries that looks worth an archive. If none does, it suggests the likeliest one. */
export function suggestEntries({ offered }: Examined): Findings[] {
  const listings = offered.filter(
    (findings) => isListing(findings) && !hasBetterTwin(findings, offered) && !holdsTerms(findings, offered),
  );
  const likeliest =
    offered.find(({ source, isDated }) => !source && isDated) ??
    offered.find(hasFacet) ??
    offered.find(({ source, name, size }) => !source && name && size > 1);
  return listings.length > 0 || !likeliest ? listings : [likeliest];
}

/** Whether a folder's pages describe the terms of a suggested facet, as those in authors/ do. */
export const holdsTerms = ({ folder }: Findings, offered: readonly Findings[]): boolean =>
  offered
    .flatMap(({ filters }) => filters)
    .some(
      ({ criterion, isSuggested }) =>
        isSuggested && folder && (criterion?.group ?? criterion?.section) === folder,
    );

const hasFacet = ({ filters }: Findings): boolean =>
  filters.some(({ key, isSuggested }) => key && isSuggested);

function isListing(findings: Findings): boolean {
  const { name, recordPages, size, isDated, filters, listing, entries } = findings;
  const isDatedSection = isDated && name !== undefined && !/^pages?$/.test(name);
  if (size < 2 || (!hasFacet(findings) && !isDatedSection)) return false;
  if (!recordPages) return name !== undefined || isDated;
  if (recordPages.length > 0 || filters.some((filter) => filter.name === "price")) return true;
  // Other records are probably a menu, a lookup table or a cache, unless they are many and have links and a plain facet.
  const isLinked = listing.fields.url !== undefined || entries.some(({ link }) => link);
  const hasPlainFacet = filters.some(({ key, isSuggested }) => isSuggested && key?.includes(".") === false);
  return isLinked && hasPlainFacet && size >= RECORDS_IN_A_CATALOGUE;
}

/** Records and the pages made of them are both offered. The pages know their URLs, but only records have variants. */
const hasBetterTwin = ({ source, pagination, shop }: Findings, offered: readonly Findings[]): boolean =>
  offered.some((twin) =>
    source ? !shop && twin.pagination?.data === source : twin.shop && twin.id === pagination?.data,
  );
