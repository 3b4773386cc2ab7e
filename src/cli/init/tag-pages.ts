import pluralize from "pluralize";
import { decode } from "../../browser/state.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { builtInSlug, type Slugify } from "../../content/names/slug.ts";
import { addTo, getOrCreate, memoize, toList, type Data } from "../../data.ts";
import { isEleventyKey } from "../../eleventy-keys.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import type { Survey } from "../open-site.ts";
import { isPaginated } from "./candidates.ts";
import { functionOf, inBackticks } from "./config-source.ts";
import { PER_PAGE } from "./draft-rule.ts";
import type { Examined } from "./examine.ts";
import { languageCriterion, languagePattern } from "./languages.ts";
import { wherePublic } from "./select-entries.ts";
import { isMajority } from "./shares.ts";

/** The templates that write a page for each tag or category, and the rule that would write the same URLs. */
export interface TagPages {
  /** The templates. There are several if each language has its own. */
  readonly files: readonly string[];
  readonly urls: readonly string[];
  /**
   * Returns the replacement rule and its base pattern. With `forOldDesign`, the parameter is named after the
   * variable that the old templates read.
   */
  ruleOf(forOldDesign: boolean): [base: string, rule: Data];
  /** The value for the config's `slugify` option that reproduces the most old URLs. */
  readonly slugify: "eleventy" | Slugify;
  /** Maps each old URL to the URL that it would have with the given slugify function. */
  urlsUnder(slugify: Slugify): Map<string, string>;
  /** The expression with which the old template gets a tag's entries, such as `collections[tag]`. */
  readonly list: string | undefined;
  /** The layout that the old pages have. */
  readonly layout: string | undefined;
  /**
   * The front matter of the site's existing tag template, without `title` and the keys that Eleventy reserves. What
   * remains is the site's own data, such as an introduction that the template prints.
   */
  readonly ownData: Data;
  /** The old template below its front matter. It is empty if the layout draws the list. */
  readonly body: string;
}

/**
 * An old URL, split around its slug: "/tags/" + "night-train" + "/2/". `name` is the tag or category as
 * written.
 */
interface OldUrl {
  readonly before: string;
  readonly slug: string;
  readonly name: string;
  readonly after: string;
}

/** Common ways in which templates build a slug without Eleventy's `slugify` filter. */
const OTHER_SLUGS = ["-", "_", ""].flatMap((gap) => [
  functionOf<Slugify>(`(name) => name.toLowerCase().replaceAll(" ", "${gap}")`),
  functionOf<Slugify>(`(name) => name.replaceAll(" ", "${gap}")`),
]);

/** Reduces a name or a slug to a comparison key: "Night Train" and "night_train" give "nighttrain". */
const lettersOf = (text: string): string => builtInSlug(decode(text)).replaceAll("-", "");

const KINDS = [
  { type: "tag", keys: ["tags"] },
  { type: "category", keys: ["categories", "category"] },
];

