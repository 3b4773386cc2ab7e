import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  assertHolds,
  blog,
  eleventyConfig,
  Folder,
  LIST,
  post,
  REPO,
  routerConfig,
  run,
} from "../support/site.js";

async function succeed(folder, command, ...args) {
  const { code, stdout, stderr } = await run(command, args, { cwd: folder });
  assert.equal(code, 0, stderr);
  return stdout;
}

async function installedSite(source, files) {
  const site = new Folder({
    "package.json": "{}",
    "eleventy.config.mjs": eleventyConfig(),
    "blog/a.md": post("tags: x"),
    "blog/b.md": post("tags: y"),
    ...files,
  });
  await succeed(site.root, "npm", "install", "@11ty/eleventy@3", source);
  return site;
}

const packed = new Folder();
await succeed(REPO, "npm", "pack", "--pack-destination", packed.root);
const tarball = packed.path(Object.keys(packed.output("."))[0]);

for (const [from, source] of Object.entries({
  "npm pack": tarball,
  "a git URL": `git+${pathToFileURL(REPO)}`,
})) {
  test(`installed from ${from}, the plugin builds a site with its own router.config.ts`, async () => {
    const site = await installedSite(source, {
      "router.config.ts": routerConfig(blog(["<tag>"], { tag: "tag" })),
      "_includes/list.njk": LIST,
    });
    await succeed(site.root, "npx", "@11ty/eleventy");
    assert.deepEqual(site.output(), {
      "/blog/": "a b",
      "/blog/a/": "",
      "/blog/b/": "",
      "/blog/x/": "a",
      "/blog/y/": "b",
    });
  });
}

test("each command works through the installed binary", async () => {
  const site = await installedSite(tarball, {});
  const router = (...args) => succeed(site.root, site.path("node_modules/.bin/eleventy-router"), ...args);
  assertHolds(
    await router("init", "--template"),
    "Wrote router.config.ts",
    "Wrote _includes/router-archive.njk",
  );
  assertHolds(await router("routes"), "6 pages from 2 entries");
  await router("routes", "--html", "report.html");
  assertHolds(site.read("report.html"), "Thin pages");
  site.write({ "report.html": null });
  assertHolds(await router("explain", "/archive/2019/tag/x/"), "blog/a.md");
  assertHolds(await router("check"), "No errors or warnings");
  await succeed(site.root, "npx", "@11ty/eleventy");
  assertHolds(site.output()["/archive/2019/tag/x/"], '<a href="/blog/a/">');
});
