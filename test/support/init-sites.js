// Sites for the tests of init.
import { eleventyConfig, md, post, Site } from "./site.js";

export function ordinaryBlog(size, more) {
  const posts = Array.from({ length: size }, (_, at) => [
    `src/posts/p${at}.md`,
    md(
      `title: Post ${at}`,
      `date: ${2010 + (at % 7)}-01-01`,
      `tags: [t${at % 11}, t${at % 3}]`,
      `author: ${["ant", "bee"][at % 2]}`,
      `level: L${at % 5}`,
      `isbn: n${at}`,
    ),
  ]);
  return new Site(null, {
    "eleventy.config.js": eleventyConfig('return { dir: { input: "src" } };'),
    "src/posts/posts.11tydata.js": 'export default { tags: ["posts"] };',
    "src/authors/ant.md": md("title: The Ant"),
    "src/authors/bee.md": md("title: The Bee"),
    "src/old.njk": `${md("permalink: /archive/")}own`,
    ...Object.fromEntries(posts),
    ...more,
  });
}

export const DOCUMENT = (body) =>
  `<!doctype html><html lang="de"><head><title>{{ title }}</title></head><body>${body}</body></html>`;

export const tagPages = (...lines) =>
  md(
    "pagination: { data: collections, size: 1, alias: tag, filter: [all] }",
    'permalink: "/tags/{{ tag | slugify }}/"',
    ...lines,
  );

export const smallBlog = (files, layout = "base.njk") =>
  new Site(null, {
    "posts/a.md": post("title: Apfel", "tags: [Über, x]", `layout: ${layout}`),
    "posts/b.md": post("title: Birne", "tags: [x]", `layout: ${layout}`),
    "_includes/base.njk": DOCUMENT("{{ content | safe }}"),
    ...files,
  });

export const manyPosts = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [
      `posts/p${at}.md`,
      `${md(`title: Post ${at}!`, `date: 2019-03-${String(at + 1).padStart(2, "0")}`, "tags: [x]", "layout: base.njk")}Some *words* & more.`,
    ]),
  );
