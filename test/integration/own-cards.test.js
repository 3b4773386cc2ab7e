import assert from "node:assert/strict";
import { test } from "node:test";
import { openIndex } from "eleventy-plugin-router/browser";
import { serve } from "../support/browser.js";
import { listSite, OWN_LIST } from "../support/own-list.js";
import { products, shopSite } from "../support/shop.js";
import { assertHolds, eleventyConfig, routerCommand, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const INDEX = "/router-data/shop/shop/index.json";
const loop = (card, tag = "ul") =>
  `<${tag} data-router-entries>{% for entry in entries %}${card}{% endfor %}</${tag}>`;
const ROW =
  '<tr class="p{{ entry.data.price }}"><td><a href="{{ entry.url }}">{{ entry.data.name }}</a></td></tr>';
const TABLE = `<table>${loop(ROW, "tbody")}</table>`;
const ownSite = (template, files, rule, settings) =>
  shopSite({ template: "own", ...rule }, { "_includes/own.njk": template, ...files }, settings);

async function cardsOf(context, site, state, args = [], index = INDEX) {
  await site.pages(args);
  const prefix = args[0]?.startsWith("--pathprefix") ? "/sub" : "";
  const server = await serve(site, prefix);
  context.after(server.close);
  return (await (await openIndex(server.origin + prefix + index)).query(state)).cards();
}

test("cards are the template's own children, whole, after the base plugin and the image transform", async (context) => {
  const site = ownSite(TABLE.replace("<td>", '<td><img src="/dot.svg" alt="">'), {
    "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"/>',
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addPlugin(HtmlBasePlugin); eleventyConfig.addPlugin(eleventyImageTransformPlugin, { formats: ["svg"] });',
      'import { HtmlBasePlugin } from "@11ty/eleventy"; import { eleventyImageTransformPlugin } from "@11ty/eleventy-img";',
    ),
  });
  site.needsCommand = true;
  const cards = await cardsOf(context, site, "colour=green", ["--pathprefix=/sub/"]);
  assert.match(
    cards[0],
    /^<tr class="p2"><td><img src="\/sub\/img\/[\w-]+\.svg"[^>]*><a href="\/sub\/set\/2\/">Set 2<\/a><\/td><\/tr>$/,
  );
  assertHolds(site.output()["/shop/in:green/"], cards.join(""));
});

test("workers and shards write the same cards, and --serve makes them on request", async (context) => {
  const whole = await ownSite(TABLE).pages();
  assert.deepEqual(await ownSite(TABLE, {}, {}, { workers: 2 }).pages([], { NO_COLOR: "1" }), whole);
  const shards = await Promise.all(
    ["1/2", "2/2"].map((ROUTER_SHARD) => ownSite(TABLE).pages([], { ROUTER_SHARD })),
  );
  assert.deepEqual(Object.assign({}, ...shards), whole);

  const server = await watch(context, ownSite(TABLE), ["--serve", "--port=0"]);
  const last = async () =>
    (await (await (await openIndex((await server.get(INDEX)).url)).query("sort=dearest")).cards())[0];
  assertHolds(await last(), 'class="p129"');
  await server.save({ "_includes/own.njk": TABLE.replace('"p', '"q') }, async () =>
    assertHolds(await last(), 'class="q129"'),
  );
});

test("each language has its own cards, and another rule's list on the page is left alone", async (context) => {
  const other =
    '<router-list index="/router-data/other/index.json"><ol data-router-entries><li>x</li></ol></router-list>';
  const site = new Site(
    {
      rules: {
        "<lang:en|fr>/shop": {
          name: "shop",
          source: "products",
          interactive: true,
          template: "own",
          criteria: { lang: "locale" },
        },
      },
    },
    {
      "_data/products.json": '[{ "name": "Tea", "lang": "en" }, { "name": "Thé", "lang": "fr" }]',
      "_includes/own.njk":
        other + loop('<li lang="{{ router.locale }}">{{ entry.data.name }} in {{ title }}</li>'),
    },
  );
  assert.deepEqual(await cardsOf(context, site, "", [], "/router-data/shop/fr/shop/index.json"), [
    '<li lang="fr">Thé in Shop</li>',
  ]);
});

test("a template with no list gets the rule's card, once through the transforms, whatever its source says", async (context) => {
  const shout = '(config) => config.addTransform("NAME", (html) => html.replaceAll("</b>", "!</b>"))';
  const files = {
    "_includes/card.njk": "<b>{{ card.title }}</b>",
    "eleventy.config.js": eleventyConfig(
      `(${shout.replace("NAME", "early")})(eleventyConfig); eleventyConfig.addPlugin(${shout.replace("NAME", "late")});`,
    ),
  };
  const site = ownSite("{# routerView #}{{ title }}", files, { card: "card" });
  assert.deepEqual(await cardsOf(context, site, "price=..1"), ["<b>Set 0!!</b>", "<b>Set 1!!</b>"]);
});

