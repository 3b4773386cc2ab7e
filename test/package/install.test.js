import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, test } from "node:test";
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

/** npm 12, pnpm and Yarn 4, with the Node that npm 12 needs. */
const tools = new Folder();
cpSync(join(REPO, ".ci/package-managers"), tools.root, { recursive: true });
await succeed(tools.root, "npm", "ci");
const registry = (await succeed(REPO, "npm", "config", "get", "registry")).trim();
const env = {
  PATH: tools.path("node_modules/.bin") + delimiter + process.env.PATH,
  YARN_NPM_REGISTRY_SERVER: registry,
  YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
  YARN_GLOBAL_FOLDER: tools.path("yarn"),
  YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
  YARN_ENABLE_TELEMETRY: "false",
};

// Two run at once, because an install spends much of its time waiting for downloads.
describe("installing", { concurrency: 2 }, () => {
  test("installed from npm pack, the plugin builds a site, and brings no Pagefind", async () => {
    const site = await installedSite(tarball, {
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
    assert.ok(!site.has("node_modules/pagefind"));
  });

  test("on Eleventy 2, the build and the command say what they need", async () => {
    const site = new Folder({
      "package.json": "{}",
      ".eleventy.js":
        'module.exports = (config) => void config.addPlugin(require("eleventy-plugin-router"));',
      "router.config.ts": routerConfig(blog([], {})),
      "blog/a.md": post(),
    });
    await succeed(site.root, "npm", "install", "--legacy-peer-deps", "@11ty/eleventy@2.0.1", tarball);
    for (const command of [["@11ty/eleventy"], ["eleventy-router", "check"]]) {
      const { code, stderr } = await run("npx", command, { cwd: site.root });
      assert.notEqual(code, 0);
      assertHolds(stderr, "Needs Eleventy 3, found 2.0.1");
    }
  });

  for (const [name, install, exec] of [
    ["npm 12", `npm install ${tarball}`, "npx"],
    ["pnpm", `pnpm add ${tarball}`, "pnpm exec"],
    ["Yarn 4, with Plug'n'Play", `touch yarn.lock && yarn add eleventy-plugin-router@${tarball}`, "yarn"],
    ["npm 12, from a git URL", `npm install --allow-git=all git+file://${REPO}`, "npx"],
  ]) {
    test(`installed by ${name}, a build with search and the command work`, async () => {
      const site = new Folder({
        "package.json": "{}",
        "eleventy.config.mjs": eleventyConfig(),
        "router.config.ts": routerConfig(
          blog(["<tag>"], {}, { template: undefined, search: "pagefind", interactive: true }),
        ),
        "blog/a.md": post("tags: x"),
      });
      const script = `${install} @11ty/eleventy@3 pagefind && ${exec} eleventy && ${exec} eleventy-plugin-router check --render`;
      const { code, stdout, stderr } = await run("sh", ["-c", script], { cwd: site.root, env });
      assert.equal(code, 0, stdout + stderr);
      assertHolds(stdout, "Rendered /blog/.", "No errors or warnings: 2 pages");
      for (const file of [
        "blog/x/index.html",
        "router-data/interactive.js",
        "pagefind-router/blog/pagefind.js",
      ])
        assert.ok(site.has(`_site/${file}`), file);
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
});
