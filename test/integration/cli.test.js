import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertHolds,
  blog,
  eleventyConfig,
  Folder,
  md,
  post,
  routerCommand as cli,
  Site,
} from "../support/site.js";
import { blogWithOmissions } from "../support/shared-sites.js";

const FILES = {
  "eleventy.config.js": eleventyConfig('console.log("noise"); eleventyConfig.addPassthroughCopy("blog");'),
  "_includes/list.njk": "{{ this_would_fail() }}",
};
const makeSite = (rule, files, settings) =>
  new Site(...blogWithOmissions(rule, { ...FILES, ...files }, settings));
const site = makeSite({ perPage: 2, maxSegments: 2 });

test("--help and --version are results, and a wrong call exits 2 with a message", async () => {
  assertHolds((await cli(site, "--help")).stdout, "explain URL");
  assert.match((await cli(site, "--version")).stdout, /^\d+\.\d+\.\d+\n$/);
  for (const [args, message] of [
    [[], "Usage:"],
    [["rotues"], '(nearest: "routes")'],
    [["check", "--json"], "no option --json"],
    [["routes", "--html"], "--html"],
    [["explain"], "a URL or a file"],
    [["check", "--config", "gone.js"], "gone.js"],
  ]) {
    const { code, stdout, stderr } = await cli(site, ...args);
    assert.deepEqual([code, stdout], [2, ""]);
    assertHolds(stderr, message);
  }
});

test("outside a site, or before the plugin is added, it says what to do", async () => {
  for (const [folder, command, message] of [
    [new Folder(), "routes", "npm install @11ty/eleventy"],
    [new Site(null), "init", "--input"],
    [
      makeSite({}, { "eleventy.config.js": "export default () => {};" }),
      "check",
      "eleventyConfig.addPlugin(router);",
    ],
  ]) {
    const { code, stderr } = await cli(folder, command);
    assert.equal(code, 2);
    assertHolds(stderr, message);
  }
});

test("routes shows patterns and multipliers, without rendering or writing", async () => {
  const { code, stdout } = await cli(site, "routes");
  assert.equal(code, 0);
  assert.match(stdout, /^ +2 {2}\/<section:blog>\/<year:\\d\{4\}>\/$/m);
  assert.match(stdout, /<category:\{slug\}> +2 +8 +×1\.5/);
  assert.match(stdout, /21 archives, of which 5 are distinct/);
  assert.ok(!stdout.includes("\x1b"));
  assert.deepEqual([site.has("_site"), site.has(".cache")], [false, false]);
});

test("routes --json has exactly the pages of a build", async () => {
  const own = makeSite(
    { perPage: 2 },
    {
      "_includes/list.njk": "{{ router.total }}",
      "eleventy.config.js": eleventyConfig('console.log("noise");'),
    },
  );
  const routes = JSON.parse((await cli(own, "routes", "--json")).stdout);
  assert.deepEqual(routes[1], { url: "/blog/page/2/", rule: "blog", params: { section: "blog" }, total: 3 });
  assert.deepEqual(
    Object.fromEntries(routes.map(({ url, total }) => [url, String(total)])),
    await own.pages(),
  );
});

test("--config and --input go to Eleventy", async () => {
  const own = makeSite(
    {},
    {
      "eleventy.config.js": null,
      "other.js": eleventyConfig('return { dir: { input: "nowhere" } };'),
      "src/blog/z.md": post(),
      "src/_includes/list.njk": "",
    },
  );
  const routes = JSON.parse((await cli(own, "routes", "--json", "--config=other.js", "--input=src")).stdout);
  assert.deepEqual(
    routes.map(({ url }) => url),
    ["/blog/", "/blog/2019/"],
  );
});

test("check exits 0 when clean, and 1 with every error and warning", async () => {
  assert.equal((await cli(site, "check")).code, 0);
  const typos = Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [`blog/t${at}.md`, post("category: nope")]),
  );
  for (const [own, ...expected] of [
    [makeSite({}, typos), "Warning:", ...Object.keys(typos)],
    [
      makeSite({}, { ...typos, "blog/e.md": md("postDate: soon") }),
      "Error:",
      "blog/e.md",
      "Warning:",
      "blog/t0.md",
    ],
    [makeSite({ perpage: 1 }), "Error:", "perPage"],
    [makeSite({}, { "blog/e.md": md("a: [") }), "Error:", "blog/e.md"],
  ]) {
    const { code, stdout } = await cli(own, "check");
    assert.equal(code, 1);
    assertHolds(stdout, ...expected);
  }
});

test("explain and routes --html give their results and exit statuses", async () => {
  const [found, missing, file, report] = await Promise.all([
    cli(site, "explain", "/blog/2019/"),
    cli(site, "explain", "/blog/budget/2019/"),
    cli(site, "explain", "blog/draft.md"),
    cli(site, "routes", "--html", "_includes/out/report.html"),
  ]);
  assert.deepEqual([found.code, missing.code, file.code, report.code], [0, 1, 1, 0]);
  assertHolds(found.stdout, "2 entries here");
  assertHolds(missing.stdout, "The page is /blog/2019/budget/");
  assertHolds(file.stdout, "it is a draft");
  assertHolds(site.read("_includes/out/report.html"), "Thin pages");
});

test('check shows a notice, and fails on it only under strict: "all"', async () => {
  const check = (strict) =>
    cli(new Site(blog([], {}, {}, { strict }), { "blog/a.md": post("status: draft") }), "check");
  const [lenient, all] = await Promise.all([check(true), check("all")]);
  assert.deepEqual([lenient.code, all.code], [0, 1]);
  assertHolds(lenient.stdout, "Notice: An entry's status", "No errors or warnings, and 1 notice");
});
