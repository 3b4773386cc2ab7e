import { existsSync } from "node:fs";
import type { Site } from "../../content/site.ts";
import type { Data } from "../../data.ts";
import { withoutDotSlash } from "../../paths.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems } from "../../problems.ts";
import { count, show, someOf, withCommas } from "../../text.ts";
import type { Flags } from "../command.ts";
import { obstacleOf } from "../trial/obstacles.ts";
import { tryLooks, type Look } from "./choose-layout.ts";
import { literal, ruleSource } from "./config-source.ts";
import { planOf } from "./plan-of.ts";
import type { TagPages } from "./tag-pages.ts";

const URLS_SHOWN = 8;

/** The rule that replaces a site's tag pages, with how many of their URLs it keeps. `look` is that of the site's other rules. */
export async function takeOverAdvice(
  old: TagPages,
  site: Site,
  flags: Flags,
  given: Data,
  look: Look,
): Promise<string> {
  const { files, urls, slugify } = old;
  const settings = { ...given, slugify };
  const ownDesign = await drawsItsList(old, flags, settings);
  const [base, plain] = old.ruleOf(ownDesign);
  const rule = { ...plain, ...(ownDesign ? { perPage: undefined, template: old.layout } : look) };

  const items = site.items.filter(({ inputPath }) => !files.includes(withoutDotSlash(inputPath)));
  const ownPages = new Map([...site.ownPages].filter(([, file]) => !files.includes(file)));
  const { planned, problems, failure } = planOf(
    { ...settings, rules: { [base]: rule } },
    "router.config.ts",
    { ...site, ownPages, items },
  );
  if (!planned) return `The router cannot yet take over the pages of ${files.join(" and ")}:\n${failure}`;

  const made = new Set(plannedUrls(planned.plan));
  const lost = urls.filter((url) => !made.has(url));
  const moved = [...old.urlsUnder(planned.content.slugify)]
    .filter(([from, to]) => !made.has(from) && made.has(to))
    .map((pair) => pair.join(" → "));
  const sitemap = [...site.ownPages].find(([url]) => url.includes("sitemap") && url.endsWith(".xml"))?.[1];
  const isVirtual = !files.every((file) => existsSync(file));
  const steps = [
    isVirtual
      ? "Turn those pages off in the plugin or the addTemplate call that adds them. There is no file to delete."
      : `Delete ${files.join(" and ")}.`,
    [
      `Add slugify: ${literal(slugify)} beside "rules", which spells the URLs of all rules, and this to "rules":\n`,
      ...ruleSource(base, rule).map((line) => `     ${line}`),
      "",
    ].join("\n"),
    sitemap
      ? `Router pages are in no collection, so have ${sitemap} also loop over ${show(plain.name)} | routerPages.`
      : "For a sitemap of these pages, set siteUrl and sitemap: {}.",
    'Run "npx eleventy-router check --render".',
  ];
  const notes = [
    problems.warnings.length > 0 &&
      `It brings this:\n${describeProblems(problems.warnings, 2).replace(/^/gm, "    ")}`,
    !old.hasBody &&
      !ownDesign &&
      old.layout &&
      `The pages lose their design, because ${old.layout} showed no entries as a rule's "template". Have it loop over "entries" to keep it.`,
    old.hasBody && !ownDesign && oldDesignAdvice(old),
  ];
  return [
    `Optional: the router can take over the ${plain.name as string} of ${files.join(" and ")}.`,
    `  The rule below keeps ${lost.length === 0 ? "all" : withCommas(urls.length - lost.length) + " of the"} ${count(urls.length, "URL")}.${lost.length > 0 ? ` It loses ${someOf(lost, URLS_SHOWN)}` : ""}`,
    ...(moved.length > 0
      ? [`  Change your links to those that move, and redirect them: ${someOf(moved, URLS_SHOWN)}`]
      : []),
    ...steps.map((step, at) => `  ${at + 1}. ${step}`),
    ...notes.filter(Boolean).map((note) => `  ${note as string}`),
  ].join("\n");
}

function oldDesignAdvice({ files, layout, variables: [old, now] }: TagPages): string {
  const changes = [
    "take out its pagination and permalink",
    layout && `give it layout: ${layout}`,
    'have it loop over "entries"',
    `read ${now}.title in place of ${old}`,
  ];
  return `To keep the old design, first copy ${files[0]} to your includes folder. There, ${changes.filter(Boolean).join("; ")}. Name the copy as the rule's "template", in place of "layout".`;
}

/** Whether the old pages' layout lists a tag's entries by itself, and still does for a router page. */
async function drawsItsList(old: TagPages, flags: Flags, settings: Data): Promise<boolean> {
  const { layout, hasBody } = old;
  if (!layout || hasBody) return false;
  const [base, rule] = old.ruleOf(true);
  const [page] = await tryLooks(
    flags,
    settings,
    [base, { ...rule, perPage: undefined }],
    [{ template: layout }],
  );
  return obstacleOf(page!) === undefined;
}
