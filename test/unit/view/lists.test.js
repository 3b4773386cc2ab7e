import assert from "node:assert/strict";
import { test } from "node:test";
import { hiddenByLimits } from "../../../dist/cli/routes/limits.js";
import { FILTER_TYPES } from "../../../dist/config/filter-options.js";
import { initialOf } from "../../../dist/content/names/initial.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, post, posts, withCode } from "../../support/site.js";

const PRODUCTS = [
  { name: "Cap", colour: "Red", size: "S", price: 30, weight: 60, inStock: true, year: 2019 },
  { name: "Bag", colour: "Red", size: "M", price: 9.5, weight: 200, inStock: false, year: 2021 },
  { name: "Axe", colour: "Blue", size: "S", price: 70, weight: 200, inStock: true, year: 2020 },
];
const NAMES = "{% for entry in entries %}{{ entry.data.name }} {% endfor %}";
const COLOURS = { type: "field", handle: "colour", multiple: true };
const SORT = { type: "sort", values: { cheapest: "price", new: { orderBy: "year desc", title: "Newest" } } };

function shop(criteria, template, rule, settings) {
  const segments = Object.keys(criteria).map((name) => `<${name}>`);
  const rules = { shop: { source: "products", segments, criteria, template: template && "list", ...rule } };
  return new InProcessSite(withCode({ rules, ...settings }), {
    "_data/products.json": JSON.stringify(PRODUCTS),
    "_includes/list.njk": template ?? "",
    "_includes/feed.njk": "feed",
  });
}
const facet = (name) =>
  `{% for f in router.facets.${name} %}{{ f.title | safe }} {{ f.matches }}/{{ f.count }} {{ f.url }}, {% endfor %}`;
