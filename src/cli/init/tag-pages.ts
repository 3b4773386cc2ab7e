import { existsSync } from "node:fs";
import pluralize from "pluralize";
import { decode } from "../../browser/state.ts";
import { readSourceText } from "../../content/files/front-matter.ts";
import { builtInSlug, type Slugify } from "../../content/names/slug.ts";
import { addTo, getOrCreate, isList, isPlainObject, memoize, toList, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import { isTakenName } from "../../eleventy/templates/jobs.ts";
import type { CollectionItem, Router } from "../../types.ts";
import type { Survey } from "../open-site.ts";
import { isPaginated } from "./candidates.ts";
import { withSource } from "./config-source.ts";
import { PER_PAGE } from "./draft-rule.ts";
import { languageCriterion, languagePattern } from "./languages.ts";
import { wherePublic } from "./select-entries.ts";
import type { SiteTemplates } from "./site-templates.ts";
import type { Suggestion } from "./suggest-rules.ts";

/** The templates that write a page for each tag or category, and the rule that would write the same URLs. */
export interface TagPages {
  /** Several where each language has its own. */
  readonly files: readonly string[];
  readonly urls: readonly string[];
  /** The base and the rule. With `forOldDesign`, the parameter has the name that the old templates read. */
  ruleOf(forOldDesign: boolean): [base: string, rule: Data];
  /** The config's `slugify` that spells the most of them. */
  readonly slugify: "eleventy" | Slugify;
  /** Each old URL of a name → its URL under some slugs. */
  urlsUnder(slugify: Slugify): Map<string, string>;
  /** The variable of the name in the old templates, and in the rule for the built-in one. */
  readonly variables: readonly [old: string, now: string];
  /** The layout that the old pages have. */
  readonly layout: string | undefined;
  /** Whether the list is drawn in the template's own body. */
  readonly hasBody: boolean;
}

/** One of the old URLs, in parts. */
interface OldUrl {
  readonly before: string;
  readonly slug: string;
  readonly name: string;
  readonly after: string;
}

/** How templates put a name in a permalink without Eleventy's filter. */
const OTHER_SLUGS = ["-", "_", ""].flatMap((gap) => [
  withSource(
    (name: string) => name.toLowerCase().replaceAll(" ", gap),
    `(name) => name.toLowerCase().replaceAll(" ", "${gap}")`,
  ),
  withSource((name: string) => name.replaceAll(" ", gap), `(name) => name.replaceAll(" ", "${gap}")`),
]);

/** What the slugs of a name share, whatever made them. */
const lettersOf = (text: string): string => builtInSlug(decode(text)).replaceAll("-", "");

const KINDS = [
  { type: "tag", keys: ["tags"] },
  { type: "category", keys: ["categories", "category"] },
];

export function findTagPages(
  { site, pages }: Survey,
  { content, languages }: Suggestion,
  templates: SiteTemplates,
): TagPages[] {
  const urlsByFile = new Map<string, string[]>();
  for (const [url, file] of site.ownPages) addTo(urlsByFile, file, url);
  const code = new RegExp(`(?<=/)(${languages?.codes.join("|") ?? "$^"})/`);
  const found = new Map<
    string,
    { type: string; files: string[]; old: OldUrl[]; names: Map<string, Data[]> }
  >();

  const isInLanguageOf = ({ before }: OldUrl, { page }: Data): boolean =>
    (page as PageInfo).inputPath!.includes(`/${code.exec(before)?.[0] ?? ""}`);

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
      const old = commonestReading(urls, bySlug);
      if (
        old.length * 2 <= urls.length ||
        new Set(old.map(({ name }) => name)).size < Math.min(2, names.size)
      )
        continue;
      const group = getOrCreate(found, `${type} ${old[0]!.before.replace(code, "")}`, () => ({
        type,
        files: [],
        old: [],
        names,
      }));
      group.files.push(file);
      group.old.push(...old);
      break;
    }
  }

  return [...found.values()].map(({ type, files, old, names }) => {
    const [data] = pages.get(files[0]!)!;
    const { data: list, alias } = data!.pagination as Data;
    const source = [...templates.withIncludes(files).values()].join("\n");
    const body = readSourceText(files[0]!).replace(/^---[^]*?\n---/, "");
    const before = old.map((own) => own.before).sort((a, b) => b.length - a.length)[0]!;
    const own = languages && code.test(before) ? languages : undefined;
    const oldName =
      typeof alias === "string" && /^[a-z]\w*$/i.test(alias) && !isTakenName(alias) ? alias : type;
    const collection = /^collections\.(\w+)$/.exec(String(list))?.[1];
    const items = site.collections[collection ?? ""];
    const isOfPages =
      isList(items) &&
      items.every((item) => isPlainObject((item as Partial<CollectionItem> | undefined)?.data));
    const exclude = [...names.keys()].filter(
      (one) =>
        !old.some((url) => builtInSlug(url.name) === builtInSlug(one)) && !(isOfPages && one === collection),
    );
    const { keys } = KINDS.find((kind) => kind.type === type)!;
    const tagged = new Set(old.flatMap((url) => names.get(url.name)!));
    const isDated = content.entries.some((entry) => tagged.has(entry.data) && content.dates.posted(entry));
    // A collection is oldest first, unless the template turns it round or a script has made its pages.
    const isOldestFirst = /collections\s*\[/.test(source) && !/reverse|sort/.test(source);
    const entriesAt = (url: OldUrl): number =>
      names.get(url.name)!.filter((entry) => isInLanguageOf(url, entry)).length;
    const spelledBy = (slugify: (name: string) => unknown): number =>
      old.filter(({ name, slug }) => slugify(name) === slug).length;
    const [other] = OTHER_SLUGS.toSorted((a, b) => spelledBy(b) - spelledBy(a));

    return {
      files,
      slugify: spelledBy(other!) > spelledBy(site.slugify) ? other! : "eleventy",
      urls: files.flatMap((file) => urlsByFile.get(file)!),
      urlsUnder: (slugify) =>
        new Map(
          old.map((url) => [url.before + url.slug + url.after, url.before + slugify(url.name) + url.after]),
        ),
      variables: [typeof alias === "string" ? alias : type, type],
      layout: typeof data!.layout === "string" ? data!.layout : undefined,
      hasBody: existsSync(files[0]!) && body.trim() !== "",
      ruleOf(forOldDesign) {
        const name = forOldDesign ? oldName : type;
        const criterion = {
          type,
          field: name === type ? undefined : keys[0],
          exclude: exclude.length > 0 ? exclude.sort() : undefined,
        };
        const rule = {
          name: pluralize(type),
          collection: isOfPages ? collection : undefined,
          where: wherePublic(content.entries.filter((entry) => tagged.has(entry.data))),
          criteria: {
            ...(own && languageCriterion(own)),
            ...((criterion.field ?? criterion.exclude) && { [name]: criterion }),
          },
          title: titleOf(readSourceText(files[0]!), oldName, name),
          orderBy: !isDated ? "title" : isOldestFirst ? "postDate" : "postDate desc",
          ...numberingOf(old, entriesAt, files.map(readSourceText).join()),
          suffix: old[0]!.after.endsWith(".html") ? ".html" : undefined,
        };
        return [`${own ? before.replace(code, `${languagePattern(own)}/`) : before}<${name}>`.slice(1), rule];
      },
    };
  });
}

