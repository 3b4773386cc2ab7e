import { blog, eleventyConfig, md, Site, withCode } from "./site.js";

export const trip = (at, title = `Trip ${at}`, tags = `[t${at % 3}, 茶]`) =>
  `${md(`title: ${title}`, `date: ${2015 + (at % 4)}-01-${10 + at}`, `tags: ${tags}`)}*Day* ${at}`;

const LAYOUT = `${md("eleventyComputed:", '  tab: "{{ title }} {{ pagination.pageNumber }} {{ collections.all | length }}"')}<!doctype html>
<html><head><title>{{ tab }}</title>{% css %}.y{{ year }}{}{% endcss %}<link rel="stylesheet" href="{% getBundleFileUrl "css" %}"></head>
<body><a href="{{ pagination.href.next or '/' }}">{{ seen }} {{ pagination.pages | length }}</a><h2>Menu</h2>{{ content | safe }}</body></html>`;

/** Config code that leaves the collection API as an Eleventy without `add` would have it. */
export const WITHOUT_INTERNALS = `eleventyConfig.addCollection("all", (api) => api.getAllSorted());
  eleventyConfig.addPlugin((api) => api.on("eleventy.before", () => {
    const all = api.collections.all;
    api.collections.all = (own) => all({ getAll: () => own.getAll(), getAllSorted: () => own.getAllSorted() });
  }));`;

/** A site with a layout, a bundle file, computed data, transforms, a preprocessor, feeds and a sitemap. */
export function busySite(settings = {}, body = "", files = {}) {
  const rule = {
    template: undefined,
    layout: "base",
    perPage: 2,
    outputs: [{ template: "feed", path: "feed.xml" }],
  };
  const config = blog(["<year:\\d{4}>", "in:<tag:{slug}>"], { year: "year", tag: "tag" }, rule, {
    sitemap: { base: "https://example.com" },
    ...settings,
  });
  const site = new Site(withCode(config), {
    "eleventy.config.js": eleventyConfig(
      `eleventyConfig.addBundle("css", { toFileDirectory: "css" });
      eleventyConfig.addPlugin(HtmlBasePlugin);
      eleventyConfig.addPlugin(IdAttributePlugin);
      eleventyConfig.addPreprocessor("seen", "*", (data) => void (data.seen = (data.seen ?? "") + "x"));
      ${body}`,
      'import { HtmlBasePlugin, IdAttributePlugin } from "@11ty/eleventy";\nimport fs from "node:fs";',
    ),
    ".gitignore": "_site\n*.log",
    "_includes/base.njk": LAYOUT,
    "_includes/feed.liquid":
      "{% for entry in entries %}{{ entry.data.title }}: {{ entry.content }}{% endfor %}",
    ...Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`blog/p${at}.md`, trip(at)])),
    ...files,
  });
  return Object.assign(site, { needsCommand: true });
}
