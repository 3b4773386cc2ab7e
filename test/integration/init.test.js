import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, eleventyConfig, md, post, routerCommand as cli, Site } from "../support/site.js";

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
