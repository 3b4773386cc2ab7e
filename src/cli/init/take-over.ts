import { existsSync } from "node:fs";
import type { Site } from "../../content/site.ts";
import type { Data } from "../../data.ts";
import { withoutDotSlash } from "../../paths.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems } from "../../problems.ts";
import { count, show, abbreviatedList, withCommas } from "../../text.ts";
import type { Flags } from "../command.ts";
import { obstacleOf } from "../trial/obstacles.ts";
import { tryLooks, type Look } from "./choose-layout.ts";
import { literal, ruleSource } from "./config-source.ts";
import { planOf } from "./plan-of.ts";
import type { TagPages } from "./tag-pages.ts";

const URLS_SHOWN = 8;

/**
 * Returns instructions for replacing a site's tag pages with a rule, and says how many of their URLs the rule
 * keeps. `look` is the layout or template of the site's other rules.
 */
export async function takeOverAdvice(
  tagPages: TagPages,
  site: Site,
  flags: Flags,
  baseSettings: Data,
  look: Look,
): Promise<string> {
  const { files, urls, slugify } = tagPages;
  const settings = { ...baseSettings, slugify };
  const keepsOldDesign = await layoutRendersList(tagPages, flags, settings);
  const [base, baseRule] = tagPages.ruleOf(keepsOldDesign);
  const rule = {
    ...baseRule,
    ...(keepsOldDesign ? { perPage: undefined, template: tagPages.layout } : look),
  };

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
    'Run "npx eleventy-router check --render".',
  ];
  const notes = [
    problems.warnings.length > 0 &&
      `Adding the rule would cause these problems:\n${describeProblems(problems.warnings, 2).replace(/^/gm, "    ")}`,
    !tagPages.hasBody &&
      !keepsOldDesign &&
      tagPages.layout &&
      `The pages lose their design, because ${tagPages.layout} showed no entries as a rule's "template". Have it loop over "entries" to keep it.`,
    tagPages.hasBody && !keepsOldDesign && oldDesignAdvice(tagPages),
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

function oldDesignAdvice({ files, layout, variables: [oldName, newName] }: TagPages): string {
  const changes = [
    "take out its pagination and permalink",
    layout && `give it layout: ${layout}`,
    'have it loop over "entries"',
    `read ${newName}.title in place of ${oldName}`,
  ];
  return `To keep the old design, first copy ${files[0]} to your includes folder. There, ${changes.filter(Boolean).join("; ")}. Name the copy as the rule's "template", in place of "layout".`;
}

/**
 * Whether the old pages' layout renders the list of entries itself, and also does so as a rule's `template`.
 */
async function layoutRendersList(tagPages: TagPages, flags: Flags, settings: Data): Promise<boolean> {
  const { layout, hasBody } = tagPages;
  if (!layout || hasBody) return false;
  const [base, rule] = tagPages.ruleOf(true);
  const [page] = await tryLooks(
    flags,
    settings,
    [base, { ...rule, perPage: undefined }],
    [{ template: layout }],
  );
  return obstacleOf(page!) === undefined;
}
