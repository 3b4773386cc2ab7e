import { asset } from "../../assets.ts";
import type { LocatedPage } from "../../view/rule-view.ts";
import type { EleventyConfig } from "../api.ts";
import { fitLayout } from "./fit-layout.ts";
import { alternatesOf, type Prefixers } from "./router-view.ts";

const PRELUDE = "{%- set view = router | routerView -%}\n{%- set words = view.words -%}\n";

/** The built-in template as Nunjucks source: a whole document, or what goes inside a site's layout. */
export function builtInTemplate(form: "document" | "fragment"): string {
  return PRELUDE + withParts(asset(form === "document" ? "document.njk" : "archive.njk"));
}

/** A comment that is only the name of an asset stands for that file. */
function withParts(source: string): string {
  return source
    .replace(/\/\* (\w+\.css) \*\//g, (_, name: string) => compact(asset(name)))
    .replace(/\{# (\w+\.njk) #\}/g, (_, name: string) => withParts(asset(name)).trim());
}

/** Every page carries the styles, so they lose their comments and spaces. */
function compact(css: string): string {
  return css
    .replace(/\/\*[^]*?\*\//g, "")
    .replace(/\s*([{};,>])\s*|(:)\s+/g, "$1$2")
    .replaceAll(";}", "}")
    .trim();
}

export function prefixersOf(eleventy: EleventyConfig): Prefixers {
  const withPrefix = (url: string): string => String(eleventy.getFilter("url")!(url));
  return { withPrefix, toHref: (url) => (eleventy.getFilter("htmlBaseUrl") ? url : withPrefix(url)) };
}

/** A page of the built-in template inside a site's layout, with its head and heading put right. */
export function completePage(html: string, { view, page }: LocatedPage, eleventy: EleventyConfig): string {
  // The HTML base plugin has run by now.
  const { withPrefix } = prefixersOf(eleventy);
  const router = view.routerOf(page);
  return fitLayout(html, {
    canonical: router.canonical ?? withPrefix(router.url),
    indexable: router.indexable,
    alternates: alternatesOf(view, page, withPrefix),
  });
}
