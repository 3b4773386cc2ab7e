// Assembles the built-in template from the files in `markup` and `styles`.
import { readPackageFile } from "../assets.ts";
import type { Config, Rule } from "../config/rule.ts";
import { DOCUMENT_STYLES, STYLES } from "../plan/browser-files.ts";

const PRELUDE = "{%- set view = router | routerView -%}\n{%- set words = view.words -%}\n";

/**
 * Matches a CSS or Nunjucks comment that holds only a file's name, such as `{# own-cards.njk #}`. When the template
 * is assembled, that file's content replaces the comment.
 */
const INCLUDED_FILE = /\/\* ([\w-]+\.css) \*\/|\{# ([\w-]+\.njk) #\}/g;

const ARCHIVE_STYLES = ["archive", "body", "tree", "boxes", "sort", "grid", "interactive", "search"];

/**
 * Returns the built-in template as Nunjucks source: a whole document, or the fragment that goes inside a site's
 * layout. Given a rule, the template leaves out the parts that the rule cannot use.
 */
export function builtInTemplate(
  form: "document" | "fragment",
  rule?: Rule,
  styles?: Config["styles"],
): string {
  const isNeeded = rule ? optionalPartsOf(rule) : {};
  const assemble = (markupFile: string): string => {
    const markup = readPackageFile(`src/built-in/markup/${markupFile}`);
    const source = styles === "file" ? withLinkedStyles(markup) : markup;
    return source.replace(INCLUDED_FILE, (_, css?: string, njk?: string) => {
      if (isNeeded[(css ?? njk)!] === false) return "";
      return css ? minifiedStyles(css) : assemble(njk!).trim();
    });
  };
  return PRELUDE + assemble(form === "document" ? "document.njk" : "archive.njk");
}

/**
 * Says for each optional file of the built-in template whether a rule needs it. For example, "sort.css" is true only
 * if the rule has a sort filter.
 */
function optionalPartsOf(rule: Rule): Record<string, boolean> {
  const criteria = [...rule.criteria.values()];
  return {
    "grid.css": Boolean(rule.image ?? rule.card),
    "tree.css": criteria.some(({ type }) => /^(categor|tag|entr|uri|date|year)/.test(type)),
    "boxes.css": criteria.some(({ plural }) => plural),
    "sort.css": criteria.some(({ type }) => type === "sort"),
    "interactive.css": rule.interactive,
    "own-cards.njk": Boolean(rule.card),
  };
}

/** For `styles: "file"`, replaces the two main `<style>` elements with links, and drops the smaller ones. */
function withLinkedStyles(markup: string): string {
  const link = (url: string): string => `<link rel="stylesheet" href="{{ "${url}" | routerHref }}">`;
  return markup.replace(/<style>(.*?)<\/style>/g, (_, includedFiles: string) => {
    if (includedFiles.includes("document.css")) return link(DOCUMENT_STYLES);
    return includedFiles.includes("archive.css") ? link(STYLES) : "";
  });
}

/** The content of one of the two style sheets that `styles: "file"` writes. */
export function styleSheet(url: string): string {
  const names = url === STYLES ? ARCHIVE_STYLES : ["document"];
  return names.map((name) => minifiedStyles(`${name}.css`)).join("\n");
}

/** Reads a CSS file without its comments and spaces, because every page carries a copy of it. */
function minifiedStyles(file: string): string {
  return readPackageFile(`src/built-in/styles/${file}`)
    .replace(/\/\*[^]*?\*\//g, "")
    .replace(/\s*([{};,>])\s*|([:(])\s+|\s+(\))/g, "$1$2$3")
    .replace(/\s+/g, " ")
    .replaceAll(";}", "}")
    .replace(/\b0\./g, ".")
    .trim();
}
