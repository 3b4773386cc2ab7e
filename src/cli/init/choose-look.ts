// Settles the layout and the template, and tries the whole config with them.
import { builtInTemplate } from "../../built-in/template.ts";
import type { Flags } from "../command.ts";
import { asks, pickOne, readFlag } from "../prompts.ts";
import { tell } from "../terminal.ts";
import { localeOfHtml } from "./languages.ts";
import type { Layouts, Look } from "./layouts.ts";
import { withStarters } from "./starter.ts";
import type { DraftConfig } from "./suggest-rules.ts";
import { NOT_A_DOCUMENT, tryConfig, type Proposal, type Trial } from "./try-config.ts";

export const TEMPLATE_COPY = "router-archive.njk";

const PAGE_KINDS = [
  { value: "built-in", label: "The built-in page", hint: "a sidebar of filters, with its own styles" },
  { value: "starter", label: "A short template of my own", hint: "plain HTML that takes the site's styles" },
];

/** A config that has passed its trial, with the look of its rules and a line for each layout that was not chosen. */
export type Settled = Trial & { look: Look; otherLayouts: string[] };

/** Asks for a layout and a template, and tries them. Throws if what a flag names fails, or if every choice does. */
export async function chooseLook(
  flags: Flags,
  draft: DraftConfig,
  layouts: Layouts,
  names: string[],
): Promise<Settled> {
  const plainLook = flags.template ? { template: TEMPLATE_COPY } : {};
  const lookOf = (layout: string): Look =>
    layout === "none" ? plainLook : { layout, data: layouts.inheritedBy(layout).data };
  // A copy of the built-in template that the site has already is used as it is, because a copy suits any rule.
  const needsCopy = flags.template && layouts.chainOf(TEMPLATE_COPY).length === 0;
  const templates: Trial["templates"] = needsCopy ? { [TEMPLATE_COPY]: builtInTemplate("document") } : {};
  const trials = new Map<string, Trial>();
  const tryLayout = async (layout: string): Promise<Trial> => {
    if (!trials.has(layout))
      trials.set(layout, await tryLook(flags, { config: draft, templates }, lookOf(layout)));
    return trials.get(layout)!;
  };
  const faultOf = (layout: string): string | undefined =>
    trials.get(layout)?.obstacle?.cause ?? trials.get(layout)?.flaw;
  const isOnOffer = (layout: string): boolean => !trials.get(layout)?.obstacle;
  // The suggestion is the first layout with no fault. A flawed one still comes before "none", because the site's own
  // pages probably have that flaw too.
  const suggest = async (): Promise<string> => {
    for (const layout of names) if ((await tryLayout(layout)) && !faultOf(layout)) return layout;
    return names.find((layout) => isOnOffer(layout) && faultOf(layout) !== NOT_A_DOCUMENT) ?? "none";
  };
  const ask = async (suggestion: string): Promise<string> => {
    const options = names.filter(isOnOffer).map((value) => ({ value, hint: faultOf(value) }));
    options.push({ value: "none", hint: "whole pages with their own plain look" });
    const answer = await pickOne(flags, "Which layout should the pages have?", options, suggestion);
    if (!(await tryLayout(answer)).obstacle || answer === "none") return answer;
    tell(`Not ${answer}, because ${faultOf(answer)}.`);
    return ask(suggestion);
  };
  // A layout may be named without its folder, such as "base.njk" for "layouts/base.njk".
  const findLayout = (name: string): string[] => [
    ...(name === "none" ? [name] : layouts.chainOf(name).map(({ layout }) => layout)),
    ...names.filter((layout) => layout.endsWith(`/${name}`)),
  ];
  const [given] = flags.layout ? readFlag("layout", flags.layout, [...names, "none"], findLayout) : [];
  const layout = given ?? (await ask(await suggest()));

  let trial = passed(await tryLayout(layout), layout);
  const { flaw } = trial;
  const askKind = (): Promise<string> => pickOne(flags, "What should draw the list?", PAGE_KINDS, "built-in");
  if (flags.starter ?? (!flags.template && (await askKind()) === "starter"))
    trial = passed(await tryConfig(flags, withStarters(trial, layouts)), layout);

  const otherLayouts = (asks(flags) && layout !== "none" ? [] : names)
    .filter((other) => other !== layout)
    .map((other) =>
      faultOf(other) ? `  Not ${other}, because ${faultOf(other)}.` : `  --layout ${other}  (not tried yet)`,
    );
  // If no layout works, the owner is told how to mend the likeliest one.
  const fix = !names.some(isOnOffer) && trials.get(names[0]!)?.obstacle?.fix;
  if (fix) otherLayouts.push(`  To use ${names[0]}: ${fix}`);
  return { ...trial, flaw, look: lookOf(layout), otherLayouts };
}

/** Tries a config with the same look for each of its rules. */
async function tryLook(flags: Flags, { config, templates }: Proposal, look: Look): Promise<Trial> {
  const rules = Object.entries(config.rules).map(([base, rule]) => [base, { ...rule, ...look }] as const);
  const withLook = { ...config, rules: Object.fromEntries(rules) };
  const trial = await tryConfig(flags, { config: withLook, templates });
  // A layout may print its language from data, which only a rendered page shows. The config is then tried again.
  const locale = config.locale ?? localeOfHtml(trial.pages[0]?.html ?? "");
  if (locale === config.locale) return trial;
  return tryConfig(flags, { config: { ...withLook, locale }, templates });
}

function passed(trial: Trial, layout: string): Trial {
  if (!trial.obstacle) return trial;
  const { cause, fix } = trial.obstacle;
  const place = layout === "none" ? "with no layout" : `in ${layout}`;
  throw new Error(
    `Nothing was written, because a trial ${place} showed that ${cause}${fix && `\nFix: ${fix}`}`,
  );
}
