import pluralize from "pluralize";
import { impliesType } from "../../config/criteria.ts";
import { isCurrency, parseAmount } from "../../content/amounts/amount.ts";
import { isMissing } from "../../content/amounts/column.ts";
import type { Content } from "../../content/content.ts";
import { foldKey } from "../../content/fields.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { cleanName } from "../../content/names/clean-name.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import { addTo, toList, type Data } from "../../data.ts";
import { isBuildKey } from "../../eleventy-keys.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { RouterError } from "../../problems.ts";
import { Groups } from "../../terms/declared/groups.ts";
import { isPaginated, type Candidate } from "./candidates.ts";
import { isNearlyAll } from "./shares.ts";
import { pathsOf } from "./suggest-card.ts";

export interface SuggestedFacet {
  /** The parameter's name: the key, in the singular. */
  readonly name: string;
  /** The parameter's criterion, or undefined if the name alone implies the right filter. */
  readonly criterion?: Data;
  /** The section that has a page for each of the facet's terms, if there is one. */
  readonly termSection?: string;
  /** The data key that the facet reads. For a price or a year, it is also the key to sort by. */
  readonly key: string;
  /** A few of the key's values, commonest first, to show the owner. */
  readonly examples: readonly string[];
  /** Whether the facet is preselected. */
  readonly isSuggested: boolean;
  /** How useful the facet is. Higher is better. */
  readonly score: number;
}

/** The most facets that are preselected, because more do not fit a sidebar. The others are still offered. */
const MOST_SUGGESTED = 8;
/** The longest text that counts as a facet's value. A longer one is a sentence and not a name. */
const MAX_NAME_LENGTH = 40;
/**
 * The share of entries that must have a key for its facet to be preselected. With fewer, each click would hide most
 * of the list.
 */
const LEAST_COVERAGE = 0.3;
/**
 * How many entries each value needs on average for `init` to preselect its facet. The minimum is higher for a
 * catalogue (records, or pages that are paginated from records), which has more keys to choose from.
 */
const LEAST_USES = { pages: 4 / 3, catalogue: 2 };
/** The most different numbers that a facet lists one by one. A key with more becomes a range. */
const MOST_NUMBERS_TO_LIST = 10;
/** The fewest numbers that a key needs to be offered as a range. */
const LEAST_NUMBERS_IN_A_RANGE = 3;
const EXAMPLES_SHOWN = 3;
/** Matches keys that describe one entry or say how it is published, and so are not even offered. */
const NEVER_A_FACET =
  /^(title|name|id|subtitle|description|summary|excerpt|slug|section|parent|draft|status|enabled|published|comments|toc|order|weight|lang|language|locale|dir|(template|redirect).*|.*(date|image|img|url|alt|class|classes|icon|label|credit|path)|created|updated|modified|lastmod|cover|thumbnail|aliases)$/;
const isNeverAFacet = (key: string): boolean => isBuildKey(key) || NEVER_A_FACET.test(key);
/** Matches values that are not names: a path, a URL, a date, a file name, a colour or a UUID. */
const NOT_A_NAME = /^\.?\/|:\/\/|^\d{4}-\d\d|\.\w{3,4}$|^#|^[\da-f]{8}-[\da-f]{4}-/;
const PRICE = /price|^cost$|msrp/;
/** Matches tags that sites use to form a collection, rather than as a topic. */
export const COLLECTION_TAG = /^(all|posts?|pages?|nav|navigation|menu|tag-?list)$/;

/**
 * Converts a data key to a parameter name: "Shipping weight" and "shipping_weights" give "shippingWeight".
 */
