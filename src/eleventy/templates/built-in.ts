import { asset } from "../../assets.ts";
import { fillIn } from "../../common/words.ts";
import type { Config, Rule } from "../../config/rule.ts";
import { lazy } from "../../data.ts";
import { languageOf } from "../../plan/archives.ts";
import { DOCUMENT_STYLES, STYLES } from "../../plan/browser-files.ts";
import type { Problems } from "../../problems.ts";
import { show } from "../../text.ts";
import { alternatesOf } from "../../view/alternates.ts";
import type { LocatedPage } from "../../view/rule-view.ts";
import type { EleventyConfig } from "../api.ts";
import { hasBaseTransform } from "../render/link-transforms.ts";
import { fitLayout } from "./fit-layout.ts";
import type { Prefixers } from "./router-view.ts";

const PRELUDE = "{%- set view = router | routerView -%}\n{%- set words = view.words -%}\n";

/** The built-in template as Nunjucks source: a whole document, or what goes inside a site's layout. With a rule, it has only the parts which that needs. */
export function builtInTemplate(
  form: "document" | "fragment",
  rule?: Rule,
  styles?: Config["styles"],
): string {
  const criteria = [...(rule?.criteria.values() ?? [])];
  const needs: Record<string, boolean> = {
    "grid.css": Boolean(rule?.image ?? rule?.card),
    "tree.css": criteria.some(({ type }) => /^(categor|tag|entr|uri|date|year)/.test(type)),
    "boxes.css": criteria.some(({ plural }) => plural),
    "sort.css": criteria.some(({ type }) => type === "sort"),
    "interactive.css": Boolean(rule?.interactive),
    "own-cards.njk": Boolean(rule?.card),
  };
  /** A comment that is only the name of an asset stands for that file. */
  const withParts = (source: string): string =>
    source.replace(/\/\* ([\w-]+\.css) \*\/|\{# ([\w-]+\.njk) #\}/g, (_, css?: string, njk?: string) => {
      if (rule && needs[(css ?? njk)!] === false) return "";
      return css ? compact(asset(css)) : withParts(read(njk!)).trim();
    });
  const link = (url: string): string => `<link rel="stylesheet" href="{{ "${url}" | routerHref }}">`;
  const linked = (source: string): string =>
    source.replace(/<style>(.*?)<\/style>/g, (_, parts: string) =>
      parts.includes("document.css")
        ? link(DOCUMENT_STYLES)
        : parts.includes("archive.css")
          ? link(STYLES)
          : "",
    );
  const read = (name: string): string => (styles === "file" ? linked(asset(name)) : asset(name));
  return PRELUDE + withParts(read(form === "document" ? "document.njk" : "archive.njk"));
}

/** For `styles: "file"`. */
export function styleSheet(url: string): string {
  const parts =
    url === STYLES
      ? ["archive", "body", "tree", "boxes", "sort", "grid", "interactive", "search"]
      : ["document"];
  return parts.map((part) => compact(asset(`${part}.css`))).join("\n");
}

/** Every page carries the styles, so they lose their comments and spaces. */
function compact(css: string): string {
  return css
    .replace(/\/\*[^]*?\*\//g, "")
    .replace(/\s*([{};,>])\s*|([:(])\s+|\s+(\))/g, "$1$2$3")
    .replace(/\s+/g, " ")
    .replaceAll(";}", "}")
    .replace(/\b0\./g, ".")
    .trim();
}

export function prefixersOf(eleventy: EleventyConfig): Prefixers {
  const withPrefix = (url: string): string => String(eleventy.getFilter("url")!(url));
  const isPrefixedLater = lazy(() => hasBaseTransform(eleventy));
  return { withPrefix, toHref: (url) => (isPrefixedLater() ? url : withPrefix(url)) };
}

/**
 * The template prints an entry's title as a paragraph with a heading's role. A layout's list of contents then leaves it
 * out, and Eleventy's IdAttribute plugin does not spend a millisecond on it. After those, it becomes a real heading.
 */
export function withEntryHeadings(html: string): string {
  return html.replace(/<p role="heading" aria-level="2">([^]*?)<\/p>/g, "<h2>$1</h2>");
}

/** A page of the built-in template inside a site's layout, with its head and heading put right. */
export function completePage(html: string, { view, page }: LocatedPage, eleventy: EleventyConfig): string {
  // The HTML base plugin has run by now.
  const { withPrefix } = prefixersOf(eleventy);
  const router = view.routerOf(page);
  const { words } = view.wordingIn(languageOf(page.archive));
  return fitLayout(html, {
    canonical: router.canonical ?? withPrefix(router.url),
    indexable: router.indexable,
    alternates: alternatesOf(view, page),
    numbered:
      page.number > 1
        ? { title: router.title, label: fillIn(words.page, { number: page.number }) }
        : undefined,
  });
}

/** False where a layout has dropped the template's output. */
export function holdsList(html: string): boolean {
  return html.includes('class="router-results') || /class='?router-results/.test(html);
}

export function warnOfBlankPage({ view: { rule }, page }: LocatedPage, problems: Problems): void {
  problems.warn(
    "no-content",
    "A layout does not print its content, so the rule's pages have no list.",
    `${String(rule.path.at("layout"))} is ${show(rule.layout)}, as on ${page.url}`,
    contentFix(rule.layout!),
  );
}

export function contentFix(layout: string): string {
  return `Print it in that layout, with {{ content | safe }}. If the layout has blocks, name one that fills them: {% extends ${show(layout)} %}{% block content %}{{ content | safe }}{% endblock %}`;
}