const textOf = (html) =>
  html
    .replace(/<style>[^]*?<\/style>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");

test("a value of a plural facet has its own count, and one that has entries here is offered", async () => {
  const pages = await shop(
    { colour: COLOURS, size: "field:size" },
    `${facet("colour")}| ${facet("size")}`,
  ).pages();
  assertHolds(pages["/shop/red/"], "Blue 1/3 /shop/blue,red/, Red 2/2 /shop/,");
  assertHolds(pages["/shop/blue,red/"], "| M 1/1 /shop/red/m/, S 2/2 /shop/blue,red/s/,");
  assertHolds(textOf((await shop({ colour: COLOURS }).pages())["/shop/red/"]), "Blue 1 Red 2");
});

test("a list has a page only where the regex takes the comma, and a regex for a list asks for multiple", async () => {
  assert.deepEqual(
    Object.keys(await shop({ colour: COLOURS }, NAMES, { segments: ["<colour:{slug}>"] }).pages()),
    ["/shop/", "/shop/blue/", "/shop/red/"],
  );
  const { warnings } = await shop({ colour: "field:colour" }, NAMES, {
    segments: ["<colour:{slug}(,{slug})*>"],
  }).build();
  assertHolds(warnings, "[not-multiple]", "multiple: true");
  await shop({ colour: { type: "field", handle: "colour", match: "all" } }).fails(
    "criteria.colour.match",
    "multiple: true",
  );
  await shop({ sort: { ...SORT, multiple: true } }).fails("cannot take several values");
});

test("a site's own type can be plural, unless its function reads an option of that name", async () => {
  const urls = async (source) =>
    Object.keys(
      await shop(
        { x: { type: "mine", multiple: true } },
        NAMES,
        {},
        { filters: { mine: `CODE({ values: ${source} })` } },
      ).pages(),
    );
  assert.ok((await urls("(item) => item.data.size")).includes("/shop/m,s/"));
  assert.ok(!(await urls("(item, { multiple }) => multiple && item.data.size")).includes("/shop/m,s/"));
  assert.ok((await urls("(item) => item.data.multiple ?? item.data.size")).includes("/shop/m,s/"));
  assert.ok((await urls("(item, { key, ...rest }) => item.data.size")).includes("/shop/m,s/"));
  assert.ok(
    !(await urls("(item, given) => ({ ...given }).multiple && item.data.size")).includes("/shop/m,s/"),
  );
});

test("a site's own type keeps its label, unless its function reads the option", async () => {
  const headingUnder = async (source) => {
    const filters = { mine: `CODE({ values: ${source} })` };
    const pages = await shop({ x: { type: "mine", label: "size" } }, undefined, {}, { filters }).pages();
    return /<details><summary><b>(\w+)/.exec(pages["/shop/"])[1];
  };
  assert.equal(await headingUnder("(item) => item.data.label ?? item.data.size"), "size");
  assert.equal(await headingUnder("(item, { label }) => item.data[label]"), "X");
  assert.equal(await headingUnder('(item, options) => item.data[options["label"]]'), "X");
});

test("a new built-in type takes neither a parameter's name nor that of a site's own type", async (context) => {
  FILTER_TYPES.size = FILTER_TYPES.range;
  context.after(() => delete FILTER_TYPES.size);
  const implied = shop({}, NAMES, { segments: ["<size>"] });
  assert.equal((await implied.pages())["/shop/m/"], "Bag");
  const filters = { size: "CODE({ values: (item) => item.data.colour })" };
  assert.equal((await shop({ size: "size" }, NAMES, {}, { filters }).pages())["/shop/blue/"], "Axe");
});

test("sort orders an archive, and is no filter", async () => {
  const template = `${NAMES}{{ title }}|{{ sort }} {{ sort.slug }}|{{ router.indexable }} {{ router.active | length }}`;
  const rule = {
    maxSegments: 1,
    perPage: 2,
    numbering: "<index>",
    outputs: [{ template: "feed", path: "feed.xml" }],
  };
  const pages = await shop({ size: "field:size", sort: SORT }, template, rule, {
    sitemap: { base: "https://example.com" },
  }).pages();
  assert.deepEqual(
    ["/shop/", "/shop/cheapest/", "/shop/cheapest/1/", "/shop/s/new/"].map((url) => pages[url]),
    [
      "Cap Bag Shop| |true 0",
      "Bag Cap Shop|Cheapest cheapest|false 0",
      "Axe Shop|Cheapest cheapest|false 0",
      "Axe Cap Shop · S|Newest new|false 1",
    ],
  );
  assert.deepEqual(
    Object.keys(pages).filter((url) => url.endsWith("feed.xml")),
    ["/shop/feed.xml", "/shop/m/feed.xml", "/shop/s/feed.xml"],
  );
  assert.doesNotMatch(pages["/sitemap-router.xml"], /cheapest/);
  await shop({ sort: { type: "sort", values: { a: { title: "A" } } } }).fails("values.a.orderBy is missing");
});

test("the built-in template has the orders, and Clear all keeps the order", async () => {
  const html = (await shop({ colour: "field:colour", size: "field:size", sort: SORT }).pages())[
    "/shop/red/s/new/"
  ];
  assertHolds(
    html,
    '<a href="/shop/red/s/">Default</a><a href="/shop/red/s/cheapest/">Cheapest</a><a href="/shop/red/s/new/" aria-current="true">Newest</a>',
    '<a class="router-clear" href="/shop/new/">Clear all</a>',
    '<a class="router-skip" href="#router-results">',
  );
});

test("a value that means nothing alone takes its label", async () => {
  const criteria = {
    price: { type: "range", edges: [25, 50], format: { style: "currency", currency: "USD" } },
    weight: { type: "range", edges: [100, 500], label: "Grams", multiple: true },
    inStock: "field:inStock",
    year: "field:year",
  };
  const template = `{{ title | safe }}|{{ router.active | join(",", "title") | safe }}|${facet("inStock")}`;
  const pages = await shop(criteria, template).pages();
  assert.equal(
    pages["/shop/50-plus/100-500/true/2020/"].split("|")[0],
    "Shop · $50+ · Grams: 100–500 · In stock · 2020",
  );
  assert.equal(
    pages["/shop/100-500/false/"],
    "Shop · Grams: 100–500 · In stock: No|Grams: 100–500,In stock: No|No 1/1 /shop/100-500/, Yes 1/1 /shop/100-500/true/,",
  );
  assertHolds(pages["/shop/100-500,under-100/"], "Shop · Grams: < 100 or 100–500|");
  const french = await shop(
    { price: criteria.price, weight: criteria.weight },
    undefined,
    {},
    { locale: "fr", words: { fr: { facets: { weight: "Poids" } } } },
  ).pages();
  assertHolds(french["/shop/25-50/"], "25\u00a0$US–50\u00a0$US", "<summary><b>Poids<", "<b>30\u00a0$US</b>");
  await shop({ price: { ...criteria.price, format: { style: "currency" } } }).fails("criteria.price.format");
});

test("facetOrder sorts a tree within each parent", async () => {
  const groups = {
    tags: [
      { title: "Z", children: ["z2", "z1"] },
      { title: "A", children: ["a1", "a2"] },
    ],
  };
  const order = async (facetOrder) => {
    const config = blog(
      ["<tag>"],
      { tag: { type: "tag", includeDescendants: true, facetOrder } },
      {},
      { groups },
    );
    const files = {
      ...posts("tags: [z1, z2]", "tags: a2", "tags: [a1, a2]"),
      "_includes/list.njk": '{{ router.facets.tag | join(" ", "title") }}',
    };
    return (await new InProcessSite(config, files).pages())["/blog/"];
  };
  assert.deepEqual(
    [await order(), await order("title"), await order("count")],
    ["Z z2 z1 A a1 a2", "A a1 a2 Z z1 z2", "A a2 a1 Z z2 z1"],
  );
});

test("where a limit hides filters a line says so, and routes counts the pages that it hides", async () => {
  const site = shop({ colour: COLOURS, size: "field:size", year: "field:year" }, undefined, {
    maxSegments: 2,
  });
  const pages = await site.pages();
  assert.deepEqual(
    ["/shop/red/", "/shop/red/s/"].map((url) => pages[url].includes('class="router-limit"')),
    [false, true],
  );
  assert.deepEqual(hiddenByLimits((await site.plan()).plan.rules[0].bound), [
    { limit: "maxSegments: 2", pages: "3" },
    { limit: "maxValues: 2 of colour", pages: "0" },
  ]);
  const years = await shop({ year: { type: "field", handle: "year", multiple: true } }).pages();
  assert.deepEqual(
    ["/shop/2019/", "/shop/2019,2020/"].map((url) => years[url].includes('class="router-limit"')),
    [false, true],
  );
});

test("minEntries: 0 gives the base and each declared value a page that says it is empty", async () => {
  const criteria = {
    tag: "tag",
    size: { type: "field", handle: "size", options: [{ value: "S" }] },
    year: "year",
  };
  const config = blog(
    ["<year>", "<tag>", "<size>"],
    criteria,
    { template: undefined, minEntries: 0 },
    { groups: { tags: ["Tea"] } },
  );
  const pages = await new InProcessSite(config).pages();
  assert.deepEqual(Object.keys(pages), ["/blog/", "/blog/s/", "/blog/tea/"]);
  assertHolds(pages["/blog/tea/"], "Blog · Tea", "noindex", "There is nothing here yet.");
});

test("index: false leaves no page indexable", async () => {
  const pages = await shop({ size: "field:size" }, "{{ router.indexable }}", { index: false }).pages();
  assert.deepEqual(Object.values(pages), ["false", "false", "false"]);
});

test("a parameter with no criterion takes the type of its name, or the key of its name", async () => {
  const rules = { blog: { segments: ["<year>", "tag/<tag>", "by/<author>"], template: "list" } };
  const files = {
    ...posts("author: Jo\ntags: css", "authors: [Al, Jo]"),
    "_includes/list.njk": `{{ author }} {{ author.data.bio }} ${LIST}`,
  };
  const pages = await new InProcessSite(
    { rules, groups: { tags: ["css"], authors: [{ title: "Jo", bio: "Hi" }] } },
    files,
  ).pages();
  assert.deepEqual(
    [pages["/blog/2019/by/jo/"], pages["/blog/by/al/"], pages["/blog/tag/css/"], pages["/blog/by/css/"]],
    ["Jo Hi 0 1", "Al  1", "0", undefined],
  );
});

test("an initial is a letter of the locale's alphabet", () => {
  const cases = {
    en: {
      apple: "A",
      Oak: "O",
      Åland: "A",
      élan: "E",
      "“Quoted”": "Q",
      Ørsted: "O",
      Æon: "A",
      "🎉 Fest": undefined,
      1984: undefined,
      Йога: undefined,
      "": undefined,
    },
    sv: { apa: "A", Åland: "Å", ärta: "Ä", Über: "Y" },
    de: { ärger: "A" },
    es: { ñu: "Ñ", "¿Qué?": "Q" },
    tr: { ışık: "I", izmir: "İ" },
    cs: { chata: "Ch", cesta: "C", čaj: "Č" },
    ru: { йога: "Й", ёж: "Е" },
    ja: { ガラス: "か", 東京: undefined },
  };
  for (const [locale, initials] of Object.entries(cases))
    for (const [text, letter] of Object.entries(initials))
      assert.equal(initialOf(text, locale), letter, `${locale}: ${text}`);
});

test("an A to Z has the rest last, under other", async () => {
  const files = {
    ...posts("title: 🎉 Fest", "title: ärta", "title: Zon", "title: apa", ""),
    "_includes/list.njk": `${LIST}{{ router.facets.initial | join(" ", "title") }}`,
  };
  const pages = await new InProcessSite(blog(["<initial>"], {}, {}, { locale: "sv" }), files).pages();
  assert.deepEqual([pages["/blog/other/"], pages["/blog/ä/"]], ["0 4 A Z Ä #", "1 A Z Ä #"]);
});

test("routerEntries and routerNeighbors give an archive on any page", async () => {
  const around = (args) =>
    `{% set n = "blog" | routerNeighbors(page${args}) %}[{{ n.previous.fileSlug }} {{ n.position }}/{{ n.total }} {{ n.next.fileSlug }}]`;
  const part = (day, series) =>
    md(`date: 2019-01-0${day}`, `series: ${series}`) +
    around(", { series: true }") +
    around("") +
    around(', { series: "go" }');
  const pages = await new InProcessSite(blog(["<series>"], {}, { orderBy: "date" }), {
    "blog/a.njk": part(1, "[rust, go]"),
    "blog/b.njk": part(2, "[]"),
    "blog/c.njk": part(3, "rust"),
    "home.njk":
      '{{ "blog" | routerEntries({ series: "Rust" }) | join(" ", "fileSlug") }}|{{ "blog" | routerEntries({ series: "c" }) | length }}',
  }).pages();
  assert.deepEqual(
    ["/blog/a/", "/blog/b/", "/blog/c/", "/home/"].map((url) => pages[url]),
    ["[ 1/2 c][ 1/3 b][ 1/1 ]", "[ / ][a 2/3 c][ / ]", "[a 2/2 ][b 3/3 ][ / ]", "a c|0"],
  );
});

test("a card has the days that the rule files by", async () => {
  const config = blog(
    ["<year>"],
    { year: { type: "year", field: "start", until: "end" } },
    { template: undefined, orderBy: "start" },
  );
  const files = {
    "blog/a.md": md("start: 2019-11-28", "end: 2019-11-30"),
    "blog/b.md": md("start: 2020-01-04"),
  };
  assertHolds(
    textOf((await new InProcessSite(config, files).pages())["/blog/"]),
    "a November 28 – 30, 2019 b January 4, 2020",
  );
});

test("the first page of one term's archive has its description and body", async () => {
  const config = blog(
    ["<year>", "<topic>"],
    { topic: "category:topics" },
    { template: undefined, perPage: 1 },
  );
  const pages = await new InProcessSite(config, {
    "topics/tea.md": `${md("description: Leaves & water")}<p>All <a href="../rail/">about</a> tea.</p>`,
    "blog/a.md": post("topic: tea"),
    "blog/b.md": post("topic: tea"),
  }).pages();
  assertHolds(
    pages["/blog/tea/"],
    '<meta name="description" content="Leaves &amp; water">',
    '<p class="router-intro">Leaves &amp; water</p>',
    '<a href="/topics/rail/">about</a>',
  );
  for (const url of ["/blog/tea/page/2/", "/blog/2019/tea/"])
    assert.doesNotMatch(pages[url], /class="router-(intro|body)"/);
  assertHolds(pages["/blog/2019/"], '<meta name="description" content="Blog · 2019: 2 entries. a">');
});
