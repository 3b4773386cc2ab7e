import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, post, posts } from "../../support/site.js";

const FACET = "{% for facet in router.facets.x %}{{ facet.depth }}:{{ facet.title }} {% endfor %}";
const site = (criterion, files, settings) =>
  new InProcessSite(blog(["<x:.+>"], { x: criterion }, { orderBy: "slug" }, settings), {
    "_includes/list.njk": `${LIST}| ${FACET}`,
    ...files,
  });

test("a path of names is split before its parts are cleaned", async () => {
  const pages = await site(
    { type: "tag", nested: "/" },
    posts("tags: [tools/package.json]", 'tags: ["[[food/thai|Thai]]", food/lao.md]'),
  ).pages();
  assert.equal(pages["/blog/"], "0 1 | 0:food 1:lao 1:thai 0:tools 1:package.json");
});

test("the children of an excluded term move up, and take their place by title", async () => {
  const files = posts("tags: [drinks/tea, food/thai, food/apple/pie]");
  const open = await site({ type: "tag", nested: "/", exclude: ["food"] }, files).pages();
  assert.equal(open["/blog/"], "0 | 0:apple 1:pie 0:drinks 1:tea 0:thai");
  const groups = { tags: ["drinks", { title: "food", children: ["thai"] }] };
  const declared = await site({ type: "tag", exclude: ["food"] }, posts("tags: [drinks, thai]"), {
    groups,
  }).pages();
  assert.equal(declared["/blog/"], "0 | 0:drinks 0:thai");
});

test("the built-in template does not indent a term whose parent has no page", async () => {
  const groups = { tags: ["drinks", { title: "food", children: ["thai"] }] };
  const template = '{{ (router | routerView).facets[0].shown | join(" ", "depth") }}';
  const pages = await site(
    "tag",
    { ...posts("tags: [drinks, thai]"), "_includes/list.njk": template },
    { groups },
  ).pages();
  assert.equal(pages["/blog/"], "0 0");
});

test("with open, other names are terms beside the declared ones", async () => {
  const groups = {
    tags: [
      { title: "Tea", aliases: ["chai"] },
      { title: "Food", children: ["Thai"] },
    ],
  };
  const criterion = { type: "tag", open: true, nested: "/", aliases: { train: "rail" } };
  const files = posts("tags: [chai, Rail]", "tags: [food/lao, train, art/ink]", "tags: [thai]");
  const pages = await site(criterion, files, { groups, redirects: true }).pages();
  assert.equal(pages["/blog/"], "0 1 2 | 0:Tea 0:Food 1:Thai 1:lao 0:art 1:ink 0:Rail");
  const listAt = (url) => pages[url].split(" |")[0];
  assert.deepEqual(["/blog/food/", "/blog/food/lao/", "/blog/rail/"].map(listAt), ["1 2", "1", "0 1"]);
  assertHolds(pages["/blog/train/"], "url=/blog/rail/");

  const described = { ...posts("tags: [zen, art, tea]"), "topics/tea.md": md("title: Tea") };
  assert.equal(
    (await site({ type: "tag", group: "topics", open: true }, described).pages())["/blog/"],
    "0 | 0:art 0:Tea 0:zen",
  );
});

for (const [criterion, line, slug, variable] of [
  [{ type: "category", exclude: ["hidden"] }, "category: Zen", "zen", "x.slug"],
  [{ type: "field", handle: "size" }, "size: Zen", "zen", "x.value"],
  [{ type: "range", field: "size", edges: [5] }, "size: 7", "5-plus", "x.slug"],
]) {
  test(`default files a ${criterion.type} entry that has no value, last in the facet`, async () => {
    const template = `${LIST}{{ ${variable} | lower }} {{ router.facets.x | join(",", "value") }}`;
    const files = { ...posts(line, "", "category: hidden"), "_includes/list.njk": template };
    const pages = await site({ ...criterion, default: "None" }, files).pages();
    assert.equal(pages["/blog/none/"], `1 2 none ${slug},none`);
  });
}

test("a default that is a declared term files the entry under its ancestors too", async () => {
  const groups = { categories: [{ title: "Misc", children: ["Loose"] }] };
  const pages = await site({ type: "category", default: "loose" }, posts(""), { groups }).pages();
  assert.deepEqual(Object.keys(pages), ["/blog/", "/blog/loose/", "/blog/misc/"]);
});

test("a group's name that is nearly a declared one is a notice, and any other is an open group", async () => {
  const build = (group) =>
    site({ type: "category", group }, posts("x: Acme"), { groups: { makers: ["Acme"] } }).build();
  assertHolds((await build("makerz")).warnings, "[near-group]", '"makerz" (nearest: "makers")');
  assert.equal((await build("brands")).warnings, "");
});

