// Finds a site's own tag and category pages, and makes the rule that would write the same URLs.
import pluralize from "pluralize";
import { decode } from "../../browser/state.ts";
import { builtInSlug, type Slugify } from "../../content/names/slug.ts";
import type { Site } from "../../content/site.ts";
import { firstNonEmpty, groupBy, highestFirst, toList, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import { isPaginated } from "./candidates.ts";
import { functionOf, inBackticks } from "./config-source.ts";
import { PER_PAGE } from "./draft-rule.ts";
import type { Examined } from "./examine.ts";
import { languageCriterion, languagePattern } from "./languages.ts";
import { wherePublic } from "./select-entries.ts";
import { HALF, shareOf } from "./shares.ts";

/** One of the site's own pages for a tag or category. Its URL is in three parts: "/tags/" + "night-train" + "/2/". */
export interface TagPage {
  readonly before: string;
  readonly slug: string;
  readonly after: string;
  readonly type: keyof typeof KEYS;
  /** The tag or category as written. */
  readonly name: string;
  /** The template that writes the page. */
  readonly file: string;
}

/** The data keys that each type of filter reads. */
const KEYS = { tag: ["tags"], category: ["categories", "category"] };

/** Common ways in which templates build a slug without Eleventy's `slugify` filter. */
const OTHER_SLUGS = ["-", "_", ""].flatMap((gap) => [
  functionOf<Slugify>(`(name) => name.toLowerCase().replaceAll(" ", "${gap}")`),
  functionOf<Slugify>(`(name) => name.replaceAll(" ", "${gap}")`),
]);

/** Reduces a name or a slug to a comparison key: "Night Train" and "night_train" give "nighttrain". */
const lettersOf = (text: string): string => builtInSlug(decode(text)).replaceAll("-", "");

const namesIn = (data: Data, type: TagPage["type"]): string[] =>
  KEYS[type].flatMap((key) => toList<unknown>(data[key] ?? undefined).map(String));

/** Matches the language in a URL, such as "fr/" in /fr/tags/. */
const languagePrefix = ({ languages }: Examined): RegExp =>
  new RegExp(`(?<=/)(${languages?.codes.join("|") ?? "$^"})/`);

/** Returns the sets of pages that one rule each could replace. A set has the pages of every language. */
export function findTagPages(examined: Examined): TagPage[][] {
  const { site, pages } = examined;
  const urlsByFile = groupBy(site.ownPages.keys(), (url) => site.ownPages.get(url)!);
  const found = [...urlsByFile].flatMap(([file, urls]) => {
    const [data = {}] = pages.get(file) ?? [];
    if (!isPaginated({ data })) return [];
    return firstNonEmpty(["tag", "category"] as const, (type) => pagesOfTemplate(file, urls, type, site));
  });
  const ruleKeyOf = ({ type, before }: TagPage): string =>
    type + before.replace(languagePrefix(examined), "");
  return [...groupBy(found, ruleKeyOf).values()];
}

/** Returns a template's pages if most of their URLs are one prefix, such as /tags/, and the slug of a known name. */
function pagesOfTemplate(file: string, urls: string[], type: TagPage["type"], site: Site): TagPage[] {
  const names = new Set(site.items.flatMap(({ data }) => namesIn(data, type)));
  const bySlug = new Map<unknown, string>();
  for (const spell of [lettersOf, builtInSlug, site.slugify, String])
    for (const name of names) bySlug.set(spell(name), name);
  const splits = urls.flatMap((url) =>
    [...url.replace(/\.html$/, "").matchAll(/[^/]+/g)].flatMap(({ 0: slug, index }) => {
      const [before, after] = [url.slice(0, index), url.slice(index + slug.length)];
      const name = bySlug.get(slug) ?? bySlug.get(lettersOf(slug));
      return name && /^(\/\D*\d+)?(\/|\.html)$/.test(after) ? { before, slug, after, type, name, file } : [];
    }),
  );
  const [pages = []] = highestFirst(groupBy(splits, ({ before }) => before).values(), ({ length }) => length);
  // Pages for just one of several names, such as /blog/2/ on a site with a tag "blog", are no tag pages.
  const isOneName = names.size > 1 && pages.every(({ name }) => name === pages[0]!.name);
  return pages.length > urls.length * HALF && !isOneName ? pages : [];
}

/** Returns the value for the config's `slugify` option that keeps the most URLs. */
export function slugifyFor(tagPages: TagPage[], { site }: Examined): "eleventy" | Slugify {
  const [best] = highestFirst([site.slugify, ...OTHER_SLUGS], (slugify) =>
    shareOf(tagPages, ({ name, slug }) => slugify(name) === slug),
  );
  return best === site.slugify ? "eleventy" : (best as Slugify);
}

/**
 * Returns the rule that replaces a set of pages, and its base. With `forOldDesign`, the old template gets what it got
 * from Eleventy: the tag in its own variable, and the entries oldest first and all on one page.
 */
export function ruleFor(tagPages: TagPage[], examined: Examined, forOldDesign: boolean): [string, Data] {
  const { content, languages, pages } = examined;
  const { type, file, after } = tagPages[0]!;
  const pageData = [...pages.get(file)!];
  const { alias = "" } = pageData[0]!.pagination as { alias?: string };
  const parameter = forOldDesign && /^[a-z]\w*$/i.test(alias) && !isTakenName(alias) ? alias : type;
  const { before } = highestFirst(tagPages, (page) => page.before.length)[0]!;
  const path = before.replace(languagePrefix(examined), () => `${languagePattern(languages!)}/`);
  const criteria = path === before ? {} : languageCriterion(languages!);

  const uses = content.entries.flatMap((entry) => namesIn(entry.data, type).map((name) => ({ name, entry })));
  const usesByName = groupBy(uses, ({ name }) => name);
  const slugsWithPages = new Set(tagPages.map(({ name }) => builtInSlug(name)));
  const unpaged = [...usesByName.keys()].filter((name) => !slugsWithPages.has(builtInSlug(name)));
  const exclude = unpaged.length > 0 ? unpaged.sort() : undefined;
  const field = parameter === type ? undefined : KEYS[type][0];
  if (field ?? exclude) criteria[parameter] = { type, field, exclude };
  const entries = uses.flatMap(({ name, entry }) => (exclude?.includes(name) ? [] : entry));
  const entryCountOf = (page: TagPage): number => {
    const folder = `/${languagePrefix(examined).exec(page.before)?.[0] ?? ""}`;
    return toList(usesByName.get(page.name)).filter(({ entry }) => `/${entry.file}`.includes(folder)).length;
  };
  const isDated = entries.some((entry) => content.dates.posted(entry));
  const rule = {
    name: pluralize(type),
    where: wherePublic({ entries, content }),
    criteria,
    title: tagPages.every((page) => page.file === file) ? titleOf(tagPages, pageData, parameter) : undefined,
    orderBy: !isDated ? "title" : forOldDesign ? "postDate" : "postDate desc",
    ...(!forOldDesign && numberingOf(tagPages, entryCountOf)),
    suffix: after.endsWith(".html") ? ".html" : undefined,
  };
  return [`${path.slice(1)}<${parameter}>`, rule];
}

/** Infers the old pages' `numbering`, and the `perPage` that best reproduces each name's number of pages. */
function numberingOf(tagPages: TagPage[], entryCountOf: (page: TagPage) => number): Data {
  const numbered = tagPages.map(({ after }) => /^\/(\D*)(\d+)/.exec(after)).filter((match) => match !== null);
  if (numbered.length === 0) return { perPage: PER_PAGE };
  const startsAtOne = numbered.some(([, , number]) => number === "1");
  const numbering = numbered[0]![1]! + (startsAtOne ? "<index>" : "<number>");
  const lists = [...groupBy(tagPages, ({ before, name }) => before + name).values()];
  const counts = lists.map((pages) => [entryCountOf(pages[0]!), pages.length] as const);
  const errorOf = (size: number): number =>
    counts.reduce((sum, [entries, pages]) => sum + Math.abs(Math.ceil(entries / size) - pages), 0);
  // Round sizes come first, because several sizes often give the same numbers of pages.
  const sizes = [10, 20, 5, 12, ...Array.from({ length: 100 }, (_, index) => index + 1)];
  const [perPage] = highestFirst(sizes, (size) => -errorOf(size));
  return { perPage, numbering: numbering === "page/<number>" ? undefined : numbering };
}

/** Converts the old pages' titles, such as "Tagged tea" and "Tagged rice", to a rule's `title` function. */
function titleOf(tagPages: TagPage[], pageData: Data[], parameter: string): unknown {
  const titles = new Map(pageData.map(({ page, title }) => [(page as PageInfo).url, String(title)]));
  const around = tagPages.map(({ before, slug, after, name }) =>
    titles.get(before + slug + after)?.split(name),
  );
  const [start, end] = around.find((parts) => parts?.length === 2)?.map(inBackticks) ?? [];
  return start || end ? functionOf(`({ params }) => \`${start}\${params.${parameter}}${end}\``) : undefined;
}
