import rss from "@11ty/eleventy-plugin-rss";
import router from "./src/index.ts";

interface ExampleConfig {
  addPlugin(plugin: (eleventyConfig: never) => unknown): void;
  addCollection(name: string, collect: (api: { getFilteredByGlob(glob: string): unknown }) => unknown): void;
  addPassthroughCopy(path: string): void;
}

export default function (eleventyConfig: ExampleConfig): object {
  eleventyConfig.addPlugin(router);
  eleventyConfig.addPlugin(rss);
  eleventyConfig.addPassthroughCopy("content/style.css");
  eleventyConfig.addPassthroughCopy("content/pictures.svg");
  eleventyConfig.addCollection("stories", (api) => api.getFilteredByGlob("content/blog/*.md"));
  return { dir: { input: "content", includes: "../templates" } };
}
