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
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { RouterError } from "../../problems.ts";
import { Groups } from "../../terms/declared/groups.ts";
import { show, titleFromHandle } from "../../text.ts";
import type { Candidate } from "./candidates.ts";
import { pathsOf } from "./suggest-card.ts";

export interface SuggestedFacet {
  /** The parameter's name: the key, in the singular. */
  readonly name: string;
  /** Undefined where the name says it all. */
  readonly criterion?: Data;
  /** The section whose pages are its terms. */
  readonly termSection?: string;
  /** The key of an amount or a year, which entries can be sorted by. */
  readonly key: string;
  /** For each entry, what it is filed under. */
  readonly filed: readonly string[];
  readonly score: number;
}

const MOST_FACETS = 8;
const LONGEST_NAME = 40;
const NEVER_A_FACET =
  /^(title|name|id|subtitle|description|summary|excerpt|layout|permalink|page|pagination|collections|pkg|slug|section|parent|draft|status|enabled|published|comments|toc|order|weight|lang|language|locale|dir|(eleventy|buildawesome|template|dg|redirect).*|.*(date|image|img|url|alt|class|classes|icon|label|credit|path)|created|updated|modified|lastmod|cover|thumbnail|aliases)$/;
/** A path, an address, a date, a file, a colour or a UUID. */
const NO_NAME = /^\.?\/|:\/\/|^\d{4}-\d\d|\.\w{3,4}$|^#|^[\da-f]{8}-[\da-f]{4}-/;
const PRICE = /price|^cost$|msrp/;
/** Tags that sites use to gather a collection, and not as a topic. */
export const COLLECTION_TAG = /^(all|posts?|pages?|nav|navigation|menu|tag-?list)$/;

