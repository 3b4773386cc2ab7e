import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { getTransformedRoutes } from "@vercel/routing-utils";
import { transform } from "esbuild";
import netlify from "netlify-redirector";
import { shopSite } from "../support/shop.js";
import {
  assertHolds,
  blog,
  eleventyConfig,
  hrefs,
  post,
  posts,
  REPO,
  routerCommand,
  Site,
} from "../support/site.js";
import { codeBlocks } from "../support/walk-through.js";

const tagged = posts(...Array.from({ length: 60 }, (_, at) => `tags: t${at}`));
const byTag = (rule, settings) => blog(["<tag>"], {}, rule, settings);

for (const workers of [undefined, 1]) {
  test(`beside Vite, all of the router's files are there, with workers: ${workers}`, async () => {
    const sitemap = workers && { base: "https://example.com" };
    const make = (files) => shopSite({ search: "pagefind" }, files, { workers, sitemap });
    const config = eleventyConfig(
      "eleventyConfig.addPlugin(vite);",
      'import vite from "@11ty/eleventy-plugin-vite";',
    );
    const sites = [
      make({}),
      make({ "eleventy.config.js": config }).withPackage("@11ty/eleventy-plugin-vite"),
    ];
    const [plain, bundled] = await Promise.all(sites.map((site) => site.pages([], { NO_COLOR: "1" })));
    assert.deepEqual(Object.keys(bundled), Object.keys(plain));
    assertHolds(bundled["/shop/in:red/"], '/shop/in:red/">', "Set 27");
    assert.match(bundled["/shop/in:red/"], /src="\/router-data\/interactive-\w{8}\.js"/);
  });
}

test("a file that a handler removes is a notice", async () => {
  const config = eleventyConfig(
    'eleventyConfig.on("eleventy.after", () => rm("_site/blog/t1/index.html"));',
    'import { rm } from "node:fs/promises";',
  );
  const { warnings } = await new Site(byTag(), { ...tagged, "eleventy.config.js": config }).build();
  assertHolds(warnings, "[missing-file]", "_site/blog/t1/index.html");
});

test("with the HTML base plugin's transform switched off, links have pathPrefix", async () => {
  const config = eleventyConfig(
    "eleventyConfig.addPlugin(HtmlBasePlugin, { extensions: false });",
    'import { HtmlBasePlugin } from "@11ty/eleventy";',
  );
  const site = new Site(byTag({ template: undefined }), {
    ...posts("tags: x"),
    "eleventy.config.js": config,
  });
  const links = hrefs((await site.pages(["--pathprefix=/sub/"]))["/blog/"]).filter((href) =>
    href.startsWith("/"),
  );
  assert.deepEqual(links, ["/sub/blog/", "/sub/blog/x/", "/sub/blog/0/"]);
});

test("a worker's handlers write nothing, its timers do not hold it, and its data is fetched once", async () => {
  const site = (workers) =>
    new Site(byTag({}, { workers }), {
      ...tagged,
      "index.njk": '{% include "log.txt" %}',
      "_includes/log.txt": "",
      "_data/remote.js": `import fs from "node:fs";
        export default async () => {
          if (fs.existsSync("cache")) return;
          fs.appendFileSync("requests", "x");
          await new Promise((resolve) => setTimeout(resolve, 300));
          fs.writeFileSync("cache", "");
        };`,
      "eleventy.config.js": eleventyConfig(
        `rmSync("_site", { recursive: true, force: true });
        const timer = setInterval(() => {}, 50);
        eleventyConfig.on("eleventy.after", () => clearInterval(timer));
        eleventyConfig.on("eleventy.before", () => {
          appendFileSync("_includes/log.txt", "once");
          if (process.argv.includes("--dryrun")) return;
          mkdirSync("_site");
          appendFileSync("_site/style.css", String(process.env.ELEVENTY_ROUTER_WORKER));
        });`,
        'import { appendFileSync, mkdirSync, rmSync } from "node:fs";',
      ),
    });
  const [alone, shared] = [site(), site(2)];
  const { pages, stdout } = await shared.build([], { NO_COLOR: "1" });
  assert.deepEqual(pages, await alone.pages([], { NO_COLOR: "1" }));
  assert.deepEqual([pages["/"], pages["/style.css"], shared.read("requests")], ["once", "undefined", "x"]);
  assert.doesNotMatch(stdout, /"workers"/);
});

