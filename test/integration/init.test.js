import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertHolds,
  eleventyConfig,
  md,
  post,
  REPO,
  run,
  routerCommand as cli,
  Site,
} from "../support/site.js";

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
  const { code, stdout } = await cli(own, "init");
  assert.equal(code, 0);
  assert.match(
    stdout,
    /Rule "posts": \d+ pages from 12 entries, such as\n +\/browse\/\n +\/browse\/\S+\n +\/browse\/\S+\n/,
  );
  const pages = await own.pages();
  assertHolds(pages["/browse/tag/t0/author/ant/"], "Browse · t0 · The Ant", "Post 0");
  assert.deepEqual([pages["/archive/"], pages["/browse/tag/posts/"]], ["own", undefined]);
  assert.ok(pages["/browse/2010/level/l0/"]);
  assert.doesNotMatch(own.read("router.config.ts"), /isbn/);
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
  // A copy has the styles of every part, since any rule may use it.
  const markupOf = async (site) => JSON.stringify(await site.pages()).replace(/<style>.*?<\/style>/g, "");
  assert.equal(await markupOf(copied), await markupOf(plain));
  const file = "src/_includes/router-archive.njk";
  copied.write({ [file]: "edited" });
  await cli(copied, "init", "--template");
  assert.equal((await copied.pages())["/browse/"], "edited");
});

test("init finds the declared groups of the benchmark's blog, and combines them", async () => {
  const own = new Site(null);
  await run(process.execPath, [join(REPO, "bench/make-corpus.mjs"), own.root, "50"], {});
  const { stdout } = await cli(own, "init");
  const config = own.read("router.config.ts");
  assertHolds(config, 'group: "travel-styles"', 'section: "locations"', "distinct: true");
  assert.doesNotMatch(config, /^ +(maxSegments|minEntries)/m);
  assert.doesNotMatch(stdout, /warning|left out/);
});

test("init reads WebC pages and a catalogue paginated from data, before the plugin is in a TypeScript config", async () => {
  const books = Array.from({ length: 6 }, (_, at) => ({
    title: `B${at}`,
    genre: `g${at % 2}`,
    price: 10 * at + 5,
  }));
  const paginating = (list, more) =>
    md(
      `pagination: { data: ${list}, size: 1, alias: item${more} }`,
      `permalink: "/${list}/{{ item.title }}/"`,
    );
  const own = new Site(null, {
    "eleventy.config.js": null,
    "eleventy.config.ts": `import webc from "@11ty/eleventy-plugin-webc";
      export default function (config: any) { config.addPlugin(webc); return { dir: { input: "src" } }; }`,
    "src/notes/a.webc": post("tags: [x]"),
    "src/notes/b.webc": post("tags: [y]"),
    "src/_data/books.json": JSON.stringify(books),
    "src/_data/films.json": JSON.stringify(books),
    "src/book.njk": paginating("books", ""),
    "src/film.njk": paginating("films", ", addAllPagesToCollections: true"),
  });
  const { stdout, stderr } = await cli(own, "init");
  assertHolds(
    stdout + stderr,
    "top of eleventy.config.ts",
    "\n  config.addPlugin(router);",
    'Rule "notes"',
    'Rule "books"',
    'Rule "film"',
  );
  assertHolds(own.read("router.config.ts"), 'source: "books"', 'handle: "item.genre"', 'type: "range"');
  assert.doesNotMatch(stdout, /warning|left out/);
});

test("init says so when Eleventy cannot build the site, and writes nothing", async () => {
  const own = ordinaryBlog(2, { "src/posts/broken.md": md("a: [") });
  const { code, stderr } = await cli(own, "init");
  assert.deepEqual([code, own.has("router.config.ts")], [1, false]);
  assertHolds(stderr, "Eleventy stopped", "broken.md", "npx @11ty/eleventy");
});
