import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseAmount } from "../../../dist/content/amounts/amount.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, posts } from "../../support/site.js";

test("an amount is read as its locale writes it", () => {
  const property = fc.property(
    fc.constantFrom("en", "de", "fr", "de-CH", "en-IN", "sv", "pt-BR", "ja", "tr", "pl", "nl"),
    fc.constantFrom(
      {},
      { style: "currency", currency: "EUR" },
      { style: "currency", currency: "USD" },
      { style: "unit", unit: "kilogram" },
    ),
    fc.integer({ min: -1e9, max: 1e9 }),
    (locale, options, cents) => {
      const text = (cents / 100).toLocaleString(locale, options);
      assert.equal(parseAmount(text, locale)?.number, cents / 100, `${locale}: ${text}`);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a text that is no one number is no amount", () => {
  for (const text of ["v1.10", "Part 9", "1.2.3", "2019-03-09", "10-20", "3 x 4", "K123", "12 34", "", "$"])
    assert.equal(parseAmount(text, "en"), undefined, text);
});

const priced = (prices, criteria, rule, settings) =>
  new InProcessSite(
    blog(
      Object.keys(criteria).map((name) => `<${name}>`),
      criteria,
      rule,
      settings,
    ),
    {
      ...posts(...prices.map((price) => `price: ${JSON.stringify(price)}`)),
      "_includes/list.njk": `${LIST}{{ router.facets.x | join("|", "title") }}`,
    },
  ).build();
const ordered = async (prices, settings, orderBy = "price") => {
  const { pages, warnings } = await priced(prices, {}, { orderBy }, settings);
  return [pages["/blog/"], warnings];
};
const RANGE = { price: { type: "range", edges: [10, 1000] } };

test("prices sort by amount, and a spreadsheet's NA comes last either way", async () => {
  const prices = ["$1,299.00", "NA", "$45.00", 20, "$9.50"];
  assert.deepEqual(await ordered(prices), ["4 3 2 0 1", ""]);
  assert.deepEqual(await ordered(prices, {}, "price desc"), ["0 2 3 4 1", ""]);
  assert.deepEqual(await ordered(["1.299,00 €", "45,- €", "9,50 €"], { locale: "de" }), ["2 1 0", ""]);
});

test("texts that only have numbers in them sort as text, with no warning", async () => {
  assert.deepEqual(await ordered(["v1.10", "v1.9"]), ["1 0", ""]);
  assert.deepEqual(await ordered(["4K", "3D", "10x"]), ["1 0 2", ""]);
});

test("a range reads numbers by the locale, and says so where the locale cannot mean one", async () => {
  const { pages, warnings } = await priced(
    ["1.299", "9,50 €", "12.5", "1,299.00", "NA"],
    RANGE,
    {},
    { locale: "de" },
  );
  assert.deepEqual(pages, {
    "/blog/": "0 1 2 3 4",
    "/blog/10-1000/": "2",
    "/blog/1000-plus/": "0",
    "/blog/under-10/": "1",
  });
  assertHolds(
    warnings,
    'decimal point. [number-form]\n  blog/2.md: price: "12.5"',
    "no range. [number-form]\n  blog/3.md",
    "1.299,50",
  );
  assert.doesNotMatch(warnings, /4\.md/);
});

test("the odd unit out is a notice, and is not compared", async () => {
  const weights = ["2 kg", "500 g", "1 kg"];
  const { pages, warnings } = await priced(weights, RANGE, { orderBy: "price desc" });
  assert.deepEqual(
    [pages["/blog/"], pages["/blog/under-10/"], pages["/blog/10-1000/"]],
    ["0 2 1", "0 2", undefined],
  );
  assertHolds(warnings, "[mixed-units]", 'blog/1.md: price: "500 g", while most have "kg"');
  assert.deepEqual(await ordered(["EUR 45", "€5"]), ["1 0", ""]);
  assert.deepEqual(await ordered(["10 days", "1 day", "2 days"]), ["1 2 0", ""]);
});

for (const order of ["-10|-3|1.25|1.5", "0.75 kg|0.8 kg|Heavy", "3.9|3.10|3.11", "$9.50|$45.00|$1,299.00"]) {
  test(`a facet has the order ${order}`, async () => {
    const { pages, warnings } = await priced(order.split("|").reverse(), { x: "field:price" });
    assert.deepEqual([pages["/blog/"].replace(/^(\d )+/, ""), warnings], [order, ""]);
  });
}

test("an entry without a boolean sorts as false", async () => {
  const files = {
    "blog/2020.md": md("date: 2020-01-01", "pinned: true"),
    "blog/2021.md": md("date: 2021-01-01", "pinned: false"),
    "blog/2024.md": md("date: 2024-01-01"),
  };
  const pages = await new InProcessSite(
    blog([], {}, { orderBy: "pinned desc, postDate desc" }),
    files,
  ).pages();
  assert.equal(pages["/blog/"], "2020 2024 2021");
});
