import assert from "node:assert/strict";
import { test } from "node:test";
import { explainFile } from "../../../dist/cli/explain/file.js";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, post, withCode } from "../../support/site.js";

const PRODUCTS = [
  { name: "Pot", price: 30, kind: "Tea", url: "/pot/" },
  { title: "Cup", price: 5, kind: "tea", draft: true },
  ...Array.from({ length: 10 }, (_, at) => ({ name: `N${9 - at}`, price: at, kind: "Spare" })),
];
const shop = (rule, products = PRODUCTS) =>
  new InProcessSite(
    withCode({
      rules: {
        shop: { source: "products", segments: ["<kind>"], criteria: { kind: "field:kind" }, ...rule },
      },
    }),
    {
      "_data/products.json": JSON.stringify(products),
      "_data/site.json": '{ "name": "Shop", "links": [1, 2] }',
      "_includes/list.njk": "{% for entry in entries %}{{ entry.data.name }} {% endfor %}",
      "_includes/dump.njk": "{{ entries | dump | safe }}",
    },
  );

test("records are entries of data and url, in the order of their list", async () => {
  assert.equal((await shop({ template: "list" }).pages())["/shop/"], "Pot N9 N8 N7 N6 N5 N4 N3 N2 N1 N0");
  assert.deepEqual(JSON.parse((await shop({ template: "dump" }).pages())["/shop/tea/"]), [
    { data: PRODUCTS[0], url: "/pot/" },
  ]);
  const rule = { template: "list", orderBy: "price desc", where: "CODE((item) => item.data.price > 7)" };
  assert.equal((await shop(rule).pages())["/shop/"], "Pot N0 N1");
});

test("the built-in template prints a record's title or name", async () => {
  assertHolds((await shop({}).pages())["/shop/"], '<a href="/pot/">Pot</a>', ">N9</h2>");
});

test("messages and explain name a record by its position", async () => {
  assertHolds(
    (await shop({}, [{ kind: "a" }, { kind: {} }, 7]).build()).warnings,
    "products[1]: kind",
    "products[2] is 7",
  );
  await shop({}, [{ date: "soon" }]).fails('products[0]: date: "soon"');
  const planned = await shop({}).plan();
  assertHolds(explainUrl("/shop/tea/", planned).text, "products[0]");
  assertHolds(explainFile("products[0]", planned).text, "/shop/tea/");
  assertHolds(explainFile("products[1]", planned).text, "it is a draft");
  assertHolds(explainFile("_data/products.json", planned).text, 'such as "products[0]"');
});

test("a source that is missing or no list is an error that shows what there is", async () => {
  await shop({ source: "product" }).fails(
    '(nearest: "products")',
    "global data has products (a list of 12), site",
  );
  await shop({ source: "site" }).fails("not a list", "has name, links (a list of 2)");
  await shop({}, { results: [{}], more: false }).fails('the list inside the source: "products.results"');
  await shop({ source: "site.name.x" }).fails('site.name is "Shop"');
  await shop({ collection: "all" }).fails("has both");
});

const cardsOf = (html) =>
  [...html.matchAll(/<h2[^>]*>(?:<a href="([^"]*)">)?([^<]*)/g)].map(([, href, title]) =>
    `${title} ${href ?? ""}`.trim(),
  );

test("a source can be an object of records or of lists, and _key is the key of each", async () => {
  const rule = { criteria: { kind: "field:_key" }, template: "list" };
  const [pot, cup] = [{ name: "Pot", key: "other" }, { name: "Cup" }];
  assert.deepEqual(await shop(rule, { pot, cup }).pages(), {
    "/shop/": "Pot Cup",
    "/shop/cup/": "Cup",
    "/shop/pot/": "Pot",
  });
  const lists = shop(rule, { tea: [pot, cup], none: [], bed: [{ name: "Rug" }] });
  assert.deepEqual(await lists.pages(), {
    "/shop/": "Pot Cup Rug",
    "/shop/bed/": "Rug",
    "/shop/tea/": "Pot Cup",
  });
  const planned = await lists.plan();
  assertHolds(explainFile("products.tea[1]", planned).text, "/shop/tea/");
  assert.deepEqual(planned.content.site.globalData.products.tea[0], pot);
});

