import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { openIndex } from "eleventy-plugin-router/browser";
import { serve } from "../support/browser.js";
import { products, setNames, SHOP, shopSite } from "../support/shop.js";
import { assertHolds, blog, eleventyConfig, md, post, routerCommand, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const INDEX = "/router-data/shop/shop/index.json";
const isForBrowser = (url) => url.startsWith("/router-data/");

async function indexOf(context, site, url = INDEX, prefix = "") {
  const server = await serve(site, prefix);
  context.after(server.close);
  return Object.assign(await openIndex(server.origin + prefix + url), { origin: server.origin });
}
const cardsOn = (html) =>
  [.../<ol class="router-entries"[^]*<\/ol>/.exec(html)[0].matchAll(/<li>([^]*?)<\/li>/g)].map(
    ([, card]) => card,
  );

test("the option adds files under /router-data/ and no page, and a site without it has neither files nor script", async () => {
  const plain = await shopSite({ interactive: false, criteria: { colour: SHOP.criteria.colour } }).pages();
  const pages = await shopSite().pages();
  assert.deepEqual(
    Object.keys(pages).filter((url) => !isForBrowser(url)),
    Object.keys(plain),
  );
  assert.deepEqual(
    Object.keys(pages)
      .filter(isForBrowser)
      .map((url) => url.replace(/-[\da-f]{10}/, "").replace(/-[\da-f]{8}/, "-hash")),
    [
      "/router-data/browser-hash.js",
      "/router-data/browser.js",
      "/router-data/element-hash.js",
      "/router-data/interactive-hash.js",
      "/router-data/interactive.js",
      ...Array(3).fill("/router-data/shop/cards/"),
      INDEX,
    ],
  );
  assert.doesNotMatch(JSON.stringify(plain), /<script|router-data/);
  const hash = createHash("sha1")
    .update(`${pages["/router-data/interactive.js"]}\n`)
    .digest("hex")
    .slice(0, 8);
  assert.equal(
    pages["/shop/"].match(/<script[^>]*>/g).join(),
    `<script type="module" src="/router-data/interactive-${hash}.js">`,
  );
  assert.equal(pages[`/router-data/interactive-${hash}.js`], pages["/router-data/interactive.js"]);
});

test("the module answers in Node, under pathPrefix, suffix and portable", async (context) => {
  const site = shopSite({ suffix: ".html" }, {}, { portable: true });
  const pages = await site.pages(["--pathprefix=/sub/"]);
  const index = await indexOf(context, site, INDEX, "/sub");
  const view = await index.query("sort=dearest&price=20..60&colour=red,blue&page=2");
  assert.deepEqual(
    [view.url, view.title, view.total, view.pagination.count],
    ["/shop.html#colour=blue,red&price=20..60&sort=dearest&page=2", "Shop · Blue or Red · $20–$60", 27, 3],
  );
  assert.deepEqual(setNames(await view.cards()).slice(0, 3), ["Set 45", "Set 43", "Set 42"]);
  const red = await index.query("colour=red&page=2");
  assert.equal(red.url, "/shop/in-red/page/2.html");
  assert.deepEqual(await red.cards(), cardsOn(pages[red.url]));
  assertHolds(pages[red.url], 'href="/sub/set/30/"');
  assert.equal(red.urlWith({ colour: ["red", "blue"] }), "/shop.html#colour=blue,red");
  assert.throws(() => red.urlWith({ color: "red" }), /no facet called color/);
  assert.equal((await index.query(`${index.origin}/sub${red.url}`)).url, red.url);
  await assert.rejects(index.query("/blog/"), /no page of \/shop\//);
});

for (const [name, rule, files] of [
  ["a card of the site's, in a layout", { card: "card", layout: "base" }, {}],
  ["a copy of the built-in template", { template: "router-archive" }, { copies: true }],
]) {
  test(`cards have the HTML of a page after the site's transforms, with ${name}`, async (context) => {
    const site = shopSite(rule, {
      "_includes/card.liquid":
        '<ul><li >{{ entry.data.price }}</ul><a href="{{ card.href }}">{{ card.title }}</a>',
      "_includes/base.njk": "<main>{{ content | safe }}</main>",
      "eleventy.config.js": eleventyConfig(
        'eleventyConfig.addTransform("shout", (html) => html.replace(/<main>[^]*/, (main) => main.replaceAll("</a>", "!</a>")));',
      ),
    });
    if (files.copies) {
      await routerCommand(site, "init", "--template");
      site.write({
        "_includes/router-archive.njk": site
          .read("_includes/router-archive.njk")
          .replace("{{ card.title", "Buy {{ card.title"),
      });
    }
    const pages = await site.pages();
    const cards = await (await (await indexOf(context, site)).query("colour=green")).cards();
    assert.deepEqual(cards, cardsOn(pages["/shop/in:green/"]));
    assertHolds(cards[0], files.copies ? "Buy Set 2!" : "Set 2!");
  });
}

test("a template of one's own gets four URLs, and each language its own index and cards", async (context) => {
  const rule = {
    segments: ["<tag:{slug}>"],
    criteria: { lang: { type: "locale", omit: "en" }, section: "section", month: "month" },
    template: "own",
    interactive: true,
    name: "blog",
  };
  const site = new Site(
    { rules: { "<lang:en|fr>/<section:blog>": rule } },
    {
      "_includes/own.njk": "{{ router.interactive | dump | safe }}",
      "blog/a.md": post("title: Tea", "tags: tea"),
      "fr/blog/a.md": post("title: Thé", "tags: tea"),
    },
  );
  const pages = await site.pages();
  const urls = JSON.parse(pages["/fr/blog/tea/"]);
  assert.deepEqual(JSON.parse(pages["/fr/blog/tea/"].replace(/-\w{8}\./g, ".")), {
    index: "/router-data/blog/fr/blog/index.json",
    module: "/router-data/browser.js",
    script: "/router-data/interactive.js",
    element: "/router-data/element.js",
  });
  for (const url of Object.values(urls)) assert.ok(url in pages, url);
  const view = await (await indexOf(context, site, urls.index)).query("month=3");
  assert.deepEqual([view.url, view.title], ["/fr/blog/#month=03", "Blog · mars"]);
  assertHolds((await view.cards()).join(), ">Thé<", "9 mars 2019");
});

test("a rule's title heads its pages in the browser too, and a stand-in base has relative fragments", async (context) => {
  const config = `{ rules: { shop: { ...${JSON.stringify(SHOP)}, title: ({ params }) => (params.colour ? "In " + params.colour : "All sets") } } }`;
  const site = new Site(config, {
    "_data/products.json": JSON.stringify(products()),
    "shop/index.md": "Own",
  });
  await site.pages();
  const index = await indexOf(context, site);
  const views = await Promise.all(
    ["colour=red", "price=..9", "", "page=2"].map((state) => index.query(state)),
  );
  assert.deepEqual(
    views.map(({ url, title }) => `${url} ${title}`),
    ["/shop/in:red/ In Red", "#price=..9 All sets · ≤ $9", "/shop/ All sets", "#page=2 All sets"],
  );
});

test("no draft and no other front matter is in any file for the browser", async () => {
  const groups = { kinds: [{ slug: "open" }, { slug: "secret-kind", note: "secret" }] };
  const site = new Site(
    blog(
      ["<tag:{slug}>"],
      { kind: "category:kinds", size: { type: "range", edges: [5] } },
      { template: undefined, interactive: true, search: "pagefind" },
      { groups },
    ),
    {
      "blog/a.md": post("title: Public", "tags: tea", "kind: open", "size: 3", "margin: secret"),
      "blog/secret.md": md(
        "title: Secret",
        "draft: true",
        "permalink: false",
        "tags: secret",
        "kind: secret-kind",
        "size: 98765",
      ),
    },
  ).withPagefind();
  const files = JSON.stringify(
    Object.entries(await site.pages()).filter(([url]) => /^\/router-data|\.json$/.test(url)),
  );
  assertHolds(files, "Public", "Open");
  assert.doesNotMatch(files, /secret|98765/i);
});

test("workers and shards write the same files, and pruning takes the old card files", async () => {
  const site = shopSite();
  const whole = await site.pages();
  assert.deepEqual(await shopSite({}, {}, { workers: 2 }).pages([], { NO_COLOR: "1" }), whole);
  const [first, second] = await Promise.all(
    ["1/2", "2/2"].map((ROUTER_SHARD) => shopSite().pages([], { ROUTER_SHARD })),
  );
  assert.deepEqual({ ...first, ...second }, whole);
  assert.deepEqual(
    Object.keys(first).filter((url) => url in second),
    ["/about/"],
  );

  site.write({ "_data/products.json": JSON.stringify(products().slice(100)) });
  assert.equal(Object.keys(await site.pages()).filter((url) => url.includes("/cards-")).length, 1);
  site.write({ "router.config.ts": 'export default { rules: { shop: { source: "products" } } };' });
  assert.deepEqual(Object.keys(await site.pages([], { NO_COLOR: "1" })).filter(isForBrowser), []);
});

test("under --serve the index and the cards are made when they are asked for, and follow a save", async (context) => {
  const server = await watch(context, shopSite(), ["--serve", "--port=0"]);
  assert.match(server.log, /each renders when it is asked for/);
  const last = async () => {
    const view = await (await openIndex((await server.get(INDEX)).url)).query("sort=dearest");
    return setNames(await view.cards())[0];
  };
  assert.equal(await last(), "Set 129");
  await server.save({ "_data/products.json": JSON.stringify(products().slice(0, 120)) }, async () =>
    assert.equal(await last(), "Set 119"),
  );
});

test("routes and explain say what is a page and what the browser answers", async () => {
  const site = shopSite();
  const commands = [
    ["routes"],
    ["explain", "/shop/in:red/#colour=blue,gone&price=..5"],
    ["explain", "/shop/#colour=red"],
  ];
  const [routes, fragment, page] = (
    await Promise.all(commands.map((args) => routerCommand(site, ...args)))
  ).map(({ stdout }) => stdout.replace(/ +/g, " "));
  assertHolds(
    routes,
    "from 1 index and 3 card files",
    "colour 4 one value any number",
    "price 2 none one value, or two bounds",
  );
  assertHolds(
    fragment,
    "/shop/#colour=blue&price=..5 has no page",
    'does not exist: "gone"',
    "1 entry on page 1 of 1:\n products[4]",
  );
  assertHolds(page, "has a page", "/shop/in:red/");
});