export function findTagPages({ site, pages }: Survey, { content, languages }: Examined): TagPages[] {
  const urlsByFile = new Map<string, string[]>();
  for (const [url, file] of site.ownPages) addTo(urlsByFile, file, url);
  const languagePrefix = new RegExp(`(?<=/)(${languages?.codes.join("|") ?? "$^"})/`);
  const found = new Map<
    string,
    { type: string; files: string[]; oldUrls: OldUrl[]; names: Map<string, Data[]> }
  >();

  const isInLanguageOf = ({ before }: OldUrl, { page }: Data): boolean =>
    (page as PageInfo).inputPath!.includes(`/${languagePrefix.exec(before)?.[0] ?? ""}`);

  for (const [file, urls] of urlsByFile) {
    const [first] = pages.get(file) ?? [];
    if (!first || !isPaginated({ data: first }) || !/(\/|\.html)$/.test(urls[0]!)) continue;
    for (const { type, keys } of KINDS) {
      const names = new Map<string, Data[]>();
      for (const { data } of site.items)
        for (const name of keys.flatMap((key) => toList<unknown>(data[key] ?? undefined)))
          addTo(names, String(name), data);
      const bySlug = new Map(
        [lettersOf, builtInSlug, site.slugify].flatMap((slugify) =>
          [...names.keys()].map((name) => [String(slugify(name)), name] as const),
        ),
      );
      for (const name of names.keys()) bySlug.set(name, name);
      const oldUrls = splitUrlsAtSlug(urls, bySlug);
      const isOneName = names.size > 1 && new Set(oldUrls.map(({ name }) => name)).size === 1;
      if (!isMajority(oldUrls.length, urls.length) || isOneName) continue;
      const group = getOrCreate(found, `${type} ${oldUrls[0]!.before.replace(languagePrefix, "")}`, () => ({
        type,
        files: [],
        oldUrls: [],
        names,
      }));
      group.files.push(file);
      group.oldUrls.push(...oldUrls);
      break;
    }
  }

  return [...found.values()].map(({ type, files, oldUrls, names }) => {
    const [data] = pages.get(files[0]!)!;
    const { alias } = data!.pagination as Data;
    const text = readSourceText(files[0]!);
    const body = text.replace(/^---[^]*?\n---/, "");
    const before = oldUrls.map((url) => url.before).sort((a, b) => b.length - a.length)[0]!;
    const urlLanguages = languages && languagePrefix.test(before) ? languages : undefined;
    const oldName =
      typeof alias === "string" && /^[a-z]\w*$/i.test(alias) && !isTakenName(alias) ? alias : type;
    const slugsWithPages = new Set(oldUrls.map(({ name }) => builtInSlug(name)));
    const exclude = [...names.keys()].filter((name) => !slugsWithPages.has(builtInSlug(name)));
    const { keys } = KINDS.find((kind) => kind.type === type)!;
    const tagged = new Set(oldUrls.flatMap((url) => names.get(url.name)!));
    const isDated = content.entries.some((entry) => tagged.has(entry.data) && content.dates.posted(entry));
    const entryCountOf = (url: OldUrl): number =>
      names.get(url.name)!.filter((entry) => isInLanguageOf(url, entry)).length;
    const urlsReproducedBy = (slugify: (name: string) => unknown): number =>
      oldUrls.filter(({ name, slug }) => slugify(name) === slug).length;
    const [bestOtherSlugify] = OTHER_SLUGS.toSorted((a, b) => urlsReproducedBy(b) - urlsReproducedBy(a));

    return {
      files,
      slugify:
        urlsReproducedBy(bestOtherSlugify!) > urlsReproducedBy(site.slugify) ? bestOtherSlugify! : "eleventy",
      urls: files.flatMap((file) => urlsByFile.get(file)!),
      urlsUnder: (slugify) =>
        new Map(
          oldUrls.map((url) => [
            url.before + url.slug + url.after,
            url.before + slugify(url.name) + url.after,
          ]),
        ),
      list: /collections\s*\[\s*\w+\s*\]/.exec(body)?.[0],
      layout: typeof data!.layout === "string" ? data!.layout : undefined,
      ownData: Object.fromEntries(
        Object.entries(frontMatterOf(text)).filter(([key]) => !isEleventyKey(key) && key !== "title"),
      ),
      body: body.trim(),
      ruleOf(forOldDesign) {
        const name = forOldDesign ? oldName : type;
        const criterion = {
          type,
          field: name === type ? undefined : keys[0],
          exclude: exclude.length > 0 ? exclude.sort() : undefined,
        };
        const rule = {
          name: pluralize(type),
          where: wherePublic(content.entries.filter((entry) => tagged.has(entry.data))),
          criteria: {
            ...(urlLanguages && languageCriterion(urlLanguages)),
            ...((criterion.field ?? criterion.exclude) && { [name]: criterion }),
          },
          title: files.length > 1 ? undefined : titleOf([...pages.get(files[0]!)!], oldUrls, name),
          // If the site's existing tag template is kept (`forOldDesign`), it gets its entries as Eleventy's
          // collection gave them: oldest first, and all on one page. Undated entries are sorted by title in either
          // case.
          orderBy: !isDated ? "title" : forOldDesign ? "postDate" : "postDate desc",
          ...(!forOldDesign && numberingOf(oldUrls, entryCountOf)),
          suffix: oldUrls[0]!.after.endsWith(".html") ? ".html" : undefined,
        };
        return [
          `${urlLanguages ? before.replace(languagePrefix, `${languagePattern(urlLanguages)}/`) : before}<${name}>`.slice(
            1,
          ),
          rule,
        ];
      },
    };
  });
}

