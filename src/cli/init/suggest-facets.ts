import pluralize from "pluralize";
import { impliesType } from "../../config/criteria.ts";
import { parseAmount } from "../../content/amounts/amount.ts";
import { isMissing } from "../../content/amounts/column.ts";
import type { Content } from "../../content/content.ts";
import { foldKey } from "../../content/fields.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { cleanName } from "../../content/names/clean-name.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import { toList, type Data } from "../../data.ts";
import { isBuildKey } from "../../eleventy-keys.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { RouterError } from "../../problems.ts";
import { Groups } from "../../terms/declared/groups.ts";
import { show, titleFromHandle } from "../../text.ts";
import type { Candidate } from "./candidates.ts";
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
  /** Each entry's slugs, joined by commas. They are compared to detect duplicate facets. */
  readonly filed: readonly string[];
  /** How useful the facet is. Higher is better. */
  readonly score: number;
}

const MAX_FACETS = 8;
const MAX_NAME_LENGTH = 40;
const NEVER_A_FACET =
  /^(title|name|id|subtitle|description|summary|excerpt|slug|section|parent|draft|status|enabled|published|comments|toc|order|weight|lang|language|locale|dir|(template|dg|redirect).*|.*(date|image|img|url|alt|class|classes|icon|label|credit|path)|created|updated|modified|lastmod|cover|thumbnail|aliases)$/;
const isNeverAFacet = (key: string): boolean => isBuildKey(key) || NEVER_A_FACET.test(key);
/** Matches values that are not names: a path, a URL, a date, a file name, a colour or a UUID. */
const NOT_A_NAME = /^\.?\/|:\/\/|^\d{4}-\d\d|\.\w{3,4}$|^#|^[\da-f]{8}-[\da-f]{4}-/;
const PRICE = /price|^cost$|msrp/;
/** Matches tags that sites use to form a collection, rather than as a topic. */
export const COLLECTION_TAG = /^(all|posts?|pages?|nav|navigation|menu|tag-?list)$/;

/**
 * Converts a data key to a parameter name: "Shipping weight" and "shipping_weights" give "shippingWeight".
 */
