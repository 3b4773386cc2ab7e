// Settles the layout and the template, and tries the whole config with them.
import { builtInTemplate } from "../../built-in/template.ts";
import { readSourceText } from "../../content/files/front-matter.ts";
import type { Data } from "../../data.ts";
import type { Flags } from "../command.ts";
import { pickOne, readFlag, type Option } from "../prompts.ts";
import { localeOfHtml } from "./languages.ts";
import type { Look } from "./layouts.ts";
import type { SiteTemplates } from "./site-templates.ts";
import { starterFor } from "./starter.ts";
import type { DraftConfig } from "./suggest-rules.ts";
import { flawOf, NOT_A_DOCUMENT, tryConfig, tryLooks, type NewTemplates, type Trial } from "./try-config.ts";

export const TEMPLATE_COPY = "router-archive.njk";

const NO_LAYOUT = { value: "none", hint: "whole pages with their own plain look" };

/**
 * The kind of template that the generated rules use: the built-in one, a short template that `init` writes for the
 * site to edit ("starter"), or a copy of the built-in one in the site's own files.
 */
type PageKind = "built-in" | "starter" | "copy";

const PAGE_KINDS: Option<PageKind>[] = [
  { value: "built-in", label: "The built-in page", hint: "a sidebar of filters, with its own styles" },
  { value: "starter", label: "A short template of my own", hint: "plain HTML that takes the site's styles" },
];

/** A config that has passed its trial, and is ready to be written. */
export interface TriedConfig {
  readonly config: DraftConfig;
  readonly look: Look;
  readonly templates: NewTemplates;
  readonly trial: Trial;
  /** What looks wrong on the pages in the chosen layout, although they build. */
  readonly flaw: string | undefined;
  /** A line for each layout that was not chosen, with the flag that chooses it or the reason against it. */
  readonly otherLayouts: readonly string[];
}

/**
 * Settles the layout and the template, and returns the config once it has passed a trial. `looks` are the site's
 * layouts, the likeliest first. Throws if the owner's choice fails, or if every choice does.
 */
export async function chooseLook(
  flags: Flags,
  draft: DraftConfig,
  looks: readonly Look[],
  siteTemplates: SiteTemplates,
): Promise<TriedConfig> {
  const { rules, ...settings } = draft;
  const layouts = looks.map(({ layout }) => layout!);
  const findLayout = (name: string): string[] =>
    name === "none" ? [name] : siteTemplates.chainOf(name).map(({ layout }) => layout);
  const [given] = flags.layout ? readFlag("layout", flags.layout, [...layouts, "none"], findLayout) : [];
  const trials = await tryLooks(flags, settings, Object.entries(rules)[0]!, looks);
  const tried = new Map(looks.map((look, index) => [look.layout!, { look, trial: trials[index]! }]));
  const faults = new Map(
    [...tried].map(([layout, { trial }]) => [layout, trial.obstacle?.cause ?? flawOf(trial)]),
  );
  const working = layouts.filter((layout) => !tried.get(layout)!.trial.obstacle);
  // Layouts whose trial pages have no flaw are suggested first, and then those with one. A flawed layout still comes
  // before "none", because the site's own pages probably have that flaw too. A layout that renders no complete HTML
  // document is not suggested.
  const suggestions = [
    ...working.filter((layout) => !faults.get(layout)),
    ...working.filter((layout) => faults.get(layout) && faults.get(layout) !== NOT_A_DOCUMENT),
    "none",
  ];
  const options = working.map((layout) => ({ value: layout, hint: faults.get(layout) }));
  const answer =
    given ??
    (await pickOne(flags, "Which layout should the pages have?", [...options, NO_LAYOUT], suggestions[0]!));
  let kind: PageKind = flags.template ? "copy" : "starter";
  if (!flags.template && !flags.starter)
    kind = await pickOne(flags, "What should draw the list?", PAGE_KINDS, "built-in");

  // A layout that suits the first rule may fail another. Unless the owner chose it, the next one is then tried.
  let failure = "";
  for (const layout of given === undefined && answer === suggestions[0] ? suggestions : [answer]) {
    const earlier = tried.get(layout);
    const look = earlier?.look ?? (layout === "none" ? {} : { layout });
    const html = earlier?.trial.pages.find(({ role }) => role === "layout")?.html ?? "";
    const { config, templates } = configWith(draft, look, kind, html, siteTemplates);
    const trial = await tryConfig(flags, config, templates);
    if (!trial.obstacle) {
      const flaw = faults.get(layout);
      faults.delete(layout);
      const otherLayouts = [...faults].map(([name, fault]) =>
        fault ? `  Not ${name}, because ${fault}.` : `  --layout ${name}  works too`,
      );
      // If no layout works, the owner is told how to mend the likeliest one.
      const fix = working.length === 0 && trials[0]?.obstacle?.fix;
      if (fix) otherLayouts.push(`  To use ${layouts[0]}: ${fix}`);
      return { config, look, templates, trial, flaw, otherLayouts };
    }
    const { cause, fix } = trial.obstacle;
    faults.set(layout, cause);
    failure ||= `${layout === "none" ? "with no layout" : `in ${layout}`} showed that ${cause}${fix && `\nFix: ${fix}`}`;
  }
  throw new Error(`Nothing was written, because a trial ${failure}`);
}

/**
 * Adds the layout or template to each rule, and makes any new template files. `html` is a trial page in that layout,
 * which shows its language and heading.
 */
function configWith(
  { rules, ...settings }: DraftConfig,
  look: Look,
  kind: PageKind,
  html: string,
  siteTemplates: SiteTemplates,
): { config: DraftConfig; templates: NewTemplates } {
  settings.locale ??= localeOfHtml(html);
  const [layoutFile] = siteTemplates.chainOf(look.layout);
  const language = /^(liquid|html|md)$/.test(layoutFile?.language ?? "") ? "liquid" : "njk";
  // The starter uses the same heading as the built-in page did in this layout: <h1>, <h2>, or none if the layout
  // prints the title.
  const heading = layoutFile ? /<(h[12]) id="router-title"(?! class)/.exec(html)?.[1] : "h1";
  const templates: NewTemplates = {};
  // A copy of the built-in template is written only if the site has none yet, because an existing copy suits any
  // rule. A starter template depends on the answers to `init`, so an existing one is compared with the new text
  // below.
  if (kind === "copy" && siteTemplates.chainOf(TEMPLATE_COPY).length === 0)
    templates[TEMPLATE_COPY] = builtInTemplate("document");
  const withLook = ([base, rule]: [string, Data]): [string, Data] => {
    if (kind === "built-in") return [base, { ...rule, ...look }];
    if (kind === "copy") return [base, { ...rule, template: TEMPLATE_COPY }];
    const name = (rule.name as string | undefined) ?? base;
    const template = `router-${name}.${language}`;
    const text = starterFor(name, rule, { language, layout: look.layout, heading });
    const [existing] = siteTemplates.chainOf(template);
    if (!existing) templates[template] = text;
    else if (readSourceText(existing.file) !== text)
      throw new Error(
        `Nothing was written, because ${existing.file} exists already, and is not what these answers give.\nFix: Delete or rename it, and run init again.`,
      );
    return [base, { ...rule, template, data: look.data }];
  };
  return {
    config: { ...settings, rules: Object.fromEntries(Object.entries(rules).map(withLook)) },
    templates,
  };
}
