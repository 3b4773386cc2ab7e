import { Console } from "node:console";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { Writable } from "node:stream";
import type { Site } from "../content/site.ts";
import type { Data } from "../data.ts";
import type { EleventyConfig, PageInfo } from "../eleventy/api.ts";
import { INSPECTOR, type Inspector, type TrialPage } from "../eleventy/inspection.ts";
import { needsEleventy3, sitePackage } from "../eleventy/site-package.ts";
import { prefixersOf } from "../eleventy/templates/path-prefix.ts";
import type { PlannedSite } from "../plan-site.ts";
import { errorLayers, type Problems } from "../problems.ts";
import { UsageError, type Flags } from "./command.ts";
import { configLoader, setUpLines } from "./eleventy-config.ts";

/** The part of Eleventy's programmatic API that the command uses. */
interface Eleventy {
  disableLogger(): void;
  init(): Promise<void>;
  toJSON(): Promise<unknown>;
}

type EleventyClass = new (input: string | undefined, output: string | undefined, options: object) => Eleventy;

/**
 * The message for a run of Eleventy that finishes with no error. Most commands stop Eleventy early from one of the
 * router's hooks, so for them finishing means that the router's templates never ran. Only `renderSiteHere` expects a
 * run to finish, and takes this message as success.
 */
const NOT_STOPPED = "Eleventy left out the router's pages.";

/**
 * Thrown to stop Eleventy's build once the command has what it needs. It is thrown from the callbacks of the
 * `Inspector`, through which the plugin reports its progress to the command.
 */
const STOP_BUILD = new Error("The command has all that it needs.");

/**
 * Loads the site's own Eleventy with the site's config. Returns a function that runs Eleventy and resolves to
 * a message that says why it stopped.
 */
async function openSite(
  { config, input }: Flags,
  prepare: (eleventyConfig: EleventyConfig) => void,
  output?: string,
): Promise<() => Promise<string>> {
  for (const [flag, path] of Object.entries({ config, input })) {
    if (path !== undefined && !existsSync(path))
      throw new UsageError(`--${flag} names ${path}, which does not exist.`);
  }
  const url = sitePackage("@11ty/eleventy");
  if (!url) {
    throw new UsageError(
      'Eleventy is not installed here.\nFix: Run this in the folder of your Eleventy site, after "npm install @11ty/eleventy".',
    );
  }
  const { Eleventy } = (await import(url)) as { Eleventy?: EleventyClass };
  if (!Eleventy) throw new UsageError(needsEleventy3().message);

  // Redirect the site's console output to stderr, so that stdout has only the command's results.
  globalThis.console = new Console(
    new Writable({
      write(text: Buffer, _, done) {
        // Drop Eleventy's reports of slow filters. It prints them even with its log off, and they mean
        // nothing for a build that is stopped early.
        if (!/\[11ty\].*Benchmark/.test(String(text))) process.stderr.write(text);
        done();
      },
    }),
  );
  const { configPath, run } = configLoader(config);
  const eleventy = new Eleventy(input, output, {
    // With `source: "cli"`, --input overrides the config, as it does on Eleventy's own command line.
    source: "cli",
    configPath,
    quietMode: true,
    dryRun: true,
    async config(eleventyConfig: EleventyConfig) {
      prepare(eleventyConfig);
      await run?.(eleventyConfig);
    },
  });
  eleventy.disableLogger();
  await eleventy.init().catch((error: unknown) => {
    throw new Error(describeFailure(error));
  });
  return () => eleventy.toJSON().then(() => NOT_STOPPED, describeFailure);
}

/** Runs Eleventy until the router has made its plan. If there is no plan, `failure` says why. */
export async function inspectSite(
  flags: Flags,
): Promise<{ planned?: PlannedSite; failure?: string; problems: Problems }> {
  let problems: Problems | undefined;
  let planned: PlannedSite | undefined;
  const prepare = await attachInspector({
    onProblems: (latest) => (problems = latest),
    onPlan(result) {
      planned = result;
      throw STOP_BUILD;
    },
  });
  const run = await openSite(flags, prepare);
  if (!problems) {
    throw new UsageError(
      "This folder has no Eleventy config that adds the router.\n" +
        `Fix: Run this in the folder of your site, or name its config with --config.\n${setUpLines(flags.config)}`,
    );
  }
  const failure = await run();
  return planned ? { planned, problems } : { failure, problems };
}

/** A site's content as `init` sees it. `pages` maps each input file to the data of every page it makes. */
export interface Survey {
  readonly eleventy: EleventyConfig;
  readonly site: Site;
  readonly pages: ReadonlyMap<string, ReadonlySet<Data>>;
}

/**
 * Returns a function that stores an `Inspector`, the callbacks through which a command watches the build, on a site's
 * Eleventy config. If the inspector brings its own router config, the function also adds the plugin, which the site
 * may not have yet.
 */
async function attachInspector(inspector: Inspector): Promise<(eleventyConfig: EleventyConfig) => void> {
  const plugin = inspector.config && (await import("../eleventy/plugin.ts")).eleventyPluginRouter;
  return (eleventyConfig) => {
    Object.assign(eleventyConfig, { [INSPECTOR]: inspector });
    // The router is added after the site's own plugins, because one of those may provide the layouts.
    if (plugin) eleventyConfig.on("eleventy.beforeConfig", () => void eleventyConfig.addPlugin(plugin, {}));
  };
}

