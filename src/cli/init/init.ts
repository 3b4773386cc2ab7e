import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { builtInTemplate } from "../../built-in/template.ts";
import { CONFIG_FILES } from "../../config/load.ts";
import { describeProblems } from "../../problems.ts";
import { count, show } from "../../text.ts";
import { UsageError, type Command, type Flags } from "../command.ts";
import { setUpLines } from "../eleventy-config.ts";
import { readSite, type Survey } from "../open-site.ts";
import { asks, confirmOrCancel } from "../prompts.ts";
import { print, tell } from "../terminal.ts";
import { paginationNotices } from "../trial/obstacles.ts";
import { accountFor, describeRule, unreadDataFiles } from "./account.ts";
import { chooseLook, TEMPLATE_COPY } from "./choose-look.ts";
import { configSource } from "./config-source.ts";
import { examineSite, holdsTerms } from "./examine.ts";
import { layoutPath, Layouts } from "./layouts.ts";
import { planOf } from "./plan-of.ts";
import { chooseEntries, describeOthers } from "./questions.ts";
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
  if (!existing) return writeConfig(flags, await read(), hasPlugin);

  tellOfExisting(existing);
  const wroteCopy =
    flags.template && writeNew(layoutPath(eleventy, TEMPLATE_COPY), builtInTemplate("document"));
  if (wroteCopy) print(`To use it, give a rule template: "${TEMPLATE_COPY}".`);
  if (!hasPlugin) print(`\n${setUpLines(flags.config)}`);
  return wroteCopy ? 0 : 1;
};

/** Settles the answers, tries the config that they give, and only then writes it. */
async function writeConfig(flags: Flags, survey: Survey, hasPlugin: boolean): Promise<0> {
  const { site, eleventy } = survey;
  const file = CONFIG_FILES[0]!;
  const layouts = new Layouts(survey);
  const examined = examineSite(survey, layouts.textOf());
  const unread = unreadDataFiles(survey);
  if (unread) print(`${unread}\n`);
  const chosen = await chooseEntries(flags, examined);
  const others = describeOthers(examined, chosen);
  if (chosen.length === 0) {
    const fix =
      others.length > 0
        ? `${unread && "Add the lines above. Or: "}Name the entries to list:\n${others.join("\n")}`
        : "Run this in the folder of your site, or name its input folder with --input.";
    const message = `There are no entries in ${site.inputDir} to make rules from: no pages with dates, no folder of pages and no list of records with something to filter by.\nFix: ${fix}`;
    throw site.items.length === 0 ? new UsageError(message) : new Error(message);
  }

  const { config: draft, notes } = configFor(examined, chosen);
  const { failure } = planOf(draft, file, site);
  if (failure) throw new Error(`Nothing was written, because the content has errors:\n\n${failure}`);
  if (asks(flags)) tell("Rendering trial pages…");
  const termPages = examined.offered.filter((findings) => holdsTerms(findings, examined.offered));
  const entrySets = [...chosen.map(({ findings }) => findings), ...termPages].filter(({ source }) => !source);
  const entryLayouts = new Set(entrySets.flatMap(({ entries }) => entries.map(({ data }) => data.layout)));
  const layoutNames = flags.template ? [] : layouts.ranked(entryLayouts);
  const settled = await chooseLook(flags, draft, layouts, layoutNames);
  const { config, templates, look, flaw, otherLayouts } = settled;
  const { planned, problems } = planOf(config, file, site);
  const { rules } = planned!.plan;
  print(rules.map((rulePlan, index) => describeRule(rulePlan, chosen[index]!.findings)).join("\n"));
  const pageCount = count(rules.flatMap(({ pages }) => pages).length, "page");
  await confirmOrCancel(flags, `Write ${file}, for ${pageCount}?`);
  print("");
  writeNew(file, configSource(config));
  for (const [name, text] of Object.entries(templates)) writeNew(layoutPath(eleventy, name), text);

  const otherAnswers = [...(asks(flags) ? [] : others), ...otherLayouts].join("\n");
  const { varying = [] } = look.layout ? layouts.inheritedBy(look.layout) : {};
  const missing = varying.filter((key) => key !== examined.languages?.name).map(show);
  const blocks = [
    `Trial pages showed their lists ${look.layout ? `inside ${look.layout}` : "as whole pages, with no layout"}${flaw ? `, but ${flaw}` : ""}.`,
    missing.length > 0 &&
      `${look.layout} reads ${missing.join(", ")} from directory data, where the values differ. Router pages are in no folder, so they get none.\nFix: Set one value in the rule's "data". For a value in each language, use global data, as in {{ menus[${examined.languages?.name ?? "lang"}] }}.`,
    otherAnswers && `For other answers, delete what init wrote and run it again:\n${otherAnswers}`,
    notes.join("\n"),
    ...paginationNotices(settled.pages),
    describeProblems(problems.warnings, PLACES_SHOWN),
  ];
  for (const tagPages of findTagPages(examined))
    blocks.push(await takeOverAdvice(flags, tagPages, examined, settled));
  blocks.push(
    hasPlugin ? "" : setUpLines(flags.config),
    `${hasPlugin ? "See" : "Then see"} the pages with "npx @11ty/eleventy --serve", and link to them from your menu.`,
    accountFor(planned!, survey),
  );
  for (const block of blocks) if (block) print(`\n${block}`);
  return 0;
}

const tellOfExisting = (file: string): void => tell(`${file} exists already, and was left as it is.`);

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
