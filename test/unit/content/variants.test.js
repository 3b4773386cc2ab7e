import assert from "node:assert/strict";
import { test } from "node:test";
import { explainFile } from "../../../dist/cli/explain/file.js";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { filtersOfRows, searchOf } from "../../../dist/view/search.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, md } from "../../support/site.js";

const PRODUCTS = [
  {
    name: "Shirt",
    url: "/shirt/",
    price: 30,
    variants: [
      { title: "Blue / L", colour: "Blue", size: "L", photo: "/blue.png" },
      { title: "Red / S", colour: "Red", size: "S", Price: 10, url: "/shirt/?red", photo: "/red.png" },
      { colour: "Green", size: "S", enabled: false },
    ],
  },
  { name: "Scarf", url: "/scarf/", price: 20, colour: "Red", size: "L", variants: [] },
  { name: "Secret", draft: true, variants: [{ colour: "Red", draft: false }] },
];
const LIST =
  "{% for e in entries %}{{ e.data.name }}:{{ e.variant.price or e.variant.Price }}/{{ e.variants | length }} {% endfor %}{{ router.total }}";
const RULE = {
  source: "products",
  variants: "variants",
  segments: ["<colour>", "size/<size>"],
  criteria: { colour: "field", size: "field" },
  orderBy: "price",
  template: "list",
};
const shop = (rule, products = PRODUCTS, files = {}) =>
  new InProcessSite(
    { rules: { shop: { ...RULE, ...rule } } },
    {
      "_data/products.json": JSON.stringify(products),
      "_includes/list.njk": LIST,
      ...files,
    },
  );

test("an entry is listed once, as its first variant that passes every filter", async () => {
  const { pages, summary, warnings } = await shop().build();
  assert.deepEqual(pages, {
    "/shop/": "Shirt:10/2 Scarf:20/1 2",
    "/shop/blue/": "Shirt:30/2 1",
    "/shop/blue/size/l/": "Shirt:30/2 1",
    "/shop/red/": "Shirt:10/2 Scarf:20/1 2",
    "/shop/red/size/l/": "Scarf:20/1 1",
    "/shop/red/size/s/": "Shirt:10/2 1",
    "/shop/size/l/": "Scarf:20/1 Shirt:30/2 2",
    "/shop/size/s/": "Shirt:10/2 1",
  });
  assert.deepEqual([summary, warnings], ["8 pages from 2 entries; held back: 1 draft, 1 variant", ""]);
});

test("the built-in card has the entry's title, and the variant's picture, price and link", async () => {
  const price = { type: "range", edges: [25], format: { style: "currency", currency: "USD" } };
  const rule = {
    template: undefined,
    image: "photo",
    segments: ["<colour>", "p/<price>"],
    criteria: { colour: "field", price },
  };
  const pages = await shop(rule).pages();
  assert.match(pages["/shop/red/"], /href="\/shirt\/\?red"><img src="\/red.png"[^>]*>Shirt<.*\$10</);
  assert.match(pages["/shop/blue/"], /href="\/shirt\/"><img src="\/blue.png"[^>]*>Shirt<.*\$30</);
});

test("where and a saved search see one variant at a time", async () => {
  assert.equal(
    (await shop({ where: ({ data }) => data.size === "L" }).pages())["/shop/"],
    "Scarf:20/1 Shirt:30/1 2",
  );
  const criteria = { about: { type: "search", values: ["blue"] }, size: "field" };
  const pages = await shop({ segments: ["<about>", "size/<size>"], criteria }).pages();
  assert.deepEqual(
    Object.keys(pages).filter((url) => url.includes("blue/size")),
    ["/shop/blue/size/l/"],
  );
});

test("feeds, routerEntries, routerNeighbors and routerFacets count entries", async () => {
  const page = `{% set all = "shop" | routerEntries({ size: "l" }) %}{{ all[1].variant.colour }}
{% set near = "shop" | routerNeighbors(all[1]) %}{{ near.position }}/{{ near.total }} {{ near.next.data.name }}
{% for facet in ("shop" | routerFacets(all[1])).colour %}{{ facet.title }}={{ facet.count }} {% endfor %}`;
  const outputs = [{ template: "list", path: "feed.xml", limit: 5, maxSegments: 0 }];
  const pages = await shop({ outputs }, PRODUCTS, { "mine.njk": page }).pages();
  assert.deepEqual(
    [pages["/mine/"], pages["/shop/feed.xml"]],
    ["Blue\n1/2 Scarf\nBlue=1 Red=2", "Shirt:10/2 Scarf:20/1 2"],
  );
});

