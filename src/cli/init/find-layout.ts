import { ConfigPath } from "../../config/validate.ts";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import type { Site } from "../../content/site.ts";
import { addTo, memoize } from "../../data.ts";
import type { EleventyConfig } from "../../eleventy/api.ts";
import { findTemplate } from "../../eleventy/templates/find-template.ts";
import { Problems } from "../../problems.ts";

const LONGEST_CHAIN = 10;

/** The outermost layout of most of a site's pages, if it is a whole document that needs nothing of a page's file. */
export function findLayout({ items }: Site, eleventy: EleventyConfig): string | undefined {
  const outermost = memoize((first: string): string | undefined => {
    for (let name = first, step = 0; step < LONGEST_CHAIN; step++) {
      const template = findTemplate(name, new ConfigPath("init"), eleventy, new Problems());
      if (!template) return undefined;
      const source = readSourceText(template.file);
      const { layout } = frontMatterOf(source);
      if (typeof layout !== "string")
        return /<(html|!doctype)/i.test(source) && !source.includes("inputPath")
          ? template.layout
          : undefined;
      name = layout;
    }
    return undefined;
  });

  const layouts = items
    .map(({ data }): unknown => data.layout)
    .filter((layout) => typeof layout === "string");
  const uses = new Map<string | undefined, string[]>();
  for (const layout of layouts) addTo(uses, outermost(layout), layout);
  return [...uses].find(([, own]) => own.length > layouts.length / 2)?.[0];
}
