// Tries the replacement of a site's own tag pages with a rule, and words the steps for it.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { frontMatterOf, readSourceText } from "../../content/files/front-matter.ts";
import { isEleventyKey } from "../../eleventy-keys.ts";
import { withoutDotSlash } from "../../paths.ts";
import { plannedUrls } from "../../plan/archives.ts";
import { describeProblems } from "../../problems.ts";
import { count, show, abbreviatedList, withCommas } from "../../text.ts";
import type { Flags } from "../command.ts";
import type { Settled } from "./choose-look.ts";
import { functionOf, literal, ruleSource } from "./config-source.ts";
import type { Examined } from "./examine.ts";
import { layoutPath, type Look } from "./layouts.ts";
import { planOf } from "./plan-of.ts";
import { ruleFor, slugifyFor, type TagPage } from "./tag-pages.ts";
import { tryConfig } from "./try-config.ts";

const URLS_SHOWN = 8;

/** How the new tag pages look, with any template that the owner must make for that and the step that makes it. */
type Design = { look: Look; templates?: Record<string, string>; step?: string };

/** Returns the steps that replace a set of tag pages, and how many URLs they keep. If a trial fails, it says why. */
export async function takeOverAdvice(
  flags: Flags,
  tagPages: TagPage[],
  examined: Examined,
  settled: Settled,
): Promise<string> {
  const { site } = examined;
  const files = [...new Set(tagPages.map(({ file }) => file))].sort();
  const settings = { locale: settled.config.locale, slugify: slugifyFor(tagPages, examined) };
  const faultOf = async ({ look, templates = {} }: Design, isOld: boolean): Promise<string | undefined> => {
    const [base, rule] = ruleFor(tagPages, examined, isOld);
    // The old template is still there in the trial, so the rule takes other URLs and does not list paginated pages.
    const isListed = literal(rule.where ?? (() => true));
    const where = functionOf(`(item) => !item.data.pagination && (${isListed})(item)`);
    const config = { ...settings, rules: { [`${base}/trial`]: { ...rule, ...look, where } } };
    return (await tryConfig(flags, { config, templates })).obstacle?.cause;
  };
  const oldDesign = files.length > 1 ? "each language has its own" : oldDesignOf(files[0]!, examined);
  const oldDesignFault = typeof oldDesign === "string" ? oldDesign : await faultOf(oldDesign, true);
  const design = oldDesignFault ? { look: settled.look } : (oldDesign as Design);
  const obstacle = oldDesignFault && (await faultOf(design, false));
  const fileList = files.join(" and ");
  if (obstacle) return `The router cannot take over the pages of ${fileList}, because ${obstacle}.`;

  const [base, plainRule] = ruleFor(tagPages, examined, !oldDesignFault);
  const rule = { ...plainRule, ...design.look };
  const items = site.items.filter(({ inputPath }) => !files.includes(withoutDotSlash(inputPath)));
  const ownPages = new Map([...site.ownPages].filter(([, file]) => !files.includes(file)));
  const config = { ...settings, rules: { [base]: rule } };
  const { planned, problems, failure } = planOf(config, "router.config.ts", { ...site, ownPages, items });
  if (!planned) return `The router cannot yet take over the pages of ${fileList}:\n${failure}`;

  const oldUrls = [...site.ownPages.keys()].filter((url) => !ownPages.has(url));
  const newUrls = new Set(plannedUrls(planned.plan));
  const lost = oldUrls.filter((url) => !newUrls.has(url));
  const moved = tagPages.flatMap(({ before, slug, after, name }) => {
    const [from, to] = [before + slug + after, before + planned.content.slugify(name) + after];
    return !newUrls.has(from) && newUrls.has(to) ? `${from} → ${to}` : [];
  });
  const sitemap = [...ownPages].find(([url]) => url.includes("sitemap") && url.endsWith(".xml"))?.[1];
  const ruleText = ruleSource(base, rule).join("\n     ");
  const steps = [
    design.step,
    files.every((file) => existsSync(file))
      ? `Delete ${fileList}.`
      : "Turn those pages off in the plugin or the addTemplate call that adds them. There is no file to delete.",
    `Add slugify: ${literal(settings.slugify)} beside "rules" (it affects the URLs of every rule), and add this to "rules":\n\n     ${ruleText}\n`,
    sitemap
      ? `Router pages are in no collection, so have ${sitemap} also loop over ${show(plainRule.name)} | routerPages.`
      : "For a sitemap of these pages, set siteUrl and sitemap: {}.",
    'Run "npx eleventy-plugin-router check --render".',
  ];
  const kept = lost.length === 0 ? "all" : `${withCommas(oldUrls.length - lost.length)} of the`;
  const losses = lost.length === 0 ? "" : ` It loses ${abbreviatedList(lost, URLS_SHOWN)}`;
  const lines = [
    `Optional: the router can take over the ${plainRule.name as string} of ${fileList}.`,
    `The rule below keeps ${kept} ${count(oldUrls.length, "URL")}.${losses}`,
    moved.length > 0 &&
      `These URLs move, so update your links to them and add redirects: ${abbreviatedList(moved, URLS_SHOWN)}`,
    ...steps.filter(Boolean).map((step, stepIndex) => `${stepIndex + 1}. ${step}`),
    problems.warnings.length > 0 &&
      `Adding the rule would cause these problems:\n${describeProblems(problems.warnings, 2).replace(/^/gm, "    ")}`,
    oldDesignFault &&
      `The pages get the look of the other rules. The old template cannot be a rule's own, because ${oldDesignFault}.`,
  ];
  return lines.filter(Boolean).join("\n  ");
}

/** Works out how the old tag template can become a rule's `template`. Returns the reason if it cannot. */
function oldDesignOf(file: string, { pages, eleventy }: Examined): Design | string {
  const [{ layout } = {}] = pages.get(file) as Set<{ layout?: string }>;
  const text = readSourceText(file);
  const body = text.replace(/^---[^]*?\n---/, "").trim();
  // The rest of the front matter is the site's own data, such as an introduction that the template prints.
  const pairs = Object.entries(frontMatterOf(text)).filter(([key]) => !isEleventyKey(key) && key !== "title");
  const data = Object.fromEntries(pairs);
  if (body === "" && layout) return { look: { template: layout, data } };
  const [list] = /collections\s*\[\s*\w+\s*\]/.exec(body) ?? [];
  if (list === undefined) return "it does not read its list as collections[tag]";
  const template = `router-${posix.basename(file)}`;
  const keptKeys = Object.keys(data).join(", ");
  const copy = `---\n${JSON.stringify({ ...data, layout })}\n---\n${body.replaceAll(list, "entries")}`;
  const step = `Copy ${file} to ${layoutPath(eleventy, template)}. In the copy, replace ${list} with entries, remove everything from the front matter${keptKeys && ` but ${keptKeys}`}${layout ? `, and give it the line "layout: ${layout}"` : ""}.`;
  return { look: { template }, templates: { [template]: copy }, step };
}