test("cards survive a minifier that drops end tags, before the router and after it, and Prettier", async (context) => {
  const minify =
    "(html) => minify(html, { removeOptionalTags: true, removeAttributeQuotes: true, collapseWhitespace: true })";
  const isHtml = (transform) =>
    `function (html) { return this.page.outputPath.endsWith(".html") ? (${transform})(html) : html; }`;
  const later = (transform) =>
    `eleventyConfig.addPlugin((config) => config.addTransform("later", ${isHtml(transform)}));`;
  const imports = 'import { minify } from "html-minifier-terser"; import { format } from "prettier";';
  for (const body of [
    `eleventyConfig.addTransform("min", ${isHtml(minify)});`,
    later(minify),
    later('(html) => format(html, { parser: "html", printWidth: 20 })'),
  ]) {
    const files = { "eleventy.config.js": eleventyConfig(body, imports) };
    for (const site of [shopSite({}, files), ownSite(TABLE, files)]) {
      const cards = await cardsOf(
        context,
        site.withPackage("html-minifier-terser").withPackage("prettier"),
        "price=49..50",
      );
      assert.deepEqual(
        cards.map((card) => card.replace(/\s+/g, " ").match(/Set \d+/g)),
        [["Set 49"], ["Set 50"]],
        body,
      );
    }
  }
});

test("a card whose root is an <li> is not put inside another", async () => {
  const pages = await shopSite(
    { card: "card" },
    { "_includes/card.njk": '<li class="c">{{ card.title }}</li>' },
  ).pages();
  assertHolds(pages["/shop/"], 'data-own><li class="c">Set 0</li><li class="c">Set 1</li>');
});

test("a tag that is left open, headings between cards and a missing card are errors that name the place", async () => {
  const failureOf = async (site) => {
    const { code, stderr } = await site.command();
    assert.equal(code, 1);
    return stderr;
  };
  const records = { "_data/products.json": JSON.stringify(products().slice(0, 9)) };
  const card = "{{ card.title }}{% if entry.data.price == 4 %}<ul>{% endif %}";
  assertHolds(
    await failureOf(shopSite({ card: "card" }, { ...records, "_includes/card.njk": card })),
    "leaves a tag open",
    'the card "card": products[4]',
  );
  assertHolds(
    await failureOf(ownSite(loop('<div class="c"><div>x</div>', "div"), records)),
    "leaves a tag open",
    'the template "own": products[0]',
  );
  assertHolds(
    await failureOf(ownSite(loop("<h2>A</h2><p>x</p>", "div"), records)),
    'the template "own": 18 elements for 9 entries',
    "Headings between cards cannot be used there",
  );
  assertHolds(
    await failureOf(ownSite(loop("{% if entry.data.price %}<p>x</p>{% endif %}", "div"), records)),
    'the template "own": 8 elements for 9 entries',
  );
});

test("check --render names a misspelled word in a list, with its template or page and the nearest right word", async () => {
  assert.equal((await routerCommand(listSite("own"), "check", "--render")).code, 0);
  const slips = OWN_LIST.replace('name="theme"', 'name="them"')
    .replace("data-router-more", "data-router-mor")
    .replace('{total} set"', '{totl} set"')
    .replace("|cheapest", "|cheepest")
    .replace("</router-list>", '<input name="price-from"></router-list>')
    .replace(/<a href="\{\{ entry\.[^"]*"/, '<a href="../set/"');
  const own =
    '{% set router = "shop" | routerArchive %}<router-list index="{{ router.interactive.index }}" url="/nope/"><p data-router-when="emty" data-router-each="active"></p></router-list><router-list></router-list><a data-router-clear></a>';
  const site = listSite("own", { files: { "_includes/own-list.njk": slips, "mine.njk": own } });
  const { code, stdout } = await routerCommand(site, "check", "--render");
  assert.equal(code, 1);
  assertHolds(
    stdout,
    '/shop/, with the template "own": "them" (nearest: "theme")',
    '"data-router-mor" (nearest: "data-router-more")',
    '"totl" (nearest: "total")',
    '"cheepest" (nearest: "cheapest")',
    '/mine/, with mine.njk: "emty" (nearest: "empty")',
    "has no row to repeat",
    "has no place for its cards",
    "has a URL that is not in its index",
    "names no index",
    "does not load its script",
    "<a data-router-clear>",
    '"price-from" (nearest: "price.from")',
    '<a href="../set/">',
  );
});

