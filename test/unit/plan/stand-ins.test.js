import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, post, posts } from "../../support/site.js";

const byTag = (files, base = "blog/<tag>") =>
  new InProcessSite(
    { strict: true, rules: { [base]: { name: "blog", criteria: { tag: "tag" }, template: "list" } } },
    {
      ...posts("tags: [kyoto]"),
      "home.njk": '[{{ "blog" | routerUrl({ tag: "kyoto" }) }}]',
      ...files,
    },
  );

for (const [kind, content] of [
  ["tagged", post("tags: [japan]")],
  ["untagged", post()],
  ["draft", post("draft: true")],
]) {
  test(`a ${kind} post at an archive's URL clashes with it, and does not stand in`, async () => {
    const { pages, warnings } = await byTag({ "blog/kyoto.md": content }).build();
    assert.equal(pages["/home/"], "[]");
    assertHolds(warnings, "[entry-clash]", "/blog/kyoto/ goes to blog/kyoto.md");
  });
}

test("a page about a tag stands in for its archive, and so does a listed page at a base of plain text", async () => {
  assert.equal(
    (await byTag({ "blog/kyoto/index.md": md("title: Kyoto") }).pages())["/home/"],
    "[/blog/kyoto/]",
  );
  assert.equal((await byTag({ "tags/kyoto.md": post() }, "tags/<tag>").pages())["/home/"], "[/tags/kyoto/]");
  assert.deepEqual(await new InProcessSite({ rules: { blog: {} } }, { "blog/index.md": post() }).pages(), {});
});

test("an archive keeps its outputs beside the site's own page, unless the site has that file too", async () => {
  const outputs = [{ template: "feed", path: "feed.xml" }];
  const own = new InProcessSite(blog([], {}, { outputs, perPage: 1 }), {
    ...posts("", ""),
    "_includes/feed.njk": `${LIST}{{ router.url }} [{{ router.pagination.next }}]`,
  });
  own.writes = true;
  await own.pages();
  own.write({ "blog/index.njk": "home" });
  assert.deepEqual(await own.pages(), { "/blog/": "home", "/blog/feed.xml": "0 /blog/ []" });
  own.write({ "feed.njk": `${md("permalink: /blog/feed.xml")}mine` });
  assert.deepEqual(await own.pages(), { "/blog/": "home", "/blog/feed.xml": "mine" });
});

test("a clash with a numbered page names numbering, whichever page wins", async () => {
  const config = blog(["<tag>"], { tag: "tag" }, { perPage: 1, numbering: "<number>" });
  for (const files of [
    posts("tags: ['2']", ""),
    { ...posts("tags: x", ""), "own.md": md("permalink: /blog/2/") },
  ])
    assertHolds((await new InProcessSite(config, files).build()).warnings, '"].numbering from "<number>"');
});

test("routerArchive gives a stand-in its list, with numbered pages only under first-page", async () => {
  const own = `{% set r = "blog" | routerArchive %}{% for e in r.entries %}{{ e.fileSlug }} {% endfor %}{{ r.pagination.next }}`;
  const pagesUnder = (rule) =>
    new InProcessSite(blog([], {}, { perPage: 2, ...rule }), {
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`blog/${name}.md`, post()])),
      "blog/index.njk": own,
    }).pages();
  const listOf = (pages) => [pages["/blog/"], pages["/blog/page/2/"]];
  assert.deepEqual(listOf(await pagesUnder({})), ["a b c", undefined]);
  assert.deepEqual(listOf(await pagesUnder({ standIn: "first-page" })), ["a b /blog/page/2/", "c"]);
  assert.deepEqual(listOf(await pagesUnder({ interactive: true })), ["a b #page=2", undefined]);
});
