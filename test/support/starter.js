import { md, Site } from "./site.js";

const CONFIG = `import { HtmlBasePlugin, IdAttributePlugin } from "@11ty/eleventy";
import { feedPlugin } from "@11ty/eleventy-plugin-rss";

export default function (config) {
  config.addPlugin(HtmlBasePlugin);
  config.addPlugin(IdAttributePlugin);
  config.addPlugin(feedPlugin, {
    outputPath: "/feed.xml",
    collection: { name: "posts", limit: 10 },
    metadata: { language: "en", title: "Notes", base: "https://example.com/", author: { name: "Notes" } },
  });
  config.addFilter("topics", (tags) => (tags ?? []).filter((tag) => !["all", "posts"].includes(tag)));
  config.addFilter("keys", Object.keys);
  return { dir: { input: "content", includes: "../_includes" } };
}`;

const BASE = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{{ title }}</title><meta name="robots" content="index, follow">
<style>
html { font-size: 62.5%; } body { max-width: 44em; margin: 0 auto; padding: 1em; font: 1.7rem/1.6 Georgia, serif; }
nav { display: flex; gap: 1em; } main li { margin: 0.5em 0; } main ul li::before { content: "→ "; } p { font-size: 1.9rem; } h2 { margin-top: 2em; }
</style></head>
<body><nav><a href="/">Home</a> <a href="/blog/">Blog</a> <a href="/tags/">Tags</a></nav>
<main><h1>{{ title }}</h1>{{ content | safe }}</main></body>
</html>`;

const TAG_LINK = '<a href="/tags/{{ tag | slugify }}/">{{ tag }}</a>';
const postList = (posts) =>
  `<ol>{% for post in ${posts} | reverse %}<li><a href="{{ post.url }}">{{ post.data.title }}</a></li>{% endfor %}</ol>`;
const TAGS = ["Street Food", "Müller", "TypeScript", "rail"];

/** A blog in the manner of Eleventy's starters, with hand-written tag pages and no router. */
export function starterBlog() {
  const posts = Array.from({ length: 9 }, (_, at) => [
    `content/blog/post-${at}.md`,
    `${md(`title: Post ${at}`, `description: What happened on day ${at}.`, `date: ${2018 + (at % 3)}-0${at + 1}-01`, `tags: [${TAGS[at % 4]}, ${TAGS[at % 3]}]`)}Text.`,
  ]);
  const page = (title, ...lines) => md("layout: layouts/base.njk", `title: ${title}`, ...lines);
  return new Site(null, {
    "eleventy.config.js": CONFIG,
    "_includes/layouts/base.njk": BASE,
    "_includes/layouts/post.njk": `${md("layout: layouts/base.njk")}{% for tag in tags | topics %}${TAG_LINK}{% endfor %}{{ content | safe }}`,
    "content/blog/blog.json": '{ "layout": "layouts/post.njk", "tags": ["posts"] }',
    "content/index.njk": page("Home"),
    "content/blog.njk": page("Blog") + postList("collections.posts"),
    "content/tags/index.njk": `${page("Tags")}{% for tag in collections | keys | topics %}${TAG_LINK}{% endfor %}`,
    "content/tags.njk":
      page(
        "Tagged",
        "pagination: { data: collections, size: 1, alias: tag, filter: [all, posts], addAllPagesToCollections: true }",
        "permalink: /tags/{{ tag | slugify }}/",
      ) + postList("collections[tag]"),
    "content/sitemap.njk": `${md("permalink: /sitemap.xml", "eleventyExcludeFromCollections: true")}<urlset>
{% for item in collections.all %}<url><loc>https://example.com{{ item.url }}</loc></url>{% endfor %}
</urlset>`,
    ...Object.fromEntries(posts),
  });
}
