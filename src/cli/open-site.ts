import { Console } from "node:console";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { Writable } from "node:stream";
import type { Site } from "../content/site.ts";
import type { Data } from "../data.ts";
import type { EleventyConfig, PageInfo } from "../eleventy/api.ts";
import { INSPECTOR, type Inspector, type TrialPage } from "../eleventy/inspection.ts";
import { needsEleventy3, sitePackage } from "../eleventy/site-package.ts";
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

const ENOUGH = new Error("The command has all that it needs.");

/** Loads the site's own Eleventy with the site's own config. Returns a function that runs it, and gives why it stopped. */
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

  // Whatever the site's own code logs must stay out of the command's results.
  globalThis.console = new Console(
    new Writable({
      write(text: Buffer, _, done) {
        // Eleventy reports slow filters even when its log is off, and they say nothing of a run that is cut short.
        if (!/\[11ty\].*Benchmark/.test(String(text))) process.stderr.write(text);
        done();
      },
    }),
  );
  const { configPath, run } = configLoader(config);
  const eleventy = new Eleventy(input, output, {
    // As on Eleventy's own command line, --input then wins over the config.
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
  return () => eleventy.toJSON().then(() => "Eleventy left out the router's pages.", describeFailure);
}

/** Runs Eleventy as far as the router's plan. Without a plan, `failure` says why. */
export async function inspectSite(
  flags: Flags,
): Promise<{ planned?: PlannedSite; failure?: string; problems: Problems }> {
  let problems: Problems | undefined;
  let planned: PlannedSite | undefined;
  const prepare = await inspecting({
    onProblems: (latest) => (problems = latest),
    onPlan(made) {
      planned = made;
      throw ENOUGH;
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

/** A site's content, with the data of each page that each of its files makes. */
export interface Survey {
  readonly site: Site;
  readonly pages: ReadonlyMap<string, ReadonlySet<Data>>;
}

/** Leaves an inspector on a site's config. With rules of its own it adds the plugin, which the site may not have yet. */
async function inspecting(inspector: Inspector): Promise<(eleventyConfig: EleventyConfig) => void> {
  const plugin = inspector.config && (await import("../eleventy/plugin.ts")).eleventyPluginRouter;
  return (eleventyConfig) => {
    Object.assign(eleventyConfig, { [INSPECTOR]: inspector });
    if (plugin) eleventyConfig.addPlugin(plugin, {});
  };
}

/** For a site that has no rules yet. `read` runs Eleventy until its pages are known. */
export async function readSite(
  flags: Flags,
): Promise<{ eleventy: EleventyConfig; hasPlugin: boolean; read: () => Promise<Survey> }> {
  let eleventy: EleventyConfig | undefined;
  let survey: Survey | undefined;
  let timesAdded = 0;
  const prepare = await inspecting({
    config: { rules: { "": {} } },
    onProblems: () => timesAdded++,
    onSite(site, pages) {
      // Eleventy first computes a paginated page's data on an empty copy, to see what that depends on.
      const real = (own: ReadonlySet<Data>): Set<Data> =>
        new Set(new Map([...own].map((data) => [(data.page as PageInfo).outputPath, data])).values());
      survey = { site, pages: new Map([...pages].map(([file, own]) => [file, real(own)])) };
      throw ENOUGH;
    },
  });
  const run = await openSite(flags, (eleventyConfig) => prepare((eleventy = eleventyConfig)));
  return {
    eleventy: eleventy!,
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

/** Renders the first page of each rule of a config, or of the site's own. A text says why Eleventy did not get so far. */
export async function renderTrialHere(flags: Flags, config?: object): Promise<TrialPage[] | string> {
  let pages: TrialPage[] | undefined;
  const prepare = await inspecting({
    config,
    onTrial(rendered) {
      pages = rendered;
      throw ENOUGH;
    },
  });
  // A dry run writes no page, but a plugin for pictures still writes to the output folder.
  const output = mkdtempSync(join(tmpdir(), "eleventy-router-"));
  try {
    const failure = await (await openSite(flags, prepare, relative(".", output)))();
    return pages ?? failure;
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
}

export async function plannedSite(flags: Flags): Promise<{ planned: PlannedSite; problems: Problems }> {
  const { planned, failure, problems } = await inspectSite(flags);
  if (!planned) throw new Error(failure);
  return { planned, problems };
}

/** Eleventy wraps errors in layers. The router's own message needs none of them. */
function describeFailure(error: unknown): string {
  const layers = errorLayers(error);
  const own = layers.find(({ name }) => name === "RouterError");
  return own?.message ?? ["Eleventy stopped:", ...layers.map(({ message }) => `  ${message}`)].join("\n");
}
