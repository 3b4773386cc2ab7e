// Values as shops and spreadsheets export them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine } from "../../../dist/browser/engine.js";
import { builtInSlug, createSlugify } from "../../../dist/content/names/slug.js";
import { BrowserIndexes } from "../../../dist/view/browser-index.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, md } from "../../support/site.js";

const USD = { style: "currency", currency: "USD" };
/** A rule over the records a, b, c and so on, which have the given values under the key `x`. */
const shop = (values, x, rule = {}, settings = {}) =>
  new InProcessSite(
    {
      ...settings,
      rules: {
        s: { source: "all", segments: ["<x:{slug}(,{slug})*>"], criteria: { x }, template: "list", ...rule },
      },
    },
    {
      "_data/all.json": JSON.stringify(values.map((value, at) => ({ name: "abcdefgh"[at], x: value }))),
      "_includes/list.njk": "{% for entry in entries %}{{ entry.data.name }}{% endfor %}",
    },
  );
const ranged = (values, options, rule) =>
  shop(values, { type: "range", ...options }, { segments: ["<x>"], ...rule });
const viewOf = async (site) => (await site.plan()).views[0];
const engineOf = (view) => new Engine(new BrowserIndexes(view).of(view.rulePlan.bases[0]));

test("money may have a multiplier, and a bare k beside plain numbers is a notice", async () => {
  const pages = await ranged(["$90k", "95000", "$1.1M", "80K USD", "$900"], {
    edges: [1000, 1100000],
  }).pages();
  assert.deepEqual(
    [pages["/s/1000-1100000/"], pages["/s/1100000-plus/"], pages["/s/under-1000/"]],
    ["abd", "c", "e"],
  );
  assert.equal((await ranged(["5k", "21k"], { edges: [10] }).pages())["/s/under-10/"], "a");
  assertHolds(
    (await ranged(["90k", "95000"], { edges: [10] }).build()).warnings,
    "[mixed-units]",
    'all[0]: x: "90k"',
  );
});

test("a value is read in its filter's format, or not at all", async () => {
  const percent = await ranged(
    ["15%", 0.3],
    { edges: [0.2], format: { style: "percent" } },
    { template: undefined },
  ).pages();
  assertHolds(percent["/s/under-0.2/"], "X: 15%<");
  for (const [values, format] of [
    [["€20", "US$30", "40 usd", "50"], USD],
    [["500 g", "30 kg", "40kg", "50"], { style: "unit", unit: "kilogram" }],
  ]) {
    const { pages, warnings } = await ranged(values, { edges: [10], format }).build();
    assertHolds(warnings, "[mixed-units]", "all[0]", "while the format has");
    assert.doesNotMatch(warnings, /all\[[123]/);
    assert.equal(pages["/s/10-plus/"], "bcd");
  }
});

test("several amounts sort by the least or the greatest, and the card prints both", async () => {
  const prices = [[60, 8], [30], [20, 100], "$25 - $40"];
  const inOrder = async (orderBy) => (await ranged(prices, { edges: [10] }, { orderBy }).pages())["/s/"];
  assert.deepEqual([await inOrder("x"), await inOrder("-x")], ["acdb", "cadb"]);
  assertHolds(
    (await ranged(prices, { edges: [10], format: USD }, { template: undefined }).pages())["/s/"],
    "<b>$8–$60</b>",
    "<b>$30</b>",
    "<b>$25–$40</b>",
  );
});

test("a span is in each range that it overlaps, and within bounds that it overlaps", async () => {
  const spans = ["$20 - $60", "5–9", "70 to 80"];
  assert.deepEqual(await ranged(spans, { edges: [10, 25, 50] }).pages(), {
    "/s/": "abc",
    "/s/10-25/": "a",
    "/s/25-50/": "a",
    "/s/50-plus/": "ac",
    "/s/under-10/": "b",
  });
  const engine = engineOf(await viewOf(ranged(spans, { edges: [10] }, { interactive: true })));
  assert.deepEqual(
    ["25..40", "61..69", "9..20"].map((bounds) => engine.answer(engine.urls.read(`x=${bounds}`)).entries),
    [[0], [], [0, 1]],
  );
  const { warnings } = await ranged(["60-20", "$50-70k", "2019-03-09", "5"], { edges: [10] }).build();
  assertHolds(warnings, "[not-a-number]", "all[0]", "all[1]", "all[2]", '"computed"');
});

test("a grade keeps its minus", async () => {
  const pages = await shop(["A", "A-", "a-", "A+"], "field", { segments: ["<x>"] }).pages();
  assert.deepEqual(pages, { "/s/": "abcd", "/s/a/": "a", "/s/a-minus/": "bc", "/s/a-plus/": "d" });
  assert.deepEqual(["BBB−", "Grade 2-", "pre-", "news-"].map(builtInSlug), [
    "bbb-minus",
    "grade-2-minus",
    "pre",
    "news",
  ]);
  assert.equal(
    createSlugify((name) => name.toLowerCase().match(/\w+/g).join("_"), "config")("A-"),
    "a_minus",
  );
});

test("of several pictures in a cell, the card has the first", async () => {
  const cells = [
    "/a.png, /b.png",
    "https://x.test/w_3,h_2/c,https://x.test/d",
    "/e.JPG?v=1|/f.jpg",
    "/g, h.png",
  ];
  const html = (
    await shop(cells, undefined, { segments: [], criteria: {}, image: "x", template: undefined }).pages()
  )["/s/"];
  assert.deepEqual(
    [...html.matchAll(/<img src="([^"]*)/g)].map(([, src]) => src),
    ["/a.png", "https://x.test/w_3,h_2/c", "/e.JPG?v=1", "/g, h.png"],
  );
});

