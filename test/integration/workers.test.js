import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { busySite, trip, WITHOUT_INTERNALS } from "../support/busy-site.js";
import { assertHolds, ELEVENTY_COMMAND, ELEVENTY_VERSION, run } from "../support/site.js";

/** A worker renders the first pages only to compare them with the main process's. */
const IN_WORKER = 'process.send && !["/blog/", "/blog/feed.xml"].includes(this.page.url)';

/** Notes which process renders each page. The main process waits for a worker's first page, so that both render. */
const SHARE_OUT = `eleventyConfig.addTransform("share", async function (text) {
  if (${IN_WORKER}) fs.appendFileSync("workers.log", process.pid + "\\n");
  for (let tries = 0; this.page.url === "/blog/2018/feed.xml" && !fs.existsSync("workers.log") && tries < 600; tries++)
    await new Promise((resolve) => setTimeout(resolve, 50));
  return text;
});`;
const inWorker = (code) =>
  `${SHARE_OUT} eleventyConfig.addTransform("trouble", async function (text) { if (${IN_WORKER}) { ${code} } return text; });`;

const IMAGES = {
  body: 'eleventyConfig.addPlugin((await import("@11ty/eleventy-img")).eleventyImageTransformPlugin, { formats: ["png"] });',
  files: {
    "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"/>',
    "blog/p1.md": trip(1).replace("title:", "cover: /dot.svg\ntitle:"),
  },
};
const withImages = (settings, body = "") => {
  const site = busySite(settings, IMAGES.body + body, IMAGES.files);
  site.write({
    "router.config.ts": site.read("router.config.ts").replace('"perPage"', '"image":"cover","perPage"'),
  });
  return site;
};
const expected = await withImages().pages();

const isAlive = (pid) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};
async function assertWorkersGone(site) {
  const pids = [...new Set(site.read("workers.log").trim().split("\n"))].map(Number);
  for (let tries = 0; pids.some(isAlive) && tries < 100; tries++) await setTimeout(50);
  assert.deepEqual(pids.filter(isAlive), []);
}

test("workers write the bytes of a normal build before any eleventy.after handler, and prune", async () => {
  const handlers = `eleventyConfig.on("eleventy.before", () => fs.appendFileSync("events.log", "before "));
    eleventyConfig.on("eleventy.after", () => fs.appendFileSync("events.log", "after " + fs.existsSync("_site/blog/2016/in:t1/feed.xml")));`;
  const site = withImages({ workers: 3 }, SHARE_OUT + handlers);
  assert.match(expected["/blog/2016/in:t1/"], /<img src="\/img\/[^"]+\.png"/);
  assert.deepEqual(await site.pages(), expected);
  assert.equal(site.read("events.log"), "before after true");
  await assertWorkersGone(site);

  site.write({ "blog/p1.md": trip(1, "Trip 1", "[茶]") });
  assertHolds((await site.build()).stdout, "removed 2 old pages");
});

test("workers: 1, in shards, writes the same bytes", async () => {
  const shares = [];
  for (const ROUTER_SHARD of ["1/2", "2/2"])
    shares.push(await withImages({ workers: 1 }).pages([], { ROUTER_SHARD }));
  for (const share of shares) assert.notDeepEqual(Object.keys(share), Object.keys(expected));
  assert.deepEqual(Object.assign({}, ...shares), expected);
});

test("a config that empties the output folder loses no page to a worker", async () => {
  const clean = 'fs.rmSync("_site", { recursive: true, force: true });';
  const body = `${clean} eleventyConfig.on("eleventy.before", () => { ${clean} });`;
  assert.deepEqual(await withImages({ workers: 2 }, body).pages(), expected);
});

test("--to=json and --dryrun ignore workers", async () => {
  const site = busySite(
    { workers: 2 },
    'eleventyConfig.on("eleventy.before", () => fs.appendFileSync("events.log", "before "));',
  );
  assert.ok(
    JSON.parse((await site.eleventy(["--to=json"])).stdout).some(({ url }) => url === "/blog/2016/in:t1/"),
  );
  await site.pages(["--dryrun"]);
  assert.deepEqual([site.read("events.log"), site.has("_site/blog")], ["before before ", false]);
});

