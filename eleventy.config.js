// Eleventy does not look for a config in TypeScript, so this file loads it.
import { createJiti } from "jiti";

export default async function (eleventyConfig) {
  eleventyConfig.addWatchTarget(".eleventy.ts", { resetConfig: true });
  const jiti = createJiti(import.meta.url);
  delete jiti.cache[jiti.resolve("./.eleventy.ts")];
  return (await jiti.import("./.eleventy.ts", { default: true }))(eleventyConfig);
}