test("an export with nested fields, ids into a second file and prices as text is a catalogue", async () => {
  const product = (id, Name, Maker, price) => ({
    id,
    fields: { Name, Maker, "Unit price": price, "No. sold": 3, Page: `/p/${id}/` },
  });
  const criteria = {
    maker: { type: "category", group: "makers", field: "fields.Maker" },
    price: { type: "range", field: "fields.Unit price", edges: [100] },
  };
  const rule = {
    source: "products.records",
    fields: { title: "fields.Name", url: "fields.Page" },
    segments: ["<maker>", "p/<price>"],
    criteria,
    orderBy: "fields.Unit price desc",
  };
  const pages = await new InProcessSite(
    {
      groups: { makers: { source: "makers.records", fields: { title: "fields.Name" } } },
      rules: { shop: rule },
    },
    {
      "_data/products.json": JSON.stringify({
        records: [
          product("r1", "Cup", ["recA"], "$9.50"),
          product("r2", "Urn", ["recA", "reca"], "$1,299.00"),
        ],
      }),
      "_data/makers.json": JSON.stringify({
        records: [
          { id: "recA", fields: { Name: "Acme" } },
          { id: "reca", fields: { Name: "Bolt" } },
        ],
      }),
    },
  ).pages();
  assert.deepEqual(cardsOf(pages["/shop/acme/"]), ["Urn /p/r2/", "Cup /p/r1/"]);
  assert.deepEqual(cardsOf(pages["/shop/bolt/p/100-plus/"]), ["Urn /p/r2/"]);
});

test("fields takes functions, texts in pieces, and headings with a dot", async () => {
  const records = [{ t: [{ text: "Tea" }, { text: "pot &#8217;19" }], "No. sold": "few", id: 7 }];
  const fields = { title: "t.text", url: "CODE((item) => `/p/${item.data.id}/`)", description: "No. sold" };
  const html = (await shop({ fields, criteria: { kind: "field:No. sold" } }, records).pages())["/shop/few/"];
  assert.deepEqual(cardsOf(html), ["Teapot ’19 /p/7/"]);
  assertHolds(html, "<p>few</p>");
  await shop({ fields: { url: "CODE((item) => item.data.a.b)" } }).fails(
    "rules.shop.fields.url",
    "products[0]",
  );
});

test("a title is found however its key is spelled, and one that is missing or a block is a notice", async () => {
  const page = await new InProcessSite(blog([], {}, { template: undefined }), {
    "blog/kyoto.md": post("Title: Kyoto in the rain"),
  }).pages();
  assert.deepEqual(cardsOf(page["/blog/"]), ["Kyoto in the rain /blog/kyoto/"]);
  const { pages, warnings } = await shop({}, [
    { kind: "a", title: { rendered: "Pot" } },
    { kind: "a" },
    { kind: "a" },
  ]).build();
  assert.doesNotMatch(pages["/shop/"], /object Object/);
  assertHolds(
    warnings,
    'fields: { title: "title.rendered" }',
    "[no-title]\n  products[1]\n  products[2]\nFix",
  );
});

test("a record's link is never a script", async () => {
  const unsafe = ["javascript:alert(1)", " JaVa\tScript:alert(1)", "data:text/html,x"];
  const safe = ["https://example.org/a", "mailto:a@example.org", "tel:+1", "/a:b/"];
  const records = [...unsafe, ...safe].map((url) => ({ name: "A", kind: "a", url }));
  const { pages, warnings } = await shop({}, records).build();
  assert.deepEqual(cardsOf(pages["/shop/"]), ["A", "A", "A", ...safe.map((url) => `A ${url}`)]);
  assert.deepEqual(warnings.match(/\[[a-z-]+\]|products\[\d\]/g), [
    "[unsafe-link]",
    "products[0]",
    "products[1]",
    "products[2]",
  ]);
  assertHolds(
    (await shop({}, [{ name: "A", kind: "a", url: "www.example.org" }]).build()).warnings,
    "[relative-link]",
  );
});

