import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { busySite, trip, WITHOUT_INTERNALS } from "../support/busy-site.js";
import { assertHolds, ELEVENTY_VERSION, md, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const SERVE = ["--serve", "--port=0"];

/** While the file "slow.log" exists, each router page takes a while. Every render is noted in "renders.log". */
const SLOW = `eleventyConfig.addTransform("slow", async function (text) {
  if (!this.page.inputPath.includes("router-")) return text;
  fs.appendFileSync("renders.log", this.page.url + "\\n");
  if (fs.existsSync("slow.log")) await new Promise((resolve) => setTimeout(resolve, 250));
  return text;
});`;
const MIDDLEWARE = `eleventyConfig.setServerOptions({
  headers: { "x-site": "yes" },
  middleware: [(request, response, next) => (response.setHeader("x-own", "yes"), next())],
});`;

for (const flags of [[], ["--incremental"]]) {
  test(`lazy ${flags}: requests and saves go before the remaining pages, which end up as a build's`, async (context) => {
    const args = ["--pathprefix=/sub/"];
    const files = {
      "slow.log": "",
      "404.md": `${md("permalink: 404.html", "date: 2000-01-01")}Lost`,
      "a.txt": "1",
    };
    const site = busySite(
      { lazy: true },
      `${SLOW}${MIDDLEWARE}eleventyConfig.addPassthroughCopy("a.txt");`,
      files,
    );
    const server = await watch(context, site, [...SERVE, ...args, ...flags]);
    const get = (url) => server.get(`/sub${url}`);
    const isBuilt = (log) => assertHolds(log, "each renders when it is asked for");

    const url = "/blog/in:茶/page/6/";
    assert.ok(!site.has(`_site${url}`));
    const [one, two] = await Promise.all([get(url), get(url.replace(":", "%3A"))]);
    assertHolds(one.text, 'href="/sub/blog/p0/"');
    assert.deepEqual(
      [two.text, one.headers.get("x-own"), one.headers.get("x-site")],
      [one.text, "yes", "yes"],
    );
    assert.equal(site.read("renders.log").split(`${url}\n`).length, 2);
    assertHolds((await get("/blog/in:t2/feed.xml")).text, "Trip 11: <p><em>Day</em> 11</p>");
    assert.equal((await get("/blog/in:t1")).headers.get("location"), "/sub/blog/in:t1/");

    await server.save({ "blog/p0.md": trip(0, "Renamed", "[茶, gone]") }, isBuilt);
    assertHolds((await get(url)).text, "Renamed");
    assertHolds((await get("/blog/2015/in:gone/")).text, "Renamed");

    await server.save({ "blog/p0.md": trip(0) }, isBuilt);
    const gone = await get("/blog/2015/in:gone/");
    assert.deepEqual([gone.status, gone.text.includes("Lost")], [404, true]);

    await server.save({ "a.txt": "2" }, (log) => assertHolds(log, "a.txt"));
    assertHolds((await get("/blog/in:t1/feed.xml")).text, "<em>Day</em>");
    assert.ok(
      !site.has("_site/blog/2016/in:t1/"),
      "the remaining pages were written too soon to show anything",
    );

    site.write({ "slow.log": null });
    const built = busySite({}, 'eleventyConfig.addPassthroughCopy("a.txt");', { ...files, "a.txt": "2" });
    await built.pages(args);
    await server.until(() => assert.deepEqual(site.output(), built.output()));
  });
}

test("lazy: an error shows in the browser, the next save mends it, and Ctrl-C ends the server", async (context) => {
  const feed = (text) => ({ "_includes/feed.liquid": null, "_includes/feed.njk": text });
  const site = busySite({ lazy: true }, SLOW, feed("{% if tag %}{{ tag | nofilter }}{% endif %}"));
  site.write({ "slow.log": "" });
  const server = await watch(context, site, SERVE);
  const failed = await server.get("/blog/in:t1/feed.xml");
  assert.equal(failed.status, 500);
  assertHolds(failed.text, "_includes/feed.njk", "nofilter", "/blog/in:t1/feed.xml");

  await server.save({ "_includes/feed.njk": "{{ tag | broken }}" }, (log) => assertHolds(log, "broken"));
  assertHolds((await server.get("/blog/2016/")).text, "could not be built", "broken");
  await server.save({ "_includes/feed.njk": "Mended {{ tag }}" }, (log) => assertHolds(log, "asked for"));
  assert.equal((await server.get("/blog/in:t1/feed.xml")).text, "Mended t1");

  const config = site.read("router.config.ts");
  await server.save({ "router.config.ts": config.replace('"perPage":2', '"perpage":2') }, (log) =>
    assertHolds(log, "perpage"),
  );
  assertHolds((await server.get("/blog/2016/")).text, "perpage");
  await server.save({ "router.config.ts": config.replace('"perPage":2', '"perPage":1') }, (log) =>
    assertHolds(log, "asked for"),
  );
  assertHolds((await server.get("/blog/in:茶/page/12/")).text, "Trip 0");

  server.child.kill("SIGINT");
  await once(server.child, "exit");
  assert.ok(!site.has("_site/blog/2016/in:t1/index.html"));
});

test("past 200 files it is lazy by default, but not under --watch, another server or lazy: false", async (context) => {
  const tags = `[${Array.from({ length: 60 }, (_, at) => `many${at}`)}]`;
  const logOf = async (args, body = "", settings = {}) =>
    (await watch(context, busySite(settings, body, { "blog/p0.md": trip(0, "Many", tags) }), args)).log;
  const replaced = "eleventyConfig.addPlugin((api) => api.setServerOptions({}, true));";
  const logs = await Promise.all([
    logOf(SERVE),
    logOf(["--watch"]),
    logOf(SERVE, replaced),
    logOf(SERVE, "", { lazy: false }),
  ]);
  assert.deepEqual(
    logs.map((log) => log.includes("asked for")),
    [true, false, false, false],
  );
  assert.doesNotMatch(logs[1], /Writing .* from \S*router-/);
  assert.match(logs[1], /Writing .*blog\/p0/);
});

test("on an Eleventy that lacks the internals, lazy says so in one line and writes every page", async (context) => {
  const site = busySite({ lazy: true }, WITHOUT_INTERNALS);
  const { log } = await watch(context, site, SERVE);
  assert.equal(log.match(/"lazy": .* lacks what the option needs/g).length, 1, log);
  assert.deepEqual(site.output(), await busySite().pages());
});

test("lazy pages of a source follow its data file", async (context) => {
  const rules = { shop: { source: "items", segments: ["<tag>"], criteria: { tag: "tag" } } };
  const items = (name) => ({ "_data/items.json": JSON.stringify([{ name, tag: "tea" }]) });
  // Eleventy 3.0 does not read a data file again under --incremental, with or without the plugin.
  const flags = ELEVENTY_VERSION.startsWith("3.0.") ? SERVE : [...SERVE, "--incremental"];
  const server = await watch(context, new Site({ lazy: true, rules }, items("Pot")), flags);
  assertHolds(server.log, "each renders when it is asked for");
  assertHolds((await server.get("/shop/tea/")).text, "Pot");
  await server.save(items("Cup"), async () => assertHolds((await server.get("/shop/tea/")).text, "Cup"));
});