/** Opens a site that may have no router config yet. `read` runs Eleventy until the site's pages are known. */
export async function readSite(
  flags: Flags,
): Promise<{ eleventy: EleventyConfig; hasPlugin: boolean; read: () => Promise<Survey> }> {
  let eleventy: EleventyConfig | undefined;
  let survey: Survey | undefined;
  let timesAdded = 0;
  const prepare = await attachInspector({
    config: { rules: { "": {} } },
    onProblems: () => timesAdded++,
    onSite(site, pages) {
      // Keep only the last data for each output path. Eleventy first computes a paginated page's data on an
      // empty copy, to find its dependencies.
      const withoutDuplicates = (pageData: ReadonlySet<Data>): Set<Data> =>
        new Set(new Map([...pageData].map((data) => [(data.page as PageInfo).outputPath, data])).values());
      survey = {
        eleventy: eleventy!,
        site,
        pages: new Map([...pages].map(([file, pageData]) => [file, withoutDuplicates(pageData)])),
      };
      throw STOP_BUILD;
    },
  });
  const run = await openSite(flags, (eleventyConfig) => {
    eleventy = eleventyConfig;
    prepare(eleventyConfig);
  });
  return {
    eleventy: eleventy!,
    // The command itself adds the plugin once. If it was added more often, the site's config has it too.
    hasPlugin: timesAdded > 1,
    async read() {
      const failure = await run();
      if (survey) return survey;
      throw new Error(
        `${failure}\nFix: The rules are made from the site's pages, so first get "npx @11ty/eleventy" to build it.`,
      );
    },
  };
}

/**
 * Renders a few pages of each rule in the current process, using `config` or by default the site's router
 * config. `templates` holds the text of layouts that are not written yet, by name. Returns an error message if
 * Eleventy stops before the pages are rendered.
 */
export async function renderTrialHere(
  flags: Flags,
  config?: object,
  templates: Record<string, string> = {},
): Promise<TrialPage[] | string> {
  let pages: TrialPage[] | undefined;
  const prepare = await attachInspector({
    config,
    onTrial(rendered) {
      pages = rendered;
      throw STOP_BUILD;
    },
  });
  const failure = await runWithoutOutput(flags, (eleventyConfig, scratchFolder) => {
    // The layouts are added from a plugin, because plugins run only once the site's folders are known.
    eleventyConfig.addPlugin(
      (eleventy: EleventyConfig) => addLayouts(eleventy, templates, scratchFolder),
      {},
    );
    prepare(eleventyConfig);
  });
  return pages ?? failure;
}

/**
 * Writes layouts to a temporary folder, and makes their names aliases of those files. Virtual templates would not
 * do, because Eleventy does not find one when the includes folder is outside the input folder.
 */
function addLayouts(eleventy: EleventyConfig, templates: Record<string, string>, folder: string): void {
  const { includes, layouts = includes } = eleventy.directories;
  for (const [name, text] of Object.entries(templates)) {
    writeFileSync(join(folder, name), text);
    eleventy.addLayoutAlias(name, relative(layouts, join(folder, name)).replaceAll(sep, "/"));
  }
}

/** A page of a whole build, before the site's transforms. */
export interface RenderedPage {
  readonly page: PageInfo;
  readonly html: string;
}

export interface RenderedSite {
  readonly planned: PlannedSite;
  readonly pages: readonly RenderedPage[];
  /** Gives a URL as a template must print it: with `pathPrefix`, unless the HTML base plugin adds that later. */
  readonly toHref: (url: string) => string;
}

/**
 * Renders all of the site's own pages, and the first page and card file of each rule. Keeps the pages that pass a
 * test. Returns an error message if the build fails.
 */
export async function renderSiteHere(
  flags: Flags,
  isWanted: (html: string) => boolean,
): Promise<RenderedSite | string> {
  let planned: PlannedSite | undefined;
  let eleventy: EleventyConfig | undefined;
  const pages: RenderedPage[] = [];
  const prepare = await attachInspector({ rendersFirstOnly: true, onPlan: (plan) => (planned = plan) });
  const failure = await runWithoutOutput(flags, (eleventyConfig) => {
    prepare((eleventy = eleventyConfig));
    eleventyConfig.addLinter("eleventy-router-check", function (html) {
      if (typeof html === "string" && isWanted(html)) pages.push({ page: this.page, html });
    });
  });
  return planned && failure === NOT_STOPPED
    ? { planned, pages, toHref: prefixersOf(eleventy!).toHref }
    : failure;
}

/** Runs Eleventy with a temporary output folder, because an image plugin writes files even in a dry run. */
async function runWithoutOutput(
  flags: Flags,
  prepare: (eleventyConfig: EleventyConfig, scratchFolder: string) => void,
): Promise<string> {
  const scratchFolder = mkdtempSync(join(tmpdir(), "eleventy-router-"));
  try {
    const output = relative(".", join(scratchFolder, "site"));
    const run = await openSite(flags, (eleventyConfig) => prepare(eleventyConfig, scratchFolder), output);
    return await run();
  } finally {
    rmSync(scratchFolder, { recursive: true, force: true });
  }
}

/** Runs Eleventy until the router has made its plan, and throws if there is none. */
export async function plannedSite(flags: Flags): Promise<{ planned: PlannedSite; problems: Problems }> {
  const { planned, failure, problems } = await inspectSite(flags);
  if (!planned) throw new Error(failure);
  return { planned, problems };
}

/**
 * Describes an error, which Eleventy wraps in several layers. If one layer is the router's error, only its
 * message is returned.
 */
function describeFailure(error: unknown): string {
  const layers = errorLayers(error);
  const routerError = layers.find(({ name }) => name === "RouterError");
  return (
    routerError?.message ?? ["Eleventy stopped:", ...layers.map(({ message }) => `  ${message}`)].join("\n")
  );
}
