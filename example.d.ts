declare module "@11ty/eleventy-plugin-rss" {
  const plugin: (eleventyConfig: never) => void;
  export default plugin;
}
