import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine } from "../../../dist/browser/engine.js";
import { CARD_SEPARATOR, FRAME_MARK, pack, unpack } from "../../../dist/browser/format.js";
import { openIndex } from "../../../dist/browser/open-index.js";
import { readAmount, writeAmount } from "../../../dist/browser/typed-amount.js";
import { checkEntryCount } from "../../../dist/plan/browser-files.js";
import { BrowserIndexes } from "../../../dist/view/browser-index.js";
import { InProcessSite } from "../../support/in-process.js";
import { products, SHOP } from "../../support/shop.js";

const shop = (rule, settings, base = "shop") =>
  new InProcessSite(
    { ...settings, rules: { [base]: { ...SHOP, ...rule } } },
    { "_data/products.json": JSON.stringify(products()) },
  );

// A visitor may have saved any of these, so each must keep its meaning.
test("a fragment is read as it was typed, and written in one form", async () => {
  const colour = { ...SHOP.criteria.colour, aliases: { crimson: "red" } };
  const [view] = (await shop({ criteria: { ...SHOP.criteria, colour } }).plan()).views;
  const engine = new Engine(new BrowserIndexes(view).of(view.rulePlan.bases[0]));
  const cases = {
    "": "/shop/ 130",
    "colour=red": "/shop/in:red/ 44",
    "colour=RED&page=2": "/shop/in:red/page/2/ 44",
    "colour=crimson&page=99": "/shop/in:red/page/5/ 44",
    "colour=red%2Cblue&page=x": "/shop/#colour=blue,red 86",
    "colour=red&colour=blue,red,&": "/shop/#colour=blue,red 86",
    "price=20..60&sort=dearest": "/shop/#price=20..60&sort=dearest 41",
    "price=60..20": "/shop/#price=20..60 41",
    "price=..0": "/shop/#price=..0 1",
    "price=128.5..": "/shop/#price=128.5.. 1",
    "price=1,000..2,000&utm_source=mail": "/shop/ 130 1,000..2,000",
    "theme=Theme%2003": "/shop/#theme=theme-03 5",
    "price=..": "/shop/ 130",
    "price=under-50,50-plus": "/shop/#price=under-50 50 50-plus",
    "price=a..b&colour=%E0%A4%A,constructor&size=m&__proto__=1":
      "/shop/ 130 a..b %E0%A4%A constructor size=m __proto__=1",
    "q=police": "/shop/ 130 q=police",
  };
  for (const [fragment, expected] of Object.entries(cases)) {
    const { url, total, dropped } = engine.answer(engine.urls.read(fragment)).answer;
    assert.equal([url, total, ...dropped].join(" "), expected, fragment);
  }
});

test("a facet of the browser's that no entry has a value for is a notice", async () => {
  const { problems } = await shop({ criteria: { ...SHOP.criteria, color: "field" } }).plan();
  assert.deepEqual(
    problems.warnings.map(({ code }) => code),
    ["empty-facet"],
  );
});

test("numbers of any size come back from their text", () => {
  for (const numbers of [[], [0, 0], [56, 57, 0], [3248, 3249, 199_999, 1]])
    assert.deepEqual([...unpack(pack(numbers), numbers.length)], numbers);
});

test("what an interactive rule cannot have is an error with a fix", async () => {
  const failing = [
    [shop({ criteria: { q: "field:theme" } }), /called q, which a fragment keeps for the search/],
    [shop({ segments: ["<page>"] }), /called page/],
    [shop({ segments: ["<lang:en|fr>"], criteria: { lang: "locale" } }), /language outside the base/],
    [shop({}, { maxPages: 30 }), /With the files for the browser.*\n.*38 files in all/],
    [shop({ interactive: false, criteria: {} }, { maxPages: 3 }), /With interactive: true/],
  ];
  for (const [site, message] of failing) await assert.rejects(async () => site.plan(), message);
  const [base] = (await shop().plan()).plan.rules[0].bases;
  assert.throws(
    () => checkEntryCount({ ...base, rows: Array(200_001) }),
    /200,000 entries[^]*\/shop\/ has 200,001/,
  );
});

test("the limit of an index counts variants, however few entries have them", async () => {
  const products = [{ name: "Shirt", variants: [{ size: "S" }, { size: "M" }] }];
  const rules = { shop: { source: "products", interactive: true, variants: "variants" } };
  const site = new InProcessSite({ rules }, { "_data/products.json": JSON.stringify(products) });
  const [base] = (await site.plan()).plan.rules[0].bases;
  const withRowsRepeated = (times) => ({ ...base, rows: Array(times).fill(base.rows).flat() });
  checkEntryCount(withRowsRepeated(100_000));
  assert.throws(() => checkEntryCount(withRowsRepeated(100_001)), /200,000 variants[^]*has 200,002/);
});

test("a query is cut after 200 characters", async () => {
  const [view] = (await shop({ search: true }).plan()).views;
  const { urls } = new Engine(new BrowserIndexes(view).of(view.rulePlan.bases[0]));
  assert.equal(urls.read(`q=${"a".repeat(100_000)}`).query, "a".repeat(200));
});

test("a search lists its best matches first, unless an order is picked", async () => {
  const [view] = (await shop({ search: "pagefind" }).plan()).views;
  const engine = new Engine(new BrowserIndexes(view).of(view.rulePlan.bases[0]));
  const entriesOf = (fragment) => engine.answer(engine.urls.read(fragment), { rows: [30, 2, 90, 0] }).entries;
  assert.deepEqual(entriesOf("q=car"), [30, 2, 90, 0]);
  assert.deepEqual(entriesOf("q=car&colour=red"), [30, 90, 0]);
  assert.deepEqual(entriesOf("q=car&sort=dearest"), [90, 30, 2, 0]);
});

