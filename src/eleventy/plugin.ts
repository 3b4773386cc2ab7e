import { findConfigFile, loadConfigFile } from "../config/load.ts";
import { resolveConfig } from "../config/resolve.ts";
import type { Config } from "../config/rule.ts";
import type { PluginOptions } from "../config/types.ts";
import { ConfigPath, expecting, flag, isText, options, validate } from "../config/validate.ts";
import { isPlainObject } from "../data.ts";
import { Problems, RouterError } from "../problems.ts";
import { isVersion, type EleventyConfig } from "./api.ts";
import { connect } from "./connect.ts";
import { inspectorOf } from "./inspection.ts";
import { DevServer } from "./serve/dev-server.ts";
import { needsEleventy3 } from "./site-package.ts";
import { offerFiltersToVento } from "./templates/vento.ts";
import { isWatching, WatchBackstop } from "./watch/backstop.ts";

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
  if (!isVersion(eleventy, ">=3.0.0")) throw needsEleventy3();
  const problems = new Problems();
  const configFiles = new Set<string>();
  const inspector = inspectorOf(eleventy);
  inspector?.onProblems?.(problems);
  // While the `init` command tries out a config, it adds this plugin itself. If the site's config adds the plugin
  // too, the second call finds the `routerUrl` filter already there, and does nothing.
  if (inspector?.config && eleventy.getFilter("routerUrl")) return;
  try {
    const config = await readConfig(
      inspector?.config ? ({ config: inspector.config } as PluginOptions) : given,
      configFiles,
      problems,
    );
    await connect(eleventy, config, problems, [...configFiles]);
    await offerFiltersToVento(eleventy);
  } catch (error) {
    if (!(error instanceof RouterError)) throw error;
    // A config error is thrown when the build starts, rather than while the plugin loads, so that Eleventy keeps
    // watching and the next save can fix the error.
    if (isWatching()) new WatchBackstop(eleventy, [...configFiles]);
    const server = process.env.ELEVENTY_RUN_MODE === "serve" ? DevServer.of(eleventy) : undefined;
    eleventy.on("eleventy.before", () => {
      server?.buildFailed(error);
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
