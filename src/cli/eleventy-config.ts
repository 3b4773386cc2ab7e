import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createJiti } from "jiti";
import { readSourceText } from "../content/files/front-matter.ts";
import type { Data } from "../data.ts";

/** The config files that Eleventy finds without being given a path. */
const FOUND_BY_ELEVENTY = [
  ".eleventy.js",
  "eleventy.config.js",
  "eleventy.config.mjs",
  "eleventy.config.cjs",
];
const OTHER_CONFIG_FILES = [
  ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `buildawesome.config.${extension}`),
  ...["ts", "mts", "cts"].map((extension) => `eleventy.config.${extension}`),
  ".eleventy.ts",
];

/** Captures `config` in `export default function (config)` or `module.exports = (config) =>`. */
const EXPORTED_FUNCTION_PARAMETER =
  /(?:export default|module\.exports\s*=)\s*(?:async\b\s*)?(?:function\b\s*[\w$]*\s*\(|\(|(?=[\w$]+\s*=>))\s*(?:\/\*[^]*?\*\/\s*)?([\w$]+)/;
/** Captures `config` in a call such as `config.addPlugin(`. */
const API_CALL_RECEIVER = /([\w$]+)\.(?:add(?:Plugin|Filter|PassthroughCopy|Collection|Shortcode))\(/;

function findEleventyConfig(configFlag: string | undefined): string | undefined {
  return configFlag ?? [...FOUND_BY_ELEVENTY, ...OTHER_CONFIG_FILES].find((file) => existsSync(file));
}

/**
 * Decides how to load the site's Eleventy config. Returns nothing if Eleventy finds the file itself, and
 * otherwise its `configPath`. For a TypeScript config that this Node version cannot load, returns a `run`
 * function that loads it with jiti.
 */
export function configLoader(configFlag: string | undefined): {
  configPath?: string;
  run?: (eleventyConfig: object) => Promise<void>;
} {
  const file = findEleventyConfig(configFlag);
  if (file === undefined) return {};
  if (configFlag === undefined && FOUND_BY_ELEVENTY.includes(file)) return {};
  const isTypeScript = /\.[cm]?ts$/.test(file);
  if (!isTypeScript || (process.features as { typescript?: unknown }).typescript) return { configPath: file };
  return {
    async run(eleventyConfig) {
      const exported = await createJiti(resolve(file)).import<{
        default?: (apiName: object) => unknown;
        config?: Data;
      }>(resolve(file));
      const settings = {
        ...exported.config,
        ...((await exported.default?.(eleventyConfig)) as Data | undefined),
      };
      const { directories } = eleventyConfig as { directories: { setViaConfigObject(dir: unknown): void } };
      directories.setViaConfigObject(settings.dir ?? {});
    },
  };
}

/**
 * Returns instructions for adding the plugin to the site's Eleventy config. They use that file's module style
 * (ESM or CommonJS) and its name for the `eleventyConfig` parameter.
 */
export function setUpLines(configFlag: string | undefined): string {
  const file = findEleventyConfig(configFlag);
  if (file === undefined) {
    return `Create eleventy.config.mjs with these lines:

  import router from "eleventy-plugin-router";

  export default function (eleventyConfig) {
    eleventyConfig.addPlugin(router);
  }`;
  }
  const source = readSourceText(file);
  const apiName = EXPORTED_FUNCTION_PARAMETER.exec(source)?.[1] ?? API_CALL_RECEIVER.exec(source)?.[1];
  const call = `${apiName ?? "eleventyConfig"}.addPlugin(router);`;
  const parameterNote = apiName ? "" : "\n\nThe function takes eleventyConfig as its parameter.";
  if (/\bmodule\.exports\b/.test(source)) {
    return `Add these lines to the function in ${file}, after any other plugins, and make that function async:

  const { default: router } = await import("eleventy-plugin-router");
  ${call}${parameterNote}`;
  }
  return `Add the first line to the top of ${file}, and the second to its function, after any other plugins:

  import router from "eleventy-plugin-router";
  ${call}${parameterNote}`;
}