test("a card file has another URL when the same entries are in another order", async () => {
  const firstFileUnder = async (orderBy) =>
    (await shop({ orderBy, where: ({ data }) => data.price < 10 }).plan()).plan.rules[0].cardFiles[0].url;
  assert.equal(await firstFileUnder("price"), await firstFileUnder("price"));
  assert.notEqual(await firstFileUnder("price"), await firstFileUnder("-price"));
});

test("a card file that failed to load is requested again", async (context) => {
  const [view] = (await shop().plan()).views;
  const index = new BrowserIndexes(view).of(view.rulePlan.bases[0]);
  let online = [index.url];
  context.mock.method(globalThis, "fetch", async (url) => {
    const { pathname } = new URL(url);
    if (!online.includes(pathname)) throw new TypeError("offline");
    return pathname === index.url
      ? Response.json(index)
      : new Response(`"${FRAME_MARK}{}"${`${CARD_SEPARATOR}A`.repeat(50)}`);
  });
  const firstPage = await (await openIndex(`https://a.example${index.url}`)).query("");
  online = [];
  await assert.rejects(firstPage.cards(), /offline/);
  online = Object.values(index.cards.files);
  assert.deepEqual(await firstPage.cards(), Array(10).fill("A"));
});

test("a fragment with no known key is an anchor, and a range of pages shows them all", async () => {
  const [view] = (await shop().plan()).views;
  const engine = new Engine(new BrowserIndexes(view).of(view.rulePlan.bases[0]));
  const shownAt = (url) => {
    const { answer, entries } = engine.answer(engine.urls.read(url));
    return `${answer.url} ${entries.length} ${answer.dropped}`.trim();
  };
  for (const anchor of ["#utm_source=mail", "#_=_", "#top", "?gclid=1", "index.html"])
    assert.equal(shownAt(`/shop/in:red/${anchor}`), "/shop/in:red/ 10");
  assert.equal(shownAt("/shop/in:red/?a=1#_=_&colour=blue"), "/shop/in:blue/ 10 _=_");
  assert.equal(shownAt("#colour=red&page=2..4"), "/shop/#colour=red&page=2..4 30");
  assert.equal(shownAt("#colour=red&page=1..99"), "/shop/#colour=red&page=1..5 44");
  assert.equal(shownAt("#colour=red&page=4..2"), "/shop/in:red/page/2/ 10");
});

test("with the suffix .html, a value called index has a page that the engine can read", async () => {
  const rule = { source: "products", interactive: true, suffix: ".html", segments: ["<tag>"] };
  const files = {
    "_data/products.json": JSON.stringify([
      { name: "A", tag: "index" },
      { name: "B", tag: "b" },
    ]),
  };
  for (const rules of [{ shop: rule }, { "shop/<tag>": { ...rule, segments: [] } }]) {
    const [view] = (await new InProcessSite({ rules }, files).plan()).views;
    const base = view.baseOf(view.archiveOf({ url: "/shop/" }));
    const engine = new Engine(new BrowserIndexes(view).of(base));
    for (const url of ["/shop/index.html", "/shop/index", "/shop/"])
      assert.equal(engine.answer(engine.urls.read(url)).answer.total, 1, url);
  }
});

test("a value is found by its slug, its title, and the name that the data has", async () => {
  const files = {
    "_data/products.json": JSON.stringify([{ name: "A", unit: "R&D", maker: "m1", path: "Café > Tea Pots" }]),
    "_data/makers.json": '[{ "id": "m1", "name": "Acme" }]',
  };
  const criteria = {
    unit: { type: "field", options: [{ value: "R&D", label: "Research" }] },
    maker: "category:makers",
    path: { type: "category", nested: ">" },
  };
  const config = {
    groups: { makers: { source: "makers" } },
    rules: { shop: { source: "products", interactive: true, criteria } },
  };
  const [view] = (await new InProcessSite(config, files).plan()).views;
  const engine = new Engine(new BrowserIndexes(view).of(view.rulePlan.bases[0]));
  const { answer } = engine.answer(engine.urls.read("unit=R%26D&maker=m1&path=Café > Tea Pots"));
  assert.deepEqual(
    answer.active.map(({ title }) => title),
    ["Research", "Acme", "Tea Pots"],
  );
});

test("a typed amount is read as the page's language writes it", () => {
  const cases = {
    de: { "9,5": "9.5", "1.000": "1000", 9.5: "9.5", "1.234,50 €": "1234.5", 0.125: "0.125" },
    en: { "1,000": "1000", "1.000": "1", "9,5": "9.5", "$-3": "-3", ".5": "0.5", abc: "", "": "" },
    fr: { "1 000,25": "1000.25" },
    "ar-EG": { "١٢٫٥": "12.5" },
    ja: { "１２": "12" },
  };
  for (const [locale, amounts] of Object.entries(cases))
    for (const [typed, amount] of Object.entries(amounts))
      assert.equal(readAmount(typed, locale), amount, `${locale} ${typed}`);
  assert.deepEqual(
    ["de", "en"].map((locale) => writeAmount("9.5", locale)),
    ["9,5", "9.5"],
  );
});