test("a list that reorders its entries stops the build", async () => {
  const reversed = OWN_LIST.replace(/(for entry in [\w.]*entries)/, "$1 | reverse");
  assert.notEqual(reversed, OWN_LIST);
  const { code, stderr } = await listSite("own", { files: { "_includes/own-list.njk": reversed } }).command();
  assert.notEqual(code, 0);
  assertHolds(stderr, "in another order", 'the template "own"');
});

for (const [language, source, plugin = ""] of [
  [
    "liquid",
    '{% assign r = "shop" | routerArchive: colour: "red" %}{{ r.entries[1].data.name }} {{ r.options.price[0].url }} {{ r.pagination.shown[1].url }}',
  ],
  [
    "njk",
    '{% set r = "shop" | routerArchive({ colour: "red" }) %}{{ r.entries[1].data.name }} {{ r.options.price[0].url | safe }} {{ r.pagination.shown[1].url }}',
  ],
  [
    "11ty.js",
    'export default function () { const r = this.routerArchive("shop", { colour: "red" }); return [r.entries[1].data.name, r.options.price[0].url, r.pagination.shown[1].url].join(" "); }',
  ],
  [
    "vto",
    '{{ set r = "shop" |> routerArchive({ colour: "red" }) }}{{ r.entries[1].data.name }} {{ r.options.price[0].url }} {{ r.pagination.shown[1].url }}',
    'eleventyConfig.addPlugin((await import("eleventy-plugin-vento")).VentoPlugin);',
  ],
  [
    "webc",
    `<template webc:nokeep @raw="[routerArchive('shop', { colour: 'red' })].map((r) => [r.entries[1].data.name, r.options.price[0].url, r.pagination.shown[1].url].join(' '))[0]"></template>`,
    'eleventyConfig.addPlugin((await import("@11ty/eleventy-plugin-webc")).default);',
  ],
]) {
  test(`routerArchive, options, entries and shown work in ${language}`, async () => {
    const site = shopSite({}, { [`mine.${language}`]: source, "eleventy.config.js": eleventyConfig(plugin) });
    site.needsCommand = plugin !== "";
    assert.equal(
      (await site.pages())["/mine/"],
      "Set 3 /shop/#colour=red&price=under-50 /shop/in:red/page/2/",
    );
  });
}

test("check --render says so when a page's own cards would become the built-in ones", async () => {
  const mine = `{% set router = "shop" | routerArchive %}<router-list index="{{ router.interactive.index }}" url="{{ router.url }}">
    <div data-router-entries>{% for entry in router.entries %}<p>{{ entry.data.name }}</p>{% endfor %}</div></router-list>
    <script type="module" src="{{ router.interactive.element }}"></script>`;
  const site = listSite("built-in", { rule: { card: undefined }, files: { "mine.njk": mine } });
  const { code, stdout } = await routerCommand(site, "check", "--render");
  assert.equal(code, 1);
  assertHolds(stdout, '/mine/, with mine.njk: the rule "shop" has no template');
});

test("check --render names a list that is printed empty, and URLs that lack the pathPrefix", async () => {
  const listOf = (entries, filter) =>
    `{% set router = "shop" | routerArchive %}<router-list index="{{ router.interactive.index }}" url="{{ router.url }}">
    <p data-router-entries>{% for entry in ${entries} %}<a href="{{ entry.url ${filter} }}">x</a>{% endfor %}</p></router-list>
    <script type="module" src="{{ router.interactive.element ${filter} }}"></script>`;
  const check = (plugins) => {
    const files = {
      "eleventy.config.js": eleventyConfig(`${plugins} return { pathPrefix: "/sub/" };`),
      "empty.njk": listOf("entries", "| routerHref"),
      "bare.njk": listOf("router.entries", ""),
    };
    return routerCommand(listSite("own", { files }), "check", "--render");
  };
  const withBase = 'eleventyConfig.addPlugin((await import("@11ty/eleventy")).HtmlBasePlugin);';
  const [plain, based] = await Promise.all([check(""), check(withBase)]);
  assertHolds(
    plain.stdout,
    "/empty/, with empty.njk: data-router-entries has no cards",
    "/bare/, with bare.njk: /set/0/",
    "/bare/, with bare.njk: /router-data/element-",
  );
  assert.deepEqual([plain.stdout.match(/Error:/g).length, based.stdout.match(/Error:/g).length], [3, 1]);
});
