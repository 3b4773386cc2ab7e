import { isDeepStrictEqual } from "node:util";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { addTo, memoize, toList, type Data } from "../../data.ts";
import { isEleventyKey } from "../../eleventy-keys.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import type { Survey } from "../open-site.ts";
import type { SiteTemplates } from "./site-templates.ts";

/** A layout to try, with the data that the site's own pages give it. */
export interface LayoutCandidate {
  readonly layout: string;
  readonly data: Data;
  /** The layout that wraps this one, if any. */
  readonly outer: string | undefined;
  /** The text of each file that the layout uses: itself, the layouts that wrap it, and their includes. */
  readonly texts: ReadonlyMap<string, string>;
  /** Whether the layout is used by entries' own pages, directly or by wrapping their layout. */
  readonly isOfEntries: boolean;
}

const MAX_LAYOUTS = 8;
const MAX_JSON_LENGTH = 600;
const isPerPageKey = (key: string): boolean => isEleventyKey(key) || /^(title|description|draft)$/.test(key);

/**
 * Returns the site's layouts, ordered by how likely they are to suit a list. Layouts of tag pages come first,
 * then those of other lists, then those of plain pages, and last those of entries.
 */
export function findLayouts(
  { site, pages }: Survey,
  templates: SiteTemplates,
  { tagFiles, entries }: { tagFiles: readonly string[]; entries: ReadonlySet<unknown> },
): LayoutCandidate[] {
  const firstPages = [...pages.values()].flatMap((filePages) => [...filePages].slice(0, 1));
  // A layout is for entries if most of its pages are entries. A majority is enough, because a draft is not an
  // entry but uses the same layout.
  const isForEntries = memoize((layout: unknown) => {
    const layoutPages = firstPages.filter((data) => data.layout === layout);
    return layoutPages.filter(({ page }) => entries.has(page)).length * 2 > layoutPages.length;
  });
  const pagesByLayout = new Map<string, Data[]>();
  const ranked = [...pages].flatMap(([file, [first]]) => {
    const chain = templates.chainOf(first?.layout);
    if (!first || chain.length === 0) return [];
    for (const { layout } of chain) addTo(pagesByLayout, layout, first);
    const { url } = first.page as PageInfo;
    const listsEntries = String((first.pagination as Data | undefined)?.data).startsWith("collections");
    const isSpecial = isForEntries(first.layout) || (url || "/").split("/").length < 3 || /404/.test(file);
    const rank = tagFiles.includes(file) ? 0 : isSpecial ? 4 : listsEntries ? 1 : 2;
    // The layout of a post or a home page is specific to that page, so the layouts that wrap it rank higher.
    return chain.map(({ layout }, depth) => ({
      layout,
      rank: isSpecial && depth > 0 ? 3 : rank + depth / 10,
    }));
  });
  const usesOf = memoize(
    (key: string) => ranked.filter(({ layout, rank }) => `${rank} ${layout}` === key).length,
  );
  ranked.sort((a, b) => a.rank - b.rank || usesOf(`${b.rank} ${b.layout}`) - usesOf(`${a.rank} ${a.layout}`));

  return [...new Set(ranked.map(({ layout }) => layout))].slice(0, MAX_LAYOUTS).map((layout) => {
    const chain = templates.chainOf(layout);
    const files = chain.map(({ file }) => file);
    const texts = templates.withIncludes(files);
    const text = [...texts.values()].join("\n");
    const layoutData = Object.assign(
      {},
      ...files.toReversed().map((file) => frontMatterOf(texts.get(file)!)),
    ) as Data;
    const isWanted = (key: string): boolean =>
      /^\w+$/.test(key) &&
      !isPerPageKey(key) &&
      !(key in site.globalData) &&
      new RegExp(`\\b${key}\\b`).test(text);
    const layoutPages = pagesByLayout.get(layout)!;
    const nonEntryPages = layoutPages.filter((data) => !entries.has(data.page) && !isForEntries(data.layout));
    const data = Object.entries(
      commonData(nonEntryPages.length > 0 ? nonEntryPages : layoutPages, isWanted),
    ).filter(([key, value]) => !isDeepStrictEqual(layoutData[key], value));
    return {
      layout,
      outer: chain[1]?.layout,
      texts,
      data: Object.fromEntries(data),
      isOfEntries: nonEntryPages.length < layoutPages.length,
    };
  });
}

/**
 * Returns the data that the pages have in common, typically from a directory data file. A key is included if
 * over 70% of the pages have it and over 40% share one value.
 */
function commonData(pages: readonly Data[], isWanted: (key: string) => boolean): Data {
  const byKey = new Map<string, string[]>();
  for (const data of pages) {
    // With only one or two pages, their own front matter describes those pages, so it is not treated as
    // common data.
    const frontMatter =
      pages.length < 3 ? frontMatterOf(readSourceText((data.page as PageInfo).inputPath ?? "")) : {};
    for (const key of Object.keys(data).filter((name) => isWanted(name) && !(name in frontMatter)))
      for (const json of asJson(data[key] ?? "")) addTo(byKey, key, json);
  }
  const common = [...byKey].flatMap(([key, values]) => {
    const timesOf = memoize((json: string) => values.filter((value) => value === json).length);
    const [json = '""'] = [...new Set(values)].sort((a, b) => timesOf(b) - timesOf(a));
    const isCommon = values.length > pages.length * 0.7 && timesOf(json) > pages.length * 0.4;
    return isCommon && json !== '""' && json.length < MAX_JSON_LENGTH
      ? [[key, JSON.parse(json)] as const]
      : [];
  });
  return Object.fromEntries(common);
}

/**
 * Returns a value's JSON as a list of one, or an empty list if it cannot be serialized, as with circular
 * data.
 */
function asJson(value: unknown): readonly string[] {
  try {
    return toList(
      JSON.stringify(value, (key, inner: unknown) =>
        key === "templateContent" || key === "collections" ? undefined : inner,
      ),
    );
  } catch {
    return [];
  }
}