/**
 * Splits each URL around the slug of a known name. Returns only the URLs that share the most common prefix,
 * such as /tags/.
 */
function splitUrlsAtSlug(urls: readonly string[], bySlug: ReadonlyMap<string, string>): OldUrl[] {
  const byPrefix = new Map<string, OldUrl[]>();
  for (const url of urls) {
    for (const { 0: slug, index } of url.replace(/\.html$/, "").matchAll(/[^/]+/g)) {
      const [before, after, name] = [
        url.slice(0, index),
        url.slice(index + slug.length),
        bySlug.get(slug) ?? bySlug.get(lettersOf(slug)),
      ];
      if (name !== undefined && /^(\/\D*\d+)?(\/|\.html)$/.test(after))
        addTo(byPrefix, before, { before, slug, name, after });
    }
  }
  return [...byPrefix.values()].sort((a, b) => b.length - a.length)[0] ?? [];
}

/** Infers the old pages' `numbering`, and the `perPage` that best reproduces each name's number of pages. */
function numberingOf(oldUrls: readonly OldUrl[], entryCountOf: (url: OldUrl) => number): Data {
  const numbered = oldUrls
    .map(({ after }) => /^\/(\D*)(\d+)/.exec(after)?.slice(1))
    .filter((parts) => parts !== undefined);
  if (numbered.length === 0) return { perPage: PER_PAGE };
  const numbering =
    numbered[0]![0]! + (numbered.some(([, number]) => number === "1") ? "<index>" : "<number>");
  const lists = new Map<string, OldUrl[]>();
  for (const url of oldUrls) addTo(lists, url.before + url.name, url);
  const counts = [...lists.values()].map((pages) => [entryCountOf(pages[0]!), pages.length] as const);
  const pageCountError = memoize((size: number) =>
    counts.reduce((sum, [entries, pages]) => sum + Math.abs(Math.ceil(entries / size) - pages), 0),
  );
  // Round sizes come first, because several sizes often give the same numbers of pages.
  const sizes = [10, 20, 5, 12, ...Array.from({ length: 100 }, (_, index) => index + 1)];
  return {
    perPage: sizes.sort((a, b) => pageCountError(a) - pageCountError(b))[0],
    numbering: numbering === "page/<number>" ? undefined : numbering,
  };
}

/** Converts the old pages' titles, such as "Tagged tea" and "Tagged rice", to a rule's `title` function. */
function titleOf(pages: readonly Data[], oldUrls: readonly OldUrl[], parameter: string): unknown {
  const titles = new Map(pages.map(({ page, title }) => [(page as PageInfo).url, String(title)]));
  const patterns = oldUrls.map(({ before, slug, after, name }) => {
    const parts = titles.get(before + slug + after)?.split(name) ?? [];
    return parts.length === 2 ? parts.map(inBackticks) : [];
  });
  const [before, after] = patterns.find(({ length }) => length > 0) ?? [];
  return before || after
    ? functionOf(`({ params }) => \`${before}\${params.${parameter}}${after}\``)
    : undefined;
}