for (const [trouble, code, ...message] of [
  ["throws", 'throw new Error("no luck");', "no luck", "for example", "_includes/"],
  ["is killed", 'process.kill(process.pid, "SIGKILL");', "was killed by SIGKILL"],
]) {
  test(`a worker that ${trouble} fails the build with one message, and leaves no process`, async () => {
    const site = withImages({ workers: 3 }, inWorker(code));
    const { code: status, stderr } = await site.eleventy();
    assert.equal(status, 1, stderr);
    assertHolds(stderr, ...message);
    assert.equal(stderr.match(/Fix: /g).length, 1, stderr);
    await assertWorkersGone(site);
    for (const [url, content] of Object.entries(site.output())) assert.equal(content, expected[url], url);
  });
}

test("Ctrl-C leaves no process", async () => {
  const site = withImages(
    { workers: 2 },
    inWorker("await new Promise((resolve) => setTimeout(resolve, 60_000));"),
  );
  const child = spawn(process.execPath, [ELEVENTY_COMMAND], { cwd: site.root, stdio: "ignore" });
  for (
    let tries = 0;
    !(site.has("workers.log") && site.has("_site/blog/2018/feed.xml")) && tries < 600;
    tries++
  )
    await setTimeout(50);
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [null, "SIGINT"]);
  await assertWorkersGone(site);
  for (const [url, content] of Object.entries(site.output())) assert.equal(content, expected[url], url);
});

for (const [cause, body, line] of [
  [
    "a page that differs by process",
    'eleventyConfig.addTransform("mark", (text) => text + (process.send ? "worker" : ""));',
    "a worker rendered /blog/",
  ],
  [
    "entries that differ by process",
    'eleventyConfig.addPreprocessor("drop", "md", (data) => (process.send && data.title === "Trip 3" ? false : undefined));',
    "a worker found other entries",
  ],
  ["an Eleventy that lacks the internals", WITHOUT_INTERNALS, "lacks what the option needs"],
]) {
  test(`${cause} falls back with one line, and gives the same bytes`, async () => {
    const { pages, stdout } = await withImages({ workers: 3 }, body).build(["--quiet"]);
    assert.equal(stdout.match(/\[router\].*/g).length, 1, stdout);
    assertHolds(stdout, line);
    assert.deepEqual(pages, expected);
  });
}

test(
  "passthrough copy in html-relative mode falls back with one line, and copies for every page",
  { skip: ELEVENTY_VERSION.startsWith("3.0.") },
  async () => {
    const body = 'eleventyConfig.addPassthroughCopy("**/*.txt", { mode: "html-relative" });';
    const files = { "_includes/base.njk": '<a href="map.txt">Map</a>', "map.txt": "North" };
    const { pages, stdout } = await busySite({ workers: 2 }, body, files).build(["--quiet"]);
    assert.equal(stdout.match(/\[router\].*/g).length, 1, stdout);
    assertHolds(stdout, '"workers"', '"html-relative"');
    assert.equal(pages["/blog/2016/in:t1/map.txt"], "North");
  },
);

test("a script is never run again, and renders in its own process", async () => {
  const site = withImages({ workers: 2 });
  site.write({
    "run.mjs":
      'import Eleventy from "@11ty/eleventy";\nimport fs from "node:fs";\nfs.appendFileSync("runs.log", "run ");\nawait new Eleventy().write();',
  });
  const { stdout } = await run(process.execPath, ["run.mjs"], { cwd: site.root });
  assertHolds(stdout, "only Eleventy's own command");
  assert.equal(site.read("runs.log"), "run ");
  assert.equal(site.output()["/blog/2016/in:t1/"], expected["/blog/2016/in:t1/"]);
});

test("a typo in a template is told once, with the template and one URL", async () => {
  const { code, stderr } = await busySite({}, "", {
    "_includes/base.njk": "{{ title | nofilter }}",
  }).eleventy();
  assert.equal(code, 1);
  assert.equal(stderr.match(/nofilter/g).length, 1, stderr);
  assertHolds(stderr, "_includes/base.njk", "/blog/, for example");
  assert.ok(stderr.length < 1000, stderr);
});
