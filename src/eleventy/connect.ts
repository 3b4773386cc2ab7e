import type { Config } from "../config/resolve.ts";
import { parseDay } from "../content/date-text.ts";
import type { Data } from "../data.ts";
import { fault, type Problems } from "../problems.ts";
import type { EleventyConfig } from "./api.ts";
import { Build, type Setup } from "./build.ts";
import { completeHead } from "./built-in-template.ts";
import { addPageTemplate } from "./page-templates.ts";
import { Progress } from "./progress.ts";
import { Rebuilds } from "./rebuilds.ts";
import { parseShard } from "./shard.ts";
import { fileInOutput, Survey } from "./survey.ts";
import { findTargets } from "./targets.ts";
import { addTemplateFilters } from "./template-filters.ts";
import { VirtualFiles } from "./virtual-files.ts";
import { isWatching, WatchBackstop } from "./watch.ts";

/** Registers everything that the router needs with Eleventy. */
export function connect(
  eleventy: EleventyConfig,
  config: Config,
  configProblems: Problems,
  configFiles: string[],
): void {
  checkHost(eleventy, config);
  const targets = findTargets(config, eleventy, configProblems);
  const shard = parseShard(process.env.ROUTER_SHARD);
  const virtualFiles = new VirtualFiles(eleventy);
  const survey = new Survey(eleventy, virtualFiles);
  const rebuilds = new Rebuilds();
  const setup: Setup = { eleventy, config, configProblems, targets, shard, survey, rebuilds };
  const backstop = isWatching() ? new WatchBackstop(eleventy, configFiles) : undefined;
  const progress =
    process.stderr.isTTY && process.stdout.isTTY
      ? new Progress((text) => process.stderr.write(text))
      : undefined;
  let build: Build;
  let showsProgress = false;

  eleventy.on("eleventy.beforeWatch", (files) => rebuilds.noteChanges(files));
  eleventy.on("eleventy.before", (event) => {
    build = new Build(setup, event);
    showsProgress = !eleventy.quietMode && event.outputMode === "fs";
    progress?.reset();
  });
  eleventy.on("eleventy.contentMap", (map) => {
    build.throwIfFailed();
    return build.completeContentMap(map);
  });
  eleventy.on("eleventy.passthrough", ({ map }) => build.noteCopies(Object.keys(map)));
  eleventy.on("eleventy.after", ({ results }) => {
    progress?.reset();
    build.finish(results);
  });

  for (const target of targets) {
    addPageTemplate(target, eleventy, virtualFiles, (data, inputPath) => {
      const isFirst = !build.planned;
      const jobs = build.jobsFor(target, data, inputPath);
      if (isFirst)
        backstop?.follow(
          [...survey.inputFiles, ...(build.planned?.groups.files.values() ?? [])],
          eleventyConfigFile(data),
        );
      progress?.expect(jobs.length);
      return jobs;
    });
  }

  addTemplateFilters(eleventy, {
    get planned() {
      build?.throwIfFailed();
      return build?.planned;
    },
    noteTermsRead: (url) => rebuilds.noteTermsRead(url),
  });

  if (targets.some(({ layout }) => layout)) {
    eleventy.addTransform("eleventy-plugin-router", function (content) {
      const { outputPath } = this.page;
      const router =
        outputPath && build.routersInLayouts.get(fileInOutput(outputPath, eleventy.directories.output));
      return router ? completeHead(content, router, eleventy) : content;
    });
  }

  if (progress) {
    eleventy.addLinter("eleventy-plugin-router", function () {
      if (showsProgress) progress.advance(virtualFiles.has(this.page.inputPath));
    });
  }

  for (const terms of Object.values(config.groups))
    if (typeof terms === "string") eleventy.addWatchTarget(terms);

  eleventy.addDateParsing(parseSpacedDate);
}

function checkHost(eleventy: EleventyConfig, config: Config): void {
  if (eleventy.getFilter("routerUrl")) {
    throw fault(
      "The router plugin was added twice.",
      config.path.source,
      "Add it once, with all rules in one config.",
    );
  }
  if (eleventy.dynamicPermalinks === false) {
    throw fault(
      "The router's pages need dynamic permalinks, and the site has turned them off.",
      "setDynamicPermalinks(false) in the Eleventy config",
      'Replace it with addGlobalData("dynamicPermalink", false), which turns them off for your own pages only.',
    );
  }
}

/** Eleventy would stop at `date: 2019-12-31 23:30`, which is neither a YAML timestamp nor ISO 8601. */
function parseSpacedDate(value: unknown): Date | undefined {
  if (typeof value !== "string" || !/^\d{4}-\d\d?-\d\d? +\d/.test(value)) return undefined;
  const day = parseDay(value, { timezone: "UTC", locale: "en" });
  return day && new Date(day.time);
}

function eleventyConfigFile(data: Data): string | undefined {
  return (data.eleventy as { env?: { config?: string } } | undefined)?.env?.config;
}