test("Pagefind's filters hold for one variant", async () => {
  const { plan } = await shop().plan();
  const [rulePlan] = plan.rules;
  const shirt = filtersOfRows(rulePlan)(rulePlan.bound.rows.filter(({ entry }) => entry.title === "Shirt"));
  const passes = (url) => {
    const { filters } = searchOf(
      rulePlan.archives.find((archive) => archive.url === url),
      plan.config.rules,
    );
    return Object.entries(filters).every(([name, text]) => shirt[name].includes(text));
  };
  assert.deepEqual(["/shop/red/", "/shop/red/size/s/", "/shop/red/size/l/"].map(passes), [true, true, false]);
});

const ROWS = [
  { Handle: "shirt", name: "Shirt", colour: "Blue", size: "L", price: 30 },
  { Handle: "scarf", name: "Scarf", colour: "Red", size: "L", price: 20 },
  { Handle: " shirt", name: "", colour: "Red", size: "S", price: "" },
];

test("records with the same value under by are one entry, and a blank cell is read from the first", async () => {
  for (const rule of [
    { variants: { by: "handle" } },
    { variants: { by: ({ data }) => data.Handle } },
    { variants: { by: "id" }, computed: { id: ({ data }) => data.Handle } },
  ]) {
    const pages = await shop(rule, ROWS).pages();
    assert.deepEqual(
      [pages["/shop/red/"], pages["/shop/red/size/l/"]],
      ["Scarf:20/1 Shirt:30/2 2", "Scarf:20/1 1"],
    );
  }
  const planned = await shop({ variants: { by: "Handle" } }, ROWS).plan();
  assertHolds(explainUrl("/shop/red/", planned).text, 'products[0], as products[2]: "Shirt"');
  assertHolds(explainUrl("/shop/blue/size/s/", planned).text, "one and the same variant");
  assertHolds(explainFile("products[2]", planned).text, "/shop/red/size/s/");
});

test("variants that cannot be read are named, and their entries are listed", async () => {
  const odd = [
    { name: "A", price: 1, colour: "Red", size: "S", variants: "S, M" },
    { name: "B", price: 2, variants: ["S", { colour: "Red" }] },
    { name: "C", price: 3, variants: { small: {} } },
  ];
  const inLists = await shop({}, odd).build();
  assertHolds(
    inLists.warnings,
    "[variants-list]",
    'products[0]: variants: "S, M"',
    'products[1]: variants: "S"',
    "products[2]",
  );
  assert.equal(inLists.pages["/shop/"], "A:1/1 B:2/1 C:3/1 3");
  assertHolds((await shop({ variants: "varients" }, odd).build()).warnings, '(nearest: "variants")');
  const inRows = await shop({ variants: { by: "Handle" } }, [...ROWS, { name: "Lone", price: 1 }]).build();
  assertHolds(inRows.warnings, "[variants-by]", 'products[3]: "Lone"');
  assert.match(inRows.pages["/shop/"], /^Lone:1\/1 .* 3$/);
  await shop({ variants: { key: "Handle" } }).fails("rules.shop.variants", '{ by: "Handle" }');
});

const courses = (rule, starts = "2030-05-01") =>
  new InProcessSite(
    {
      rules: {
        "<section:courses>": {
          variants: "dates",
          segments: ["<year>", "in/<town>"],
          criteria: { section: "section", year: { type: "year", field: "starts" }, town: "field" },
          orderBy: "starts",
          template: "list",
          ...rule,
        },
      },
    },
    {
      "courses/knots.md": md(
        "title: Knots",
        "fee: { net: 10 }",
        "dates:",
        `  - { town: Hull, starts: ${starts} }`,
        "  - { town: Deal, starts: 2031-01-09 }",
      ),
      "about.md": md("title: About"),
      "_includes/list.njk":
        "{% for e in entries %}{{ e.url }} {{ e.variant.town }} {{ e.data.gross }}{% endfor %}",
    },
  );

test("a page can have variants, whose dates are checked as they were typed", async () => {
  const pages = await courses({ computed: { gross: ({ data }) => data.fee.net * 1.2 } }).pages();
  assert.deepEqual(
    [pages["/courses/2031/"], pages["/courses/2031/in/hull/"]],
    ["/courses/knots/ Deal 12", undefined],
  );
  await courses({}, "2030-02-30").fails('courses/knots.md: dates.starts: "2030-02-30"');
});

