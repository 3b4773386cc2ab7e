import { existsSync } from "node:fs";
import { posix } from "node:path";
import type { Site } from "../../content/site.ts";
import { withoutDotSlash } from "../../paths.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems } from "../../problems.ts";
import { count, show, abbreviatedList, withCommas } from "../../text.ts";
import type { Flags } from "../command.ts";
import { functionOf, literal, ruleSource } from "./config-source.ts";
import type { Look } from "./layouts.ts";
import { planOf } from "./plan-of.ts";
import type { SiteTemplates } from "./site-templates.ts";
import type { TagPages } from "./tag-pages.ts";
import { tryLooks, type NewTemplates } from "./try-config.ts";

const URLS_SHOWN = 8;

interface Context {
  readonly flags: Flags;
  readonly site: Site;
  readonly templates: SiteTemplates;
  readonly locale: string | undefined;
  /** The layout or template of the site's other rules. The tag pages get it if their old design cannot be kept. */
  readonly look: Look;
}

/**
 * Returns the advice that `init` prints on replacing a site's own tag pages with a rule: the steps to take, and how
 * many of the existing URLs are kept. The rule is tried first, and if it fails, the text says why instead.
 */
export async function takeOverAdvice(
  tagPages: TagPages,
  { flags, site, templates, locale, look }: Context,
): Promise<string> {
  const { files, urls, slugify } = tagPages;
  const settings = { locale, slugify };
  const oldDesign = oldDesignOf(tagPages, templates);
  const faultOf = async (forOldDesign: boolean, triedLook: Look): Promise<string | undefined> => {
    const [base, rule] = tagPages.ruleOf(forOldDesign);
    // For the trial, the rule also rejects paginated pages. The site's existing tag template has not been deleted
    // yet, and must not be listed as an entry.
    const where = functionOf(
      `(item) => !item.data.pagination && (${literal(rule.where ?? (() => true))})(item)`,
    );
    const [trial] = await tryLooks(
      flags,
      settings,
      [base, { ...rule, where }],
      [triedLook],
      oldDesign?.templates,
    );
    return trial!.obstacle?.cause;
  };
  const noCopy =
    files.length > 1 ? "each language has its own" : "it does not read its list as collections[tag]";
  const oldDesignFault = oldDesign ? await faultOf(true, oldDesign.look) : noCopy;
  const keepsOldDesign = oldDesign && !oldDesignFault;
  const obstacle = keepsOldDesign ? undefined : await faultOf(false, look);
  if (obstacle)
    return `The router cannot take over the pages of ${files.join(" and ")}, because ${obstacle}.`;
  const [base, baseRule] = tagPages.ruleOf(Boolean(keepsOldDesign));
  const rule = { ...baseRule, ...(keepsOldDesign ? oldDesign.look : look) };

  const items = site.items.filter(({ inputPath }) => !files.includes(withoutDotSlash(inputPath)));
  const ownPages = new Map([...site.ownPages].filter(([, file]) => !files.includes(file)));
  const { planned, problems, failure } = planOf(
    { ...settings, rules: { [base]: rule } },
    "router.config.ts",
    { ...site, ownPages, items },
  );
  if (!planned) return `The router cannot yet take over the pages of ${files.join(" and ")}:\n${failure}`;

  const newUrls = new Set(plannedUrls(planned.plan));
  const lost = urls.filter((url) => !newUrls.has(url));
  const moved = [...tagPages.urlsUnder(planned.content.slugify)]
    .filter(([from, to]) => !newUrls.has(from) && newUrls.has(to))
    .map((pair) => pair.join(" → "));
  const sitemap = [...site.ownPages].find(([url]) => url.includes("sitemap") && url.endsWith(".xml"))?.[1];
  const isVirtual = !files.every((file) => existsSync(file));
  const steps = [
    ...(keepsOldDesign ? oldDesign.steps : []),
    isVirtual
      ? "Turn those pages off in the plugin or the addTemplate call that adds them. There is no file to delete."
      : `Delete ${files.join(" and ")}.`,
    [
      `Add slugify: ${literal(slugify)} beside "rules" (it affects the URLs of every rule), and add this to "rules":\n`,
      ...ruleSource(base, rule).map((line) => `     ${line}`),
      "",
    ].join("\n"),
    sitemap
      ? `Router pages are in no collection, so have ${sitemap} also loop over ${show(baseRule.name)} | routerPages.`
      : "For a sitemap of these pages, set siteUrl and sitemap: {}.",
    'Run "npx eleventy-plugin-router check --render".',
  ];
  const notes = [
    problems.warnings.length > 0 &&
      `Adding the rule would cause these problems:\n${describeProblems(problems.warnings, 2).replace(/^/gm, "    ")}`,
    !keepsOldDesign &&
      `The pages get the look of the other rules. The old template cannot be a rule's own, because ${oldDesignFault}.`,
  ];
  return [
    `Optional: the router can take over the ${baseRule.name as string} of ${files.join(" and ")}.`,
    `  The rule below keeps ${lost.length === 0 ? "all" : withCommas(urls.length - lost.length) + " of the"} ${count(urls.length, "URL")}.${lost.length > 0 ? ` It loses ${abbreviatedList(lost, URLS_SHOWN)}` : ""}`,
    ...(moved.length > 0
      ? [
          `  These URLs move, so update your links to them and add redirects: ${abbreviatedList(moved, URLS_SHOWN)}`,
        ]
      : []),
    ...steps.map((step, stepIndex) => `  ${stepIndex + 1}. ${step}`),
    ...notes.filter(Boolean).map((note) => `  ${note as string}`),
  ].join("\n");
}

/**
 * Works out how the old tag template can become a rule's `template`, with the steps that the owner must take.
 * Undefined if it cannot.
 */
function oldDesignOf(
  { files, layout, ownData, body, list }: TagPages,
  siteTemplates: SiteTemplates,
): { look: Look; templates?: NewTemplates; steps: string[] } | undefined {
  // A rule has one template, so the old design cannot be kept if each language has its own.
  if (files.length > 1) return undefined;
  if (body === "")
    return layout === undefined ? undefined : { look: { template: layout, data: ownData }, steps: [] };
  if (list === undefined) return undefined;
  const template = `router-${posix.basename(files[0]!)}`;
  const keptKeys = Object.keys(ownData).join(", ");
  const frontMatterStep = [
    `remove everything from the front matter${keptKeys && ` but ${keptKeys}`}`,
    ...(layout === undefined ? [] : [`give it the line "layout: ${layout}"`]),
  ].join(", and ");
  const step = `Copy ${files[0]} to ${siteTemplates.pathOf(template)}. In the copy, replace ${list} with entries, ${frontMatterStep}.`;
  const frontMatter = `---\n${JSON.stringify({ ...ownData, layout })}\n---\n`;
  return {
    look: { template },
    templates: { [template]: frontMatter + body.replaceAll(list, "entries") },
    steps: [step],
  };
}