test("a handler that reads back its own file fails in a worker, and the build falls back", async () => {
  const config = eleventyConfig(
    'eleventyConfig.on("eleventy.before", () => { fs.writeFileSync("tmp", ""); fs.readFileSync("tmp"); fs.rmSync("tmp"); });',
    'import fs from "node:fs";',
  );
  const site = new Site(byTag({}, { workers: 2 }), { ...tagged, "eleventy.config.js": config });
  const { pages, stdout } = await site.build([], { NO_COLOR: "1" });
  assertHolds(
    stdout,
    "render in the main process, because an eleventy.before handler failed in a worker",
    "ENOENT",
  );
  assert.equal(pages["/blog/t59/"], "59");
});

test("styles can be files, so that no page has any of its own", async () => {
  const pages = await shopSite({ search: "pagefind" }, {}, { styles: "file" }).pages(["--pathprefix=/sub/"]);
  assert.doesNotMatch(pages["/shop/"], /<style|style=/);
  assertHolds(pages["/shop/"], 'href="/sub/router-data/styles.css"', 'href="/sub/router-data/document.css"');
  assertHolds(pages["/router-data/styles.css"], ".router-search", ".router-bounds");
});

test(
  "require gives a plugin where Node can require a module",
  { skip: !process.features.require_module },
  async () => {
    const config = 'module.exports = (config) => void config.addPlugin(require("eleventy-plugin-router"));';
    const site = new Site(byTag(), {
      ...posts("tags: x"),
      "eleventy.config.js": null,
      "eleventy.config.cjs": config,
    });
    assert.equal((await site.pages([], { NO_COLOR: "1" }))["/blog/x/"], "0");
  },
);

test("the command and the plugin say that they need Eleventy 3", async () => {
  const site = new Site(byTag());
  site.write({ "node_modules/@11ty/eleventy": null });
  site.write({
    "node_modules/@11ty/eleventy/package.json": '{ "version": "2.0.1" }',
    "node_modules/@11ty/eleventy/index.js": "module.exports = class {};",
  });
  assertHolds((await routerCommand(site, "check")).stderr, "Needs Eleventy 3, found 2.0.1");
  const { default: router } = await import("eleventy-plugin-router");
  process.chdir(site.root);
  await assert.rejects(
    router({ versionCheck: () => assert.fail("too old") }),
    /Needs Eleventy 3, found 2\.0\.1/,
  );
});

/** From the text of a host's file, a function that gives where that host sends a path. */
const HOSTS = {
  async netlify(text) {
    const matcher = await netlify.parsePlain(text, {});
    const request = {
      scheme: "https",
      host: "example.com",
      query: "",
      headers: {},
      cookieValues: {},
      getHeader: () => "",
      getCookie: () => "",
    };
    return (path) => matcher.match({ ...request, path })?.to;
  },
  async cloudflare(text) {
    // The package has its matcher only as a source in a source map.
    const map = JSON.parse(
      readFileSync(join(REPO, "node_modules/@cloudflare/workers-shared/dist/asset-worker.mjs.map"), "utf8"),
    );
    const source = map.sourcesContent[map.sources.findIndex((file) => file.endsWith("rules-engine.ts"))];
    const { code } = await transform(source.replace(/^import .*/gm, ""), { loader: "ts" });
    const { generateRulesMatcher } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    const match = generateRulesMatcher(Object.fromEntries(text.split("\n").map((line) => line.split(" "))));
    return (path) => match({ request: { url: `https://example.com${path}` } })[0];
  },
  vercel(text) {
    const { routes } = getTransformedRoutes(JSON.parse(text));
    assert.ok(routes.every(({ status }) => status === 301));
    return (path) => routes.find(({ src }) => new RegExp(src).test(path))?.headers.Location;
  },
};

for (const [at, [host, matcherOf]] of Object.entries(HOSTS).entries()) {
  test(`by ${host}'s own matcher, the recipe redirects the old URLs and no others`, async () => {
    const [config, ...templates] = codeBlocks("docs/recipes/rename.md").filter(({ kind }) => kind === "file");
    const site = new Site(null, {
      "router.config.ts": config.text,
      [templates[at].argument]: templates[at].text,
      "blog/a.md": post("tags: [tea, rail]"),
    });
    const pages = await site.pages([], { NO_COLOR: "1" });
    const to = await matcherOf(pages["/_redirects"] ?? pages["/vercel.json"]);
    assert.equal(
      decodeURIComponent(to(host === "cloudflare" ? "/blog/tag%3Atea/" : "/blog/tag:tea/")),
      "/blog/tag:hot-drinks/",
    );
    for (const live of ["/blog/tag:hot-drinks/", "/blog/tag%3Ahot-drinks/", "/blog/tag:rail/", "/blog/2019/"])
      assert.equal(to(live), undefined, live);
  });
}
