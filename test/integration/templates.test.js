import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, LIST, md, post, Site } from "../support/site.js";
import { blogWithTerms } from "../support/shared-sites.js";

const site = (files, rule) => new Site(...blogWithTerms(rule, files));

const LANGUAGES = {
  njk: `{{ title }}|{{ year }}|{{ category }}|{{ category.parent.title }}|{{ router.params.tags[0] }}|${LIST}|
{{ router.facets.year[0].url }} {{ router.active[1].removeUrl }} {{ router.pagination.pages[0].url }}
{{ "blog" | routerUrl({ year: 2019, category: "Street Food" }) }} {{ router | routerUrl({ year: null, tags: "y" }) }}
{{ ("blog" | routerFacets).year[1].count }} {{ ("blog" | routerFacets(entries[0])).tags[1].url }} {{ ("blog" | routerPages)[1].title }}`,
  liquid: `{{ title }}|{{ year }}|{{ category }}|{{ category.parent.title }}|{{ router.params.tags[0] }}|${LIST}|
{{ router.facets.year[0].url }} {{ router.active[1].removeUrl }} {{ router.pagination.pages[0].url }}
{{ "blog" | routerUrl: year: 2019, category: "Street Food" }} {{ router | routerUrl: year: nil, tags: "y" }}
{% assign all = "blog" | routerFacets %}{% assign own = "blog" | routerFacets: entries[0] %}{% assign pages = "blog" | routerPages -%}
{{ all.year[1].count }} {{ own.tags[1].url }} {{ pages[1].title }}`,
  "11ty.js": `export default function ({ title, year, category, router, entries }) {
  return \`\${title}|\${year}|\${category}|\${category?.parent?.title}|\${router.params.tags?.[0]}|\${entries.map((entry) => entry.fileSlug)} |
\${router.facets.year[0]?.url} \${router.active[1]?.removeUrl} \${router.pagination.pages[0].url}
\${this.routerUrl("blog", { year: 2019, category: "Street Food" })} \${this.routerUrl(router, { year: null, tags: "y" })}
\${this.routerFacets("blog").year[1].count} \${this.routerFacets("blog", entries[0]).tags[1]?.url} \${this.routerPages("blog")[1].title}\`;
}`,
};

for (const [extension, source] of Object.entries(LANGUAGES)) {
  test(`variables and filters are the same in ${extension}`, async () => {
    const pages = await site(
      { [`_includes/blog/_own.${extension}`]: source },
      { template: "blog/_own" },
    ).pages();
    assert.deepEqual(pages["/blog/2019/food/t:x/"].split("\n"), [
      "Blog · 2019 · Street Food · x|2019|Street Food|Cheap|x|a |",
      "/blog/food/t:x/ /blog/food/t:x/ /blog/2019/food/t:x/",
      "/blog/2019/food/ /blog/food/t:y/",
      "2 /blog/t:y/ Blog · 2020",
    ]);
  });
}

test("routerUrl takes terms, dates, pages and lists, and gives nothing for no page", async () => {
  const calls = [
    "{ year: page.date }",
    "{ category: collections.z[0].data.category }",
    '{ tags: ["Y", "x"] }',
    '{ tags: "y,x" }',
    "{ year: 2020, tags: 'x' }",
    "{ category: 'nope' }",
    "year=2020",
  ];
  const own = md("date: 2020-06-01") + calls.map((call) => `{{ "blog" | routerUrl(${call}) }}`).join("|");
  const files = {
    "own.njk": own,
    "styles/arty.md": `${md("title: Arty")}{{ "blog" | routerUrl: category: page }}`,
    "_includes/list.njk": '{{ "blog" | routerUrl({ category: category }) }}',
  };
  const pages = await site(files).pages();
  assert.equal(pages["/own/"], "/blog/2020/|/blog/cheap/|/blog/t:x,y/|/blog/t:x,y/|||/blog/2020/");
  assert.deepEqual(
    [pages["/styles/arty/"], pages["/blog/2019/food/"]],
    ["<p>/blog/arty/</p>", "/blog/food/"],
  );
});

for (const [mistake, source, message] of [
  ["an unknown rule", '{{ "blgo" | routerUrl }}', '"blgo" (nearest: "blog")'],
  ["an unknown parameter", '{{ "blog" | routerUrl({ yaer: 1 }) }}', '"yaer" (nearest: "year")'],
  [
    "a filter in a permalink",
    md(`permalink: "{{ 'blog' | routerUrl }}x/"`),
    "called before the router's pages were planned",
  ],
]) {
  test(`${mistake} is an error that says so`, async () => {
    const { code, stderr } = await site({ "own.njk": source }).eleventy();
    assert.equal(code, 1);
    assertHolds(stderr, message, "own.njk");
  });
}

