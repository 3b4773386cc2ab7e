import assert from "node:assert/strict";
import { readdirSync, renameSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { OLD, outdatedSite, recordOf } from "../support/outdated-site.js";
import { assertHolds, blog, eleventyConfig, md, post, Site } from "../support/site.js";

const outdated = () => outdatedSite((...args) => new Site(...args));

test("a page whose last entry is gone leaves with its folder", async () => {
  const site = await outdated();
  assertHolds((await site.build()).stdout, "removed 1 old page");
  assert.deepEqual(readdirSync(site.path("_site/blog/t")), ["new"]);
});

for (const [taker, files] of Object.entries({
  "a real page": { "own.njk": `${md("permalink: /blog/t/old/")}a ` },
  "a passthrough copy": {
    "kept.txt": "a ",
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addPassthroughCopy({ "kept.txt": "blog/t/old/index.html" });',
    ),
  },
})) {
  test(`a URL that ${taker} has taken stays, even with the same bytes`, async () => {
    const site = await outdated();
    assert.equal(site.read(OLD), "a ");
    site.write(files);
    assert.equal((await site.pages())["/blog/t/old/"], "a");
  });
}

test("a passthrough copy onto a live router page is a warning", async () => {
  const site = await outdated();
  site.write({
    "kept.txt": "copy",
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addPassthroughCopy({ "kept.txt": "blog/index.html" });',
    ),
  });
  assertHolds((await site.build()).warnings, "passthrough copy", "_site/blog/index.html");
});

test("each output folder has its own record, and may be a link", async () => {
  const site = await outdated();
  await site.pages(["--output=other"]);
  assert.ok(site.has(OLD));
  renameSync(site.path("_site"), site.path("other/moved"));
  symlinkSync(site.path("other/moved"), site.path("_site"));
  await site.eleventy();
  assert.ok(!site.has(OLD));
});

test("a build of one file removes nothing", async () => {
  const site = await outdated();
  site.write({ "lone.md": post() });
  await site.build(["--input=lone.md"]);
  assert.ok(site.has(OLD));
});

test("a build that is killed loses nothing, and the next one prunes", async () => {
  const site = await outdated();
  const record = site.read(recordOf(site));
  const kill =
    'eleventyConfig.addTransform("kill", function (text) { if (process.env.KILL && this.page.url.includes("new")) process.kill(process.pid, "SIGKILL"); return text; });';
  site.write({ "eleventy.config.js": eleventyConfig(kill) });
  assert.equal((await site.eleventy([], { KILL: "1" })).code, "SIGKILL");
  assert.deepEqual([site.has(OLD), site.read(recordOf(site))], [true, record]);
  assert.deepEqual(await site.pages(), { "/blog/": "a", "/blog/t/new/": "a" });
});

test("a build of some formats removes nothing, and the next whole build still prunes", async () => {
  const site = await outdated();
  site.write({ "lone.njk": post() });
  await site.build(["--formats=njk"]);
  assert.ok(site.has(OLD) && site.has("_site/blog/index.html"));
  assert.deepEqual(Object.keys(await site.pages()), ["/blog/", "/blog/t/new/"]);
});

test("two configs with the same folders keep their own pages", async () => {
  const site = await outdated();
  const rules = { years: { segments: ["<year>"], criteria: { year: "year" }, template: "list" } };
  site.write({
    "second.js": eleventyConfig().replace("(router)", `(router, ${JSON.stringify({ config: { rules } })})`),
  });
  await site.pages(["--config=second.js"]);
  assert.ok(site.has(OLD));
  assert.deepEqual(Object.keys(await site.pages()), ["/blog/", "/blog/t/new/", "/years/", "/years/2019/"]);
});

test("a page that an eleventy.after handler rewrote is still removed", async () => {
  const rewrite = `eleventyConfig.on("eleventy.after", async ({ results }) => {
    for (const { outputPath } of results) await (await import("node:fs/promises")).appendFile(outputPath, "!");
  });`;
  const site = new Site(blog(["t/<tag>"], { tag: "tag" }), {
    "blog/a.md": post("tags: [old]"),
    "eleventy.config.js": eleventyConfig(rewrite),
  });
  assert.equal((await site.pages())["/blog/t/old/"], "a !");
  site.write({ "blog/a.md": post("tags: [new]") });
  assert.equal((await site.pages())["/blog/t/old/"], undefined);
});