test("a cell of several values in a field with multiple is a notice, until separator settles it", async () => {
  const cells = ["Blue, Red", ["Black, matt"], "1,000"];
  const { warnings } = await shop(cells, { type: "field", multiple: true }).build();
  assertHolds(warnings, "[unsplit-name]", 'all[0]: x: "Blue, Red"', 'separator: ","');
  assert.doesNotMatch(warnings, /all\[[12]/);
  assert.equal(
    (await shop(cells, { type: "field", multiple: true, separator: "," }).pages())["/s/red/"],
    "a",
  );
  assert.equal(
    (await shop(cells, { type: "field", multiple: true, separator: false }).pages())["/s/blue-red/"],
    "a",
  );
});

test("a shop's words for a draft, and tags in a title, are notices", async () => {
  const records = [
    { name: "a", Published: "-1" },
    { name: "b", Status: "archived" },
    { name: "Guide to <abbr>ICT</abbr>" },
    { name: "The <div> element" },
  ];
  const build = (rule) =>
    new InProcessSite(
      { rules: { s: { source: "all", ...rule } } },
      {
        "_data/all.json": JSON.stringify(records),
      },
    ).build();
  const { warnings } = await build();
  assertHolds(
    warnings,
    "[not-public]",
    'item.data.Published !== "-1"',
    'item.data.Status !== "archived"',
    "[html-title]",
    "all[2]",
    '"fields"',
  );
  assert.doesNotMatch(warnings, /all\[3/);
  const where = ({ data }) => data.Published !== "-1" && data.Status !== "archived";
  const fields = { title: ({ data }) => data.name.replace(/<[^>]+>/g, "") };
  assert.equal((await build({ where, fields })).warnings, "");
});

test("a default comes last in a facet by count, on the page and in the browser", async () => {
  const x = { type: "field", default: "None", facetOrder: "count" };
  const view = await viewOf(
    shop([null, null, null, "A", "B", "B"], x, { segments: ["<x>"], interactive: true }),
  );
  const { facets, options } = view.routerOfArchive(view.rulePlan.bases[0]);
  for (const list of [facets.x, options.x])
    assert.deepEqual(
      list.map(({ title }) => title),
      ["B", "A", "None"],
    );
});

test("the advice for too many pages names only what the rule has not done", async () => {
  const site = shop(
    [["a", "b", "c"]],
    { type: "field", multiple: true, match: "all" },
    {
      interactive: true,
      criteria: {
        x: { type: "field", multiple: true, match: "all" },
        name: { type: "field", multiple: true },
      },
    },
    { maxPages: 3 },
  );
  await assert.rejects(
    site.plan(),
    ({ message }) => message.includes('lower "maxValues"') && !message.includes("match"),
  );
});

test("Turkish has two letters I beside English", async () => {
  const rule = {
    segments: ["<letter>"],
    criteria: { lang: "locale", letter: "initial" },
    orderBy: "title",
    template: "list",
  };
  const pages = await new InProcessSite(
    { rules: { "<lang:en|tr>/az": rule } },
    {
      "en/a.md": md("title: Ice"),
      "tr/b.md": md("title: İzmir"),
      "tr/c.md": md("title: Irmak"),
      "_includes/list.njk": "{% for facet in router.facets.letter %}{{ facet.title }} {% endfor %}",
    },
  ).pages();
  assert.deepEqual([pages["/en/az/"], pages["/tr/az/"]], ["I", "I İ"]);
});

test("one odd value does not make an order of prices into one of texts", async () => {
  const sorted = (values, options) => ranged(values, { edges: [10], ...options }, { orderBy: "x" }).build();
  const { pages, warnings } = await sorted(["$1,200", "$900", "60 each", "$70"]);
  assert.equal(pages["/s/"], "dbac");
  assertHolds(warnings, 'all[2]: x: "60 each"', "sorted last");
  assertHolds((await sorted(["90k", "1.2M", "100k"])).warnings, 'all[1]: x: "1.2M"', "sorted last");
  assert.equal((await sorted(["50%", 0.3, "15%"], { format: { style: "percent" } })).pages["/s/"], "cba");
});
