import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { blog, md, post } from "../../support/site.js";
import { blogWithTerms, TERMS_AND_POSTS } from "../../support/shared-sites.js";

const site = (files, rule) => new InProcessSite(...blogWithTerms(rule, files));

test("router holds the page's facets, chips and numbers", async () => {
  const pages = await site({ "_includes/list.njk": "{{ router | dump | safe }}" }, { perPage: 1 }).pages();
  const { params, facets, ...router } = JSON.parse(pages["/blog/2019/t:x/page/2/"]);
  assert.equal(params.tags[0].title, "x");
  const [first, last] = ["/blog/2019/t:x/", "/blog/2019/t:x/page/2/"];
  assert.deepEqual(router, {
    name: "blog",
    url: last,
    title: "Blog · 2019 · x",
    total: 2,
    rawParams: { section: "blog", year: "2019", tags: "x" },
    indexable: true,
    outputs: {},
    translations: [],
    lastmod: "2019-05-01",
    locale: "en",
    active: [
      { name: "section", value: "blog", title: "Blog" },
      { name: "year", value: "2019", title: "2019", removeUrl: "/blog/t:x/" },
      { name: "tags", value: "x", title: "x", removeUrl: "/blog/2019/" },
    ],
    pagination: {
      number: 2,
      count: 2,
      previous: first,
      first,
      last,
      pages: [
        { number: 1, url: first, current: false },
        { number: 2, url: last, current: true },
      ],
    },
  });
  assert.deepEqual(facets.category, [
    {
      value: "arty",
      title: "Arty",
      count: 1,
      matches: 1,
      url: "/blog/2019/arty/t:x/",
      active: false,
      depth: 0,
    },
    {
      value: "cheap",
      title: "Cheap",
      count: 1,
      matches: 1,
      url: "/blog/2019/cheap/t:x/",
      active: false,
      depth: 0,
    },
    {
      value: "food",
      title: "Street Food",
      count: 1,
      matches: 1,
      url: "/blog/2019/food/t:x/",
      active: false,
      depth: 1,
    },
  ]);
  assert.deepEqual(facets.tags, [
    { value: "x", title: "x", count: 2, matches: 2, url: "/blog/2019/", active: true, depth: 0 },
    { value: "y", title: "y", count: 1, matches: 1, url: "/blog/2019/t:x,y/", active: false, depth: 0 },
  ]);
  assert.deepEqual(
    JSON.parse(pages["/blog/"]).facets.year.map(({ value }) => value),
    ["2020", "2019"],
  );
});

test("dropping a year drops the month that needs it", async () => {
  const config = blog(["<year:\\d{4}>", "<year:\\d{4}>/<month:\\d{2}>"], { year: "year", month: "month" });
  const pages = await new InProcessSite(config, {
    ...TERMS_AND_POSTS,
    "_includes/list.njk": "{{ router.active | join(' ', 'removeUrl') }}",
  }).pages();
  assert.equal(pages["/blog/2019/03/"], "/blog/ /blog/2019/");
});

test("the site's own page at a base URL stands in for the archive, with no warning", async () => {
  const pages = await site(
    {
      "blog/index.njk": "{{ ('blog' | routerFacets).year | join(' ', 'url') }}|{{ 'blog' | routerUrl }}",
      "_includes/list.njk":
        "{{ router.active[1].removeUrl }} {{ router.facets.year | selectattr('active') | join(' ', 'url') }}",
    },
    { perPage: 2 },
  ).pages();
  assert.deepEqual(
    [pages["/blog/"], pages["/blog/2019/"], pages["/blog/page/2/"]],
    ["/blog/2020/ /blog/2019/|/blog/", "/blog/ /blog/", undefined],
  );
});

