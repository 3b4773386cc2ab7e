import { findConfigFile, loadConfigFile } from "../config/load.ts";
import { resolveConfig, type Config } from "../config/resolve.ts";
import type { PluginOptions } from "../config/types.ts";
import { ConfigPath, expecting, flag, isText, options, validate } from "../config/validate.ts";
import { parseDay } from "../content/date-text.ts";
import { isPlainObject, type Data } from "../data.ts";
import { fault, Problems, RouterError } from "../problems.ts";
import type { EleventyConfig } from "./api.ts";
import { Build, type Setup } from "./build.ts";
import { completeHead } from "./built-in-template.ts";
import { inspectorOf } from "./inspection.ts";
import { addPageTemplate } from "./page-templates.ts";
import { Progress } from "./progress.ts";
import { Rebuilds } from "./rebuilds.ts";
import { parseShard } from "./shard.ts";
import { fileInOutput, Survey } from "./survey.ts";
import { findTargets } from "./targets.ts";
import { addTemplateFilters } from "./template-filters.ts";
import { VirtualFiles } from "./virtual-files.ts";
import { isWatching, WatchBackstop } from "./watch.ts";

const pluginOptions = options({
  config: expecting<PluginOptions["config"]>(
    "the path of a config file, or a config object",
    (value) => isText(value) || isPlainObject(value),
  ).optional(),
  immediate: flag.optional(),
});

export async function eleventyPluginRouter(
  eleventy: EleventyConfig,
  given: PluginOptions = {},
): Promise<void> {
  eleventy.versionCheck(">=3.0.0");
  const problems = new Problems();
  const configFiles = new Set<string>();
  inspectorOf(eleventy)?.onProblems(problems);
  try {
    const config = await readConfig(given, configFiles, problems);
    connect(eleventy, config, problems, [...configFiles]);
  } catch (error) {
    if (!(error instanceof RouterError)) throw error;
    // Failing the build and not the set-up keeps Eleventy's watcher whole, so that the next save can mend it.
    if (isWatching()) new WatchBackstop(eleventy, [...configFiles]);
    eleventy.on("eleventy.before", () => {
      throw new RouterError(error.message);
    });
  }
}

async function readConfig(given: PluginOptions, files: Set<string>, problems: Problems): Promise<Config> {
  const { config } =
    validate(pluginOptions, given, new ConfigPath("addPlugin(router, options)"), problems) ?? {};
  problems.throwIfErrors();
  if (typeof config === "object") return resolveConfig(config, "addPlugin(router, { config })", problems);
  const file = findConfigFile(config);
  files.add(file);
  return resolveConfig(await loadConfigFile(file, files), file, problems);
}

function connect(
  eleventy: EleventyConfig,
  config: Config,
  configProblems: Problems,
  configFiles: string[],
): void {
  if (eleventy.getFilter("routerUrl")) {
    throw fault(
      "The router plugin was added twice.",
      config.path.source,
      "Add it once, with all rules in one config.",
    );
  }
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
  eleventy.on("eleventy.contentMap", (map) => build.completeContentMap(map));
  eleventy.on("eleventy.passthrough", ({ map }) => build.noteCopies(Object.keys(map)));
  eleventy.on("eleventy.after", ({ results }) => {
    progress?.reset();
    build.finish(results);
  });

  for (const target of targets) {
    addPageTemplate(target, eleventy, virtualFiles, (data, inputPath) => {
      if (!build.planned) backstop?.follow(survey.inputFiles, eleventyConfigFile(data));
      const jobs = build.jobsFor(target, data, inputPath);
      backstop?.follow(build.planned!.groups.files.values(), undefined);
      progress?.expect(jobs.length);
      return jobs;
    });
  }

  addTemplateFilters(eleventy, {
    get planned() {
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

  // Eleventy would stop at `date: 2019-12-31 23:30`, which is neither a YAML timestamp nor ISO 8601.
  eleventy.addDateParsing((value) => {
    const day =
      typeof value === "string" &&
      /^\d{4}-\d\d?-\d\d? +\d/.test(value) &&
      parseDay(value, { ...config, timezone: "UTC" });
    return day ? new Date(day.time) : undefined;
  });
}

function eleventyConfigFile(data: Data): string | undefined {
  return (data.eleventy as { env?: { config?: string } } | undefined)?.env?.config;
}
