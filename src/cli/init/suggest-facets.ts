import pluralize from "pluralize";
import { impliesType } from "../../config/criteria.ts";
import { isCurrency, parseAmount } from "../../content/amounts/amount.ts";
import { isMissing } from "../../content/amounts/column.ts";
import type { Entry } from "../../content/entry.ts";
import { foldKey } from "../../content/fields.ts";
import { cleanName } from "../../content/names/clean-name.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import { groupBy, highestFirst, type Data } from "../../data.ts";
import { isBuildKey } from "../../eleventy-keys.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { RouterError } from "../../problems.ts";
import { Groups } from "../../terms/declared/groups.ts";
import { titleFromHandle } from "../../text.ts";
import { isCatalogue, isPaginated, type Candidate } from "./candidates.ts";
import { isEmpty } from "./config-source.ts";
import { NEARLY_ALL, shareOf } from "./shares.ts";
import { pathsOf } from "./suggest-card.ts";

/** One thing that visitors could filter by: a facet, the year of the entries' dates, or a search box. */
export interface FilterOffer {
  /** The parameter's name. For a facet it is the key, in the singular. */
  readonly name: string;
  /** The data key that a facet reads. */
  readonly key?: string;
  /** The text before the parameter in its segment, such as "tag/". */
  readonly prefix?: string;
  /** The parameter's criterion, or undefined if the name alone implies the right filter. */
  readonly criterion?: Data;
  /** What the owner is shown beside the name, such as a few of the key's values. */
  readonly hint?: string;
  readonly isSuggested?: boolean;
}

/** A facet, with a score for how useful it is. Higher is better. */
type Facet = FilterOffer & { key: string; score: number };

/** The most facets that are preselected, because more do not fit a sidebar. The others are still offered. */
const MOST_SUGGESTED = 8;
/** The longest text that counts as a facet's value. A longer one is a sentence and not a name. */
const MAX_NAME_LENGTH = 40;
/** The share of entries that a preselected facet covers. With fewer, each click would hide most of the list. */
const LEAST_COVERAGE = 0.3;
/** The entries that a preselected facet has for each value. A catalogue needs more, as it has more keys to pick from. */
const LEAST_USES = { pages: 4 / 3, catalogue: 2 };
/** The most different numbers that a facet lists one by one. A key with more becomes a range. */
const MOST_NUMBERS_TO_LIST = 10;
const EXAMPLES_SHOWN = 3;
/** Matches keys that describe one entry or say how it is published, and so are not even offered. */
const NEVER_A_FACET =
  /^(title|name|id|subtitle|description|summary|excerpt|slug|section|parent|draft|status|enabled|published|comments|toc|order|weight|lang|language|locale|dir|(template|redirect).*|.*(date|image|img|url|alt|class|classes|icon|label|credit|path)|created|updated|modified|lastmod|cover|thumbnail|aliases)$/;
/** Matches values that are not names: a path, a URL, a date, a file name, a colour or a UUID. */
const NOT_A_NAME = /^\.?\/|:\/\/|^\d{4}-\d\d|\.\w{3,4}$|^#|^[\da-f]{8}-[\da-f]{4}-/;
const PRICE = /price|^cost$|msrp/i;
/** Matches tags that sites use to form a collection, rather than as a topic. */
export const COLLECTION_TAG = /^(all|posts?|pages?|nav|navigation|menu|tag-?list)$/;

const slugOfKey = (key: string): string => builtInSlug(key.replace(/([a-z])([A-Z])/g, "$1 $2"));

/** Converts a data key to a parameter name: "Shipping weight" and "shipping_weights" give "shippingWeight". */
export const nameOfKey = (key: string): string =>
  slugOfKey(key)
    .replace(/[^-]+$/, (word) => pluralize.singular(word))
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

export const isNamedLike = (a: string, b: string): boolean =>
  pluralize.singular(foldKey(a)) === pluralize.singular(foldKey(b));

/** Lists the keys that split a candidate's entries into groups, best first. `shopKeys` replace the suggested ones. */
export function findFacets(candidate: Candidate, isDated: boolean, shopKeys?: string[]): FilterOffer[] {
  const keys = new Map<string, string>();
  for (const key of pathsOf(candidate)) {
    const lastKey = key.split(".").at(-1)!;
    const name = key === "_key" ? "group" : nameOfKey(lastKey);
    if (isBuildKey(foldKey(lastKey)) || NEVER_A_FACET.test(foldKey(lastKey))) continue;
    // If `color` and `specs.color` would get the same name, the top-level key wins.
    if (/^[a-z][a-zA-Z\d]*$/.test(name) && (key === lastKey || !keys.has(name))) keys.set(name, key);
  }
  const ranked = [...keys]
    .flatMap(([name, key]) => facetOf(name, key, candidate, shopKeys?.includes(key)) ?? [])
    .map((facet) => ({ ...facet, isSuggested: shopKeys?.includes(facet.key) ?? facet.isSuggested }))
    .sort((a, b) => Number(b.isSuggested) - Number(a.isSuggested) || b.score - a.score);
  // If several keys hold prices, only the best one is preselected, and it gets the parameter name `price`.
  const price = ranked.find(({ name, criterion }) => PRICE.test(name) && criterion?.type === "range");
  const ownParameters = ["section", "sort", "search", "q", isDated && "year"];
  return ranked.map((facet, rank) => {
    const name = facet === price && !keys.has("price") ? "price" : facet.name;
    const isSuggested = facet.isSuggested && rank < MOST_SUGGESTED && (facet === price || !PRICE.test(name));
    const offer = { ...facet, name, isSuggested, prefix: `${slugOfKey(name)}/` };
    if (!isTakenName(name) && !ownParameters.includes(name)) return offer;
    const criterion = facet.criterion ?? { type: "field", handle: facet.key };
    return { ...offer, name: `${name}Name`, criterion: { ...criterion, label: titleFromHandle(name) } };
  });
}

