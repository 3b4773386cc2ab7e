import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, post } from "../../support/site.js";
import { blogWithMarkup } from "../../support/shared-sites.js";

const site = (...args) => new InProcessSite(...blogWithMarkup(...args));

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

test("it keeps the class names of version 0.1.0", async () => {
  const parts = ["", "-head", "-chips", "-facets", "-results", "-entries", "-pages"];
  const pages = await site({ perPage: 1 }).pages();
  assertHolds(pages["/blog/"], ...parts.map((part) => `class="router${part}"`));
});

test("by default a facet shows 25 values, and folds the rest away", async () => {
  const tags = Array.from({ length: 30 }, (_, at) => `t${at}`);
  const pages = await site({}, { "blog/a.md": post(`tags: [${tags}]`) }).pages();
  const parts = pages["/blog/"].split('<details class="router-more">');
  assert.deepEqual(
    parts.map((html) => html.match(/href="\/blog\/in:/g).length),
    [25, 5],
  );
});

test("a language with digits of its own has no other digits on its page", async () => {
  const config = blog(["<year>", "<tag>"], {}, { template: undefined, perPage: 1 }, { locale: "ar-EG" });
  const html = (
    await new InProcessSite(config, {
      "blog/a.md": post("title: A", "tags: x"),
      "blog/b.md": post("title: B"),
    }).pages()
  )["/blog/2019/page/2/"];
  const text = html.replace(/<style>[^]*?<\/style>|<[^>]*>/g, " ");
  assert.doesNotMatch(text, /\d/);
  assertHolds(text, "٢٠١٩", "Page ٢");
});
