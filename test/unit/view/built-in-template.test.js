import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md, post } from "../../support/site.js";

const RISKY = '<b>"&';
const CONTENT = {
  "blog/a.md": post(`title: '${RISKY}'`, `description: '${RISKY}'`, `tags: ['${RISKY}x']`),
  "blog/b.md": md("date: 2020-01-01", "permalink: false"),
};
const site = (rule, files, settings) =>
  new InProcessSite(
    blog(
      ["<year:\\d{4}>", "in:<tag:{slug}>"],
      { year: "year", tag: "tag" },
      { template: undefined, index: { maxSegments: 1 }, ...rule },
      settings,
    ),
    { ...CONTENT, ...files },
  );

test("it has a canonical link, numbered pages, and noindex outside the index limits", async () => {
  const pages = await site(
    { perPage: 1 },
    {},
    { sitemap: { base: "https://example.com" }, locale: "de" },
  ).pages();
  assertHolds(
    pages["/blog/"],
    '<html lang="de">',
    ">b</h2>",
    "1. Januar 2020",
    '<a href="/blog/page/2/" rel="next">',
  );
  assertHolds(
    pages["/blog/page/2/"],
    '<link rel="canonical" href="https://example.com/blog/page/2/">',
    "<title>Blog · Seite 2</title>",
  );
  assert.deepEqual(
    Object.keys(pages).filter((url) => pages[url].includes("noindex")),
    ["/blog/2019/in:b-and-x/"],
  );
});
