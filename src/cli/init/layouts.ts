import { isDeepStrictEqual } from "node:util";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { addTo, memoize, toList, type Data } from "../../data.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import type { Survey } from "../open-site.ts";
import type { SiteTemplates } from "./site-templates.ts";

/** A layout to try, with the data that the site's own pages give it. */
export interface LayoutCandidate {
  readonly layout: string;
  readonly data: Data;
  /** The layout around it. */
  readonly outer: string | undefined;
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
  // A draft is no entry, but it has the layout of one.
  const firsts = [...pages.values()].flatMap((own) => [...own].slice(0, 1));
  const isForEntries = memoize((layout: unknown) => {
    const using = firsts.filter((data) => data.layout === layout);
    return using.filter(({ page }) => entries.has(page)).length * 2 > using.length;
  });
  const users = new Map<string, Data[]>();
  const ranked = [...pages].flatMap(([file, [first]]) => {
    const chain = templates.chainOf(first?.layout);
    if (!first || chain.length === 0) return [];
    for (const { layout } of chain) addTo(users, layout, first);
    const { url } = first.page as PageInfo;
    const listsEntries = String((first.pagination as Data | undefined)?.data).startsWith("collections");
    const isSpecial = isForEntries(first.layout) || (url || "/").split("/").length < 3 || /404/.test(file);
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
    const chain = templates.chainOf(layout);
    const files = chain.map(({ file }) => file);
    const texts = templates.withIncludes(files);
    const text = [...texts.values()].join("\n");
    const own = Object.assign(
      {},
      ...files.toReversed().map((file) => frontMatterOf(texts.get(file)!)),
    ) as Data;
    const isWanted = (key: string): boolean =>
      /^\w+$/.test(key) &&
      !PER_PAGE_KEY.test(key) &&
      !(key in site.globalData) &&
      new RegExp(`\\b${key}\\b`).test(text);
    const using = users.get(layout)!;
    const plain = using.filter((data) => !entries.has(data.page) && !isForEntries(data.layout));
    const data = Object.entries(usualData(plain.length > 0 ? plain : using, isWanted)).filter(
      ([key, value]) => !isDeepStrictEqual(own[key], value),
    );
    return {
      layout,
      outer: chain[1]?.layout,
      texts,
      data: Object.fromEntries(data),
      isOfEntries: plain.length < using.length,
    };
  });
}

/** For each key that most of some pages have, the value that many of them share, as a folder's data file gives it. */
function usualData(pages: readonly Data[], isWanted: (key: string) => boolean): Data {
  const byKey = new Map<string, string[]>();
  for (const data of pages) {
    // What one page alone says of itself is about that page.
    const own =
      pages.length < 3 ? frontMatterOf(readSourceText((data.page as PageInfo).inputPath ?? "")) : {};
    for (const key of Object.keys(data).filter((name) => isWanted(name) && !(name in own)))
      for (const json of asJson(data[key] ?? "")) addTo(byKey, key, json);
  }
  const usual = [...byKey].flatMap(([key, values]) => {
    const timesOf = memoize((json: string) => values.filter((other) => other === json).length);
    const [json = '""'] = [...new Set(values)].sort((a, b) => timesOf(b) - timesOf(a));
    const isUsual = values.length > pages.length * 0.7 && timesOf(json) > pages.length * 0.4;
    return isUsual && json !== '""' && json.length < LONGEST_VALUE ? [[key, JSON.parse(json)] as const] : [];
  });
  return Object.fromEntries(usual);
}

/** Nothing for data that holds itself, as a list of pages does. */
function asJson(value: unknown): readonly string[] {
  try {
    return toList(
      JSON.stringify(value, (key, own: unknown) =>
        key === "templateContent" || key === "collections" ? undefined : own,
      ),
    );
  } catch {
    return [];
  }
}
