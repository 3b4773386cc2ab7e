import assert from "node:assert/strict";
import { test } from "node:test";
import { openIndex } from "../../dist/browser/open-index.js";
import { serve } from "../support/browser.js";
import { assertHolds, blog, eleventyConfig, md, post, Site } from "../support/site.js";

test("each file of a folder of data is a record, whatever it and its subfolders are called", async () => {
  const folders = {
    books: ["1984", "dune", "emma"],
    numbers: ["101", "102"],
    years: ["2023/a", "2024/b"],
    clothes: ["men/shirt", "men/tie", "women/dress", "women/shirt"],
    lone: ["only/c", "only/d"],
  };
  const files = Object.entries(folders).flatMap(([folder, names]) =>
    names.map((name) => [`_data/${folder}/${name}.json`, JSON.stringify({ name })]),
  );
  const rules = [...Object.keys(folders), "years.2024"].map((source) => [
    source,
    { source, orderBy: "name", template: "keys" },
  ]);
  const pages = await new Site(
    { rules: Object.fromEntries(rules) },
    {
      ...Object.fromEntries(files),
      "_includes/keys.njk": "{% for e in entries %}{{ e.data._key }} {% endfor %}",
    },
  ).pages();
  assert.deepEqual(pages, {
    "/books/": "1984 dune emma",
    "/clothes/": "shirt tie dress shirt",
    "/lone/": "c d",
    "/numbers/": "101 102",
    "/years.2024/": "b",
    "/years/": "a b",
  });
});

test("a page with variants keeps its content in Liquid, and its variants share equal cards", async (context) => {
  const rule = {
    variants: "stock",
    interactive: true,
    template: "own.liquid",
    segments: ["<colour:{slug}>"],
    criteria: { colour: "field", size: "field" },
    where: "(item) => item.data.stock",
  };
  const config = JSON.stringify({ rules: { shop: rule } }).replace(/"(\(item\)[^"]*)"/, "$1");
  const site = new Site(config, {
    "shirt.md": `${post("title: Shirt", "stock: [{ colour: Red, size: S }, { colour: Red, size: M }, { colour: Blue, size: L }]")}Soft *linen*`,
    "_includes/own.liquid":
      "<ul data-router-entries>{% for e in entries %}<li>{{ e.data.title }}, {{ e.variant.colour }}, 1 of {{ e.variants.size }}: {{ e.content | strip }}</li>{% endfor %}</ul>",
  });
  const pages = await site.pages();
  const card = (colour) => `<li>Shirt, ${colour}, 1 of 3: <p>Soft <em>linen</em></p></li>`;
  assert.equal(pages["/shop/blue/"], `<ul data-router-entries>${card("Blue")}</ul>`);
  const [, cardFile] = Object.entries(pages).find(([url]) => url.includes("/cards-"));
  assert.equal(cardFile.match(/<li>/g).length, 2);

  const server = await serve(site);
  context.after(server.close);
  const index = await openIndex(`${server.origin}/router-data/shop/shop/index.json`);
  const cardsOf = async (fragment) => (await index.query(fragment)).cards();
  assert.deepEqual(await Promise.all(["size=m", "size=l", "colour=red&size=l"].map(cardsOf)), [
    [card("Red")],
    [card("Blue")],
    [],
  ]);
});

test("under pathPrefix with no HTML base plugin, transformed pictures and a term's links have the prefix", async () => {
  const site = new Site(
    blog(["<tag>"], { tag: { type: "tag", group: "topics" } }, { template: undefined, image: "cover" }),
    {
      "eleventy.config.js": eleventyConfig(
        'eleventyConfig.addPlugin(eleventyImageTransformPlugin, { formats: ["png", "webp"], urlPath: "/img/" });',
        'import { eleventyImageTransformPlugin } from "@11ty/eleventy-img";',
      ),
      "blog/a.md": post("title: A", "tags: tea", "cover: /cup.svg"),
      "cup.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="3"/>',
      "topics/tea.md": `${md("title: Tea")}[coffee](../coffee/)`,
    },
  );
  const html = (await site.pages(["--pathprefix=/sub/"]))["/blog/tea/"];
  const pictures = [...html.matchAll(/ src(?:set)?="([^" ]*)/g)].map(([, url]) => url);
  assert.equal(pictures.length, 2);
  for (const url of pictures) assert.ok(site.has(url.replace(/^\/sub\//, "_site/")), url);
  assertHolds(html, 'href="/sub/topics/coffee/"');
});
