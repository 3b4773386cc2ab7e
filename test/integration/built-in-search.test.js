import assert from "node:assert/strict";
import { test } from "node:test";
import { openIndex } from "../../dist/browser/open-index.js";
import { serve } from "../support/browser.js";
import { assertHolds, post, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const FILES = {
  "blog/tea.md": `${post("title: Tea", "tags: Kitchenware")}A **clay** {{ "tea" | append: "pot" }}.`,
  "blog/train.md": `${post("title: Night train", "tags: Travel")}No tea here.`,
  "blog/secret.md": `${post("title: Hidden", "draft: true")}A zeppelin.`,
  "fr/blog/the.md": `${post("title: Thé")}Une théière.`,
};
const RULE = {
  name: "blog",
  interactive: true,
  search: true,
  segments: ["<tag:{slug}>"],
  criteria: { lang: { type: "locale", omit: "en" }, section: "section" },
};
const newSite = (settings) =>
  new Site({ ...settings, rules: { "<lang:en|fr>/<section:blog>": RULE } }, FILES);
const indexFiles = (pages) => Object.entries(pages).filter(([url]) => url.includes("search"));
const INDEX = "/router-data/blog/blog/index.json";

async function titlesFor(index, query) {
  const cards = await (await index.query(`q=${encodeURIComponent(query)}`)).cards();
  return cards.map((card) => /<a[^>]*>([^<]*)/.exec(card)[1]);
}

test("each language's rendered pages are searched from Node, under pathPrefix, with nothing installed", async (context) => {
  const site = newSite();
  const pages = await site.pages(["--pathprefix=/sub/"]);
  assert.doesNotMatch(JSON.stringify(indexFiles(pages)), /zeppelin|pagefind|strong/);
  const server = await serve(site, "/sub");
  context.after(server.close);
  const english = await openIndex(`${server.origin}/sub${INDEX}`);
  const french = await openIndex(`${server.origin}/sub/router-data/blog/fr/blog/index.json`);
  const asked = [
    [english, "tea"],
    [english, "taepot"],
    [english, "kitchen"],
    [english, "theiere"],
    [french, "THEIERE"],
  ];
  assert.deepEqual(await Promise.all(asked.map((pair) => titlesFor(...pair))), [
    ["Tea", "Night train"],
    ["Tea"],
    ["Tea"],
    [],
    ["Thé"],
  ]);
  assert.equal((await english.query("q=taepot")).corrected, "teapot");
});

test("the index has the same bytes with workers and in shards, and its old files are pruned", async () => {
  const site = newSite();
  const files = indexFiles(await site.pages());
  assert.equal(files.length, 4);
  assert.deepEqual(indexFiles(await newSite({ workers: 2 }).pages()), files);
  const shards = await Promise.all(
    ["1/2", "2/2"].map((shard) => newSite().pages([], { ROUTER_SHARD: shard })),
  );
  assert.deepEqual(shards.flatMap(indexFiles), files);
  site.write({ "blog/train.md": `${post("title: Night train", "tags: Travel")}A bunk.` });
  const after = indexFiles(await site.pages());
  assert.deepEqual([after.length, JSON.stringify(after).includes("here")], [4, false]);
});

test("the index counts toward maxPages", async () => {
  const pages = await newSite().pages();
  const routerFiles = Object.keys(pages).length - Object.keys(FILES).length;
  await newSite({ maxPages: routerFiles }).pages();
  const { code, stderr } = await newSite({ maxPages: routerFiles - 1 }).command();
  assert.notEqual(code, 0);
  assertHolds(stderr, "With the search index", "has 4 files, and there is room for 3");
});

test("a failed file rejects and is tried again, and a deploy is followed", async (context) => {
  const site = newSite();
  await site.pages();
  const server = await serve(site);
  context.after(server.close);
  const index = await openIndex(server.origin + INDEX);
  for (const status of [503, 200]) {
    server.intercept = (path) => /router-search.*\/\w{10}\.json/.test(path) && status;
    await assert.rejects(index.query("q=clay"));
  }
  server.intercept = undefined;
  // The tab holds the first file of the old index, whose parts the deploy removes.
  site.write({ "blog/train.md": `${post("title: Night train", "tags: Travel")}A clay bunk.` });
  await site.pages();
  assert.deepEqual(await titlesFor(index, "clay"), ["Tea", "Night train"]);
});

test("under --serve the index is written on request, and follows a save", async (context) => {
  const server = await watch(context, newSite({ lazy: true }), ["--serve", "--port=0"]);
  const holds = async (word) => (await server.get("/router-search/blog/en/words.json")).text.includes(word);
  assert.deepEqual([await holds("clay"), await holds("bunk")], [true, false]);
  await server.save({ "blog/train.md": `${post("title: Night train", "tags: Travel")}A bunk.` }, async () =>
    assert.ok(await holds("bunk")),
  );
});