test("a record's relative picture is in the input folder, or else at its link", async () => {
  const record = (photo, url) => ({ name: "A", kind: "a", photo, url });
  const url = "https://shop.example.org/p/t";
  const own = shop({ image: "photo" }, [
    record("img/t.jpg", url),
    record("img/here.jpg", url),
    record("u.jpg", "mailto:a@example.org"),
    record("javascript:x"),
  ]);
  own.write({ "img/here.jpg": "" });
  assert.deepEqual(
    [...(await own.pages())["/shop/"].matchAll(/<img src="([^"]*)"/g)].map(([, src]) => src),
    ["https://shop.example.org/p/img/t.jpg", "/img/here.jpg", "/u.jpg"],
  );
});

test("a term can name records, by title, slug or id", async () => {
  const criteria = { kind: { type: "category", group: "sets", field: "items" } };
  const rule = { source: "products", segments: ["<kind>"], criteria, template: "list" };
  const { pages, warnings } = await new InProcessSite(
    { groups: { sets: [{ title: "Tea", items: ["teapot", 2, "about", "gone"] }] }, rules: { shop: rule } },
    {
      "_data/products.json": '[{ "name": "Teapot" }, { "name": "Cup", "id": 2 }, { "name": "Rug" }]',
      "_includes/list.njk": "{% for entry in entries %}{{ entry.data.name }} {% endfor %}",
      "about.md": "",
    },
  ).build();
  assert.deepEqual([pages["/shop/tea/"], warnings.match(/items: \S+/g)], ["Teapot Cup", ['items: "gone"']]);
});

test("a source has the records of its subfolders, and a record of one block stays a record", async () => {
  const rule = { criteria: { kind: "field:_key" }, template: "list" };
  const nested = { pot: { name: "Pot" }, sub: { cup: { name: "Cup" }, rug: { name: "Rug" } } };
  assert.equal((await shop(rule, nested).pages())["/shop/"], "Pot Cup Rug");
  const blocks = { a: { fields: { name: "A" } }, b: { fields: { name: "B" } } };
  assert.deepEqual(
    Object.keys(
      await shop({ ...rule, template: undefined, fields: { title: "fields.name" } }, blocks).pages(),
    ),
    ["/shop/", "/shop/a/", "/shop/b/"],
  );
});

test("Notion's pieces are one name, and WordPress's HTML is its words", async () => {
  const record = {
    title: { rendered: "<em>Hot</em> &amp; cold" },
    place: [{ plain_text: "New " }, { plain_text: "York" }],
  };
  const pages = await shop(
    { fields: { title: "title.rendered" }, criteria: { kind: "field:place.plain_text" } },
    [record],
  ).pages();
  assert.deepEqual(cardsOf(pages["/shop/new-york/"]), ["Hot &amp; cold"]);
});

test("a path in fields that leads to nothing, or to a block, is a notice that has the path", async () => {
  const record = { kind: "a", notes: [{ type: "text", plain_text: "Hi" }] };
  const { warnings } = await shop({ fields: { title: "nme", url: "lnk", description: "notes" } }, [
    record,
  ]).build();
  assertHolds(warnings, 'no title at "nme"', 'fields.url is "lnk"', 'description: "notes.plain_text"');
});

test("the link in fields is a record's entry.url", async () => {
  const pages = await shop({ fields: { url: "page" }, template: "dump" }, [
    { name: "Pot", kind: "a", page: "/pot/" },
  ]).pages();
  assert.equal(JSON.parse(pages["/shop/"])[0].url, "/pot/");
});