/** "Shipping weight" and "shipping_weights" give "shippingWeight". */
function nameOfKey(key: string): string {
  const slug = builtInSlug(key.replace(/([a-z])([A-Z])/g, "$1 $2"));
  return slug
    .replace(/[^-]+$/, (word) => pluralize.singular(word))
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The keys that split some entries into useful parts, best first. `collection` is the tag that gets no page anyway. */
export function suggestFacets(
  candidate: Candidate,
  content: Content,
  collection: string | undefined,
  notes: string[],
): SuggestedFacet[] {
  const own = (key: string): string => (candidate.alias ? key.slice(candidate.alias.length + 1) : key);
  const keys = new Map(
    pathsOf(candidate)
      .filter((key) => !own(key).includes(".") || /\.(city|country|region|category|type|brand)$/i.test(key))
      .map((key) => [key === "_key" ? "group" : nameOfKey(key.split(".").at(-1)!), key]),
  );
  const all = [...keys]
    .filter(([name, key]) => /^[a-z][a-zA-Z\d]*$/.test(name) && !NEVER_A_FACET.test(foldKey(own(key))))
    .flatMap(([name, key]) => judge(name, key, candidate, content, collection) ?? [])
    .sort((a, b) => b.score - a.score);
  const kept: SuggestedFacet[] = [];
  for (const facet of all) {
    const twin = kept.find((other) => other.name === facet.name || saysTheSame(facet, other));
    if (!twin && kept.length < MOST_FACETS) kept.push(facet);
    else
      notes.push(
        `${show(facet.key)} is no facet, because ${twin ? `it says much the same as ${show(twin.key)}` : `${MOST_FACETS} others are better`}.`,
      );
  }
  return kept;
}

function saysTheSame(a: SuggestedFacet, b: SuggestedFacet): boolean {
  return (
    a.filed.filter((own, at) => own.replaceAll("-", "") === b.filed[at]?.replaceAll("-", "")).length >=
      a.filed.length * 0.8 && new Set(a.filed).size > 2
  );
}

function judge(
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
  const written = entries.map(({ data }) => keys.flatMap((own) => content.fields.all(data, own)));
  if (PRICE.test(foldKey(name))) return suggestRange(key, written, content);

  const isName = (value: unknown): value is string | number | boolean =>
    typeof value === "string"
      ? isTaxonomy || (value.length <= LONGEST_NAME && !NO_NAME.test(value))
      : (name === "year" && typeof value === "number") || (isCatalogue && typeof value === "boolean");
  const odd = written.flat().filter((value) => !isName(value));
  if (!isTaxonomy && (odd.some((value) => typeof value !== "string") || odd.length > entries.length / 20))
    return undefined;
  const all = written.map((values) =>
    values
      .filter(isName)
      .flatMap((value) => (isTaxonomy ? String(value).split(",") : String(value)))
      .map(cleanName),
  );
  const machinery = name === "tag" ? collectionTags(all, candidate) : [];
  const names = all.map((own) => own.filter((one) => !machinery.includes(builtInSlug(one))));

  const slugs = names.map((own) => new Set(own.map(builtInSlug)));
  const uses = slugs.flatMap((own) => [...own]);
  const distinct = new Set(uses).size;
  const coverage = slugs.filter(({ size }) => size > 0).length / entries.length;
  const splitsAtAll = slugs.some(({ size }) => size < distinct);
  const splitsWell = distinct > 1 && coverage >= 0.3 && distinct <= uses.length * (isCatalogue ? 0.5 : 0.75);
  if (!splitsAtAll || !(isTaxonomy || splitsWell)) return undefined;

  const termSection = sectionOfTerms(name, new Set(names.flat()), candidate, content);
  const exclude = machinery.filter((tag) => tag !== builtInSlug(collection ?? ""));
  const isPlain =
    alias === undefined &&
    foldKey(pluralize.singular(key)) === foldKey(name) &&
    !isTakenName(name) &&
    // A parameter of such a name would take that filter type.
    !impliesType(name);
  let criterion: Data | undefined;
  if (isTaxonomy)
    criterion = {
      type: name,
      group: termSection,
      field: key.includes(".") ? key : undefined,
      // Jekyll parts its names by spaces.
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
  const filed = slugs.map((own) => [...own].sort().join());
  // A facet of a few values is of more use than one of hundreds.
  return {
    name,
    key,
    criterion,
    termSection,
    filed,
    score: coverage + (isTaxonomy || key === "_key" ? 1 : 0) - distinct / entries.length,
  };
}

/** Keys such as "videoGames" are no titles for a reader. */
function labelsOf(keys: readonly string[]): Data[] | undefined {
  const options = [...new Set(keys)].map((value) => ({ value, label: titleFromHandle(value) }));
  return keys.some((key) => /[a-z][A-Z]|_/.test(key)) ? options : undefined;
}

export const isNamedLike = (a: string, b: string): boolean =>
  pluralize.singular(foldKey(a)) === pluralize.singular(foldKey(b));

/** The tags that only gather a collection: by their name, or because no entry's own front matter has them. */
function collectionTags(tags: readonly (readonly string[])[], { entries, name = "" }: Candidate): string[] {
  const typed = new Set<string>();
  entries.forEach(({ file }, at) => {
    const frontMatter = frontMatterOf(readSourceText(file));
    // Where only Eleventy can read the front matter, any tag may be the entry's own.
    const own =
      Object.keys(frontMatter).length === 0
        ? tags[at]!
        : Object.entries(frontMatter).flatMap(([key, value]) => (/^tags?$/i.test(key) ? toList(value) : []));
    for (const tag of own.flatMap((value) => String(value).split(",")))
      typed.add(builtInSlug(cleanName(tag)));
  });
  const isMachinery = (slug: string): boolean =>
    COLLECTION_TAG.test(slug) || !typed.has(slug) || isNamedLike(name, slug);
  return [...new Set(tags.flat().map(builtInSlug))].filter(isMachinery).sort();
}

/** A section that has a page for each of the names. One that is named like the key goes first. */
function sectionOfTerms(
  word: string,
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
    .sort((a, b) => Number(isNamedLike(b, word)) - Number(isNamedLike(a, word)))
    .find(holdsAll);
}

const CURRENCIES: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP", "¥": "JPY" };

/** Round edges that part the numbers into about four ranges. */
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
  const quarters = [1, 2, 3].map((part) =>
    Number(numbers[Math.floor((numbers.length * part) / 4)]!.toPrecision(1)),
  );
  const edges = [...new Set(quarters)].filter((edge) => edge > numbers[0]! && edge <= numbers.at(-1)!);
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
