import pluralize from "pluralize";
import { cleanName } from "../../content/names/clean-name.ts";
import type { Content } from "../../content/content.ts";
import { foldKey } from "../../content/fields.ts";
import { Groups } from "../../terms/declared/groups.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import { isPlainObject, toList, type Data } from "../../data.ts";
import { RouterError } from "../../problems.ts";
import type { Candidate } from "./candidates.ts";

export interface SuggestedFacet {
  /** The front matter key, in the singular. */
  readonly word: string;
  readonly criterion: Data;
  /** The section whose pages are its terms. */
  readonly termSection?: string;
  readonly score: number;
}

const MOST_FACETS = 3;
const LONGEST_NAME = 40;
const NEVER_A_FACET =
  /^(title|name|id|subtitle|description|summary|excerpt|layout|permalink|page|pagination|collections|pkg|slug|section|parent|draft|status|enabled|published|comments|toc|order|weight|lang|language|locale|dir|year|(eleventy|buildawesome|template).*|.*(date|image|img|url|alt)|created|updated|modified|lastmod|cover|thumbnail|aliases)$/;
/** Tags that sites use to gather a collection, and not as a topic. */
const COLLECTION_TAG = /^(all|posts?|pages?|nav|navigation|menu|tag-?list)$/;

/** The keys that split some entries into useful parts, best first. */
export function suggestFacets(candidate: Candidate, content: Content): SuggestedFacet[] {
  const { entries, alias } = candidate;
  const keysOf = ({ data }: { data: Data }): string[] => {
    const own = alias === undefined ? data : data[alias];
    return isPlainObject(own) ? Object.keys(own) : [];
  };
  const keys = new Map(
    [...new Set(entries.flatMap(keysOf))].map((key) => [pluralize.singular(foldKey(key)), key]),
  );
  return [...keys]
    .filter(([word, key]) => /^[a-z][a-z\d]*$/.test(word) && !NEVER_A_FACET.test(foldKey(key)))
    .flatMap(
      ([word, key]) => judge(word, alias === undefined ? key : `${alias}.${key}`, candidate, content) ?? [],
    )
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_FACETS);
}

function judge(
  word: string,
  key: string,
  candidate: Candidate,
  content: Content,
): SuggestedFacet | undefined {
  const { entries, alias } = candidate;
  const isTaxonomy = word === "tag" || word === "category";
  const keys = isTaxonomy && alias === undefined ? [word, pluralize(word)] : [key];
  const written = entries.map(({ data }) => keys.flatMap((own) => content.fields.all(data, own)));
  if (/^(price|cost)$/.test(word)) return suggestRange(word, key, written.flat());

  const isName = (value: unknown): value is string =>
    typeof value === "string" &&
    (isTaxonomy || (value.length <= LONGEST_NAME && !/^\.?\/|:\/\//.test(value)));
  if (!isTaxonomy && !written.flat().every(isName)) return undefined;
  const all = written.map((values) =>
    values
      .filter(isName)
      .flatMap((value) => (isTaxonomy ? value.split(",") : [value]))
      .map(cleanName),
  );
  const exclude = word === "tag" ? collectionTags(all, candidate) : [];
  const names = all.map((own) => own.filter((name) => !exclude.includes(builtInSlug(name))));

  const slugs = names.map((own) => new Set(own.map(builtInSlug)));
  const uses = slugs.flatMap((own) => [...own]);
  const distinct = new Set(uses).size;
  const coverage = slugs.filter(({ size }) => size > 0).length / entries.length;
  const splitsAtAll = slugs.some(({ size }) => size < distinct);
  const splitsWell = distinct > 1 && coverage >= 0.3 && distinct <= uses.length * 0.75;
  if (!splitsAtAll || !(isTaxonomy || splitsWell)) return undefined;

  const termSection = sectionOfTerms(word, new Set(names.flat()), candidate, content);
  const field = alias === undefined ? undefined : key;
  let criterion: Data = { type: "field", handle: key };
  if (isTaxonomy)
    criterion = { type: word, group: termSection, field, exclude: exclude.length > 0 ? exclude : undefined };
  else if (termSection) criterion = { type: "entry", section: termSection, field: key };
  return { word, criterion, termSection, score: coverage + (isTaxonomy ? 1 : 0) };
}

const isNamedLike = (section: string, word: string): boolean => pluralize.singular(foldKey(section)) === word;

/** The tags that only gather a collection: by their name, or because no entry's own front matter has them. */
function collectionTags(
  tags: readonly (readonly string[])[],
  { entries, section = "" }: Candidate,
): string[] {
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
    COLLECTION_TAG.test(slug) || !typed.has(slug) || isNamedLike(section, pluralize.singular(foldKey(slug)));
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
    .filter((section) => section !== candidate.section)
    .sort((a, b) => Number(isNamedLike(b, word)) - Number(isNamedLike(a, word)))
    .find(holdsAll);
}

/** Round edges that part the numbers into about three ranges. */
function suggestRange(word: string, key: string, values: readonly unknown[]): SuggestedFacet | undefined {
  const numbers = values.map(Number).sort((a, b) => a - b);
  if (numbers.length < 3 || !numbers.every(Number.isFinite)) return undefined;
  const thirds = [1, 2].map((third) =>
    Number(numbers[Math.floor((numbers.length * third) / 3)]!.toPrecision(1)),
  );
  const edges = [...new Set(thirds)].filter((edge) => edge > numbers[0]! && edge <= numbers.at(-1)!);
  return edges.length > 0 ? { word, criterion: { type: "range", field: key, edges }, score: 1 } : undefined;
}
