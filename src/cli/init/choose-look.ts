// Settles the layout and the template, and tries the whole config with them.
import { posix } from "node:path";
import { builtInTemplate } from "../../built-in/template.ts";
import type { Data } from "../../data.ts";
import type { EleventyConfig } from "../../eleventy/api.ts";
import { isKnownLanguage } from "../../locales.ts";
import type { Flags } from "../command.ts";
import type { Look } from "./layouts.ts";
import { pickOne, readFlag } from "./questions.ts";
import type { SiteTemplates } from "./site-templates.ts";
import { starterFor } from "./starter.ts";
import type { DraftConfig } from "./suggest-rules.ts";
import { flawOf, tryConfig, tryLooks, type NewTemplates, type Trial } from "./try-config.ts";

export const TEMPLATE_COPY = "router-archive.njk";

export interface Finished {
  readonly config: DraftConfig;
  readonly look: Look;
  readonly templates: NewTemplates;
  readonly trial: Trial;
  /** A line for each layout that was not chosen, with the flag that chooses it or the reason against it. */
  readonly otherLayouts: readonly string[];
}

/** The folder for new templates, from the input folder. */
export function templateFolderOf({
  directories: { input, includes, layouts = includes },
}: EleventyConfig): string {
  return posix.relative(input, layouts);
}

/** `looks` are the site's layouts, the likeliest first. Throws if the owner's choice, or no choice at all, fails its trial. */
export async function chooseLook(
  flags: Flags,
  draft: DraftConfig,
  looks: readonly Look[],
  site: { eleventy: EleventyConfig; templates: SiteTemplates },
): Promise<Finished> {
  const { rules, ...settings } = draft;
  const trials = await tryLooks(flags, settings, Object.entries(rules)[0]!, looks);
  const tried = looks.map((look, index) => {
    const trial = trials[index]!;
    return { look, trial, fault: trial.obstacle?.cause.split("\n").slice(0, 2).join(" ") ?? flawOf(trial) };
  });
  const good = tried.filter(({ fault }) => !fault).map(({ look }) => look.layout!);
  const options = tried.flatMap(({ look, trial, fault }) =>
    trial.obstacle ? [] : { value: look.layout!, hint: fault },
  );
  const allowed = [...looks.map(({ layout }) => layout!), "none"];
  const [given] = flags.layout
    ? readFlag("layout", flags.layout, allowed, (name) =>
        name === "none"
          ? [name]
          : site.templates
              .chainOf(name)
              .slice(0, 1)
              .map(({ layout }) => layout),
      )
    : [];
  const none = { value: "none", hint: "whole pages with their own plain look" };
  const layout =
    given ??
    (await pickOne(flags, "Which layout should the pages have?", [...options, none], good[0] ?? "none"));
  const kinds = [
    { value: "built-in", label: "The built-in page", hint: "a sidebar of filters, with its own styles" },
    {
      value: "starter",
      label: "A short template of my own",
      hint: "plain HTML that takes the site's styles",
    },
  ];
  const isStarter =
    flags.starter ??
    (!flags.template &&
      (await pickOne(flags, "What should draw the list?", kinds, "built-in")) === "starter");

  // A layout that suits the first rule may fail another. Unless the owner named it, the next one is then tried.
  const fallbacks = given === undefined && layout === (good[0] ?? "none") ? [...good.slice(1), "none"] : [];
  const failures = new Map<string, string>();
  for (const name of new Set([layout, ...fallbacks])) {
    const { look = name === "none" ? {} : { layout: name }, trial: screening } =
      tried.find((own) => own.look.layout === name) ?? {};
    const { config, templates } = configWith(
      draft,
      look,
      screening,
      flags.template ? "copy" : isStarter && "starter",
      site,
    );
    const trial = await tryConfig(flags, config, templates);
    if (trial.obstacle) {
      failures.set(name, `${trial.obstacle.cause}${trial.obstacle.fix && `\nFix: ${trial.obstacle.fix}`}`);
      continue;
    }
    const otherLayouts = tried.flatMap(({ look: { layout: other }, fault = failures
        .get(other!)
        ?.split("\n")[0] }) =>
      other === name ? [] : fault ? `  Not ${other}, because ${fault}.` : `  --layout ${other}  works too`,
    );
    return { config, look, templates, trial, otherLayouts };
  }
  const [name, failure] = [...failures].at(-1)!;
  throw new Error(
    `Nothing was written, because a trial ${name === "none" ? "with no layout" : `in ${name}`} showed that ${failure}`,
  );
}

/** Gives each rule its look, and makes the templates that the rules then need. `screening` is a trial of that look. */
function configWith(
  { rules, ...settings }: DraftConfig,
  look: Look,
  screening: Trial | undefined,
  kind: "copy" | "starter" | false,
  { eleventy, templates: siteTemplates }: { eleventy: EleventyConfig; templates: SiteTemplates },
): { config: DraftConfig; templates: NewTemplates } {
  const html = screening?.pages.find(({ role }) => role === "layout")?.html ?? "";
  const language = /<html[^>]*\slang=["']?([a-z]{2,3}(-\w+)?)\b/i.exec(html)?.[1];
  if (language && !/^en\b/.test(language) && isKnownLanguage(language)) settings.locale ??= language;
  const templates: NewTemplates = {};
  const withLook = ([base, rule]: [string, Data]): [string, Data] => {
    if (!kind) return [base, { ...rule, ...look }];
    const name = (rule.name as string | undefined) ?? base;
    const [layoutFile] = siteTemplates.chainOf(look.layout);
    const starter = {
      language: /^(liquid|html|md)$/.test(layoutFile?.language ?? "") ? "liquid" : "njk",
      layout: look.layout,
      // The built-in page drops its own heading where the layout has one.
      needsHeading: !layoutFile || /<h1 id="router-title"(?![^>]*(hidden|class))/.test(html),
    } as const;
    const template = kind === "copy" ? TEMPLATE_COPY : `router-${name}.${starter.language}`;
    // A template that exists already is kept, so that is the one to try.
    if (siteTemplates.chainOf(template).length === 0)
      templates[posix.join(templateFolderOf(eleventy), template)] =
        kind === "copy" ? builtInTemplate("document") : starterFor(name, rule, starter);
    return [base, { ...rule, template, data: look.data }];
  };
  return {
    config: { ...settings, rules: Object.fromEntries(Object.entries(rules).map(withLook)) },
    templates,
  };
}
