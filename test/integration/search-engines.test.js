import assert from "node:assert/strict";
import { test } from "node:test";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { assertHolds, blog, LIST, md, post, Site } from "../support/site.js";

const POSTS = {
  "blog/a.md": post("tags: [测试]"),
  "blog/b.md": md("date: 2019-05-01", "tags: [测试, x]"),
  "blog/c.md": md("date: 2020-01-01"),
};
const config = (rule, settings) =>
  blog(["<year:\\d{4}>", "r&d:<tag:{slug}>"], { year: "year", tag: "tag" }, rule, settings);

function parse(xml) {
  assert.equal(XMLValidator.validate(xml), true);
  return new XMLParser({ htmlEntities: true }).parse(xml);
}

for (const base of ["https://example.com", "https://example.com/sub/"]) {
  test(`the sitemap at ${base} lists the indexable pages, encoded, with their newest day`, async () => {
    const files = { ...POSTS, "_data/layout.json": '"list"' };
    const pages = await new Site(
      config({ index: { maxSegments: 1, minEntries: 2 } }, { sitemap: { base } }),
      files,
    ).pages(["--pathprefix=/sub/"]);
    assert.deepEqual(parse(pages["/sitemap-router.xml"]).urlset.url, [
      { loc: "https://example.com/sub/blog/", lastmod: "2020-01-01" },
      { loc: "https://example.com/sub/blog/2019/", lastmod: "2019-05-01" },
      { loc: "https://example.com/sub/blog/r&d:%E6%B5%8B%E8%AF%95/", lastmod: "2019-05-01" },
    ]);
  });
}

test("outputs stand beside first pages, with the same variables and their own limit", async () => {
  const outputs = [
    { template: "feed", path: "feed.xml", limit: 2, maxSegments: 1 },
    { template: "feed", path: "api/first.json", maxSegments: 0 },
  ];
  const files = {
    ...POSTS,
    "_includes/feed.liquid": `{{ year }} {{ router.url }} ${LIST}`,
    "_includes/list.njk": "{{ router.outputs | dump | safe }}",
    "own.njk": `${md("permalink: /blog/2020/feed.xml")}own`,
  };
  const { pages, warnings } = await new Site(config({ outputs, perPage: 1 }), files).build();
  assert.deepEqual(Object.fromEntries(Object.entries(pages).filter(([url]) => !url.endsWith("/"))), {
    "/blog/api/first.json": "/blog/ c",
    "/blog/feed.xml": "/blog/ c b",
    "/blog/2019/feed.xml": "2019 /blog/2019/ b a",
    "/blog/2020/feed.xml": "own",
    "/blog/r&d:x/feed.xml": "/blog/r&d:x/ b",
    "/blog/r&d:测试/feed.xml": "/blog/r&d:测试/ b a",
  });
  assert.deepEqual(
    [pages["/blog/2019/page/2/"], pages["/blog/2020/"]],
    ['{"feed.xml":"/blog/2019/feed.xml"}', "{}"],
  );
  assertHolds(warnings, '/blog/2020/feed.xml goes to own.njk, not to the output "feed.xml"');
});