test("with several base pages, routerFacets follows the page or asks which", async () => {
  const config = {
    rules: {
      "<lang:en|fr>/blog": {
        name: "blog",
        segments: ["<year>"],
        criteria: { lang: "field:lang", year: "year" },
        template: "list",
      },
    },
  };
  const years = (args) => `{{ ("blog" | routerFacets(${args})).year | join(" ", "url") }}`;
  const files = {
    "a.njk": post("lang: en") + years(""),
    "b.md": md("date: 2020-01-01", "lang: fr"),
    "_includes/list.njk": years(""),
  };
  const home = (args) => ({
    ...files,
    "index.njk": md("eleventyExcludeFromCollections: true") + years(args),
  });
  const pages = await new InProcessSite(config, home("{ lang: 'fr' }")).pages();
  assert.deepEqual(
    [pages["/a/"], pages["/fr/blog/2020/"], pages["/"]],
    ["/en/blog/2019/", "/fr/blog/2020/", "/fr/blog/2020/"],
  );
  await assert.rejects(new InProcessSite(config, home("")).build(), /routerFacets\(\{ lang: "en" \}\)/);
});

test("facet titles are in the order of the locale", async () => {
  const files = {
    "blog/a.md": post("tags: [Zink, Öl, Arm]"),
    "_includes/list.njk": "{{ router.facets.tag | join(' ', 'title') }}",
  };
  const titles = async (locale) =>
    (await new InProcessSite(blog(["<tag:{slug}>"], { tag: "tag" }, {}, { locale }), files).pages())[
      "/blog/"
    ];
  assert.equal(await titles("de"), "Arm Öl Zink");
  assert.equal(await titles("sv"), "Arm Zink Öl");
});

test("a parameter in the base is a facet like any other", async () => {
  const print = (facets) =>
    `{% for name, own in ${facets} %}{{ name }}:{% for facet in own %} {{ facet.url }}{{ facet.count }}{{ "*" if facet.active }}{% endfor %};{% endfor %}`;
  const rule = {
    name: "tags",
    segments: ["<year>"],
    criteria: { tag: "tag", year: "year" },
    template: "list",
  };
  const pages = await new InProcessSite(
    { rules: { "tags/<tag:{slug}>": rule } },
    {
      "a.njk": post("tags: [tea, rail]") + print('"tags" | routerFacets(page)'),
      "b.njk": md("date: 2020-01-01", "tags: [tea]") + print('"tags" | routerFacets'),
      "about.njk": print('"tags" | routerFacets'),
      "named.njk": print('"tags" | routerFacets({ tag: "tea" })'),
      "_includes/list.njk": print("router.facets"),
    },
  ).pages();
  const years = "year: /tags/tea/2020/1 /tags/tea/2019/1;";
  assert.equal(pages["/a/"], "tag: /tags/rail/1 /tags/tea/2;year: /tags/rail/2019/1;");
  assert.equal(pages["/b/"], `tag: /tags/rail/1 /tags/tea/2;${years}`);
  assert.equal(pages["/about/"], "tag: /tags/rail/1 /tags/tea/2;");
  assert.equal(pages["/tags/tea/"], `tag: /tags/rail/1 /tags/tea/2*;${years}`);
  assert.equal(pages["/named/"], `tag: /tags/rail/1;${years}`);
});

test("without combineSegments, routerUrl puts a new segment in place of the page's own", async () => {
  const template = '{{ router | routerUrl({ category: "arty" }) }} {{ router | routerUrl({ year: 1999 }) }}';
  const pages = await site({ "_includes/list.njk": template }, { combineSegments: false }).pages();
  assert.equal(pages["/blog/2020/"], "/blog/arty/");
});

test("lastmod is the newest past date among all of an archive's entries", async () => {
  const files = {
    "blog/a.md": post("updated: 2021-05-05", "lastmod: 2020-01-01"),
    "blog/b.md": md("date: 2019-06-01", "modified: 2999-01-01"),
    "blog/c.md": md("date: 2999-01-01", "updated: true"),
    "blog/d.md": md("date: 2018-01-01"),
    "_includes/list.njk": "[{{ router.lastmod }}]",
  };
  const config = blog(
    ["<year>"],
    { year: "year" },
    { perPage: 1 },
    { sitemap: { base: "https://example.com" } },
  );
  const pages = await new InProcessSite(config, files).pages();
  assert.deepEqual(
    ["/blog/", "/blog/page/4/", "/blog/2018/", "/blog/2999/"].map((url) => pages[url]),
    ["[2021-05-05]", "[2021-05-05]", "[2018-01-01]", "[]"],
  );
  assert.match(pages["/sitemap-router.xml"], /page\/4\/<\/loc><lastmod>2021-05-05/);
});
