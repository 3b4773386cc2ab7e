import { posix } from "node:path";
import { ConfigPath } from "../../config/validate.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { memoize, type Data } from "../../data.ts";
import type { EleventyConfig, PageInfo } from "../../eleventy/api.ts";
import { findTemplate, type TemplateFile } from "../../eleventy/templates/find-template.ts";
import { Problems } from "../../problems.ts";

/**
 * The longest chain of layouts that is followed, so that layouts which wrap each other cannot cause an endless loop.
 */
const MAX_LAYOUT_DEPTH = 10;

/** Reads a site's layouts and includes as text. */
export class SiteTemplates {
  constructor(private readonly eleventy: EleventyConfig) {}

  /** Returns the path from the project's root at which a new layout of this name belongs. */
  pathOf(name: string): string {
    const { includes, layouts = includes } = this.eleventy.directories;
    return posix.join(layouts, name);
  }

  readonly #find = memoize((name: string) =>
    findTemplate(name, new ConfigPath("init"), this.eleventy, new Problems()),
  );

  /** Returns the name of the layout that wraps a template. It is cached, because every page asks. */
  readonly #parentLayoutOf = memoize((file: string): unknown => {
    const text = readSourceText(file);
    return frontMatterOf(text).layout ?? /\bextends\s+["']([^"']+)/.exec(text)?.[1];
  });

  /** Returns a layout followed by the layouts that wrap it, innermost first. */
  chainOf(name: unknown, depth = 0): TemplateFile[] {
    const template = typeof name === "string" && depth < MAX_LAYOUT_DEPTH && this.#find(name);
    return template ? [template, ...this.chainOf(this.#parentLayoutOf(template.file), depth + 1)] : [];
  }

  /** The text of a layout, of the layouts around it, and of all that they include. */
  readonly textOf = memoize((layout: unknown): string => {
    const texts = new Map(this.chainOf(layout).map(({ file }) => [file, readSourceText(file)]));
    for (const text of texts.values()) {
      for (const [, name] of text.matchAll(/\b(?:include|render|extends|import|from)\s*["']?([\w./-]+)/g)) {
        const file = this.#find(name!)?.file;
        if (file && !texts.has(file)) texts.set(file, readSourceText(file));
      }
    }
    return [...texts.values()].join("\n");
  });

  /** The keys that a page has from its own front matter or from that of its layouts, computed ones included. */
  frontMatterKeysOf({ page, layout, eleventyComputed }: Data): Set<string> {
    const files = [(page as PageInfo).inputPath!, ...this.chainOf(layout).map(({ file }) => file)];
    const blocks = [eleventyComputed ?? {}, ...files.map((file) => frontMatterOf(readSourceText(file)))];
    return new Set(blocks.flatMap((block) => Object.keys(block)));
  }
}
