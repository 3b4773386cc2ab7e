import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { setUpLines } from "../../../dist/cli/eleventy-config.js";
import { accountFor } from "../../../dist/cli/init/account.js";
import { planOf } from "../../../dist/cli/init/plan-of.js";
import { configSource } from "../../../dist/cli/init/config-source.js";
import { examineSite, suggestEntries } from "../../../dist/cli/init/examine.js";
import { describeOthers } from "../../../dist/cli/init/questions.js";
import { configFor } from "../../../dist/cli/init/suggest-rules.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, Folder, md, post } from "../../support/site.js";
import { codeBlocks } from "../../support/walk-through.js";

/** Writes the suggested config, which must plan with no warning but these. */
async function init(files, ...codes) {
  const site = new InProcessSite(null, files);
  const read = site.readSite();
  const pages = new Map(
    read.items.map(({ inputPath, url, data }) => [
      inputPath.slice(2),
      new Set([Object.assign(data, { page: { inputPath, url, outputPath: `${url}index.html` } })]),
    ]),
  );
  const examined = examineSite({ site: read, pages }, files["_includes/base.njk"] ?? "");
  const chosen = suggestEntries(examined).map((findings) => ({
    findings,
    filters: findings.filters.filter(({ isSuggested }) => isSuggested),
  }));
  const { config, notes } = configFor(examined, chosen);
  const source = configSource(config);
  site.write({ "router.config.ts": source });
  const { plan, problems } = await site.plan();
  assert.deepEqual(
    problems.warnings.map(({ code }) => code),
    codes,
    source,
  );
  return {
    source,
    notes,
    account: accountFor(planOf(config, "init", read).planned, { pages }),
    others: describeOthers(examined, chosen).join("\n"),
    listed: plan.rules.map(({ bound }) => bound.rows.length),
    urls: plan.rules.flatMap((rule) => rule.pages.map(({ url }) => url)),
  };
}

const data = (name, value) => ({ [`_data/${name}.json`]: JSON.stringify(value) });
const records = (length, recordOf) => Array.from({ length }, (_, at) => recordOf(at));
const many = (length, fileOf) => Object.fromEntries(Array.from({ length }, (_, at) => fileOf(at)));

test("tags that only build collections get no page, and a real tag on every post does", async () => {
  const { urls } = await init(
    many(4, (at) => [`blog/${at}.md`, post(`tags: [${at ? "posts" : "nav"}, travel, t${at}]`)]),
  );
  assert.ok(urls.includes("/archive/tag/travel/"));
  assert.doesNotMatch(urls.join(), /posts|nav/);
});

test("drafts get no rule, languages are no sections, and entries with no title are not ordered by one", async () => {
  const { source, urls } = await init({
    "drafts/a.md": post(),
    ...many(4, (at) => [`${["en", "fr"][at % 2]}/docs/${at}.md`, md(`category: c${at >> 1}`)]),
  });
  assert.deepEqual(urls.slice(0, 3), ["/en/archive/", "/fr/archive/", "/en/archive/category/c0/"]);
  assertHolds(source, 'lang: "locale"');
  assert.doesNotMatch(source, /drafts|"title"/);
});

test("a default language at the root is omitted, and one folder that only looks like a language is a section", async () => {
  assert.deepEqual((await init({ "blog/a.md": post(), "fr/blog/b.md": post() })).urls.slice(0, 2), [
    "/archive/",
    "/fr/archive/",
  ]);
  assert.doesNotMatch((await init({ "it/a.md": post() })).source, /locale/);
});

for (const key of ["pubDate", "created"]) {
  test(`dates under ${key} give a year, and an undated entry stays listed, with its warning`, async () => {
    const { urls, source } = await init(
      {
        "blog/a.md": md(`${key}: 2019-03-09`),
        "blog/b.md": md(`${key}: 2020-03-09`),
        "blog/c.md": "",
      },
      "no-date",
    );
    assert.deepEqual(urls, ["/archive/", "/archive/2020/", "/archive/2019/"]);
    assert.doesNotMatch(source, /where/);
  });
}

test("keys named like the rule's own parameters get others", async () => {
  const { urls } = await init(
    many(4, (at) => [
      `blog/${at}.md`,
      post(`sections: [s${at % 2}]`, `years: [y${at % 2}]`, `search: f${at % 2}`),
    ]),
  );
  for (const url of ["/archive/2019/", "/archive/section/s0/", "/archive/year/y1/", "/archive/search/f0/"])
    assert.ok(urls.includes(url), url);
});

