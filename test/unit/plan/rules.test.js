import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { blogByYearAndTag, THREE_POSTS } from "../../support/shared-sites.js";
import { assertHolds, blog, md, post } from "../../support/site.js";

const build = (...args) => new InProcessSite(...blogByYearAndTag(...args));
const SINGLES = {
  "/blog/": "c b a",
  "/blog/2019/": "b a",
  "/blog/2020/": "c",
  "/blog/x/": "b a",
  "/blog/y/": "c a",
};

test("every combination with an entry has a page, and no other", async () => {
  assert.deepEqual(await build({}).pages(), {
    ...SINGLES,
    "/blog/2019/x/": "b a",
    "/blog/2019/y/": "a",
    "/blog/2020/y/": "c",
  });
});

for (const rule of [{ combineSegments: false }, { maxSegments: 1 }]) {
  test(`${Object.keys(rule)} limits the segments`, async () =>
    assert.deepEqual(await build(rule).pages(), SINGLES));
}

test("minEntries drops thin pages", async () => {
  assert.deepEqual(Object.keys(await build({ minEntries: 2 }).pages()), [
    "/blog/",
    "/blog/2019/",
    "/blog/2019/x/",
    "/blog/x/",
    "/blog/y/",
  ]);
});

test("collection and where narrow the entries, and the collection's tag gets no page", async () => {
  const pages = await build({
    collection: "y",
    where: "CODE((item) => item.data.title !== 'apple')",
  }).pages();
  assert.deepEqual(pages, { "/blog/": "a", "/blog/2019/": "a", "/blog/2019/x/": "a", "/blog/x/": "a" });
});

for (const [orderBy, order] of [
  ["title", "c b a"],
  ["featured desc, title", "a c b"],
  ["featured", "b c a"],
  ["date", "a b c"],
  ["-date", "c b a"],
  ["-featured, +date", "a b c"],
  ["CODE((a, b) => a.data.tags.length - b.data.tags.length)", "b c a"],
]) {
  test(`orderBy ${orderBy}`, async () => assert.equal((await build({ orderBy }).pages())["/blog/"], order));
}

test("an orderBy key that no entry has is a warning", async () => {
  assertHolds((await build({ orderBy: "titel" }).build()).warnings, '"titel" (nearest: "title")');
});

test("title and data reach the template", async () => {
  const rule = { title: "CODE((router) => `${router.title} (${router.total})`)", data: { colour: "red" } };
  const pages = await build(rule, { "_includes/list.njk": "{{ title }} {{ colour }}" }).pages();
  assert.equal(pages["/blog/2019/x/"], "Blog · 2019 · x (2) red");
});

test("portable respells URLs, files and links", async () => {
  const config = blog(
    ["in:<tags:{slug}(,{slug})*>", "<type>"],
    { tags: "tags", type: "type" },
    { maxSegments: 1 },
    { portable: true },
  );
  const files = {
    "blog/a.md": post("tags: [x, y]", "type: aux"),
    "_includes/list.njk": "{{ router | routerUrl(router.rawParams) }}",
  };
  const urls = ["/blog/", "/blog/aux_/", "/blog/in-x/", "/blog/in-x~y/", "/blog/in-y/"];
  assert.deepEqual(
    await new InProcessSite(config, files).pages(),
    Object.fromEntries(urls.map((url) => [url, url])),
  );
});

test("a rule with no name is called by its base pattern", async () => {
  const files = {
    ...THREE_POSTS,
    "_includes/list.njk": "{{ router.name | safe }} {{ '<section:blog>' | routerUrl }}",
  };
  assert.deepEqual(await new InProcessSite(blog([], {}, { name: undefined }), files).pages(), {
    "/blog/": "<section:blog> /blog/",
  });
});

test("a criterion that no pattern names filters nothing, and is a warning", async () => {
  const { pages, warnings } = await new InProcessSite(blog([], { year: "year" }), THREE_POSTS).build();
  assert.deepEqual(pages, { "/blog/": "c b a" });
  assertHolds(warnings, "criteria.year", '"where" or "collection"');
});

test("dates in words sort as dates, and a title that looks like a date as it was typed", async () => {
  const order = (orderBy, ...lines) =>
    new InProcessSite(
      blog([], {}, { orderBy }),
      Object.fromEntries(lines.map((line, at) => [`blog/${at}.md`, md(line)])),
    ).build();
  const dated = await order("pubDate desc", "pubDate: Sep 01 2021", "pubDate: soon", "pubDate: Jan 15 2022");
  assert.equal(dated.pages["/blog/"], "2 0 1");
  assertHolds(dated.warnings, 'blog/1.md: pubDate: "soon"');
  assert.equal(
    (await order("title", "title: Zebra", "title: 2019-03-09", "title: 1984 again")).pages["/blog/"],
    "2 1 0",
  );
});

test("index.distinct hides an archive that repeats a simpler one, in the sitemap too", async () => {
  const config = blog(
    ["<year>", "<tag>"],
    { year: "year", tag: "tag" },
    { index: { distinct: true } },
    { sitemap: { base: "https://example.com" } },
  );
  const pages = await new InProcessSite(config, {
    ...THREE_POSTS,
    "_includes/list.njk": "{{ router.indexable }}",
  }).pages();
  const indexable = ["/blog/", "/blog/2019/", "/blog/2019/y/", "/blog/2020/", "/blog/y/"];
  assert.deepEqual(
    Object.keys(pages).filter((url) => pages[url] === "true"),
    indexable,
  );
  assert.deepEqual(pages["/sitemap-router.xml"].match(/\/blog\/[^<]*/g).sort(), indexable);
});
