import pluralize from "pluralize";
import type { Content } from "../../content/content.ts";
import type { Entry } from "../../content/entry.ts";
import { foldKey } from "../../content/fields.ts";
import type { Groups } from "../../content/groups.ts";
import { builtInSlug } from "../../content/slug.ts";
import type { Data } from "../../data.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";

export interface SuggestedFacet {
  readonly key: string;
  readonly name: string;
  readonly segment: string;
  readonly criterion: Data;
  /** The section whose pages are its terms. */
  readonly termSection?: string;
}

const MOST_FACETS = 3;
const LONGEST_NAME = 40;
const NEVER_A_FACET =
  /^(title|subtitle|description|summary|excerpt|layout|permalink|slug|section|parent|draft|enabled|published|comments|toc|order|weight|year|eleventy.*|template.*|.*(date|image|img|url|alt)|updated|modified|cover|thumbnail)$/;

/** The keys that split some entries into useful parts, best first. */
export function suggestFacets(entries: readonly Entry[], content: Content, groups: Groups): SuggestedFacet[] {
  const keys = new Map(
    entries.flatMap(({ data }) => Object.keys(data)).map((key) => [pluralize.singular(foldKey(key)), key]),
  );
  return [...keys]
    .filter(([word, key]) => /^[a-z][a-z\d]*$/.test(word) && !NEVER_A_FACET.test(foldKey(key)))
    .flatMap(([word, key]) => judge(word, key, entries, content, groups) ?? [])
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_FACETS);
}

function judge(
  word: string,
  key: string,
  entries: readonly Entry[],
  content: Content,
  groups: Groups,
): (SuggestedFacet & { score: number }) | undefined {
  const isTaxonomy = word === "tag" || word === "category";
  const written = entries.map(({ data }) =>
    (isTaxonomy ? [word, pluralize(word)] : [key]).flatMap((spelling) => content.fields.all(data, spelling)),
  );
  const isName = (value: unknown): boolean =>
    typeof value === "string"
      ? isTaxonomy || (value.length <= LONGEST_NAME && !/^\.?\/|:\/\//.test(value))
      : typeof value === "number" && isTaxonomy;
  if (!isTaxonomy && !written.flat().every(isName)) return undefined;

  const slugs = written.map(
    (values) => new Set(values.filter(isName).map((value) => builtInSlug(String(value)))),
  );
  const uses = slugs.flatMap((own) => [...own]);
  const distinct = [...new Set(uses)];
  const onAll = distinct.filter((slug) => slugs.every((own) => own.has(slug)));
  const coverage = slugs.filter(({ size }) => size > 0).length / entries.length;
  const splitsWell = distinct.length > 1 && coverage >= 0.3 && distinct.length <= uses.length * 0.75;
  if (distinct.length === onAll.length || !(isTaxonomy || splitsWell)) return undefined;

  const handle = groups.handles.find((section) => pluralize.singular(foldKey(section)) === word);
  const terms = handle === undefined ? undefined : groups.declared(handle)!.index;
  const termSection = distinct.every((slug) => onAll.includes(slug) || terms?.find(slug).length === 1)
    ? handle
    : undefined;
  let criterion: Data = { type: "field", handle: key };
  if (isTaxonomy) criterion = { type: word, ...(termSection && { group: termSection }) };
  else if (termSection) criterion = { type: "entry", section: termSection };
  // A tag on every entry only marks the collection.
  if (isTaxonomy && onAll.length > 0) criterion.exclude = onAll;

  const name = isTakenName(word) ? `${word}Name` : word;
  return {
    key,
    name,
    segment: `${word}/<${name}:{slug}>`,
    criterion,
    termSection,
    score: coverage + (isTaxonomy ? 1 : 0),
  };
}
