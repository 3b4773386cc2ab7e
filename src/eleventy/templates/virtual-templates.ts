import { asset } from "../../assets.ts";
import type { Config, Rule } from "../../config/rule.ts";
import type { OutputConfig } from "../../config/types.ts";
import { readSourceText } from "../../content/files/front-matter.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import type { Problems } from "../../problems.ts";
import type { EleventyConfig } from "../api.ts";
import { builtInTemplate } from "../../built-in/template.ts";
import { findTemplate, type TemplateFile } from "./find-template.ts";

/** What one virtual template renders: a rule's pages, one of its outputs, the sitemap, or the redirect pages. */
export interface VirtualTemplate {
  /** The virtual file's name, which Eleventy shows in its log. */
  readonly name: string;
  readonly isRedirects?: boolean;
  /** True for the virtual template that renders an interactive rule's card files. */
  readonly isCards?: boolean;
  /** The rule whose files are rendered. Undefined for the sitemap and the redirects. */
  readonly rule?: Rule;
  readonly output?: OutputConfig;
  /** The site's own template, which draws the whole page. */
  readonly template?: TemplateFile;
  /** The site's layout, which wraps a page that is rendered from the plugin's own template. */
  readonly layout?: TemplateFile;
  /** The site's template for one entry. */
  readonly card?: TemplateFile;
  /** The Nunjucks source of the page, where the plugin supplies the template. */
  readonly source?: string;
}

export function findVirtualTemplates(
  config: Config,
  eleventy: EleventyConfig,
  problems: Problems,
): VirtualTemplate[] {
  const virtualTemplates = config.rules.flatMap((rule, index): VirtualTemplate[] => {
    const name = `router-${index + 1}-${builtInSlug(rule.name).slice(0, 40)}`;
    const find = (file: string | undefined, ...key: (string | number)[]): TemplateFile | undefined =>
      file ? findTemplate(file, rule.path.at(...key), eleventy, problems) : undefined;
    const template = find(rule.template, "template");
    const layout = find(rule.layout, "layout");
    const source = template
      ? undefined
      : builtInTemplate(layout ? "fragment" : "document", rule, config.styles);
    const card = find(rule.card, "card");
    if (card && /^\uFEFF?---/.test(readSourceText(card.file)))
      problems.error(
        "A card has front matter, which would be printed as text.",
        card.file,
        'Remove it. Give the card its data with the rule\'s "data".',
      );
    const pages = { name, rule, template, layout, source, card };
    return [
      pages,
      // Card files render like the rule's pages, so that their cards are the same as those on a page.
      ...(rule.interactive ? [{ ...pages, name: `${name}-cards`, isCards: true }] : []),
      ...rule.outputs.map((output, outputIndex) => ({
        name: `${name}-output-${outputIndex + 1}`,
        rule,
        output,
        template: find(output.template, "outputs", outputIndex, "template"),
      })),
    ];
  });
  problems.throwIfErrors();
  if (config.sitemap) virtualTemplates.push({ name: "router-sitemap", source: "{{ routerSitemap | safe }}" });
  if (config.redirects)
    virtualTemplates.push({ name: "router-redirects", source: asset("redirect.njk"), isRedirects: true });
  return virtualTemplates;
}
