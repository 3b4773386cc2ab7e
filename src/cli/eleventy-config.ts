import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createJiti } from "jiti";
import { readSourceText } from "../content/files/front-matter.ts";
import type { Data } from "../data.ts";

const FOUND_BY_ELEVENTY = [
  ".eleventy.js",
  "eleventy.config.js",
  "eleventy.config.mjs",
  "eleventy.config.cjs",
];
const OTHERS = [
  ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `buildawesome.config.${extension}`),
  ...["ts", "mts", "cts"].map((extension) => `eleventy.config.${extension}`),
  ".eleventy.ts",
];

function findEleventyConfig(given: string | undefined): string | undefined {
  return given ?? [...FOUND_BY_ELEVENTY, ...OTHERS].find((file) => existsSync(file));
}

/** What to give Eleventy as `configPath`, or a function for a config in TypeScript where Node cannot load one. */
export function configLoader(given: string | undefined): {
  configPath?: string;
  run?: (eleventyConfig: object) => Promise<void>;
} {
  const file = findEleventyConfig(given);
  if (file === undefined || (given === undefined && FOUND_BY_ELEVENTY.includes(file))) return {};
  if (!/\.[cm]?ts$/.test(file) || (process.features as { typescript?: unknown }).typescript)
    return { configPath: file };
  return {
    async run(eleventyConfig) {
      const exported = await createJiti(resolve(file)).import<{
        default?: (api: object) => unknown;
        config?: Data;
      }>(resolve(file));
      const settings = {
        ...exported.config,
        ...((await exported.default?.(eleventyConfig)) as Data | undefined),
      };
      (
        eleventyConfig as { directories: { setViaConfigObject(dir: unknown): void } }
      ).directories.setViaConfigObject(settings.dir ?? {});
    },
  };
}

/** What to put in the site's Eleventy config, in that file's own module style and with its own name for the API. */
export function setUpLines(given: string | undefined): string {
  const file = findEleventyConfig(given);
  if (file === undefined) {
    return `Create eleventy.config.mjs with these lines:

  import router from "eleventy-plugin-router";

  export default function (eleventyConfig) {
    eleventyConfig.addPlugin(router);
  }`;
  }
  const source = readSourceText(file);
  const api =
    /(?:export default|module\.exports\s*=)\s*(?:async\b\s*)?(?:function\b\s*[\w$]*\s*\(|\(|(?=[\w$]+\s*=>))\s*(?:\/\*[^]*?\*\/\s*)?([\w$]+)/.exec(
      source,
    )?.[1] ?? /([\w$]+)\.(?:add(?:Plugin|Filter|PassthroughCopy|Collection|Shortcode))\(/.exec(source)?.[1];
  const call = `${api ?? "eleventyConfig"}.addPlugin(router);`;
  const parameter = api ? "" : "\n\nThe function takes eleventyConfig as its parameter.";
  if (/\bmodule\.exports\b/.test(source)) {
    return `Add these lines to the function in ${file}, and make that function async:

  const { default: router } = await import("eleventy-plugin-router");
  ${call}${parameter}`;
  }
  return `Add the first line to the top of ${file}, and the second to its function:

  import router from "eleventy-plugin-router";
  ${call}${parameter}`;
}
