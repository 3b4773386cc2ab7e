import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { assertHolds, blog, eleventyConfig, post, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const config = (settings) =>
  blog(["<tags:{slug}(,{slug})*>"], { tags: "tags" }, { search: "pagefind" }, settings);
const FILES = {
  "blog/a.md": `${post("title: A", "tags: [x, y]")}A night train.`,
  "blog/b.md": `${post("title: B", "tags: [x]")}A tram.`,
  "_includes/list.njk": "{{ router.search | dump | safe }}",
};
const site = (settings, files) => new Site(config(settings), { ...FILES, ...files }).withPagefind();
const indexOf = (own) =>
  Object.fromEntries(Object.entries(own.output()).filter(([url]) => url.startsWith("/pagefind-router/")));
const fragments = (own) => Object.keys(indexOf(own)).filter((url) => url.includes("/fragment/"));

test("without pagefind, the error gives the install command", () =>
  new Site(config(), FILES).fails('rules["<section:blog>"].search', "npm install --save-dev pagefind"));

test("the index is written with the build, the same in workers and shards, and its stale files are pruned", async () => {
  const own = site({}, { "_site/pagefind/own.js": "mine" });
  const pages = await own.pages();
  assert.deepEqual(JSON.parse(pages["/blog/x,y/"]), {
    bundle: "/pagefind-router/blog/",
    filters: { section: "blog", tags: { any: ["x", "y"] } },
  });
  const [first, second] = [site({ workers: 2 }), site({ workers: 2 })];
  await Promise.all([first.pages([], { ROUTER_SHARD: "1/2" }), second.pages([], { ROUTER_SHARD: "2/2" })]);
  assert.deepEqual([indexOf(first), indexOf(second)], [indexOf(own), {}]);

  const before = fragments(own);
  own.write({ "blog/a.md": `${post("title: A", "tags: [x, y]")}A ferry.` });
  await own.pages();
  assert.deepEqual(
    [fragments(own).length, fragments(own).filter((url) => before.includes(url)).length],
    [2, 1],
  );
  assert.equal(own.read("_site/pagefind/own.js"), "mine");
});

test("under --serve the index follows a save, and a request for it waits", async (context) => {
  const own = site({ lazy: true });
  const server = await watch(context, own, ["--serve", "--port=0"]);
  const pageCount = async () =>
    JSON.parse((await server.get("/pagefind-router/blog/pagefind-entry.json")).text).languages.en.page_count;
  assert.equal(await pageCount(), 2);
  await server.save({ "blog/c.md": `${post("title: C")}A bus.` }, (log) => assertHolds(log, "3 entries"));
  assert.equal(await pageCount(), 3);
});

test("router.plan runs once, before any router page renders, and is awaited", async () => {
  const body = `let seen = "";
    eleventyConfig.on("router.plan", async ({ pages }) => {
      (await import("node:fs")).appendFileSync("plans.log", "plan ");
      await new Promise((resolve) => setTimeout(resolve, 50));
      seen += pages.map(({ url, total }) => url + total).join(" ");
      pages.at(-1).mark = "!";
    });
    eleventyConfig.addFilter("seen", () => seen);`;
  const files = {
    ...FILES,
    "eleventy.config.js": eleventyConfig(body),
    "_includes/list.njk": "{{ 0 | seen }}{{ router.mark }}",
  };
  const own = Object.assign(new Site(blog(["<tag>"], { tag: "tag" }, {}, { workers: 2 }), files), {
    needsCommand: true,
  });
  const { pages, stdout } = await own.build();
  const seen = "/blog/2 /blog/x/2 /blog/y/1";
  assert.deepEqual([pages["/blog/"], pages["/blog/y/"]], [seen, `${seen}!`]);
  assertHolds(stdout, '"router.plan" handler changed');
  assert.equal(own.read("plans.log"), "plan ");
});

test("the index has what fields names, and a sort adds nothing to it", async () => {
  const rule = {
    source: "pots",
    fields: { title: "of.name", description: "of.notes", url: "of.page" },
    search: "pagefind",
  };
  const files = {
    "_data/pots.json": '[{ "of": { "name": "Urn", "notes": "Brass", "page": "/urn/" }, "price": 3 }]',
  };
  const sorted = {
    ...rule,
    segments: ["<sort>"],
    criteria: { sort: { type: "sort", values: { cheap: "price" } } },
  };
  const sites = [rule, sorted].map((shop) => new Site({ rules: { shop } }, files).withPagefind());
  for (const own of sites) await own.pages();
  assert.ok(sites[1].has("_site/shop/cheap/index.html"));
  assert.deepEqual(indexOf(sites[1]), indexOf(sites[0]));
  const record = gunzipSync(readFileSync(sites[0].path(`_site${fragments(sites[0])[0]}`))).toString();
  assertHolds(record, '"url":"/urn/"', '"title":"Urn"', "Brass");
});
