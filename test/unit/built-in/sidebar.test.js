import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md, posts } from "../../support/site.js";

const SHOWN = `{% for facet in (router | routerView).facets %}{{ facet.shown | join(",", "value") }}|{{ facet.rest | join(",", "value") }}|{{ facet.restHref or "" }}{% endfor %}`;

test("a facet shows its commonest values in its own order, with the active one and the ancestors", async () => {
  const groups = { kinds: ["a", { slug: "b", children: ["b1", "b2"] }, "c", "d"] };
  const criteria = { kind: { type: "category", group: "kinds", includeDescendants: false } };
  const site = new InProcessSite(blog(["<kind>"], criteria, { facetLimit: 2, perPage: 2 }, { groups }), {
    ...posts("kind: [a, b, b1, b2, c, d]", "kind: [b2, d]", "kind: d"),
    "_includes/list.njk": SHOWN,
  });
  const pages = await site.pages();
  assert.deepEqual(
    [pages["/blog/"], pages["/blog/page/2/"], pages["/blog/a/"]],
    ["b,b2,d|a,b1,c|", "b,b2,d||/blog/", "a,b,b2,d||/blog/"],
  );
});

for (const [base, segments, criteria] of [
  ["blog", ["<year:\\d{4}>", "<tags:{slug}(,{slug})*>"], { year: "year", tags: "tags" }],
  ["tags/<tag>", ["<year:\\d{4}>"], { year: "year", tag: "tag" }],
]) {
  test(`under ${base} every page stays reachable, and no link is dead`, async () => {
    const files = Array.from({ length: 8 }, (_, at) => [
      `${at}.md`,
      md(`date: ${2010 + (at % 4)}-01-01`, `tags: [t${at}, t${at % 3}]`),
    ]);
    const rules = { [base]: { segments, criteria, facetLimit: 2, perPage: 3 } };
    const pages = await new InProcessSite({ rules }, Object.fromEntries(files)).pages();
    const reached = new Set(Object.keys(pages).slice(-1));
    for (const url of reached) {
      assert.ok(pages[url], url);
      for (const [, href] of pages[url].matchAll(/<a [^>]*href="(\/\D[^"#]*)/g)) reached.add(href);
    }
    assert.deepEqual([...reached].sort(), Object.keys(pages));
  });
}

test("numbered links show the ends and the neighbours", async () => {
  const template =
    '{% for other in (router | routerView).pages %}{{ "… " if other.afterGap }}{{ other.number }} {% endfor %}';
  const files = { ...posts(...Array(12).fill("")), "_includes/list.njk": template };
  const pages = await new InProcessSite(blog([], {}, { perPage: 1 }), files).pages();
  assert.deepEqual(
    [pages["/blog/"], pages["/blog/page/4/"], pages["/blog/page/7/"]],
    ["1 2 3 … 12", "1 2 3 4 5 6 … 12", "1 … 5 6 7 8 9 … 12"],
  );
});

test("a picture's relative path starts at the entry's file, or else at its URL", async () => {
  const files = {
    ...posts(
      "cover: ./beside.png",
      "cover: by-url.png",
      "cover: https://example.com/a.png?x&y",
      "cover: { src: /b.png, alt: A <b> }",
      "",
    ),
    "blog/beside.png": "",
  };
  const html = (
    await new InProcessSite(blog([], {}, { template: undefined, image: "cover" }), files).pages()
  )["/blog/"];
  assert.deepEqual(
    [...html.matchAll(/<img src="([^"]*)"/g)].map(([, src]) => src),
    ["/blog/beside.png", "/blog/1/by-url.png", "https://example.com/a.png?x&amp;y", "/b.png"],
  );
  assertHolds(html, 'alt="A &lt;b&gt;"');
});

const LINKS = `{% for facet in (router | routerView).facets %}{{ facet.title }}: {% for value in facet.shown.concat(facet.rest) %}{{ value.title }} {{ value.href }} {{ value.count }}, {% endfor %}{% endfor %}`;

test("a page that no facet leads to is linked from the nearest page above", async () => {
  const files = { ...posts("tags: x", "tags: y"), "_includes/list.njk": LINKS };
  const months = blog(["<year:\\d{4}>/<month:\\d\\d>"], { year: "year", month: "month" });
  assert.equal(
    (await new InProcessSite(months, files).pages())["/blog/"],
    "Year · Month: 2019 · March /blog/2019/03/ 2,",
  );
  const pairs = blog(["<tags:.+>"], { tags: "tags" }, { minEntries: 2 });
  assert.equal((await new InProcessSite(pairs, files).pages())["/blog/"], "Tags: x or y /blog/x,y/ 2,");
});

test("the values past the limit are not left to a page of the site's own", async () => {
  const rules = { "tags/<tag>": { criteria: { tag: "tag" }, facetLimit: 1, template: "list" } };
  const files = { ...posts("tags: [a, b, c, d]", "tags: a"), "tags/a.md": "", "_includes/list.njk": SHOWN };
  const pages = await new InProcessSite({ rules }, files).pages();
  assert.deepEqual([pages["/tags/b/"], pages["/tags/c/"]], ["a,b|c,d|", "a,c||/tags/b/"]);
});

test("where the base has lost its page, the other values are offered beside an active one", async () => {
  const files = {
    ...posts("tags: [a, b, c]", ""),
    "own.md": md("permalink: /blog/page/2/"),
    "_includes/list.njk": SHOWN,
  };
  const { pages } = await new InProcessSite(
    blog(["<tag>"], {}, { facetLimit: 1, perPage: 1 }),
    files,
  ).build();
  assert.deepEqual([pages["/blog/"], pages["/blog/a/"]], [undefined, "|b,c|"]);
});