/** Finds a name's slug in each URL, at the place where most of them have one. */
function commonestReading(urls: readonly string[], bySlug: ReadonlyMap<string, string>): OldUrl[] {
  const readings = new Map<string, OldUrl[]>();
  for (const url of urls) {
    for (const { 0: slug, index } of url.replace(/\.html$/, "").matchAll(/[^/]+/g)) {
      const [before, after, name] = [
        url.slice(0, index),
        url.slice(index + slug.length),
        bySlug.get(slug) ?? bySlug.get(lettersOf(slug)),
      ];
      if (name !== undefined && /^(\/\D*\d+)?(\/|\.html)$/.test(after))
        addTo(readings, before, { before, slug, name, after });
    }
  }
  return [...readings.values()].sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The numbering of the old pages, and the page size that gives each name as many pages as it has. */
function numberingOf(old: readonly OldUrl[], entriesAt: (url: OldUrl) => number, source: string): Data {
  const numbered = old
    .map(({ after }) => /^\/(\D*)(\d+)/.exec(after)?.slice(1))
    .filter((parts) => parts !== undefined);
  if (numbered.length === 0) return { perPage: PER_PAGE };
  const numbering =
    numbered[0]![0]! + (numbered.some(([, number]) => number === "1") ? "<index>" : "<number>");
  const lists = new Map<string, OldUrl[]>();
  for (const url of old) addTo(lists, url.before + url.name, url);
  const counts = [...lists.values()].map((pages) => [entriesAt(pages[0]!), pages.length] as const);
  const misses = memoize((size: number) =>
    counts.reduce((sum, [entries, pages]) => sum + Math.abs(Math.ceil(entries / size) - pages), 0),
  );
  const written = (source.match(/\b\d+\b/g) ?? []).map(Number).filter((size) => size > 1);
  const sizes = [...written, 10, 20, 5, 12, ...Array.from({ length: 100 }, (_, at) => at + 1)];
  return {
    perPage: sizes.sort((a, b) => misses(a) - misses(b))[0],
    numbering: numbering === "page/<number>" ? undefined : numbering,
  };
}

/** A computed title such as "Tagged {{ tag }}", as a rule's. */
function titleOf(source: string, alias: string, name: string): unknown {
  const [, , before, after] =
    new RegExp(
      `title\\s*:\\s*(["']?)([^{}\\n\`]*)\\{\\{\\s*${alias}\\s*\\}\\}([^{}\\n\`]*?)\\1[ ,}]*$`,
      "m",
    ).exec(source) ?? [];
  if (!before && !after) return undefined;
  return withSource(
    ({ params }: Router) => `${before}${String(params[name])}${after}`,
    `({ params }) => \`${before}\${params.${name}}${after}\``,
  );
}