export function nameOfKey(key: string): string {
  const slug = builtInSlug(key.replace(/([a-z])([A-Z])/g, "$1 $2"));
  return slug
    .replace(/[^-]+$/, (word) => pluralize.singular(word))
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/**
 * Lists the keys that split a candidate's entries into groups, best first. `collection` is the rule's collection, whose
 * tag gets no page and so needs no `exclude`. If `preferredKeys` is given, just those are preselected.
 */
export function findFacets(
  candidate: Candidate,
  content: Content,
  collection: string | undefined,
  preferredKeys?: readonly string[],
): SuggestedFacet[] {
  // If `color` and `specs.color` would get the same name, the top-level key wins. It is sorted last, so that it
  // overwrites the other in the map.
  const keys = new Map(
    pathsOf(candidate)
      .sort((a, b) => Number(b.includes(".")) - Number(a.includes(".")))
      .filter((key) => !isNeverAFacet(foldKey(key.split(".").at(-1)!)))
      .map((key) => [key === "_key" ? "group" : nameOfKey(key.split(".").at(-1)!), key]),
  );
  const ranked = [...keys]
    .filter(([name]) => /^[a-z][a-zA-Z\d]*$/.test(name))
    .flatMap(
      ([name, key]) =>
        evaluateFacet(name, key, candidate, content, collection, preferredKeys?.includes(key)) ?? [],
    )
    .map((facet) => ({ ...facet, isSuggested: preferredKeys?.includes(facet.key) ?? facet.isSuggested }))
    .sort((a, b) => Number(b.isSuggested) - Number(a.isSuggested) || b.score - a.score);
  // If several keys hold prices, the best one gets the parameter name `price`, and the others keep their own names.
  const price = ranked.find(
    ({ name, criterion }) => PRICE.test(foldKey(name)) && criterion?.type === "range",
  );
  return ranked.map((facet, rank) => ({
    ...facet,
    name: facet === price && !keys.has("price") ? "price" : facet.name,
    isSuggested:
      facet.isSuggested && rank < MOST_SUGGESTED && (facet === price || !PRICE.test(foldKey(facet.name))),
  }));
}

/** Returns a scored facet for a key, or undefined if the key's values do not split the entries into groups. */
function evaluateFacet(
  name: string,
  key: string,
  candidate: Candidate,
  content: Content,
  collection: string | undefined,
  isPreferred: boolean | undefined,
): SuggestedFacet | undefined {
  const { entries, alias, source } = candidate;
  const isCatalogue = source !== undefined || alias !== undefined;
  const isTaxonomy = name === "tag" || name === "category";
  const keys = isTaxonomy && !key.includes(".") ? [name, pluralize(name)] : [key];
  const written = entries.map(({ data }) => keys.flatMap((dataKey) => content.fields.all(data, dataKey)));
  const values = written.flat();
  const hasManyNumbers =
    values.every((value) => typeof value === "number") && new Set(values).size > MOST_NUMBERS_TO_LIST;
  const isMoney = (value: unknown): boolean =>
    typeof value === "string" && isCurrency(parseAmount(value, content.config.locale)?.unit ?? "");
  const isPrice =
    PRICE.test(foldKey(name)) ||
    (values.length > 0 && isNearlyAll(values.filter(isMoney).length, values.length));
  if (isPrice || (hasManyNumbers && name !== "year")) return suggestRange(name, key, written, isPrice);

  const isName = (value: unknown): boolean =>
    typeof value === "string"
      ? isTaxonomy || (value.length <= MAX_NAME_LENGTH && !NOT_A_NAME.test(value))
      : typeof value === "number" || typeof value === "boolean";
  const texts = values.filter((value) => typeof value === "string");
  if (!isTaxonomy && !isNearlyAll(values.filter(isName).length, values.length)) return undefined;
  // The values are taken as comma-separated lists if the part before a comma also occurs alone: "Blue, Red" beside
  // "Blue".
  const hasLists = texts.some((text) => text.includes(",") && texts.includes(text.split(",")[0]!));
  const namesByEntry = written.map((entryValues) =>
    entryValues
      .filter(isName)
      .flatMap((value) => (isTaxonomy || hasLists ? String(value).split(",") : String(value)))
      .map(cleanName),
  );
  const structuralTags = name === "tag" ? collectionTags(namesByEntry, candidate) : [];
  const names = namesByEntry.map((entryNames) =>
    entryNames.filter((entryName) => !structuralTags.includes(builtInSlug(entryName))),
  );
  const bySlug = new Map<string, string[]>();
  for (const entryName of names.flat()) addTo(bySlug, builtInSlug(entryName), entryName);
  const splits = names.some((entryNames) => new Set(entryNames.map(builtInSlug)).size < bySlug.size);
  if (!splits || (!isTaxonomy && !isPreferred && bySlug.size === names.flat().length)) return undefined;

  const coverage = names.filter(({ length }) => length > 0).length / entries.length;
  const repeats =
    bySlug.size > 1 && names.flat().length >= bySlug.size * LEAST_USES[isCatalogue ? "catalogue" : "pages"];
  // A nested key in a page's front matter is mostly a setting for its layout, so it is not preselected.
  const isInBlock = !isCatalogue && key.includes(".");
  const readsWell =
    texts.length === values.length ||
    /^(year|rating)$/.test(name) ||
    (isCatalogue && typeof values[0] === "boolean");
  const termSection = sectionOfTerms(name, new Set(names.flat()), candidate, content);
  const exclude = structuralTags.filter((tag) => tag !== builtInSlug(collection ?? ""));
  const hasCommas = texts.some((text) => text.includes(","));
  // Whether the parameter's name alone makes it read this key, so that it needs no criterion. That is not so for a
  // name such as "date", which would select the filter type of that name.
  const isImplied = alias === undefined && isNamedLike(key, name) && !isTakenName(name) && !impliesType(name);
  let criterion: Data | undefined;
  if (isTaxonomy) {
    // Jekyll separates tags and categories with spaces.
    const isJekyll = candidate.folder === "_posts" && written.every(({ length }) => length < 2) && !hasCommas;
    criterion = {
      type: name,
      group: termSection,
      field: key.includes(".") ? key : undefined,
      nested: texts.some((text) => text.includes(" > ")) ? ">" : undefined,
      separator: isJekyll && texts.some((text) => text.includes(" ")) ? " " : undefined,
      exclude: exclude.length > 0 ? exclude : undefined,
    };
  } else if (termSection) criterion = { type: "entry", section: termSection, field: key };
  else if (!isImplied || hasCommas || texts.length < values.length)
    criterion = { type: "field", handle: key, separator: hasCommas ? hasLists && "," : undefined };
  const commonest = [...bySlug.values()].sort((a, b) => b.length - a.length);
  return {
    name,
    key,
    criterion,
    termSection,
    examples: commonest.slice(0, EXAMPLES_SHOWN).map(([first]) => first!),
    isSuggested: isTaxonomy || (!isInBlock && repeats && readsWell && coverage >= LEAST_COVERAGE),
    // The score favours facets that most entries have, tags and categories, and facets with few values.
    score: coverage + (isTaxonomy || key === "_key" ? 1 : 0) - bySlug.size / entries.length,
  };
}

export const isNamedLike = (a: string, b: string): boolean =>
  pluralize.singular(foldKey(a)) === pluralize.singular(foldKey(b));

/**
 * Returns the tags that form a collection rather than name a topic. Such a tag has a name like "posts" or
 * like the candidate's own, or is in no entry's own front matter.
 */
function collectionTags(tags: readonly (readonly string[])[], { entries, name = "" }: Candidate): string[] {
  const frontMatterTags = new Set<string>();
  entries.forEach(({ file }, entryIndex) => {
    const frontMatter = frontMatterOf(readSourceText(file));
    // If the entry's file has no front matter that can be parsed, all of its tags are treated as written there.
    // Otherwise they would all look inherited, and be mistaken for tags that only form a collection.
    const entryTags =
      Object.keys(frontMatter).length === 0
        ? tags[entryIndex]!
        : Object.entries(frontMatter).flatMap(([key, value]) => (/^tags?$/i.test(key) ? toList(value) : []));
    for (const tag of entryTags.flatMap((value) => String(value).split(",")))
      frontMatterTags.add(builtInSlug(cleanName(tag)));
  });
  const isStructural = (slug: string): boolean =>
    COLLECTION_TAG.test(slug) || !frontMatterTags.has(slug) || isNamedLike(name, slug);
  return [...new Set(tags.flat().map(builtInSlug))].filter(isStructural).sort();
}

/**
 * Finds a section that has exactly one page for each name. A section named like the facet takes precedence. One whose
 * pages list entries themselves is passed over, because the archive would show that list as the term's text.
 */
function sectionOfTerms(
  facetName: string,
  names: ReadonlySet<string>,
  candidate: Candidate,
  content: Content,
): string | undefined {
  const groups = new Groups(content, candidate.reader);
  const holdsAll = (section: string): boolean => {
    try {
      const { index } = groups.declared(section)!;
      return [...names].every((name) => index.find(name).length === 1);
    } catch (error) {
      if (error instanceof RouterError) return false;
      throw error;
    }
  };
  const listsEntries = (section: string): boolean =>
    content.entries.some(
      (entry) =>
        entry.section === section &&
        (isPaginated(entry) || /\bcollections\b/.test(String(entry.item.rawInput))),
    );
  return groups.handles
    .filter((section) => section !== candidate.folder)
    .sort((a, b) => Number(isNamedLike(b, facetName)) - Number(isNamedLike(a, facetName)))
    .find((section) => holdsAll(section) && !listsEntries(section));
}

const CURRENCIES: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP", "¥": "JPY" };

/** Suggests a range, with round edges that split the numbers into about four ranges. */
function suggestRange(
  name: string,
  key: string,
  written: readonly (readonly unknown[])[],
  isPrice: boolean,
): SuggestedFacet | undefined {
  const values = written.flat().filter((value) => !isMissing(value));
  const numbersIn = (locale: string): number[] =>
    values
      .map((value) =>
        typeof value === "number" ? value : (parseAmount(String(value), locale)?.number ?? NaN),
      )
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
  // The site's locale may not be known yet, so the values are read with whichever decimal mark fits more of them.
  const [withPoint, withComma] = [numbersIn("en"), numbersIn("de")];
  const numbers = withComma.length > withPoint.length ? withComma : withPoint;
  if (numbers.length < LEAST_NUMBERS_IN_A_RANGE || !isNearlyAll(numbers.length, values.length))
    return undefined;
  const quartiles = [1, 2, 3].map((part) =>
    Number(numbers[Math.floor((numbers.length * part) / 4)]!.toPrecision(1)),
  );
  const edges = [...new Set(quartiles)].filter((edge) => edge > numbers[0]! && edge <= numbers.at(-1)!);
  const currency =
    /USD|EUR|GBP|CAD|AUD|JPY|CHF/i.exec(key)?.[0].toUpperCase() ??
    CURRENCIES[/[$€£¥]/.exec(String(values[0]))?.[0] ?? ""];
  const criterion = {
    type: "range",
    field: key === "price" ? undefined : key,
    edges,
    // A price gets a `format` even if its currency is unknown, because the built-in cards show an amount only for a
    // range filter that has one.
    format: currency ? { style: "currency", currency } : isPrice ? { style: "decimal" } : undefined,
  };
  if (edges.length === 0) return undefined;
  const examples = [`${numbers[0]} to ${numbers.at(-1)}`];
  const isSuggested = isPrice || name === "rating";
  return { name, key, criterion, examples, isSuggested, score: numbers.length / written.length / 2 };
}
