import assert from "node:assert/strict";
import { test } from "node:test";
import { blogByStyle } from "../support/shared-sites.js";
import { assertHolds, blog, eleventyConfig, md, post, Site } from "../support/site.js";

const styles = (...args) => new Site(...blogByStyle(...args));

test("entries are Eleventy's items, with the cascade, computed data and content", async () => {
  const site = styles("category", {
    "blog/blog.11tydata.js": 'export default { eleventyComputed: { category: (data) => data.title + "s" } };',
    "blog/a.md": `${post("title: Cat")}*Hi*`,
    "_includes/list.njk":
      "{{ entries[0].url }} {{ entries[0].content | safe }}{{ entries[0] == collections.all[0] }}",
  });
  assert.equal((await site.pages())["/blog/cats/"], "/blog/a/ <p><em>Hi</em></p>\ntrue");
});

test("a list in global data under a relation's key is a warning", async () => {
  const { warnings } = await styles("category", {
    "_data/categories.json": '["a", "b"]',
    "blog/a.md": post(),
  }).build();
  assertHolds(warnings, "Global data has a list", '"categories"', '"groups"');
});

test("the records of a data file are no entry's names, and a list that they displace is a warning", async () => {
  const authors = (data, files) =>
    new Site(blog(["<author:{slug}>"], { author: "category:authors" }), {
      "_data/authors.json": JSON.stringify(data),
      "_data/section.json": '{ "width": 3 }',
      "blog/a.md": post("author: jane"),
      ...files,
    });
  const inList = { "blog/b.md": post("authors: [li]") };
  const byKey = { jane: { city: "Oslo" }, li: { city: "Lima" } };
  assert.deepEqual(await authors(byKey).pages(), { "/blog/": "a", "/blog/jane/": "a" });
  assert.deepEqual(await authors(Object.values(byKey), inList).pages(), {
    "/blog/": "a b",
    "/blog/jane/": "a",
    "/blog/li/": "b",
  });
  const { warnings } = await authors(byKey, { ...inList, "blog/c.md": post("authors: { id: x }") }).build();
  assertHolds(
    warnings,
    "dropped an entry's list",
    "blog/b.md: authors\n",
    "something else",
    "blog/c.md: authors:",
  );
  assert.doesNotMatch(warnings, /a\.md/);
});

test('slugify can be "eleventy" or a function, and neither can leave the output', async () => {
  const files = { "blog/a.md": post('tags: [Müller, 测试, "../../x?y#z"]') };
  const urls = async (slugify, more) => {
    const source = JSON.stringify(blog(["<tag:.+>"], { tag: "tag" })).replace("{", `{ slugify: ${slugify},`);
    return Object.keys(await new Site(source, { ...files, ...more }).pages()).join(" ");
  };
  assert.equal(await urls('"eleventy"'), "/blog/ /blog/mueller/ /blog/x-y-z/ /blog/测试/");
  assert.equal(await urls("(name) => name"), "/blog/ /blog/Müller/ /blog/x-y-z/ /blog/测试/");
  const own = {
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addFilter("slugify", (name) => "t_" + name.length);',
    ),
  };
  assert.equal(await urls('"eleventy"', own), "/blog/ /blog/t_11/ /blog/t_2/ /blog/t_6/");
});

test("a saved search reads an entry's own front matter, and not its directory's", async () => {
  const files = {
    "blog/blog.json": '{ "tags": ["post"] }',
    "blog/a.md": post("tags: [postcards]"),
    "blog/b.md": post(),
  };
  assert.equal((await styles({ type: "search", values: ["post"] }, files).pages())["/blog/post/"], "post: a");
});

test("separator and nested see tags as they were written, beside inherited ones", async () => {
  const files = {
    "blog/blog.json": '{ "tags": ["my post"] }',
    "blog/a.md": post("tags: x y"),
    "blog/b.md": post("tags: [[p, q], [r]]"),
  };
  const pages = await styles({ type: "tag", separator: " ", nested: "list" }, files).pages();
  assert.deepEqual(Object.keys(pages).join(" ").replaceAll("/blog", ""), "/ /my-post/ /p-q/ /p/ /r/ /x/ /y/");
});

test("a template that paginates data into only one entry is a warning", async () => {
  const page = md("date: 2019-01-01", "pagination: { data: books, size: 1 }");
  const { warnings } = await styles("type", { "_data/books.json": "[1, 2]", "blog/book.njk": page }).build();
  assertHolds(warnings, "blog/book.njk", "addAllPagesToCollections", 'source: "books"');
});

test("a source can come from an async data file, in a worker too, and a page made for a record has its facets", async () => {
  const rule = {
    name: "shop",
    source: "shop.items",
    segments: ["<tag>"],
    criteria: { tag: "tag" },
    template: "list",
    outputs: [{ template: "list", path: "a.txt" }],
  };
  const site = new Site(
    { workers: 2, rules: { shop: rule } },
    {
      "_data/shop.js":
        'export default async () => ({ items: [{ name: "Pot", tags: "tea, clay", url: "/p/pot/" }, { name: "Cup", tags: ["tea"] }] });',
      "_includes/list.njk": "{% for entry in entries %}{{ entry.data.name }}{{ entry.url }} {% endfor %}",
      "pot.njk": `${md("permalink: /p/pot/")}{{ ("shop" | routerFacets(page)).tag | join(" ", "url") }}`,
    },
  );
  site.needsCommand = true;
  const { pages, stdout, warnings } = await site.build();
  assert.equal(warnings, "");
  assert.doesNotMatch(stdout, /"workers":/);
  assert.deepEqual(
    [pages["/shop/tea/"], pages["/shop/clay/a.txt"], pages["/p/pot/"]],
    ["Pot/p/pot/ Cup", "Pot/p/pot/", "/shop/clay/ /shop/tea/"],
  );
});

test("tags in JavaScript front matter nest as they do in YAML, and computed ones are a notice", async () => {
  const script = (source) => `---js\n${source}\n---\n`;
  const { pages, warnings } = await new Site(blog(["<tag:.+>"], { tag: { type: "tag", nested: "list" } }), {
    "blog/blog.json": '{ "tags": ["posts"], "date": "2019-03-09" }',
    "blog/a.md": script('const tags = ["food", "thai"];'),
    "blog/b.md": script("{\n  tags: [['food', 'lao'], // both\n ['rail']],\n  'title': 'B',\n}"),
    "blog/c.11ty.js": 'export const data = { tags: ["food", "thai"] }; export const render = () => "";',
    "blog/d.md": script('const tags = ["x"].concat("y");'),
  }).build();
  assert.deepEqual(
    ["food/thai", "food/lao", "rail", "posts", "y"].map((path) => pages[`/blog/${path}/`]),
    ["a c", "b", "b", "a b c d", "d"],
  );
  assertHolds(warnings, "[computed-tags]\n  blog/d.md\nFix");
});
