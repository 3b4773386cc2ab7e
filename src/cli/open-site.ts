import { Console } from "node:console";
import { existsSync } from "node:fs";
import type { Site } from "../content/site.ts";
import type { EleventyConfig } from "../eleventy/api.ts";
import { INSPECTOR, type Inspector } from "../eleventy/inspection.ts";
import { sitePackage } from "../eleventy/site-package.ts";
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

type EleventyClass = new (input: string | undefined, output: undefined, options: object) => Eleventy;

const ENOUGH = new Error("The command has all that it needs.");

/** Loads the site's own Eleventy with the site's own config. Returns a function that runs it, and gives why it stopped. */
async function openSite(
  { config, input }: Flags,
  prepare: (eleventyConfig: EleventyConfig) => void,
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
  const { Eleventy } = (await import(url)) as { Eleventy: EleventyClass };

  // Whatever the site's own code logs must stay out of the command's results.
  globalThis.console = new Console(process.stderr);
  const { configPath, run } = configLoader(config);
  const eleventy = new Eleventy(input, undefined, {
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
  const inspector: Inspector = {
    onProblems: (latest) => (problems = latest),
    onPlan(made) {
      planned = made;
      throw ENOUGH;
    },
  };
  const run = await openSite(flags, (eleventyConfig) =>
    Object.assign(eleventyConfig, { [INSPECTOR]: inspector }),
  );
  if (!problems) {
    throw new UsageError(
      "This folder has no Eleventy config that adds the router.\n" +
        `Fix: Run this in the folder of your site, or name its config with --config.\n${setUpLines(flags.config)}`,
    );
  }
  const failure = await run();
  return planned ? { planned, problems } : { failure, problems };
}

/** For a site that has no rules yet, and may not have the plugin. `read` runs Eleventy until its pages are known. */
export async function readSite(
  flags: Flags,
): Promise<{ eleventy: EleventyConfig; hasPlugin: boolean; read: () => Promise<Site> }> {
  const { eleventyPluginRouter } = await import("../eleventy/plugin.ts");
  let eleventy: EleventyConfig | undefined;
  let site: Site | undefined;
  let timesAdded = 0;
  const stop = (): never => {
    throw ENOUGH;
  };
  const inspector: Inspector = {
    onProblems: () => timesAdded++,
    onSite: (read) => ((site = read), stop()),
    onPlan: stop,
  };
  const run = await openSite(flags, (eleventyConfig) => {
    eleventy = Object.assign(eleventyConfig, { [INSPECTOR]: inspector });
    eleventy.addPlugin(eleventyPluginRouter, {});
  });
  return {
    eleventy: eleventy!,
    hasPlugin: timesAdded > 1,
    async read() {
      const failure = await run();
      if (site) return site;
      throw new Error(
        `${failure}\nFix: The rules are made from the site's pages, so first get "npx @11ty/eleventy" to build it.`,
      );
    },
  };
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
