import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { blogByStyle } from "../../support/shared-sites.js";
import { assertHolds, blog, md, post, withCode } from "../../support/site.js";

const styles = (...args) => new InProcessSite(...blogByStyle(...args));

test("a group can be a list, nested or by parent, with data, in its own order", async () => {
  const groups = {
    styles: ["Zen", { title: "Cheap", icon: "c", children: ["Tents"] }, { slug: "van", parent: "Cheap" }],
  };
  const template = "{{ style.data.icon }}{{ router.facets.style | join(',', 'title') }}";
  const files = { "blog/a.md": post("styles: [tents, van, zen]"), "_includes/list.njk": template };
  assert.equal(
    (await styles("category:styles", files, { groups }).pages())["/blog/cheap/"],
    "cZen,Cheap,Tents,Van",
  );
});

test("a group can be a glob outside the input, with parents by folder or key", async () => {
  const files = {
    ".eleventyignore": "terms",
    "terms/index.md": md("title: Not a term"),
    "terms/asia/index.md": md("title: Asia"),
    "terms/asia/japan.md": md("slug: Nippon"),
    "terms/kyoto.md": md("parent: asia/nippon"),
    "blog/a.md": post("style: kyoto"),
  };
  assert.deepEqual(await styles("category:places", files, { groups: { places: "terms/**/*.md" } }).pages(), {
    "/blog/": ": a",
    "/blog/asia/": "Asia: a",
    "/blog/kyoto/": "Kyoto: a",
    "/blog/nippon/": "Nippon: a",
  });
});

test("a folder is a parent whatever its name, and from any depth", async () => {
  const files = {
    "中.md": md("section: places"),
    "中/a/b/京.md": md("section: places"),
    "blog/a.md": post("style: 京"),
  };
  assert.equal((await styles("category:places", files).pages())["/blog/中/"], "中: a");
});

const TERMS = {
  "travel-styles/slow.md": md("title: Slow travel"),
  "travel-styles/slow/rail.md": md("title: By Train"),
};

test("a relation is read from each usual key, by slug, title or path", async () => {
  const lines = [
    "style: rail",
    "styles: [by train]",
    "travel-styles: slow/rail",
    "travelStyle: Slow travel/By Train",
    "category: RAIL",
    "Categories: /travel-styles/slow/rail/",
    "travel_styles: travel-styles/slow/rail.md",
  ];
  const posts = Object.fromEntries(lines.map((line, at) => [`blog/${at}.md`, post(line)]));
  const pages = await styles("category:travelStyles", {
    ...TERMS,
    ...posts,
    "blog/other.md": post("tags: rail"),
  }).pages();
  assert.equal(pages["/blog/rail/"], "By Train: 0 1 2 3 4 5 6");
  assert.equal(pages["/blog/slow/"], "Slow travel: 0 1 2 3 4 5 6");
});

test("field on a term relates the entries that it names", async () => {
  const files = {
    ...TERMS,
    "travel-styles/slow/rail.md": md("posts: [a, Second, blog/c, gone]"),
    "blog/a.md": post(),
    "blog/b.md": post("title: Second"),
    "blog/c.md": post(),
    "blog/d.md": post("posts: slow"),
  };
  const { pages, warnings } = await styles(
    { type: "entry", section: "travel-styles", field: "posts" },
    files,
  ).build();
  assert.deepEqual([pages["/blog/rail/"], pages["/blog/slow/"]], ["Rail: a b c", "Slow travel: a b c d"]);
  assertHolds(warnings, 'travel-styles/slow/rail.md: posts: "gone"');
});

test("a name that fits no declared term is one grouped warning with the nearest term", async () => {
  const posts = Object.fromEntries(
    Array.from({ length: 1000 }, (_, at) => [`blog/${at}.md`, post("style: rial", "permalink: false")]),
  );
  const { warnings } = await styles("category:travel-styles", {
    ...TERMS,
    ...posts,
    "blog/a.md": post("style: rail"),
  }).build();
  assertHolds(warnings, 'blog/0.md: style: "rial" (nearest: "rail")', "…and 992 more");
  assert.equal(warnings.match(/^Fix:/gm).length, 1);
});

test("two terms with one slug are an error, except where URLs tell them apart", async () => {
  const files = {
    "places/asia/georgia.md": "",
    "places/usa/georgia.md": "",
    "blog/a.md": post("places: usa/georgia"),
    "blog/b.md": post("places: georgia"),
  };
  await styles("entry:places", files).fails(
    'places/asia/georgia.md and places/usa/georgia.md: slug: "georgia"',
  );
  const { pages, warnings } = await new InProcessSite(blog(["<at:.+>"], { at: "uri:places" }), files).build();
  assert.deepEqual(pages, { "/blog/": "a b", "/blog/places/usa/georgia/": "a" });
  assertHolds(warnings, 'blog/b.md: places: "georgia" fits places/asia/georgia.md and places/usa/georgia.md');
});