test("no warning is hidden by a narrower rule, and each page that is not listed is named", async () => {
  const { source, urls, account } = await init(
    {
      "blog/2019-01-01-a.md": md("tags: [.NET]", "status: publish"),
      "blog/2019-01-02-b.md": md("tags: [Net, x]"),
      "blog/2019-01-03-c.md": md("status: draft"),
      "blog/2019-01-04-d.md": md("draft: true"),
      "blog/undated.md": "",
      "blog/all.njk": "",
      "admin/README.md": "",
    },
    "no-date",
    "shared-slug",
  );
  assertHolds(source, 'item.inputPath.endsWith(".md") && item.data.status !== "draft"');
  assert.ok(urls.includes("/archive/tag/net/"));
  assertHolds(
    account,
    "Listed: 3 of 7 pages.",
    "(draft): blog/2019-01-04-d.md",
    "rejects it: blog/2019-01-03-c.md, blog/all.njk",
    "admin/README.md",
  );
});

test("what a build would warn of as private is left out, however its key and value are spelled", async () => {
  const { source, listed } = await init({
    ...many(3, (at) => [`blog/${at}.md`, post("Hidden: no")]),
    "blog/a.md": post("Hidden: yes"),
    "blog/b.md": post("un-listed: true"),
  });
  assertHolds(source, 'item.data.Hidden !== "yes" && !item.data["un-listed"]');
  assert.deepEqual(listed, [3]);
  assert.doesNotMatch(source, /hidden\//);
});

test("posts below a folder of folders are found, and never by a list of paths", async () => {
  const { source, listed } = await init({
    ...many(4, (at) => [`content/games/${2020 + (at % 2)}/${at}.md`, post()]),
    ...many(2, (at) => [`content/news/${at}.md`, post()]),
    ...many(2, (at) => [`pages/${at}.md`, post("section: page")]),
  });
  assert.deepEqual(listed, [4, 2]);
  assertHolds(source, 'item.inputPath.includes("/games/")');
  assert.doesNotMatch(source, /\.md/);
});

test("languages below a section get a parameter with the name that the pages use", async () => {
  const { source, urls } = await init(
    many(4, (at) => [`posts/${["en", "fr"][at % 2]}/${at}.md`, post(`locale: ${["en", "fr"][at % 2]}`)]),
  );
  assertHolds(source, "<locale:en|fr>");
  assert.deepEqual(urls.slice(0, 2), ["/en/archive/", "/fr/archive/"]);
});

test("an object of lists is one rule with its keys as a facet, and a table to look things up in gets none", async () => {
  const links = (kind) =>
    records(12, (at) => ({ label: `${kind} ${at}`, href: `https://example.com/${kind}/${at}` }));
  const { source, listed, urls, account, others } = await init({
    ...data("shelf", { books: links("book"), videoGames: links("game") }),
    ...data(
      "lookup",
      records(21, (at) => ({ category: `c${at % 7}`, count: at })),
    ),
    ...data(
      "venues",
      records(20, (at) => ({ name: `V${at}`, country: `c${at % 2}` })),
    ),
  });
  assert.deepEqual([listed, urls.includes("/archive/group/books/")], [[24], true]);
  assertHolds(source, 'url: "href"');
  assertHolds(account, "Listed: 24 of 24 records in shelf.");
  assert.deepEqual(others.match(/--from .*/g), ["--from venues  20 records"]);
});

const product = (at) => ({
  Name: `Set ${at}`,
  Image_URL: `https://example.com/${at}.jpg`,
  Year: 2000 + (at % 19),
  Theme: `t${at % 53}`,
  Availability: ["Retail", "Rare"][at % 2],
  Packaging: `p${at % 7}`,
  USD_MSRP: at % 97,
});

test("a small catalogue has every combination as a page, with its pictures, years, prices and orders", async () => {
  const { source, urls } = await init(data("sets", records(24, product)));
  assertHolds(
    source,
    'image: "Image_URL"',
    'currency: "USD"',
    'cheapest: "USD_MSRP"',
    "availability/<availability>",
  );
  assert.doesNotMatch(source, /interactive|minEntries/);
  assert.ok(urls.includes("/archive/availability/rare/packaging/p1/sort/cheapest/"), source);
});

test("a small site never gets thousands of pages, a large one hides its deep pages, and a larger one gets workers", async () => {
  const initWith = (length, colours) =>
    init(
      many(length, (at) => [
        `blog/${at}.md`,
        md(
          `date: ${2000 + (at % 19)}-01-01`,
          `tags: t${at % 53}`,
          `brand: b${at % 31}`,
          `colour: c${at % colours}`,
        ),
      ]),
    );
  const small = await initWith(100, 7);
  assert.ok(small.urls.length < 500 && small.source.includes("interactive: true"), String(small.urls.length));
  const middling = await initWith(800, 1);
  assert.ok(middling.urls.length > 2000 && middling.urls.length < 5000, String(middling.urls.length));
  assertHolds(middling.source, "index: { distinct: true, maxSegments: 2 }");
  assert.doesNotMatch(middling.source, /workers/);
  assertHolds((await initWith(2000, 1)).source, 'workers: "auto"');
});

test("a large catalogue is interactive, and loses pages but no filter", async () => {
  const { source, urls } = await init(data("sets", records(2000, product)));
  assertHolds(
    source,
    "interactive: true",
    "maxSegments: 1",
    ...["year", "theme", "availability", "packaging"].map(
      (name) => `${name}: { type: "field", multiple: true }`,
    ),
    "price: {",
    "sort: {",
  );
  assert.ok(urls.length < 1000 && !urls.some((url) => url.includes(",")));
});

test("events are filed by their days, their city is offered, and pages with an order keep it", async () => {
  const { source, others } = await init({
    ...many(6, (at) => [
      `events/${at}.md`,
      md(`start: 202${at % 2}-05-10`, `venue: { name: V${at}, city: c${at % 2} }`),
    ]),
    ...many(4, (at) => [`docs/${at}.md`, md(`order: ${at}`, `level: l${at % 2}`)]),
  });
  assertHolds(source, 'year: { type: "year", field: "start" }', 'orderBy: "start desc"', 'orderBy: "order"');
  assertHolds(others, "city (c0, c1)");
});

test("a picture that no file is found for is not used, and the note says so", async () => {
  const { source, notes } = await init(many(2, (at) => [`blog/${at}.md`, post(`cover: /img/${at}.jpg`)]));
  assert.doesNotMatch(source, /cover/);
  assertHolds(notes.join(), "no file was found for /img/0.jpg");
});

test("tagged articles in pages/ are listed beside the posts, and a menu or a table of descriptions is not", async () => {
  const links = (place) => records(4, (at) => ({ name: `${place} ${at}`, url: `/${place}/${at}/` }));
  const { listed, others } = await init({
    ...data("menu", { top: links("top"), bottom: links("bottom") }),
    ...many(8, (at) => [`posts/${at}.md`, post(`category: c${at % 2}`)]),
    ...many(6, (at) => [`pages/${at}.md`, post(`tags: [t${at % 2}]`)]),
    ...data(
      "categoryData",
      Object.fromEntries(records(20, (at) => [`c${at}`, { title: `C${at}`, colour: `k${at % 3}` }])),
    ),
  });
  assert.deepEqual(listed, [8, 6]);
  assertHolds(others, "--from categoryData  20 records", "--from menu  8 records");
});

test("a folder with a data file's name has an id of its own, and neither top-level pages nor a cache are suggested", async () => {
  const answer = (at) => ({
    title: `P${at}`,
    url: `https://example.com/${at}`,
    headers: { server: `s${at % 2}` },
  });
  const { listed, others } = await init({
    ...many(4, (at) => [`posts/${at}.md`, post(`tags: t${at % 2}`)]),
    ...many(4, (at) => [`page${at}.md`, md(`theme: t${at % 2}`)]),
    ...many(2, (at) => [`previews/${at}.md`, ""]),
    ...data("previews", records(30, answer)),
  });
  assert.deepEqual(listed, [4]);
  assertHolds(
    others,
    "--from previews  30 records",
    "--from previews/  2 pages",
    "--from top-level  4 pages",
  );
});

test("a rule for the top-level pages leaves out those in folders", async () => {
  const { listed } = await init({
    ...many(4, (at) => [`${at}.md`, post(`tags: t${at % 2}`)]),
    "notes/a.md": post(),
  });
  assert.deepEqual(listed, [4]);
});

test("a short list of talks and GeoJSON's features are offered", async () => {
  const talks = records(13, (at) => ({ title: `T${at}`, url: `/t/${at}/`, event: `e${at % 3}` }));
  const features = records(6, (at) => ({
    type: "Feature",
    properties: { name: `P${at}`, kind: `k${at % 2}` },
  }));
  const { listed, others } = await init({
    ...data("talks", talks),
    ...data("map", { type: "FeatureCollection", features }),
  });
  assert.deepEqual(listed, [13]);
  assertHolds(others, "--from map.features  6 records");
  assertHolds(
    (await init(data("map", { type: "FeatureCollection", features }))).source,
    '"field:properties.kind"',
  );
});

test("a folder of term pages gets no rule of its own, though it has a facet", async () => {
  const { source, listed } = await init({
    ...many(8, (at) => [`posts/${at}.md`, post(`author: a${at % 4}`)]),
    ...many(4, (at) => [`authors/a${at}.md`, md(`title: A${at}`, `team: t${at % 2}`)]),
  });
  assertHolds(source, 'type: "entry", section: "authors"');
  assert.deepEqual(listed, [8]);
});

test("a category page that lists its posts is no term's page", async () => {
  const { source } = await init({
    ...many(4, (at) => [`posts/${at}.md`, post(`categories: [${["Tea", "Coffee"][at % 2]}]`)]),
    "categories/tea.njk": `${md("title: Tea")}{% for post in collections.tea %}{% endfor %}`,
    "categories/coffee.njk": md("title: Coffee"),
  });
  assertHolds(source, "category/<category>");
  assert.doesNotMatch(source, /group/);
});

test("the language's parameter has the key that the layout reads, though a page lacks it", async () => {
  const page = (at) => [
    `${["en", "fr"][at % 2]}/posts/${at}.md`,
    post(...["lang", "locale"].map((key) => `${key}: ${["en", "fr"][at % 2]}`)),
  ];
  const { source } = await init({
    ...many(6, page),
    "fr/about.md": "",
    "_includes/base.njk": '<html lang="{{ locale }}">',
  });
  assertHolds(source, "<locale:");
});

test("records with a list of variants get variants, their facets and a search", async () => {
  const variants = (at) => ["S", "M"].map((size, step) => ({ size, price: 10 * at + step }));
  const { source, listed } = await init(
    data(
      "shirts",
      records(12, (at) => ({
        name: `S${at}`,
        brand: `b${at % 3}`,
        rating: 3 + (at % 3),
        variants: variants(at),
      })),
    ),
  );
  assertHolds(source, 'variants: "variants"', "search: true", "brand: {", "rating: {", "size: {", "price: {");
  assert.deepEqual(listed, [24]);
});

test("money is a price under any key and with the decimal comma of the layout's language, or else a note asks for it", async () => {
  const plants = records(24, (at) => ({
    name: `P${at}`,
    url: `/p/${at}/`,
    familia: `f${at % 3}`,
    Precio: `${at},50 €`,
  }));
  const { source } = await init({ ...data("plants", plants), "_includes/base.njk": '<html lang="es">' });
  assertHolds(source, 'locale: "es"', 'field: "Precio"', "edges: [7, 10, 20]", 'currency: "EUR"');
  assertHolds((await init(data("plants", plants))).notes.join(), '"Precio" is not used', 'set "locale"');
});

test("the exports of WooCommerce and Shopify get variants, colours and few pages", async () => {
  const rowsOf = (recipe) => parse(codeBlocks(`docs/recipes/${recipe}.md`)[0].text, { columns: true });
  const woo = await init(data("products", rowsOf("woocommerce")));
  assertHolds(
    woo.source,
    "data.Parent ||",
    '?.split(",")',
    'nested: ">"',
    "color: {",
    'item.data.Published !== "-1"',
  );
  assert.ok(woo.urls.includes("/archive/category/clothing/tops/"), woo.source);
  assertHolds(woo.account, "Listed: 2 of 3 records");
  const shopify = await init(data("products", rowsOf("shopify")));
  assertHolds(shopify.source, 'variants: { by: "Handle" }', "color: {", 'item.data.Status !== "archived"');
  assert.ok(woo.urls.length < 20 && shopify.urls.length < 20);
});

test("a picture counts among the texts of records whose title is guessed, and a description is never the title", async () => {
  const record = (at) => ({
    descriptionShort: `A fine pot ${at}`,
    artikel: `Tea pot ${at}`,
    photo: `https://example.com/${at}.jpg`,
    price: 10 * at,
  });
  assertHolds((await init(data("pots", records(8, record)))).source, 'title: "artikel"');
});

test("a Shopify export is listed when most of its rows are variants with no title", async () => {
  const rows = records(12, (at) => ({
    Handle: `ring-${at >> 2}`,
    Title: at % 4 ? "" : `Ring ${at}`,
    "Option1 Name": at % 4 ? "" : "Size",
    "Option1 Value": `S${at % 4}`,
    "Variant Price": `${10 + at}`,
  }));
  const { urls, account } = await init(data("products", rows));
  assertHolds(account, "Listed: 3 of 3 records");
  assert.ok(urls.includes("/archive/size/s3/"));
});

for (const [file, source, line] of [
  ["eleventy.config.js", "export default async function (config) {}", "\n  config.addPlugin"],
  ["eleventy.config.mjs", "export default /** x */ async (c) => { c.addFilter() }", "\n  c.addPlugin"],
  [".eleventy.js", "module.exports = ty => {}", "\n  ty.addPlugin"],
  ["buildawesome.config.js", "export default function setUp($config) {}", "\n  $config.addPlugin"],
]) {
  test(`the lines for ${file} use its own name for the API`, () => {
    process.chdir(new Folder({ [file]: source }).root);
    assertHolds(setUpLines(), file, line);
  });
}
