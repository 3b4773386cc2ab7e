import assert from "node:assert/strict";
import { test } from "node:test";
import { explainFile } from "../../../dist/cli/explain/file.js";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, withCode } from "../../support/site.js";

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
  await shop({ source: "site.name.x" }).fails('site.name is "Shop"');
  await shop({ collection: "all" }).fails("has both");
});