test("a filter that reads an entry's own key and its tags says so, until it has a field", async () => {
  const authors = (author, line) =>
    new InProcessSite(blog(["<author>"], { author }), posts(`author: Jo\n${line}`)).build();
  const { pages, warnings } = await authors("tag", "tags: [css]");
  assert.equal(pages["/blog/css/"], "0");
  assertHolds(warnings, "[two-keys]", "blog/0.md", 'field: "author"');
  assert.equal((await authors({ type: "tag", field: "author" }, "tags: [css]")).warnings, "");
  assert.equal((await authors("tag", "")).warnings, "");
});

test("a glob of a data file is a notice that gives its source", async () => {
  const files = { ...posts("x: people"), "_data/people.json": '[{ "name": "Jo" }]' };
  const { warnings } = await site("category:authors", files, {
    groups: { authors: "_data/people.json" },
  }).build();
  assertHolds(warnings, "[data-glob]", '{ source: "people" }');
});

for (const [shape, makers, line] of [
  [
    "a list, by id",
    [
      { id: 7, name: "Acme & Co" },
      { id: 8, title: "7" },
    ],
    "x: 7",
  ],
  ["an object, by key", { a1: { name: "Acme & Co" } }, "x: a1"],
  ["an object of names", { a1: "Acme & Co" }, "x: A1"],
  ["a list of names", ["Acme & Co"], "x: acme & co"],
  ["a tree", [{ name: "All", draft: true, children: [{ name: "Acme & Co" }] }], "x: acme-and-co"],
]) {
  test(`a group's source can be ${shape}`, async () => {
    const files = { ...posts(line), "_data/firms.json": JSON.stringify(makers) };
    const pages = await site("category:makers", files, { groups: { makers: { source: "firms" } } }).pages();
    assert.deepEqual(pages, { "/blog/": "0 | 0:Acme &amp; Co", "/blog/acme-and-co/": "0 | 0:Acme &amp; Co" });
  });
}

test("a group's source must exist, and its options be known", async () => {
  await site("category:makers", posts(""), { groups: { makers: { source: "firms" } } }).fails(
    "groups.makers.source",
  );
  await site("category:makers", posts(""), { groups: { makers: { source: "a", field: {} } } }).fails(
    '(nearest: "fields")',
  );
});

test("a term's link cannot be a script", async () => {
  const groups = { tags: [{ title: "Tea", url: "javascript:alert(1)" }] };
  const { pages, warnings } = await site(
    "tag",
    { ...posts("tags: tea"), "_includes/list.njk": "[{{ x.url }}]" },
    { groups },
  ).build();
  assert.equal(pages["/blog/tea/"], "[]");
  assertHolds(warnings, "[unsafe-link]", "groups.tags[0]");
});

test("in Turkish, case follows the language, and the two i's are different letters", async () => {
  const turkish = (slugify, ...tags) =>
    site("tag", { "blog/a.md": post(`tags: [${tags}]`) }, { locale: "tr", slugify }).build();
  const PAIRS = ["Işık", "ışık", "İzmir", "izmir"];
  assert.equal((await turkish(undefined, ...PAIRS, "API", "api")).warnings, "");
  assertHolds((await turkish(undefined, "kır", "kir")).warnings, "[accents]", '"kır"');
  const { pages, warnings } = await turkish("unicode", ...PAIRS, "kır", "kir");
  assert.deepEqual(
    [Object.keys(pages), warnings],
    [["/blog/", "/blog/izmir/", "/blog/kir/", "/blog/kır/", "/blog/ışık/"], ""],
  );
});

test("a default can be a path, and one on a year ends the warning of no date", async () => {
  const pages = await site(
    { type: "category", nested: "/", default: "food/other" },
    posts("", "x: food/thai"),
  ).pages();
  assert.equal(pages["/blog/food/"], "0 1 | 0:food 1:other 1:thai");
  const undated = new InProcessSite(blog(["<year>"], { year: { type: "year", default: "Undated" } }), {
    "blog/a.md": "",
  });
  assert.deepEqual(await undated.pages(), { "/blog/": "a", "/blog/undated/": "a" });
});

test("a record's parent is named by its id, and 0 is none", async () => {
  const files = {
    ...posts("x: 2"),
    "_data/kinds.json":
      '[{ "id": 1, "name": "Food", "parent": 0 }, { "id": 2, "name": "Thai", "parent": 1 }]',
  };
  const pages = await site("category:kinds", files, { groups: { kinds: { source: "kinds" } } }).pages();
  assert.equal(pages["/blog/"], "0 | 0:Food 1:Thai");
});

test("the slug of a term from data is its slug, else its title", async () => {
  const files = {
    ...posts("x: [m1, m2]"),
    "_data/makers.json": '{ "m1": { "title": "Acme", "slug": "first" }, "m2": { "title": "Bolt" } }',
  };
  const pages = await site("category:makers", files, { groups: { makers: { source: "makers" } } }).pages();
  assert.deepEqual(Object.keys(pages), ["/blog/", "/blog/bolt/", "/blog/first/"]);
});
