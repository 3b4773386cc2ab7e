import { isDeepStrictEqual } from "node:util";
import { addTo, type Data } from "../../data.ts";
import { isEleventyKey } from "../../eleventy-keys.ts";
import type { PageInfo } from "../../eleventy/api.ts";
import type { Survey } from "../open-site.ts";
import { isPaginated } from "./candidates.ts";
import type { SiteTemplates } from "./site-templates.ts";

/** The options that decide how a rule's pages are rendered: its `layout` and `data`, or its `template`. */
export type Look = { layout?: string; data?: Data; template?: string };

/** The most layouts that `init` tries, because each costs a few trial pages. */
const MOST_LAYOUTS = 8;

/**
 * Returns the site's layouts, the likeliest first. Layouts of ordinary pages, such as "About", come first. Next come
 * the outer layouts of entries, tag pages and the home page, and last those pages' own layouts.
 */
export function findLayouts(
  survey: Survey,
  templates: SiteTemplates,
  entryPages: ReadonlySet<unknown>,
): string[] {
  const firstPages = firstPagesOf(survey);
  const entryLayouts = new Set(
    firstPages.flatMap(({ page, layout }) => (entryPages.has(page) ? [layout] : [])),
  );
  const places = new Map<string, number[]>();
  for (const data of firstPages) {
    const { url, inputPath } = data.page as PageInfo;
    const isHome = /^\/(\w\w\/)?$/.test(url || "/");
    const isSpecial =
      isHome || isPaginated({ data }) || entryLayouts.has(data.layout) || /404/.test(inputPath!);
    templates.chainOf(data.layout).forEach(({ layout }, depth) => {
      const isWrapper = depth > 0;
      addTo(places, layout, isSpecial ? (isWrapper ? 2 : 3) : Number(isWrapper));
    });
  }
  const scoreOf = (layout: string): [place: number, uses: number] => {
    const best = places.get(layout)!.reduce((a, b) => Math.min(a, b));
    return [best, places.get(layout)!.filter((place) => place === best).length];
  };
  return [...places.keys()]
    .sort((a, b) => scoreOf(a)[0] - scoreOf(b)[0] || scoreOf(b)[1] - scoreOf(a)[1])
    .slice(0, MOST_LAYOUTS);
}

/**
 * Returns a rule's `layout` option, with the `data` that the layout needs, such as a menu from a directory data file.
 * A key is copied only if the layout mentions it, and the site's pages in that layout, two or more, all have the same
 * value for it. Front matter and paginated pages are ignored, because they describe a single page.
 */
export function lookOf(layout: string, survey: Survey, templates: SiteTemplates): Look {
  const text = templates.textOf(layout);
  const [first, ...rest] = firstPagesOf(survey).filter(
    (data) => !isPaginated({ data }) && templates.chainOf(data.layout).some((file) => file.layout === layout),
  );
  const ownKeys = first && templates.frontMatterKeysOf(first);
  const shared = Object.entries(first ?? {}).filter(([key, value]) => {
    if (isEleventyKey(key) || key in survey.site.globalData || ownKeys!.has(key) || !/^\w+$/.test(key))
      return false;
    const isShared = rest.length > 0 && rest.every((data) => isDeepStrictEqual(data[key], value));
    return isShared && isWritable(value) && new RegExp(`\\b${key}\\b`).test(text);
  });
  return { layout, data: shared.length > 0 ? Object.fromEntries(shared) : undefined };
}

const firstPagesOf = ({ pages }: Survey): Data[] =>
  [...pages.values()].flatMap((ofFile) => [...ofFile].slice(0, 1));

/**
 * Whether a value can be written into the generated config, which is so if a round trip through JSON leaves it
 * unchanged. A function or an Eleventy collection cannot.
 */
function isWritable(value: unknown): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}
