import { Console } from "node:console";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createJiti } from "jiti";
import type { Directories } from "../eleventy/api.ts";
import { INSPECTOR, type Inspector } from "../eleventy/inspection.ts";
import type { PlannedSite } from "../plan-site.ts";
import { errorLayers, type Problems } from "../problems.ts";
import { UsageError, type Flags } from "./command.ts";
import { setUpLines } from "./set-up-lines.ts";

/** The part of Eleventy's programmatic API that the command uses. */
interface Eleventy {
  readonly directories: Directories;
  disableLogger(): void;
  init(): Promise<void>;
  toJSON(): Promise<unknown>;
}

type EleventyClass = new (input: string | undefined, output: undefined, options: object) => Eleventy;

export interface OpenSite {
  readonly eleventy: Eleventy;
  readonly hasPlugin: boolean;
  /** Runs Eleventy as far as the router's plan. Without a plan, `failure` says why. */
  inspect(): Promise<{ planned?: PlannedSite; failure?: string; problems: Problems }>;
}

/** Loads the site's own Eleventy with the site's own config. Undefined where Eleventy is not installed. */
export async function openSite({ config, input }: Flags): Promise<OpenSite | undefined> {
  for (const [flag, path] of Object.entries({ config, input })) {
    if (path !== undefined && !existsSync(path))
      throw new UsageError(`--${flag} names ${path}, which does not exist.`);
  }
  const url = createJiti(resolve("package.json")).esmResolve("@11ty/eleventy", { try: true });
  if (!url) return undefined;
  const { Eleventy } = (await import(url)) as { Eleventy: EleventyClass };

  // Whatever the site's own code logs must stay out of the command's results.
  globalThis.console = new Console(process.stderr);
  let problems: Problems | undefined;
  let planned: PlannedSite | undefined;
  const inspector: Inspector = {
    onProblems: (latest) => (problems = latest),
    onPlan(made) {
      planned = made;
      throw new Error("The plan is all that the command needs.");
    },
  };
  const eleventy = new Eleventy(input, undefined, {
    // As on Eleventy's own command line, --input then wins over the config.
    source: "cli",
    configPath: config,
    quietMode: true,
    dryRun: true,
    config: (eleventyConfig: object) => void Object.assign(eleventyConfig, { [INSPECTOR]: inspector }),
  });
  eleventy.disableLogger();
  await eleventy.init().catch((error: unknown) => {
    throw new Error(describeFailure(error));
  });

  return {
    eleventy,
    hasPlugin: problems !== undefined,
    async inspect() {
      const failure = await eleventy
        .toJSON()
        .then(() => "Eleventy left out the router's pages.", describeFailure);
      return planned ? { planned, problems: problems! } : { failure, problems: problems! };
    },
  };
}

export async function inspectSite(flags: Flags): ReturnType<OpenSite["inspect"]> {
  const site = await openSite(flags);
  if (!site) {
    throw new UsageError(
      'Eleventy is not installed here.\nFix: Run this in the folder of your Eleventy site, after "npm install @11ty/eleventy".',
    );
  }
  if (!site.hasPlugin) {
    throw new UsageError(
      "This folder has no Eleventy config that adds the router.\n" +
        `Fix: Run this in the folder of your site, or name its config with --config.\n${setUpLines(flags.config)}`,
    );
  }
  return site.inspect();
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
