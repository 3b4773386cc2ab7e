import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md, post } from "../../support/site.js";

const POSTS = {
  "blog/a.md": post("categories: red", "tags: [red, blue]"),
  "blog/b.md": md("date: 2020-11-01", "tags: [blue]"),
};

test("a combination that would repeat a parameter is skipped", async () => {
  const segments = ["<year:\\d{4}>", "<year:\\d{4}>/<month:\\d{2}>", "<category>"];
  assert.deepEqual(
    await new InProcessSite(
      blog(segments, { year: "year", month: "month", category: "category" }),
      POSTS,
    ).pages(),
    {
      "/blog/": "b a",
      "/blog/2019/": "a",
      "/blog/2019/03/": "a",
      "/blog/2019/03/red/": "a",
      "/blog/2019/red/": "a",
      "/blog/2020/": "b",
      "/blog/2020/11/": "b",
      "/blog/red/": "a",
    },
  );
});

test("the base can be the site root, and a parameter with no filter takes its literals", async () => {
  const config = { rules: { "": { segments: ["<view:list|grid>"], template: "view" } } };
  const site = new InProcessSite(config, {
    ...POSTS,
    "_includes/view.njk": "{{ title }}:{{ view }}:{{ router.total }}",
  });
  assert.deepEqual(await site.pages(), {
    "/": "Archive::2",
    "/grid/": "Grid:grid:2",
    "/list/": "List:list:2",
  });
});

test("only actual clashes count, and the earlier pattern wins", async () => {
  const config = blog(
    ["<category:{slug}>", "<tag:{slug}>"],
    { category: "category", tag: "tag" },
    { template: "which", maxSegments: 1 },
  );
  const site = new InProcessSite(config, {
    ...POSTS,
    "_includes/which.njk": "c={{ category }} t={{ tag }} {{ router.facets.tag | join(',', 'url') }}",
  });
  const { pages, warnings } = await site.build();
  assert.deepEqual(pages, {
    "/blog/": "c= t= /blog/blue/",
    "/blog/blue/": "c= t=blue /blog/",
    "/blog/red/": "c=red t=",
  });
  assertHolds(
    warnings,
    '/blog/red/ goes to rule "blog", pattern /<section:blog>/<category:{slug}>/, not to rule "blog", pattern /<section:blog>/<tag:{slug}>/',
  );
});

test("a real page wins, then the earlier rule", async () => {
  const config = blog(["<year:\\d{4}>"], { year: "year" });
  config.rules.blog = {
    name: "second",
    segments: ["<year:\\d{4}>"],
    criteria: { year: "year" },
    template: "second",
    collection: "blue",
  };
  const files = {
    ...POSTS,
    "_includes/second.njk": "second",
    "own.njk": `${md("permalink: /blog/2019/", "eleventyExcludeFromCollections: true")}own`,
  };
  const { pages, warnings } = await new InProcessSite(config, files).build();
  assert.deepEqual(pages, { "/blog/": "b a", "/blog/2019/": "own", "/blog/2020/": "b" });
  assertHolds(
    warnings,
    '/blog/2019/ goes to own.njk, not to rule "blog"',
    '/blog/2020/ goes to rule "blog"',
    'not to rule "second"',
  );
});
