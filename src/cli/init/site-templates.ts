import { ConfigPath } from "../../config/validate.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { memoize } from "../../data.ts";
import type { EleventyConfig } from "../../eleventy/api.ts";
import { findTemplate, type TemplateFile } from "../../eleventy/templates/find-template.ts";
import { Problems } from "../../problems.ts";

const LONGEST_CHAIN = 10;

/** Reads a site's layouts and includes as text. */
export class SiteTemplates {
  constructor(private readonly eleventy: EleventyConfig) {}

  readonly #find = memoize((name: string) =>
    findTemplate(name, new ConfigPath("init"), this.eleventy, new Problems()),
  );

  /** Kept, because each of a site's pages asks for its layouts. */
  readonly #outerOf = memoize((file: string): unknown => {
    const text = readSourceText(file);
    return frontMatterOf(text).layout ?? /\bextends\s+["']([^"']+)/.exec(text)?.[1];
  });

  /** A layout, then those around it. */
  chainOf(name: unknown, step = 0): TemplateFile[] {
    const template = typeof name === "string" && step < LONGEST_CHAIN && this.#find(name);
    return template ? [template, ...this.chainOf(this.#outerOf(template.file), step + 1)] : [];
  }

  /** File → text, for some templates and all that they include. */
  withIncludes(files: readonly string[]): Map<string, string> {
    const texts = new Map(files.map((file) => [file, readSourceText(file)]));
    for (const text of texts.values()) {
      for (const [, name] of text.matchAll(/\b(?:include|render|extends|import|from)\s*["']?([\w./-]+)/g)) {
        const file = this.#find(name!)?.file;
        if (file && !texts.has(file)) texts.set(file, readSourceText(file));
      }
    }
    return texts;
  }
}
