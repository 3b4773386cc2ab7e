import { asset } from "../../assets.ts";
import type { Router } from "../../types.ts";
import type { EleventyConfig } from "../api.ts";
import { fitLayout } from "./fit-layout.ts";

/** The built-in template as Nunjucks source: a whole document, or what goes inside a site's layout. */
export function builtInTemplate(form: "document" | "fragment"): string {
  const fragment = asset("archive.njk").replace("/* archive.css */", () => compact(asset("archive.css")));
  return form === "fragment"
    ? fragment
    : asset("document.njk").replace("{# archive.njk #}", () => fragment.trim());
}

/** Every page carries the styles. */
function compact(css: string): string {
  return css
    .replace(/\/\*[^]*?\*\//g, "")
    .replace(/\s*([{};,>])\s*|(:)\s+/g, "$1$2")
    .replaceAll(";}", "}")
    .trim();
}

/** A root-relative URL with `pathPrefix` on it, unless the HTML base plugin is there to add that. */
export function hrefOf(url: string, eleventy: EleventyConfig): string {
  return eleventy.getFilter("htmlBaseUrl") ? url : String(eleventy.getFilter("url")!(url));
}

/** A page of the built-in template inside a site's layout, with its head and heading put right. */
export function completePage(html: string, router: Router, eleventy: EleventyConfig): string {
  const canonical = router.canonical ?? String(eleventy.getFilter("url")!(router.url));
  return fitLayout(html, { canonical, indexable: router.indexable });
}
