import assert from "node:assert/strict";
import { test } from "node:test";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { buildExample } from "../support/example.js";
import { hrefs } from "../support/site.js";

const example = await buildExample();
const files = example.output();
const SITE = "https://example.com";
const local = (address) => decodeURI(address.replace(SITE, ""));

test("the example builds with no warning", () => assert.doesNotMatch(example.stderr, /\[router\]/));

test("the example's rule lists the right stories, newest first", () => {
  const titles = [...files["/blog/2019/budget/in:asia/"].matchAll(/<h2><a [^>]*>([^<]*)/g)].map(
    ([, title]) => title,
  );
  assert.deepEqual(titles, ["The night train to Hue", "Hanoi on a plastic stool", "Kyoto in the rain"]);
  assert.equal(files["/blog/budget/2019/"], undefined);
  for (const url of [
    "/topics/cities,food/for:weekend/",
    "/archive/2019/03/",
    "/archive/about:street-food/",
    "/gear/sleep/tents/price/50-plus/",
  ])
    assert.ok(files[url], url);
});

test("a crawl from the home page reaches every router page and finds no dead link", () => {
  const reached = new Set(["/"]);
  for (const url of reached) {
    assert.ok(url in files, `dead link to ${JSON.stringify(url)}`);
    for (const href of hrefs(files[url])) reached.add(local(href.split("#")[0]) || url);
  }
  const routerUrls = Object.keys(files).filter((url) => /^\/(blog|topics|archive|gear)\//.test(url));
  assert.ok(routerUrls.length > 500);
  assert.deepEqual(
    routerUrls.filter((url) => !reached.has(url)),
    [],
  );
});

test("the sitemap and the feeds are XML, and list what they should", () => {
  const documents = Object.keys(files).filter((url) => url.endsWith(".xml"));
  for (const url of documents) assert.equal(XMLValidator.validate(files[url]), true, url);
  const parse = (url) => new XMLParser().parse(files[url]);
  const indexable = Object.keys(files).filter(
    (url) => /rel="canonical"/.test(files[url]) && !/noindex/.test(files[url]),
  );
  assert.deepEqual(
    parse("/sitemap-router.xml")
      .urlset.url.map(({ loc }) => local(loc))
      .sort(),
    indexable.sort(),
  );
  assert.equal(parse("/blog/feed.xml").feed.entry.length, 20);
  assert.equal(parse("/blog/in:peru/feed.xml").feed.entry[0].title, "To the bottom of Colca");
});

test("an undated story is in a valid feed, whose URLs are all absolute", async () => {
  const story = "---\ntitle: Undated\nlocation: peru\n---\n[Back](../lunch-in-lima/) or [home](/).";
  const feed = (await buildExample({ "content/blog/undated.md": story })).output()["/blog/in:peru/feed.xml"];
  const { updated, content } = new XMLParser().parse(feed).feed.entry.at(-1);
  assert.match(updated, /^20\d\d-\d\d-\d\dT/);
  assert.match(
    content,
    /href="https:\/\/example.com\/stories\/lunch-in-lima\/".*href="https:\/\/example.com\/"/,
  );
  assert.doesNotMatch(feed, /href="(?!https:)|<id>(?!https:)/);
});

test("the example's shop has pages, and an index with more facets and a search", () => {
  const { parameters, archives, search } = JSON.parse(files["/router-data/shop/shop/index.json"]);
  assert.ok(Object.keys(archives).every((folder) => `/shop/${folder}` in files));
  assert.ok(
    parameters.some(({ mostOnPage }) => mostOnPage === 0) &&
      parameters.some(({ mostOnPage }) => mostOnPage > 0),
  );
  assert.ok(search.bundle + search.head in files);
});
