import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { builtInTemplate } from "../../built-in/template.ts";
import { CONFIG_FILES } from "../../config/load.ts";
import type { EleventyConfig } from "../../eleventy/api.ts";
import { describeProblems } from "../../problems.ts";
import { count } from "../../text.ts";
import { UsageError, type Command, type Flags } from "../command.ts";
import { setUpLines } from "../eleventy-config.ts";
import { readSite, type Survey } from "../open-site.ts";
import { asks, confirmOrCancel } from "../prompts.ts";
import { print, tell } from "../terminal.ts";
import { paginationNotices } from "../trial/obstacles.ts";
import { accountFor, describeRule, unreadDataFiles } from "./account.ts";
import { chooseLook, TEMPLATE_COPY } from "./choose-look.ts";
import { configSource } from "./config-source.ts";
import { examineSite } from "./examine.ts";
import { findLayouts, lookOf } from "./layouts.ts";
import { planOf } from "./plan-of.ts";
import { chooseEntries, describeOthers } from "./questions.ts";
import { SiteTemplates } from "./site-templates.ts";
import { configFor } from "./suggest-rules.ts";
import { findTagPages } from "./tag-pages.ts";
import { takeOverAdvice } from "./take-over.ts";

const PLACES_SHOWN = 4;

export const init: Command = async (flags) => {
  if (flags.template && (flags.starter ?? flags.layout))
    throw new UsageError(
      "--template writes a whole page of its own, so it does not go with --starter or --layout.",
    );
  const { eleventy, hasPlugin, read } = await readSite(flags);
  const existing = CONFIG_FILES.find((file) => existsSync(file));
  if (!existing) return writeConfig(await read(), eleventy, flags, hasPlugin);

  tellOfExisting(existing);
  const copy = new SiteTemplates(eleventy).pathOf(TEMPLATE_COPY);
  const wroteCopy = flags.template && writeNew(copy, builtInTemplate("document"));
  if (wroteCopy) print(`To use it, give a rule template: "${TEMPLATE_COPY}".`);
  if (!hasPlugin) print(`\n${setUpLines(flags.config)}`);
  return wroteCopy ? 0 : 1;
};

/** Settles the answers, tries the config that they give, and only then writes it. */
async function writeConfig(
  survey: Survey,
  eleventy: EleventyConfig,
  flags: Flags,
  hasPlugin: boolean,
): Promise<0> {
  const { site } = survey;
  const file = CONFIG_FILES[0]!;
  const templates = new SiteTemplates(eleventy);
  const layoutNames = new Set(site.items.map(({ data }): unknown => data.layout));
  const examined = examineSite(survey, [...layoutNames].map(templates.textOf).join());
  const unread = unreadDataFiles(eleventy, site);
  if (unread) print(`${unread}\n`);
  const chosen = examined.offered.length > 0 ? await chooseEntries(flags, examined) : [];
  if (chosen.length === 0) {
    const others = describeOthers(examined, chosen).join("\n");
    const fix = others
      ? `${unread && "Add the lines above. Or: "}Name the entries to list:\n${others}`
      : "Run this in the folder of your site, or name its input folder with --input.";
    const message = `There are no entries in ${site.inputDir} to make rules from: no pages with dates, no folder of pages and no list of records with something to filter by.\nFix: ${fix}`;
    throw site.items.length === 0 ? new UsageError(message) : new Error(message);
  }

  const { config: draft, notes } = configFor(examined, chosen);
  const { failure } = planOf(draft, file, site);
  if (failure) throw new Error(`Nothing was written, because the content has errors:\n\n${failure}`);
  const entryPages = new Set(
    chosen.flatMap(({ findings }) => findings.candidate.entries.map(({ data }) => data.page)),
  );
  const looks = (flags.template ? [] : findLayouts(survey, templates, entryPages)).map((layout) =>
    lookOf(layout, survey, templates),
  );
  if (asks(flags)) tell("Rendering trial pages…");
  const {
    config,
    look,
    trial,
    flaw,
    otherLayouts,
    templates: newTemplates,
  } = await chooseLook(flags, draft, looks, templates);
  const { planned, problems } = planOf(config, file, site);
  print(planned!.plan.rules.map((rulePlan) => describeRule(rulePlan, survey)).join("\n"));
  await confirmOrCancel(
    flags,
    `Write ${file}, for ${count(planned!.plan.rules.flatMap(({ pages }) => pages).length, "page")}?`,
  );
  print("");
  writeNew(file, configSource(config));
  for (const [name, text] of Object.entries(newTemplates)) writeNew(templates.pathOf(name), text);

  const others = [
    ...(asks(flags) ? [] : describeOthers(examined, chosen)),
    ...(asks(flags) && look.layout ? [] : otherLayouts),
  ];
  const blocks = [
    `Trial pages showed their lists ${look.layout ? `inside ${look.layout}` : "as whole pages, with no layout"}${flaw ? `, but ${flaw}` : ""}.`,
    others.length > 0 &&
      [`For other answers, delete what init wrote and run it again:`, ...others].join("\n"),
    notes.join("\n"),
    ...paginationNotices(trial.pages),
    describeProblems(problems.warnings, PLACES_SHOWN),
  ];
  const tagLook = flags.template ? { template: TEMPLATE_COPY } : look;
  const takeOver = { flags, site, templates, locale: config.locale, look: tagLook };
  for (const tagPages of findTagPages(survey, examined))
    blocks.push(await takeOverAdvice(tagPages, takeOver));
  blocks.push(
    !hasPlugin && setUpLines(flags.config),
    `${hasPlugin ? "See" : "Then see"} the pages with "npx @11ty/eleventy --serve", and link to them from your menu.`,
    accountFor(planned!, survey),
  );
  for (const block of blocks) if (block) print(`\n${block}`);
  return 0;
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