/** Returns the facet for a key, or undefined if the key's values do not split the entries into groups. */
function facetOf(name: string, key: string, candidate: Candidate, isShopKey?: boolean): Facet | undefined {
  const isTaxonomy = name === "tag" || name === "category";
  const keys = isTaxonomy && !key.includes(".") ? [name, pluralize(name)] : [key];
  const valuesIn = (data: Data): unknown[] =>
    keys.flatMap((path) => candidate.content.fields.all(data, path));
  const written = candidate.entries.map(({ data }) => valuesIn(data));
  const values = written.flat();
  const isPrice = PRICE.test(name) || shareOf(values, isMoney) >= NEARLY_ALL;
  const hasManyNumbers = values.every(Number.isFinite) && new Set(values).size > MOST_NUMBERS_TO_LIST;
  if (isPrice || (hasManyNumbers && name !== "year")) return rangeOf(name, key, written, isPrice);

  const isName = (value: unknown): boolean =>
    typeof value === "string"
      ? isTaxonomy || (value.length <= MAX_NAME_LENGTH && !NOT_A_NAME.test(value))
      : typeof value === "number" || typeof value === "boolean";
  if (!isTaxonomy && shareOf(values, isName) < NEARLY_ALL) return undefined;
  const hasLists = holdsLists(values.filter((value) => typeof value === "string"));
  const partsOf = (text: string): string[] => (isTaxonomy || hasLists ? text.split(",") : [text]);
  const namesIn = (some: unknown[]): string[] =>
    some.filter(isName).map(String).flatMap(partsOf).map(cleanName);
  const ownTags = name === "tag" && namesIn(candidate.entries.map(ownDataOrAll).flatMap(valuesIn));
  const notTopics = ownTags ? collectionTags(namesIn(values), ownTags, candidate) : [];
  const names = written.map((some) => namesIn(some).filter((term) => !notTopics.includes(builtInSlug(term))));
  const terms = highestFirst(groupBy(names.flat(), builtInSlug).values(), ({ length }) => length);
  const uses = names.flat().length / terms.length;
  const splits = names.some((entryNames) => new Set(entryNames.map(builtInSlug)).size < terms.length);
  if (!splits || (!isTaxonomy && !isShopKey && uses === 1)) return undefined;

  const section = sectionOfTerms(name, [...new Set(names.flat())], candidate);
  const criterion = isTaxonomy
    ? { type: name, group: section, ...taxonomyOptions(key, written, notTopics, candidate) }
    : section
      ? { type: "entry", section, field: key }
      : fieldCriterion(name, key, values);
  const coverage = shareOf(names, ({ length }) => length > 0);
  const kind = isCatalogue(candidate) ? "catalogue" : "pages";
  const repeats = terms.length > 1 && uses >= LEAST_USES[kind] && coverage >= LEAST_COVERAGE;
  // In a page's front matter, a nested key or a flag is mostly a setting for its layout.
  const isSetting = kind === "pages" && (key.includes(".") || typeof values[0] === "boolean");
  const isBareNumber = values.some(Number.isFinite) && !/^(year|rating)$/.test(name);
  const isSuggested = isTaxonomy || (repeats && !isSetting && !isBareNumber);
  const examples = terms.slice(0, EXAMPLES_SHOWN).map(([spelling]) => spelling);
  // The score favours facets that most entries have, tags and categories, and facets with few values.
  const score = coverage + Number(isTaxonomy || key === "_key") - terms.length / written.length;
  return { name, key, criterion, hint: examples.join(", "), score, isSuggested };
}

/** Whether commas part lists, which is so if what stands before one also occurs alone: "Blue, Red" beside "Blue". */
const holdsLists = (texts: string[]): boolean =>
  texts.some((text) => text.includes(",") && texts.includes(text.split(",")[0]!));

