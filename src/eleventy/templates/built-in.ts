import { asset } from "../../assets.ts";
import { escapeMarkup } from "../../text.ts";
import type { Router } from "../../types.ts";
import type { EleventyConfig } from "../api.ts";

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

/** Inside a site's layout the template cannot reach the head, so its two tags are added to the finished page. */
export function completeHead(html: string, router: Router, eleventy: EleventyConfig): string {
  const end = html.search(/<\/head\s*>|<body[\s>]/i);
  if (end === -1) return html;
  const head = html.slice(0, end);
  const address = router.canonical ?? String(eleventy.getFilter("url")!(router.url));
  const canonical = /rel=["']?canonical/i.test(head)
    ? ""
    : `<link rel="canonical" href="${escapeMarkup(address)}">\n`;
  const robots =
    router.indexable || /content=["']?[^>]*noindex/i.test(head)
      ? ""
      : '<meta name="robots" content="noindex">\n';
  return head + canonical + robots + html.slice(end);
}
