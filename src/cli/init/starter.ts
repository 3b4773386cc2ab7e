import { asset } from "../../assets.ts";
import { readSourceText } from "../../content/files/front-matter.ts";
import type { Data } from "../../data.ts";
import type { Layouts } from "./layouts.ts";
import type { Proposal, Trial } from "./try-config.ts";

/** The replacements that turn the starter from Nunjucks into Liquid. */
const IN_LIQUID: [RegExp, string][] = [
  [/\{% set /g, "{% assign "],
  [/(routerFacets|truncate|replace)\((.*?)\)/g, "$1: $2"],
  [/striptags(.*?) \| safe/g, "strip_html$1"],
  [
    /\{% for name, options in (\S+) %\}/g,
    "{% for facet in $1 %}{% assign name = facet[0] %}{% assign options = facet[1] %}",
  ],
  [/\{% elif /g, "{% elsif "],
];

/** Gives each rule of a config a short template, in place of the built-in page that the config was tried with. */
export function withStarters({ config, pages }: Trial, layouts: Layouts): Proposal {
  const { layout } = Object.values(config.rules)[0]!;
  const isLiquid = /^(liquid|html|md)$/.test(layouts.chainOf(layout)[0]?.language ?? "");
  // The heading is the one that the built-in page had in this layout: <h1>, <h2>, or none if the layout prints it.
  const heading = layout ? /<(h[12]) id="router-title"(?! class)/.exec(pages[0]!.html)?.[1] : "h1";
  const proposal: Proposal = { config: { ...config, rules: {} }, templates: {} };
  for (const [base, rule] of Object.entries(config.rules)) {
    const name = (rule.name as string | undefined) ?? base;
    const template = `router-${name}.${isLiquid ? "liquid" : "njk"}`;
    let text = starterText(name, rule, heading);
    if (isLiquid) for (const [inNunjucks, inLiquid] of IN_LIQUID) text = text.replace(inNunjucks, inLiquid);
    const [existing] = layouts.chainOf(template);
    if (!existing) proposal.templates[template] = text;
    else if (readSourceText(existing.file) !== text)
      throw new Error(
        `Nothing was written, because ${existing.file} exists already, and is not what these answers give.\nFix: Delete or rename it, and run init again.`,
      );
    proposal.config.rules[base] = { ...rule, layout: undefined, template };
  }
  return proposal;
}

/**
 * Makes a rule's template from assets/starter.njk. There, a line that ends in a comment such as {# search #} is only for
 * a rule with that option or feature, and one with {# no search #} only for a rule without it.
 */
function starterText(name: string, rule: Data, heading: string | undefined): string {
  const tags = (rule.segments as string[]).some((segment) => /<tag\b/.test(segment));
  const features: Data = { ...rule, pages: rule.source === undefined, tags, heading };
  const text = asset("starter.njk")
    .replace(/^(.*) \{# (no )?(\w+) #\}\n/gm, (_, line: string, not: string | undefined, feature: string) =>
      Boolean(features[feature]) === Boolean(not) ? "" : `${line}\n`,
    )
    .replace("LAYOUT", () => JSON.stringify(rule.layout))
    .replaceAll("HEADING", heading!)
    .replace("RULE", JSON.stringify(name));
  return rule.interactive ? text : text.replace(/ data-router-[\w-]+(="[^"]*")?/g, "");
}
