import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, Folder, md, post, REPO, run, Site } from "./support/site.js";

const cli = (site, ...args) =>
  run(process.execPath, [join(REPO, "dist/cli/main.js"), ...args], { cwd: site.root });

const CRITERIA = { year: "year", category: "category:styles", tags: { type: "tags", exclude: ["hidden"] } };
const SEGMENTS = ["<year:\\d{4}>", "<category:{slug}>", "t:<tags:{slug}(,{slug})*>"];
const FILES = {
  "eleventy.config.js": eleventyConfig('console.log("noise"); eleventyConfig.addPassthroughCopy("blog");'),
  "_includes/list.njk": "{{ this_would_fail() }}",
  "blog/a.md": post("category: budget", "tags: [x, y, hidden]"),
  "blog/b.md": post("category: budget", "tags: [x]"),
  "blog/c.md": md("date: 2020-01-01", "category: luxury", "tags: [z]"),
  "blog/draft.md": post("draft: true"),
  "about.md": "",
};
const makeSite = (rule, files, settings) =>
  new Site(blog(SEGMENTS, CRITERIA, rule, { groups: { styles: ["Budget", "Luxury"] }, ...settings }), {
    ...FILES,
    ...files,
  });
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
    [new Folder(), "init", "--input"],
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

test("routes --html reports thin pages, unlisted entries and warnings, escaped", async () => {
  const own = makeSite({}, { "blog/d.md": post("category: <i>", "tags: [</script>]") });
  assert.equal((await cli(own, "routes", "--html", "out/report.html")).code, 0);
  const html = own.read("out/report.html");
  assertHolds(
    html,
    "<code>/blog/2020/</code>",
    "<code>blog/draft.md</code>: it is a draft",
    "blog/d.md: category: &#34;&#60;i&#62;&#34;",
  );
  assert.equal(html.split("</script>").length, html.split("<script").length);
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

test("explain URL shows the pattern, each filter's effect and the entries", async () => {
  const { code, stdout } = await cli(site, "explain", "https://example.com/blog/2019/t%3Ay/index.html");
  assert.equal(code, 0);
  assertHolds(
    stdout,
    'Rule "blog", pattern /<section:blog>/<year:\\d{4}>/t:<tags:{slug}(,{slug})*>/',
    "1 entry here:\n  blog/a.md",
  );
  assert.match(
    stdout,
    /section +section +blog +Blog +3\n +year +year +2019 +2019 +2\n +tags +tags +y +y +1\n/,
  );
});

const KEYS = [..."abcdefghijklmnop"];
const alike = new Site(
  blog(
    KEYS.map((key) => `<${key}:{slug}>`),
    Object.fromEntries(KEYS.map((key) => [key, `field:${key}`])),
    { maxSegments: 2 },
  ),
  { "blog/a.md": post(...KEYS.map((key) => `${key}: ${key}1`)) },
);

for (const [url, why, own = site] of [
  ["/nope/", "No pattern matches"],
  ["/blog/budget/2019", "The page is /blog/2019/budget/"],
  ["/blog/t:y,x/", "The page is /blog/t:x,y/"],
  ["/blog/t-y~x/2019/", "The page is /blog/2019/t-x~y/", makeSite({}, {}, { portable: true })],
  ["/blog/budgt/", '(nearest: "budget")'],
  ["/blog/t:hidden/", 'is in "exclude"'],
  ["/blog/2020/budget/", "The filter of category leaves no entry"],
  ["/blog/2019/t:x,z/", '"z" matches none'],
  ["/blog/t:x,y,z/", '"maxValues" is 2'],
  ["/blog/2019/budget/t:x/", '"maxSegments" is 2'],
  ["/blog/budgt/2019/", '(nearest: "budget")'],
  ["/blog/h1/g1/f1/e1/d1/c1/b1/a1/", 'It has 8 segments, and "maxSegments" is 2', alike],
  ["/blog/page/3/", "/blog/ has 2 pages"],
  ["/blog/2020/", '"minEntries" is 2', makeSite({ minEntries: 2 })],
  ["/blog/2020/", "own page own.md has this URL", makeSite({}, { "own.md": md("permalink: /blog/2020/") })],
]) {
  test(`explain ${url} exits 1 and says: ${why}`, async () => {
    const { code, stdout } = await cli(own, "explain", url);
    assert.equal(code, 1);
    assertHolds(stdout, why);
  });
}

test("explain FILE lists an entry's pages, or why it has none", async () => {
  const { code, stdout } = await cli(site, "explain", "./blog/b.md");
  assert.equal(code, 0);
  assertHolds(stdout, "  /blog/page/2/\n", "  /blog/2019/budget/\n");
  assert.ok(!stdout.includes("  /blog/\n"));
  for (const [file, why] of [
    ["blog/draft.md", "it is a draft"],
    ["about.md", "<section:blog>"],
    ["blog/e.md", "does not exist"],
  ]) {
    const result = await cli(site, "explain", file);
    assert.equal(result.code, 1);
    assertHolds(result.stdout, why);
  }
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

function ordinaryBlog(size, more) {
  const posts = Array.from({ length: size }, (_, at) => [
    `src/posts/p${at}.md`,
    md(
      `title: Post ${at}`,
      `date: ${2010 + (at % 7)}-01-01`,
      `tags: [t${at % 11}, t${at % 3}]`,
      `author: ${["ant", "bee"][at % 2]}`,
      `level: L${at % 5}`,
      `isbn: n${at}`,
    ),
  ]);
  return new Site(null, {
    "eleventy.config.js": eleventyConfig('return { dir: { input: "src" } };'),
    "src/posts/posts.11tydata.js": 'export default { tags: ["posts"] };',
    "src/authors/ant.md": md("title: The Ant"),
    "src/authors/bee.md": md("title: The Bee"),
    "src/old.njk": `${md("permalink: /archive/")}own`,
    ...Object.fromEntries(posts),
    ...more,
  });
}

test("init writes a config that builds cleanly, clear of the site's URLs", async () => {
  const own = ordinaryBlog(12);
  assert.equal((await cli(own, "init")).code, 0);
  const pages = await own.pages();
  assertHolds(pages["/browse/tag/t0/author/ant/"], "Browse · t0 · The Ant", "Post 0");
  assert.deepEqual([pages["/archive/"], pages["/browse/tag/posts/"]], ["own", undefined]);
  assert.ok(pages["/browse/2010/level/l0/"]);
  assert.doesNotMatch(own.read("router.config.ts"), /isbn/);
});

test("init keeps the pages in proportion", async () => {
  const own = ordinaryBlog(150);
  await cli(own, "init");
  assertHolds(own.read("router.config.ts"), "maxSegments: 2");
  assert.ok(JSON.parse((await cli(own, "routes", "--json")).stdout).length <= 450);
});

test("init copes with posts at the top and with undated sections", async () => {
  const flat = new Site(null, { "a.md": post("tags: x"), "b.md": post("tags: y"), "index.md": "" });
  const docs = new Site(null, {
    "docs/a.md": md("title: A", "category: x"),
    "docs/b.md": md("title: B", "category: y"),
    "news/c.md": post(),
  });
  for (const [own, url] of [
    [flat, "/archive/2019/tag/x/"],
    [docs, "/archive/docs/category/y/"],
  ]) {
    await cli(own, "init");
    assert.ok((await own.pages())[url], own.read("router.config.ts"));
  }
});

test("init prints the lines for the site's kind of config, and never overwrites", async () => {
  const own = ordinaryBlog(4, {
    "package.json": "{}",
    "eleventy.config.js": "module.exports = () => {};",
    "src/posts/posts.11tydata.js": null,
  });
  assertHolds((await cli(own, "init", "--input=src")).stdout, 'await import("eleventy-plugin-router")');
  own.write({ "router.config.ts": "mine" });
  const { code, stderr } = await cli(own, "init");
  assert.deepEqual([code, own.read("router.config.ts")], [1, "mine"]);
  assertHolds(stderr, "exists already");
});

test("init --template writes a copy that gives the built-in template's pages", async () => {
  const [plain, copied] = [ordinaryBlog(4), ordinaryBlog(4)];
  await Promise.all([cli(plain, "init"), cli(copied, "init", "--template")]);
  assert.deepEqual(await copied.pages(), await plain.pages());
  const file = "src/_includes/router-archive.njk";
  copied.write({ [file]: "edited" });
  await cli(copied, "init", "--template");
  assert.equal((await copied.pages())["/browse/"], "edited");
});