function nameOfKey(key: string): string {
  const slug = builtInSlug(key.replace(/([a-z])([A-Z])/g, "$1 $2"));
  return slug
    .replace(/[^-]+$/, (word) => pluralize.singular(word))
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/**
 * Suggests facets: the keys that split a candidate's entries into useful groups, best first. `collection` is
 * the rule's collection, whose tag gets no page and so needs no `exclude`.
 */
export function suggestFacets(
  candidate: Candidate,
  content: Content,
  collection: string | undefined,
  notes: string[],
): SuggestedFacet[] {
  const withoutAlias = (key: string): string =>
    candidate.alias ? key.slice(candidate.alias.length + 1) : key;
  const keys = new Map(
    pathsOf(candidate)
      .filter(
        (key) =>
          !withoutAlias(key).includes(".") || /\.(city|country|region|category|type|brand)$/i.test(key),
      )
      .map((key) => [key === "_key" ? "group" : nameOfKey(key.split(".").at(-1)!), key]),
  );
  const ranked = [...keys]
    .filter(([name, key]) => /^[a-z][a-zA-Z\d]*$/.test(name) && !isNeverAFacet(foldKey(withoutAlias(key))))
    .flatMap(([name, key]) => evaluateFacet(name, key, candidate, content, collection) ?? [])
    .sort((a, b) => b.score - a.score);
  const kept: SuggestedFacet[] = [];
  for (const facet of ranked) {
    const duplicate = kept.find(
      (keptFacet) => keptFacet.name === facet.name || isDuplicateOf(facet, keptFacet),
    );
    if (!duplicate && kept.length < MAX_FACETS) kept.push(facet);
    else
      notes.push(
        `${show(facet.key)} is not used as a facet, because ${duplicate ? `it has mostly the same values as ${show(duplicate.key)}` : `${MAX_FACETS} other keys make better facets`}.`,
      );
  }
  return kept;
}

/**
 * Whether two facets file at least 80% of the entries under the same slugs, ignoring hyphens. A facet with
 * only one or two different values is never a duplicate, since flags often agree by chance.
 */
function isDuplicateOf(a: SuggestedFacet, b: SuggestedFacet): boolean {
  return (
    a.filed.filter(
      (slugs, entryIndex) => slugs.replaceAll("-", "") === b.filed[entryIndex]?.replaceAll("-", ""),
    ).length >=
      a.filed.length * 0.8 && new Set(a.filed).size > 2
  );
}

/** Returns a scored facet for a key, or undefined if the key's values would not make a useful one. */
function evaluateFacet(
  name: string,
  key: string,
  candidate: Candidate,
  content: Content,
  collection: string | undefined,
): SuggestedFacet | undefined {
  const { entries, alias, source } = candidate;
  const isCatalogue = source !== undefined || alias !== undefined;
  const isTaxonomy = name === "tag" || name === "category";
  const keys = isTaxonomy && !key.includes(".") ? [name, pluralize(name)] : [key];
  const written = entries.map(({ data }) => keys.flatMap((dataKey) => content.fields.all(data, dataKey)));
  if (PRICE.test(foldKey(name))) return suggestRange(key, written, content);

  const isName = (value: unknown): value is string | number | boolean =>
    typeof value === "string"
      ? isTaxonomy || (value.length <= MAX_NAME_LENGTH && !NOT_A_NAME.test(value))
      : (name === "year" && typeof value === "number") || (isCatalogue && typeof value === "boolean");
  const nonNames = written.flat().filter((value) => !isName(value));
  if (
    !isTaxonomy &&
    (nonNames.some((value) => typeof value !== "string") || nonNames.length > entries.length / 20)
  )
    return undefined;
  const namesByEntry = written.map((values) =>
    values
      .filter(isName)
      .flatMap((value) => (isTaxonomy ? String(value).split(",") : String(value)))
      .map(cleanName),
  );
  const structuralTags = name === "tag" ? collectionTags(namesByEntry, candidate) : [];
  const names = namesByEntry.map((entryNames) =>
    entryNames.filter((entryName) => !structuralTags.includes(builtInSlug(entryName))),
  );

  const slugs = names.map((entryNames) => new Set(entryNames.map(builtInSlug)));
  const uses = slugs.flatMap((entrySlugs) => [...entrySlugs]);
  const distinct = new Set(uses).size;
  const coverage = slugs.filter(({ size }) => size > 0).length / entries.length;
  const splitsAtAll = slugs.some(({ size }) => size < distinct);
  const splitsWell = distinct > 1 && coverage >= 0.3 && distinct <= uses.length * (isCatalogue ? 0.5 : 0.75);
  if (!splitsAtAll || !(isTaxonomy || splitsWell)) return undefined;

  const termSection = sectionOfTerms(name, new Set(names.flat()), candidate, content);
  const exclude = structuralTags.filter((tag) => tag !== builtInSlug(collection ?? ""));
  const isPlain =
    alias === undefined &&
    foldKey(pluralize.singular(key)) === foldKey(name) &&
    !isTakenName(name) &&
    // A parameter named like a filter type, such as "date", would get that type by default.
    !impliesType(name);
  let criterion: Data | undefined;
  if (isTaxonomy)
    criterion = {
      type: name,
      group: termSection,
      field: key.includes(".") ? key : undefined,
      // Jekyll separates tags and categories with spaces.
      separator:
        candidate.folder === "_posts" &&
        written.every(({ length }) => length < 2) &&
        /^[^,]* [^,]*$/.test(written.join(""))
          ? " "
          : undefined,
      exclude: exclude.length > 0 ? exclude : undefined,
    };
  else if (termSection) criterion = { type: "entry", section: termSection, field: key };
  else if (!isPlain || !written.flat().every((value) => typeof value === "string" && !value.includes(",")))
    criterion = { type: "field", handle: key, options: key === "_key" ? labelsOf(names.flat()) : undefined };
  const filed = slugs.map((entrySlugs) => [...entrySlugs].sort().join());
  return {
    name,
    key,
    criterion,
    termSection,
    filed,
    // The score favours facets that most entries have, tags and categories, and facets with few values.
    score: coverage + (isTaxonomy || key === "_key" ? 1 : 0) - distinct / entries.length,
  };
}

/** Returns `options` with readable labels if any key needs one, as "videoGames" does. */
function labelsOf(keys: readonly string[]): Data[] | undefined {
  const options = [...new Set(keys)].map((value) => ({ value, label: titleFromHandle(value) }));
  return keys.some((key) => /[a-z][A-Z]|_/.test(key)) ? options : undefined;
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
    // If no front matter could be parsed here, assume that all of the entry's tags are its own.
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
 * Finds a section that has exactly one page for each name. A section named like the facet takes precedence.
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
  return groups.handles
    .filter((section) => section !== candidate.folder)
    .sort((a, b) => Number(isNamedLike(b, facetName)) - Number(isNamedLike(a, facetName)))
    .find(holdsAll);
}

const CURRENCIES: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP", "¥": "JPY" };

/** Suggests a price facet, with round edges that split the numbers into about four ranges. */
function suggestRange(
  key: string,
  written: readonly (readonly unknown[])[],
  { config }: Content,
): SuggestedFacet | undefined {
  const values = written.flat().filter((value) => !isMissing(value));
  const numbers = values
    .map((value) =>
      typeof value === "number" ? value : (parseAmount(String(value), config.locale)?.number ?? NaN),
    )
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (numbers.length < 3 || numbers.length < values.length * 0.9) return undefined;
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
    format: currency && { style: "currency", currency },
  };
  return edges.length > 0
    ? { name: "price", key, criterion, filed: [], score: numbers.length / written.length / 2 }
    : undefined;
}
