import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { CONFIG_FILES, loadConfigFile } from "../../config/load.ts";
import type { EleventyConfig, PageInfo } from "../../eleventy/api.ts";
import { builtInTemplate } from "../../built-in/template.ts";
import { isKnownLanguage } from "../../locales.ts";
import { withoutDotSlash } from "../../paths.ts";
import { sortOf } from "../../plan/archives.ts";
import type { RulePlan } from "../../plan/types.ts";
import { describeProblems } from "../../problems.ts";
import { count } from "../../text.ts";
import { UsageError, type Command, type Flags } from "../command.ts";
import { setUpLines } from "../eleventy-config.ts";
import { readSite, type Survey } from "../open-site.ts";
import { print, tell } from "../terminal.ts";
import { accountFor } from "./account.ts";
import { pagesOfRecords } from "./candidates.ts";
import { chooseLayout, type LayoutChoice } from "./choose-layout.ts";
import { configSource } from "./config-source.ts";
import { findLayouts } from "./layouts.ts";
import { planOf } from "./plan-of.ts";
import { SiteTemplates } from "./site-templates.ts";
import { suggestConfig } from "./suggest-rules.ts";
import { findTagPages } from "./tag-pages.ts";
import { takeOverAdvice } from "./take-over.ts";

const LAYOUTS_SHOWN = 3;
const PLACES_SHOWN = 4;
const TEMPLATE_NAME = "router-archive.njk";

export const init: Command = async (flags) => {
  const { eleventy, hasPlugin, read } = await readSite(flags);
  const { includes, layouts = includes } = eleventy.directories;
  const existing = CONFIG_FILES.find((file) => existsSync(file));
  if (existing) tellOfExisting(existing);
  const report = existing ? undefined : await writeConfig(await read(), eleventy, flags);
  const wroteTemplate =
    flags.template && writeNew(posix.join(layouts, TEMPLATE_NAME), builtInTemplate("document"));
  if (existing && wroteTemplate) print(`To use it, give a rule template: "${TEMPLATE_NAME}".`);

  const blocks = [
    ...(report?.findings ?? []),
    !hasPlugin && setUpLines(flags.config),
    report &&
      `${hasPlugin ? "See" : "Then see"} the pages with "npx @11ty/eleventy --serve", and link to them from your menu.`,
    report?.account,
  ];
  for (const block of blocks) if (block) print(`\n${block}`);
  return !existing || wroteTemplate ? 0 : 1;
};

/** Suggests a router config and writes it. Returns the texts to print about that config. */
async function writeConfig(
  survey: Survey,
  eleventy: EleventyConfig,
  flags: Flags,
): Promise<{ findings: string[]; account?: string }> {
  const { site } = survey;
  const suggestion = suggestConfig(survey);
  const { config, notes, unusedSources } = suggestion;
  const { rules, ...settings } = config;
  const [firstRule] = Object.entries(rules);
  if (!firstRule) {
    const message = `There are no entries in ${site.inputDir} to make rules from: no pages with dates, no folder of pages and no list of records.\nFix: Run this in the folder of your site, or name its input folder with --input.`;
    throw site.items.length === 0 ? new UsageError(message) : new Error(message);
  }

  const templates = new SiteTemplates(eleventy);
  const tagPages = findTagPages(survey, suggestion, templates);
  const drafted = planOf(config, "init", site);
  const entries = new Set(
    drafted.planned?.plan.rules.flatMap(({ bound }) => bound.rows.map(({ entry }) => entry.data.page)),
  );
  const candidates = findLayouts(survey, templates, {
    tagFiles: tagPages.flatMap(({ files }) => files),
    entries,
  });
  const choice =
    flags.template || !drafted.planned
      ? undefined
      : await chooseLayout(flags, settings, firstRule, candidates);
  const look = flags.template ? { template: TEMPLATE_NAME } : (choice?.look ?? {});
  if (choice?.language && !/^en\b/.test(choice.language) && isKnownLanguage(choice.language))
    settings.locale ??= choice.language;
  const file = CONFIG_FILES[0]!;
  const rulesWithLook = Object.entries(rules).map(([base, rule]) => [base, { ...rule, ...look }] as const);
  writeNew(file, configSource({ ...settings, rules: Object.fromEntries(rulesWithLook) }));

  // Plan again from the written file, so that the report describes exactly what a build will load.
  const { planned, problems, failure } = planOf(await loadConfigFile(file, new Set()), file, site);
  if (!planned)
    return { findings: [`The content has errors, so the rules could not be planned:\n\n${failure}`] };
  const findings = [
    planned.plan.rules.map((rulePlan) => describeRule(rulePlan, survey)).join("\n"),
    choice && describeLayout(choice),
    notes.join("\n"),
    describeProblems(problems.warnings, PLACES_SHOWN),
  ];
  for (const oldTagPages of tagPages)
    findings.push(await takeOverAdvice(oldTagPages, site, flags, settings, look));
  return {
    findings: findings.filter((finding) => finding !== undefined),
    account: accountFor(planned, survey, unusedSources),
  };
}

function describeLayout({ look, rejected }: LayoutChoice): string {
  const reasons = rejected
    .slice(0, LAYOUTS_SHOWN)
    .map(
      ({ layout, cause, fix }) =>
        `  Not ${layout}, because ${cause}.${look.layout ? "" : `\n    Fix: ${fix}`}`,
    );
  if (look.layout) return [`A trial page showed its list inside ${look.layout}.`, ...reasons].join("\n");
  if (reasons.length === 0)
    return "The site has no layout, so the router writes complete HTML pages with its built-in template.";
  return [
    "No layout showed the list on a trial page, so the router writes complete HTML pages with its built-in template. To use one of your layouts, fix it, delete router.config.ts and run init again.",
    ...reasons,
  ].join("\n");
}

function tellOfExisting(file: string): void {
  tell(`${file} exists already, and was left as it is.`);
}

/** Writes a file unless it already exists. Returns whether the file was written. */
function writeNew(file: string, text: string): boolean {
  if (existsSync(file)) {
    tellOfExisting(file);
    return false;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: "wx" });
  print(`Wrote ${file}`);
  return true;
}

/**
 * Summarizes a rule with up to three example URLs: its base, and its largest archives with one segment and
 * with two.
 */
function describeRule({ bound: { rule, rows }, archives, pages }: RulePlan, survey: Survey): string {
  const bySize = archives
    .filter((archive) => sortOf(archive) === undefined)
    .sort((a, b) => b.rows.length - a.rows.length);
  const examples = [0, 1, 2].flatMap(
    (depth) => bySize.find(({ segments }) => segments.length === depth) ?? [],
  );
  const urls = [...new Set([...examples, ...bySize])].slice(0, 3).map(({ url }) => `  ${url}`);
  const heading = `Rule "${rule.name}": ${count(pages.length, "page")} from ${count(rows.length, "entry", "entries")}, such as`;
  const isUnlinked = rows.every(({ entry }) => !entry.link);
  const [recordPage] = rule.source === undefined ? [] : pagesOfRecords(rule.source, survey.pages);
  const fix = recordPage
    ? `Add addAllPagesToCollections: true to the pagination of ${withoutDotSlash((recordPage.page as PageInfo).inputPath!)}, delete router.config.ts and run init again.`
    : "Tell the rule how to build each link, as in fields: { url: (item) => `/products/${item.data.id}/` }.";
  return [heading, ...urls, ...(isUnlinked ? [`  Its entries have no link. ${fix}`] : [])].join("\n");
}