test("a computed key replaces each spelling of itself, for one rule, from the item as it was written", async () => {
  const computed = { price: ({ data }) => 100 - data.Price, double: ({ data }) => data.price };
  const rule = { source: "products", orderBy: "price", template: "list" };
  const pages = await new InProcessSite(
    { rules: { a: { ...rule, computed }, b: rule }, allow: ["computed-spelling"] },
    {
      "_data/products.json": JSON.stringify([
        { name: "x", Price: 1 },
        { name: "y", Price: 2 },
      ]),
      "_includes/list.njk": "{% for e in entries %}{{ e.data | dump | safe }}{% endfor %}",
    },
  ).pages();
  assert.deepEqual(pages, {
    "/a/": '{"name":"y","price":98}{"name":"x","price":99}',
    "/b/": '{"name":"x","Price":1}{"name":"y","Price":2}',
  });
});

test("a filter, where and the built-in card see a computed key of each variant", async () => {
  const price = { type: "range", edges: [25], format: { style: "currency", currency: "USD" } };
  const pages = await shop({
    template: undefined,
    computed: { price: ({ data }) => 2 * (data.Price ?? data.price) },
    where: ({ data }) => data.price !== 40,
    segments: ["<price>"],
    criteria: { price },
  }).pages();
  const cardsOn = (url) => pages[url].match(/(?<=>)(Shirt|Scarf|\$\d+)(?=<\/)/g);
  assert.deepEqual(["/shop/under-25/", "/shop/25-plus/"].map(cardsOn), [
    ["Shirt", "$20"],
    ["Shirt", "$60"],
  ]);
});

test("a computed key that fails names the entry, unless the rule leaves the entry out without it", async () => {
  const computed = { first: ({ data }) => data.variants[0].size };
  await shop({ computed }).fails("rules.shop.computed.first failed", "products[1]");
  await shop({ computed, where: ({ data }) => data.first }).fails("computed.first failed", "products[1]");
  assert.equal(
    (await shop({ computed, where: ({ data }) => data.name === "Shirt" }).pages())["/shop/"],
    "Shirt:10/2 1",
  );
  await shop({ computed: { late: async () => 1 } }).fails("returned a promise", "computed.late");
});

test("a variant's block has the keys of the entry's block behind it", async () => {
  const criteria = { colour: "field:attrs.colour", size: "field:attrs.size" };
  const entry = { name: "A", price: 1, attrs: { size: "S", colour: "Blue" } };
  const variant = { attrs: { colour: "Red", size: "" } };
  const inList = await shop({ criteria }, [{ ...entry, variants: [variant] }]).pages();
  const inRows = await shop({ criteria, variants: { by: "name" } }, [
    entry,
    { name: "A", ...variant },
  ]).pages();
  assert.deepEqual([inList["/shop/red/size/s/"], inRows["/shop/red/size/s/"]], ["A:1/1 1", "A:1/2 1"]);
});

test("pages with the same value under by are one entry in each language", async () => {
  const rule = { variants: { by: "work" }, criteria: { lang: "locale" }, orderBy: "title", template: "list" };
  const pages = await new InProcessSite(
    { rules: { "<lang:en|fr>/books": rule } },
    {
      "en/a.md": md("title: The Wave", "work: wave"),
      "en/b.md": md("title: The Wave, revised", "work: wave"),
      "fr/a.md": md("title: La Vague", "work: wave"),
      "_includes/list.njk":
        "{% for e in entries %}{{ e.data.title }} {{ e.variants | join(' ', 'url') }}{% endfor %}",
    },
  ).pages();
  assert.deepEqual(pages, { "/en/books/": "The Wave /en/a/ /en/b/", "/fr/books/": "La Vague /fr/a/" });
});

test("a key that is misspelled, or given in the wrong form, is named with its fix", async () => {
  assertHolds(
    (await shop({ variants: { by: "Handel" } }, ROWS).build()).warnings,
    '(nearest: "Handle")',
    "Correct the key",
  );
  assertHolds((await shop({ variants: "Handle" }, ROWS).build()).warnings, '{ by: "Handle" }');
});

test("a computed key that reads another spelling of a key gets a notice, and one that reads both does not", async () => {
  const noticesOf = async (price) => {
    const { problems } = await new InProcessSite(null, {
      "_data/products.json": '[{ "name": "Boot", "Price": "" }, { "name": "Hat", "Price": 5 }]',
      "router.config.ts": `export default { rules: { shop: { source: "products", computed: { price: ${price} } } } };`,
    }).plan();
    return problems.warnings.map(({ code, places }) => `${code} ${[...places].at(-1)}`);
  };
  assert.deepEqual(await noticesOf("({ data }) => data.sale ?? data.price"), [
    'computed-spelling products[1]: the function reads "price", and the data has "Price"',
  ]);
  assert.deepEqual(await noticesOf("({ data }) => data.price || data.Price || undefined"), []);
});
