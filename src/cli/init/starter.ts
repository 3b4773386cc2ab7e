import { asset } from "../../assets.ts";
import type { Data } from "../../data.ts";

export interface StarterOptions {
  readonly language: "njk" | "liquid";
  readonly layout: string | undefined;
  /** The tag of the page's heading. Undefined if the layout prints the title as a heading already. */
  readonly heading: string | undefined;
}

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

/**
 * Makes a rule's short template from assets/starter.njk. There, a line that ends in a comment such as {# search #} is
 * only for a rule with that feature, and one with {# no search #} only for a rule without it.
 */
export function starterFor(name: string, rule: Data, { language, layout, heading }: StarterOptions): string {
  const features: Data = {
    interactive: rule.interactive,
    search: rule.search,
    image: rule.image,
    pages: rule.source === undefined,
    tags: (rule.segments as string[]).some((segment) => /<tag\b/.test(segment)),
    heading,
    layout,
  };
  const lines = asset("starter.njk")
    .split("\n")
    .flatMap((line) => {
      const [, text = line, not, feature] = /^(.*) \{# (no )?(\w+) #\}$/.exec(line) ?? [];
      return feature === undefined || Boolean(features[feature]) !== Boolean(not) ? text : [];
    });
  let text = lines
    .join("\n")
    .replace("LAYOUT", () => JSON.stringify(layout))
    .replaceAll("HEADING", heading!)
    .replace("RULE", JSON.stringify(name));
  if (!rule.interactive) text = text.replace(/ data-router-[\w-]+(="[^"]*")?/g, "");
  return language === "njk"
    ? text
    : IN_LIQUID.reduce((liquid, [inNunjucks, inLiquid]) => liquid.replace(inNunjucks, inLiquid), text);
}
