import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { addTo, memoize, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import type { Survey } from "../open-site.ts";
import type { SiteTemplates } from "./site-templates.ts";

/** A layout to try, with the data that the site's own pages give it. */
export interface LayoutCandidate {
  readonly layout: string;
  readonly data: Data;
  /** File → text, for it and all that it uses. */
  readonly texts: ReadonlyMap<string, string>;
  /** Whether the entries' own pages have it. */
  readonly isOfEntries: boolean;
}

const MOST_LAYOUTS = 8;
const LONGEST_VALUE = 600;
const PER_PAGE_KEY =
  /^(title|description|date|tags|layout|permalink|page|pagination|collections|content|draft|eleventy.*|buildawesome.*)$/;

/** The site's layouts, the likeliest for a list first: those of its tag pages, its lists and its plain pages, and last those of its entries. */
export function findLayouts(
  { site, pages }: Survey,
  templates: SiteTemplates,
  { tagFiles, entries }: { tagFiles: readonly string[]; entries: ReadonlySet<unknown> },
): LayoutCandidate[] {
  const users = new Map<string, Data[]>();
  const ranked = [...pages].flatMap(([file, [first]]) => {
    const chain = templates.chainOf(first?.layout);
    if (!first || chain.length === 0) return [];
    for (const { layout } of chain) addTo(users, layout, first);
    const { url } = first.page as PageInfo;
    const listsEntries = String((first.pagination as Data | undefined)?.data).startsWith("collections");
    const isSpecial = entries.has(first.page) || (url || "/").split("/").length < 3 || /404/.test(file);
    const rank = tagFiles.includes(file) ? 0 : isSpecial ? 4 : listsEntries ? 1 : 2;
    // A post's or a home page's own layout is made for that, and the one around it is for all.
    return chain.map(({ layout }, depth) => ({
      layout,
      rank: isSpecial && depth > 0 ? 3 : rank + depth / 10,
    }));
  });
  const usesOf = memoize(
    (key: string) => ranked.filter(({ layout, rank }) => `${rank} ${layout}` === key).length,
  );
  ranked.sort((a, b) => a.rank - b.rank || usesOf(`${b.rank} ${b.layout}`) - usesOf(`${a.rank} ${a.layout}`));

  return [...new Set(ranked.map(({ layout }) => layout))].slice(0, MOST_LAYOUTS).map((layout) => {
    const files = templates.chainOf(layout).map(({ file }) => file);
    const texts = templates.withIncludes(files);
    const text = [...texts.values()].join("\n");
    const own = files.flatMap((file) => Object.keys(frontMatterOf(texts.get(file)!)));
    const isWanted = (key: string): boolean =>
      /^\w+$/.test(key) &&
      !PER_PAGE_KEY.test(key) &&
      !own.includes(key) &&
      !(key in site.globalData) &&
      new RegExp(`\\b${key}\\b`).test(text);
    const using = users.get(layout)!;
    return {
      layout,
      texts,
      data: sharedData(using, isWanted),
      isOfEntries: using.some(({ page }) => entries.has(page)),
    };
  });
}

/** What most of some pages have alike without saying it themselves, as a folder's data file gives it. */
function sharedData(pages: readonly Data[], isWanted: (key: string) => boolean): Data {
  const inherited = pages.map((data) => {
    const own = frontMatterOf(readSourceText((data.page as PageInfo).inputPath ?? ""));
    return Object.keys(data)
      .filter((key) => isWanted(key) && !(key in own))
      .flatMap((key) => asJson([key, data[key]]));
  });
  const counts = new Map<string, number>();
  for (const pair of inherited.flat()) counts.set(pair, (counts.get(pair) ?? 0) + 1);
  const shared = [...counts].filter(
    ([pair, times]) => times * 2 > pages.length && pair.length < LONGEST_VALUE,
  );
  return Object.fromEntries(
    shared
      .map(([pair]) => JSON.parse(pair) as [string, unknown])
      .filter(([, value]) => value !== null && value !== ""),
  );
}

/** Nothing for data that holds itself, as a list of pages does. */
function asJson(value: unknown): string[] {
  try {
    return [
      JSON.stringify(value, (key, own: unknown) =>
        key === "templateContent" || key === "collections" ? undefined : own,
      ),
    ];
  } catch {
    return [];
  }
}
