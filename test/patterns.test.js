import assert from "node:assert/strict";
import { test } from "node:test";
import { parsePattern } from "../dist/pattern/parse.js";
import { assertHolds, blog, md, post, Site } from "./support/site.js";

for (const [pattern, accepted, rejected] of [
  ["<x>", ["a.b", "测试"], ["a/b", ""]],
  ["<x:\\d{4}>", ["2019"], ["20190", "a2019"]],
  ["<x:a|b>", ["a", "b"], ["ab", "A"]],
  ["<x:{slug}>", ["हिन्दी", "a.b_c-1"], ["a,b", "a b"]],
  ["<x:{slug}(,{slug})*>", ["a,b,c"], ["a,"]],
  ["<x:{handle}>", ["photoEssay_2"], ["2a", "a-b", "é"]],
  ["<x:{uid}>", ["6f1c2b1e-3a4d-4e5f-8a9b-0c1d2e3f4a5b"], ["6f1c2b1e-3a4d-1e5f-8a9b-0c1d2e3f4a5b"]],
  ["<x:[\\w-.]+\\-\\:>", ["é-a.-:"], ["a"]],
  ["<x:(?<!a)[^>]+>", ["ab"], [">"]],
]) {
  test(`${pattern} matches whole values`, () => {
    const { whole } = parsePattern(pattern).slots[0];
    assert.deepEqual(
      [...accepted, ...rejected].filter((value) => whole.test(value)),
      accepted,
    );
  });
}

const POSTS = {
  "blog/a.md": post("categories: red", "tags: [red, blue]"),
  "blog/b.md": md("date: 2020-11-01", "tags: [blue]"),
};

test("a combination that would repeat a parameter is skipped", async () => {
  const segments = ["<year:\\d{4}>", "<year:\\d{4}>/<month:\\d{2}>", "<category>"];
  assert.deepEqual(
    await new Site(blog(segments, { year: "year", month: "month", category: "category" }), POSTS).pages(),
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
  const site = new Site(config, {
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
  const site = new Site(config, {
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
  const { pages, warnings } = await new Site(config, files).build();
  assert.deepEqual(pages, { "/blog/": "b a", "/blog/2019/": "own", "/blog/2020/": "b" });
  assertHolds(
    warnings,
    '/blog/2019/ goes to own.njk, not to rule "blog"',
    '/blog/2020/ goes to rule "blog"',
    'not to rule "second"',
  );
});