/** Returns undefined for a plain key of names, which a parameter of that name reads with no criterion. */
function fieldCriterion(name: string, key: string, values: unknown[]): Data | undefined {
  const texts = values.filter((value) => typeof value === "string");
  if (texts.some((text) => text.includes(",")))
    return { type: "field", handle: key, separator: holdsLists(texts) && "," };
  const isImplied = isNamedLike(key, name) && !impliesType(name) && texts.length === values.length;
  return isImplied ? undefined : { type: "field", handle: key };
}

/** Returns the options with which a tag or category filter reads the values that each entry has under a key. */
function taxonomyOptions(key: string, written: unknown[][], notTopics: string[], candidate: Candidate): Data {
  const isInAny = (part: string): boolean =>
    written.flat().some((value) => typeof value === "string" && value.includes(part));
  // Jekyll separates tags and categories with spaces.
  const isJekyll =
    candidate.folder === "_posts" && written.every(({ length }) => length < 2) && !isInAny(",");
  // The tag of the rule's own collection gets no page anyway.
  const exclude = notTopics.filter((tag) => tag !== builtInSlug(candidate.collection ?? ""));
  return {
    field: key.includes(".") ? key : undefined,
    nested: isInAny(" > ") ? ">" : undefined,
    separator: isJekyll && isInAny(" ") ? " " : undefined,
    exclude: exclude.length > 0 ? exclude : undefined,
  };
}

/** A page with no front matter has nowhere to write its tags, so those that it inherits count as its own. */
function ownDataOrAll(entry: Entry): Data {
  const ownData = entry.ownData();
  return isEmpty(ownData) ? entry.data : ownData;
}

/** Returns the slugs of the tags that form a collection and name no topic: by their name, or as they are inherited. */
function collectionTags(tags: string[], ownTags: string[], { name = "" }: Candidate): string[] {
  const ownSlugs = new Set(ownTags.map(builtInSlug));
  const isTopic = (slug: string): boolean =>
    ownSlugs.has(slug) && !COLLECTION_TAG.test(slug) && !isNamedLike(name, slug);
  return [...new Set(tags.map(builtInSlug))].filter((slug) => !isTopic(slug)).sort();
}

/**
 * Finds a section that has exactly one page for each name. A section named like the facet takes precedence. One whose
 * pages list entries themselves is passed over, because the archive would show that list as the term's text.
 */
function sectionOfTerms(
  facet: string,
  names: string[],
  { content, reader, folder }: Candidate,
): string | undefined {
  const groups = new Groups(content, reader);
  const isList = (page: Entry): boolean =>
    isPaginated(page) || /\bcollections\b/.test(String(page.item.rawInput));
  const hasLists = (section: string): boolean =>
    content.entries.some((page) => page.section === section && isList(page));
  return highestFirst(groups.handles, (section) => isNamedLike(section, facet)).find((section) => {
    try {
      const holdsAll = names.every((name) => groups.declared(section)!.index.find(name).length === 1);
      return section !== folder && holdsAll && !hasLists(section);
    } catch (error) {
      if (error instanceof RouterError) return false;
      throw error;
    }
  });
}

const CURRENCIES: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP", "¥": "JPY" };

const isMoney = (value: unknown): boolean =>
  typeof value === "string" && isCurrency(parseAmount(value, "en")?.unit ?? "");

/** Returns a range, with round edges that split the numbers into about four ranges. */
function rangeOf(name: string, key: string, written: unknown[][], isPrice: boolean): Facet | undefined {
  const values = written.flat().filter((value) => !isMissing(value));
  const numbersIn = (locale: string): number[] =>
    values.flatMap((value) =>
      typeof value === "number" ? value : (parseAmount(String(value), locale)?.number ?? []),
    );
  // The site's locale may not be known yet, so the values are read with whichever decimal mark fits more of them.
  const numbers = highestFirst(["en", "de"].map(numbersIn), ({ length }) => length)[0]!.sort((a, b) => a - b);
  const quartiles = [1, 2, 3].map((part) =>
    Number(numbers[Math.floor((numbers.length * part) / 4)]?.toPrecision(1)),
  );
  const edges = [...new Set(quartiles)].filter((edge) => edge > numbers[0]! && edge <= numbers.at(-1)!);
  if (edges.length === 0 || numbers.length < values.length * NEARLY_ALL) return undefined;
  const currency =
    /USD|EUR|GBP|CAD|AUD|JPY|CHF/i.exec(key)?.[0].toUpperCase() ??
    CURRENCIES[/[$€£¥]/.exec(String(values[0]))?.[0] ?? ""];
  // A price has a `format` even with no currency, because the built-in cards show only amounts that have one.
  const format = currency ? { style: "currency", currency } : isPrice ? { style: "decimal" } : undefined;
  const criterion = { type: "range", field: key === "price" ? undefined : key, edges, format };
  const [hint, score] = [`${numbers[0]} to ${numbers.at(-1)}`, numbers.length / written.length / 2];
  return { name, key, criterion, hint, score, isSuggested: isPrice || name === "rating" };
}
