import assert from "node:assert/strict";
import { test } from "node:test";
import { explainUrl } from "../../../dist/cli/explain/url.js";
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

for (const [options, urls] of [
  [{ numbering: "page-<number>" }, ["/tags/blue/", "/tags/blue/page-2/", "/tags/blue/2019/"]],
  [{ numbering: "/<number>/" }, ["/tags/blue/", "/tags/blue/2/", "/tags/blue/2019/"]],
  [{ suffix: ".html" }, ["/tags/blue.html", "/tags/blue/page/2.html", "/tags/blue/2019.html"]],
]) {
  test(`${JSON.stringify(options)} spells the URLs, the links and the outputs`, async () => {
    const outputs = [{ template: "list", path: "feed.xml", maxSegments: 0 }];
    const rule = {
      segments: ["<year>"],
      criteria: { tag: "tag", year: "year" },
      template: "list",
      perPage: 1,
      outputs,
    };
    const site = new InProcessSite(
      { rules: { "tags/<tag>": { ...rule, ...options } } },
      {
        ...POSTS,
        "_includes/list.njk":
          "{{ router.pagination.first }} {{ router.pagination.last }} {{ router.facets.year[1].url }}",
      },
    );
    const pages = await site.pages();
    for (const url of [urls[0], urls[1], "/tags/blue/feed.xml"])
      assert.equal(pages[url], urls.join(" "), url);
    const planned = await site.plan();
    assertHolds(explainUrl(urls[1], planned).text, "page 2 of 2");
    assertHolds(explainUrl(urls[1].replace("2", "3"), planned).text, `${urls[0]} has 2 pages`);
  });
}

test("a numbering with no number is an error", () =>
  new InProcessSite(blog([], {}, { numbering: "page" }), POSTS).fails('numbering is "page"', "<number>"));

test("a URL that differs from the site's own only in case is a warning", async () => {
  const files = { ...POSTS, "own.md": md("permalink: /blog/Red/") };
  const { pages, warnings } = await new InProcessSite(blog(["<tag>"], { tag: "tag" }), files).build();
  assert.equal(pages["/blog/red/"], "a");
  assertHolds(warnings, "differ only in case", '/blog/Red/ (own.md) and /blog/red/ (rule "blog"');
});

test("only an entry that is listed, or would be with a date, is warned of", async () => {
  const files = { ...POSTS, "about.md": "" };
  await new InProcessSite({ rules: { "tags/<tag>": { criteria: { tag: "tag" } } } }, files).pages();
  const { warnings } = await new InProcessSite(
    { rules: { "<year>": { criteria: { year: "year" } } } },
    files,
  ).build();
  assertHolds(warnings, "has no date", "about.md");
});