for (const [extension, upper] of [
  ["njk", "upper"],
  ["liquid", "upcase"],
]) {
  test(`computed data of a ${extension} template and its layout can use the variables`, async () => {
    const files = {
      [`_includes/outer.${extension}`]: `${md("category: { title: other }", "eleventyComputed:", '  note: "{{ heading }} {{ router.total }} {{ entries[0].fileSlug }}"')}{{ note }}`,
      [`_includes/own.${extension}`]: md(
        "layout: outer",
        "eleventyComputed:",
        `  heading: "{{ category.title | ${upper} }}"`,
      ),
    };
    const pages = await site(files, { template: "own" }).pages();
    assert.deepEqual([pages["/blog/food/"], pages["/blog/"]], ["STREET FOOD 1 a", "3 c"]);
  });
}

test("title is the router's unless the rule's own template sets one", async () => {
  const titleWith = async (file, source) => {
    const files = {
      "_data/title.json": '"Global"',
      "_includes/outer.njk": `${md("title: Outer")}{{ title }}`,
      [`_includes/${file}`]: source,
    };
    return (await site(files, { template: file }).pages())["/blog/2019/"];
  };
  assert.equal(await titleWith("own.njk", md("layout: outer")), "Blog · 2019");
  assert.equal(await titleWith("own.njk", md("layout: outer", "title: Own")), "Own");
  assert.equal(
    await titleWith("own.njk", '---js\nconst layout = "outer";\nconst title = "Own";\n---\n'),
    "Own",
  );
  assert.equal(
    await titleWith("own.njk", md("layout: outer", "eleventyComputed:", "  title: In {{ year }}")),
    "In 2019",
  );
  assert.equal(
    await titleWith(
      "own.11ty.js",
      'export const data = { layout: "outer", title: "Own" };\nexport const render = () => "";',
    ),
    "Own",
  );
});

test("a title attribute in a template's markup sets no title", async () => {
  for (const [template, source] of Object.entries({
    "own.njk": '<link title="Site">{% set feed = { title: "Site" } %}{{ title }}',
    "own.11ty.js": 'export default ({ title }) => `<link title="Site">${title}`;',
  })) {
    const files = { "_data/title.json": '"Site"', [`_includes/${template}`]: source };
    assert.equal((await site(files, { template }).pages())["/blog/"], '<link title="Site">Blog');
  }
});

test("names that Eleventy owns are only under router.params", async () => {
  const config = blog(["<date:\\d{4}>", "<page:x|y>", "<content:z>"], { date: "date" });
  const template =
    "{{ router.params.date }} {{ router.params.page }} {{ page.url }} {{ page.date.toISOString() }} [{{ content }}]";
  const pages = await new Site(config, { "blog/a.md": post(), "_includes/list.njk": template }).pages();
  assert.equal(pages["/blog/2019/x/z/"], "2019 x /blog/2019/x/z/ 2019-03-09T00:00:00.000Z []");
});

test("a template can be in a language that the site adds", async () => {
  const language =
    'eleventyConfig.addExtension("shout", { compile: (text) => (data) => text + data.title });';
  const files = { "eleventy.config.js": eleventyConfig(language), "_includes/own.shout": "Hey " };
  assert.equal((await site(files, { template: "own" }).pages())["/blog/2019/"], "Hey Blog · 2019");
});

const VENTO = `{{ "blog" |> routerUrl({ year: 2019 }) }} {{ router |> routerUrl({ year: null }) }} {{ set facets = "blog" |> routerFacets }}{{ facets.year[0].url }} {{ set pages = "blog" |> routerPages }}{{ pages[0].url }} {{ entries[0] |> routerDate }} {{ "/a/" |> routerHref }}`;
const WEBC = `<template webc:nokeep @text="[routerUrl('blog', { year: new Date('2019-06-01') }), routerUrl(router, { year: null }), routerFacets('blog').year[0].url, routerPages('blog')[0].url, routerDate(entries[0]), routerHref('/a/')].join(' ')"></template>`;
const ADD_VENTO = 'eleventyConfig.addPlugin((await import("eleventy-plugin-vento")).VentoPlugin);';

for (const [name, extension, source, config] of [
  [
    "WebC",
    "webc",
    WEBC,
    eleventyConfig('eleventyConfig.addPlugin((await import("@11ty/eleventy-plugin-webc")).default);'),
  ],
  ["Vento, added after the router", "vto", VENTO, eleventyConfig(ADD_VENTO)],
  [
    "Vento, added before the router",
    "vto",
    VENTO,
    eleventyConfig().replace("eleventyConfig.addPlugin", `${ADD_VENTO} $&`),
  ],
]) {
  test(`the filters work in ${name}`, async () => {
    const own = site(
      { "eleventy.config.js": config, [`_includes/own.${extension}`]: source },
      { template: "own" },
    );
    own.needsCommand = true;
    assert.equal(
      (await own.pages())["/blog/2020/"],
      "/blog/2019/ /blog/ /blog/2020/ /blog/ January 1, 2020 /a/",
    );
  });
}
