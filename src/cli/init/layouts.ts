// A site's layouts: what they hold, which are likeliest to suit a list, and what data they need.
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { ConfigPath } from "../../config/validate.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { groupBy, memoize, type Data } from "../../data.ts";
import { isEleventyKey } from "../../eleventy-keys.ts";
import type { EleventyConfig, PageInfo } from "../../eleventy/api.ts";
import { findTemplate, type TemplateFile } from "../../eleventy/templates/find-template.ts";
import { Problems } from "../../problems.ts";
import type { Survey } from "../open-site.ts";
import { isPaginated } from "./candidates.ts";

/** The options that decide how a rule's pages are rendered: its `layout` and `data`, or its `template`. */
export type Look = { layout?: string; data?: Data; template?: string };

/** The most layouts that `init` offers, because each may cost a trial. */
const MOST_LAYOUTS = 8;
const INCLUDE = /\b(?:include|render|extends|import|from)\s*["']?([\w./-]+)/g;

/** Returns the path from the project's root at which a new layout of this name belongs. */
export const layoutPath = ({ directories }: EleventyConfig, name: string): string =>
  posix.join(directories.layouts ?? directories.includes, name);

export class Layouts {
  /** The data of the first page of each of the site's templates. */
  readonly #firstPages: Data[];

  constructor(private readonly survey: Survey) {
    this.#firstPages = [...survey.pages.values()].flatMap((filePages) => [...filePages].slice(0, 1));
  }

  readonly #find = memoize((name: unknown): TemplateFile | undefined =>
    typeof name === "string"
      ? findTemplate(name, new ConfigPath("init"), this.survey.eleventy, new Problems())
      : undefined,
  );

  /** Returns a layout followed by the layouts that wrap it, innermost first. */
  readonly chainOf = memoize((name: unknown): TemplateFile[] => {
    const chain: TemplateFile[] = [];
    for (let template = this.#find(name); template && !chain.includes(template);) {
      chain.push(template);
      const text = readSourceText(template.file);
      template = this.#find(frontMatterOf(text).layout ?? /\bextends\s+["']([^"']+)/.exec(text)?.[1]);
    }
    return chain;
  });

  /** The text of some layouts, by default all, with that of the layouts around them and of all that they include. */
  textOf(layouts: unknown[] = this.#firstPages.map(({ layout }) => layout)): string {
    const files = new Set(layouts.flatMap((layout) => this.chainOf(layout)).map(({ file }) => file));
    for (const file of files)
      for (const [, name] of readSourceText(file).matchAll(INCLUDE))
        files.add(this.#find(name)?.file ?? file);
    return [...files].map(readSourceText).join("\n");
  }

  /**
   * Lists the layouts, the likeliest first. Layouts of ordinary pages, such as "About", come first. Next come the outer
   * layouts of entries, tag pages and the home page, and last those pages' own layouts.
   */
  ranked(entryLayouts: ReadonlySet<unknown>): string[] {
    const uses = this.#firstPages.flatMap((data) => {
      const { url } = data.page as PageInfo;
      const isOrdinary = !/^\/(\w\w\/)?$|404/.test(url || "/") && !isPaginated({ data });
      const [ownRank, outerRank] = isOrdinary && !entryLayouts.has(data.layout) ? [0, 1] : [3, 2];
      const chain = this.chainOf(data.layout);
      return chain.map(({ layout }, depth) => ({ layout, rank: depth > 0 ? outerRank : ownRank }));
    });
    const groups = [...groupBy(uses, ({ layout, rank }) => `${rank} ${layout}`).values()];
    groups.sort((a, b) => a[0]!.rank - b[0]!.rank || b.length - a.length);
    return [...new Set(groups.map(([use]) => use!.layout))].slice(0, MOST_LAYOUTS);
  }

  /**
   * Finds the keys that a layout mentions and that its pages, two or more, all inherit, such as a menu from directory
   * data. Router pages inherit none. `data` has those with one value everywhere, and `varying` names the others.
   */
  readonly inheritedBy = memoize((layout: string): { data: Data; varying: string[] } => {
    const isInLayout = (data: Data): boolean =>
      this.chainOf(data.layout).some((file) => file.layout === layout);
    const [first, ...rest] = this.#firstPages.filter((data) => !isPaginated({ data }) && isInLayout(data));
    if (!first || rest.length === 0) return { data: {}, varying: [] };
    const layoutFiles = this.chainOf(first.layout).map(({ file }) => file);
    const texts = [(first.page as PageInfo).inputPath!, ...layoutFiles].map(readSourceText);
    const otherSources = [this.survey.site.globalData, first.eleventyComputed ?? {}];
    const otherKeys = [...otherSources, ...texts.map((text) => frontMatterOf(text))].flatMap(Object.keys);
    const keys = [...new Set(this.textOf([layout]).match(/\w+/g))]
      .filter((key) => !isEleventyKey(key) && !otherKeys.includes(key))
      .filter(
        (key) => Object.hasOwn(first, key) && rest.every((data) => key in data) && isWritable(first[key]),
      );
    const varying = keys.filter((key) => rest.some((data) => !isDeepStrictEqual(data[key], first[key])));
    const shared = keys.filter((key) => !varying.includes(key));
    return { data: Object.fromEntries(shared.map((key) => [key, first[key]])), varying };
  });
}

/** Whether a value can be written into the config. A function or an Eleventy collection cannot. */
function isWritable(value: unknown): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}