test("a missing parent is a warning, and a loop an error that shows it", async () => {
  const files = {
    "blog/a.md": post("style: x"),
    "kinds/x.md": md("parent: why"),
    "kinds/y.md": md("parent: x"),
  };
  const { pages, warnings } = await styles("category:kinds", files).build();
  assert.equal(pages["/blog/x/"], "X: a");
  assertHolds(warnings, 'kinds/x.md: parent: "why" (nearest: "y")');
  await styles("category:kinds", { ...files, "kinds/x.md": md("parent: y") }).fails(
    "kinds/x.md → kinds/y.md → kinds/x.md",
  );
});

const STATUSES = {
  "blog/live.md": post("style: all", "draft: false", "expiryDate: 2999-01-01"),
  "blog/future.md": md("date: 2999-01-01", "style: all"),
  "blog/draft.md": post("draft: true", "style: secret"),
  "blog/draft2.md": post("Draft: yes"),
  "blog/off.md": post("enabled: false"),
  "blog/soon.md": md("postDate: 2999-01-01"),
  "blog/over.md": post("expiryDate: 2020-01-01"),
};

test("entries that are not live are held back and counted, and their terms get no page", async () => {
  const { pages, summary } = await styles("category", STATUSES).build();
  assert.deepEqual(pages, { "/blog/": ": future live", "/blog/all/": "all: future live" });
  assertHolds(summary, "2 pages from 2 entries; held back: 2 drafts, 1 disabled, 1 scheduled, 1 expired");
});

test('status "any" lists them all', async () => {
  assert.equal(
    (await styles("category", STATUSES, { status: "any" }).pages())["/blog/"],
    ": draft draft2 future live off over soon",
  );
});

test("a term that is a draft has no page, and its entries stay under its parent", async () => {
  const files = {
    ...TERMS,
    "travel-styles/slow/rail.md": md("draft: true"),
    "blog/a.md": post("style: rail"),
  };
  assert.deepEqual(await styles("category:travel-styles", files).pages(), {
    "/blog/": ": a",
    "/blog/slow/": "Slow travel: a",
  });
});

test("only a name that becomes a slug can be too long", async () => {
  const long = "长".repeat(100);
  const books = (...lines) =>
    new InProcessSite(blog(["<book:{slug}>"], { book: "entry:books" }), {
      "books/x.md": md(`title: ${long}`, ...lines),
      "blog/a.md": post(`book: ${long}`),
    });
  assert.deepEqual(await books().pages(), { "/blog/": "a", "/blog/x/": "a" });
  assertHolds((await books(`slug: ${long}`).build()).warnings, "too long", "books/x.md: slug:");
});

test("a term's file can be a folder's _index.md, and can have a name in place of a title", async () => {
  const files = {
    "topics/food/_index.md": md("name: Good food"),
    "topics/tea.md": md("parent: [[food]]"),
    "blog/a.md": post("style: tea"),
  };
  assert.equal((await styles("category:topics", files).pages())["/blog/food/"], "Good food: a");
});

test("published: false and a future publishDate hold an entry back, unless a filter reads published", async () => {
  const files = {
    "blog/a.md": post("published: false"),
    "blog/b.md": post("publishDate: 2099-01-01"),
    "blog/c.md": post("published: 2019-01-01", "publishDate: tba"),
  };
  const { pages, summary, warnings } = await new InProcessSite(blog([], {}), files).build();
  assert.deepEqual([pages["/blog/"], warnings], ["c", ""]);
  assertHolds(summary, "held back: 1 unpublished, 1 scheduled");
  assert.equal((await styles("field:published", files).pages())["/blog/false/"], "false: a");
});

for (const [what, files, ...expected] of [
  ["status: draft", { "blog/b.md": post("status: draft") }, 'blog/b.md: status: "draft"', "where:"],
  ["TOML front matter", { "blog/b.md": "+++\ntitle = 'B'\n+++\n" }, "blog/b.md", "TOML"],
  [
    "a .markdown file",
    { "blog/b.markdown": post(), "blog/notes.markdown": "" },
    "blog/b.markdown\nFix",
    "addExtension",
  ],
  [
    "a garbled title",
    { "blog/b.md": Buffer.from(post("title: Café"), "latin1") },
    "blog/b.md: title",
    "UTF-8",
  ],
]) {
  test(`${what} is a warning with the fix`, async () =>
    assertHolds(
      (await new InProcessSite(blog([], {}), { "blog/a.md": post(), ...files }).build()).warnings,
      ...expected,
    ));
}

test("a where that reads status ends its warning", async () => {
  const config = withCode(blog([], {}, { where: "CODE((item) => item.data.status !== 'trash')" }));
  assert.deepEqual(await new InProcessSite(config, { "blog/a.md": post("status: draft") }).pages(), {
    "/blog/": "a",
  });
});
