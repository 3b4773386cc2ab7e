import { existsSync } from "node:fs";
import { readSourceText } from "../content/raw-front-matter.ts";

const ELEVENTY_CONFIGS = [".eleventy.js", "eleventy.config.js", "eleventy.config.mjs", "eleventy.config.cjs"];

/** What to put in the site's Eleventy config, in that file's own module style. */
export function setUpLines(given: string | undefined): string {
  const file = given ?? ELEVENTY_CONFIGS.find((candidate) => existsSync(candidate));
  if (file === undefined) {
    return `Create eleventy.config.mjs with these lines:

  import router from "eleventy-plugin-router";

  export default function (eleventyConfig) {
    eleventyConfig.addPlugin(router);
  }`;
  }
  if (/\bmodule\.exports\b/.test(readSourceText(file))) {
    return `Add these lines to the function in ${file}, and make that function async:

  const { default: router } = await import("eleventy-plugin-router");
  eleventyConfig.addPlugin(router);`;
  }
  return `Add the first line to the top of ${file}, and the second to its function:

  import router from "eleventy-plugin-router";
  eleventyConfig.addPlugin(router);`;
}
