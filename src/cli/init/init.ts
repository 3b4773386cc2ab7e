import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { CONFIG_FILES, loadConfigFile } from "../../config/load.ts";
import { resolveConfig } from "../../config/resolve.ts";
import type { Site } from "../../content/site.ts";
import { builtInTemplate } from "../../eleventy/templates/built-in.ts";
import { planSite } from "../../plan-site.ts";
import type { RulePlan } from "../../plan/types.ts";
import { Problems, RouterError } from "../../problems.ts";
import { count } from "../../text.ts";
import { UsageError, type Command } from "../command.ts";
import { setUpLines } from "../eleventy-config.ts";
import { readSite } from "../open-site.ts";
import { print, tell } from "../terminal.ts";
import { configSource } from "./config-source.ts";
import { findLayout } from "./find-layout.ts";
import { suggestConfig } from "./suggest-rules.ts";
import { takeOverAdvice } from "./tag-pages.ts";

const TEMPLATE_NAME = "router-archive.njk";

export const init: Command = async (flags) => {
  const { eleventy, hasPlugin, read } = await readSite(flags);
  const { input, includes, layouts = includes } = eleventy.directories;
  const existing = CONFIG_FILES.find((file) => existsSync(file));
  let advice: string | undefined;
  if (existing) tellOfExisting(existing);
  else {
    const site = await read();
    const layout = findLayout(site, eleventy);
    const { config, notes } = suggestConfig(site, flags.template ? { template: TEMPLATE_NAME } : { layout });
    if (Object.keys(config.rules).length === 0) {
      throw new UsageError(
        `There are no pages in ${input} to make rules from.\nFix: Run this in the folder of your site, or name its input folder with --input.`,
      );
    }
    writeNew(CONFIG_FILES[0]!, configSource(config));
    print([await describePlan(CONFIG_FILES[0]!, site), ...notes].join("\n\n"));
    advice = takeOverAdvice(site, layout);
  }

  const wroteTemplate =
    flags.template && writeNew(posix.join(layouts, TEMPLATE_NAME), builtInTemplate("document"));
  if (existing && wroteTemplate) print(`To use it, give a rule template: "${TEMPLATE_NAME}".`);
  if (advice) print(`\n${advice}`);
  if (!hasPlugin) print(`\n${setUpLines(flags.config)}`);
  if (!existing) print(`\n${hasPlugin ? "See" : "Then see"} the pages with "npx @11ty/eleventy --serve".`);
  return !existing || wroteTemplate ? 0 : 1;
};

function tellOfExisting(file: string): void {
  tell(`${file} exists already, and was left as it is.`);
}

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

/** Plans the file as it was written. */
async function describePlan(file: string, site: Site): Promise<string> {
  const problems = new Problems();
  try {
    const { plan } = planSite(
      resolveConfig(await loadConfigFile(file, new Set()), file, problems),
      site,
      problems,
    );
    const { length } = problems.warnings;
    const warned =
      length > 0 ? [`The content has ${count(length, "warning")}: run "npx eleventy-router check".`] : [];
    return [...plan.rules.map(describeRule), ...warned].join("\n");
  } catch (error) {
    if (!(error instanceof RouterError)) throw error;
    return `The content has errors, so the rules could not be planned:\n\n${error.message}`;
  }
}

/** With the base, and the largest archives of one and of two segments. */
function describeRule({ bound: { rule, rows }, archives, pages }: RulePlan): string {
  const bySize = archives.toSorted((a, b) => b.rows.length - a.rows.length);
  const examples = [0, 1, 2].flatMap(
    (depth) => bySize.find(({ segments }) => segments.length === depth) ?? [],
  );
  const urls = [...new Set([...examples, ...bySize])].slice(0, 3).map(({ url }) => `    ${url}`);
  const heading = `  Rule "${rule.name}": ${count(pages.length, "page")} from ${count(rows.length, "entry", "entries")}, such as`;
  const isUnlinked = rule.source !== undefined && rows.every(({ entry }) => !entry.item.url);
  return [heading, ...urls, ...(isUnlinked ? ['    Give each record a "url" to have it linked.'] : [])].join(
    "\n",
  );
}
