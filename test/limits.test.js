import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, md, post, Site } from "./support/site.js";

test("maxPages allows its number and refuses one more", async () => {
  const site = (maxPages) =>
    new Site(blog(["<tag>"], { tag: "tag" }, {}, { maxPages }), { "blog/a.md": post("tags: [x, y]") });
  assert.equal(Object.keys(await site(3).pages()).length, 3);
  await site(2).fails("more than 2 pages", "<tag>: 2 values", '"minEntries"');
});

function taggedPosts(tagsEach) {
  let state = 7;
  const nextTag = () => `t${(state = (state * 48271) % 2147483647) % 200}`;
  const posts = Array.from({ length: 1000 }, (_, at) => [
    `blog/${at}.md`,
    post(`tags: [${Array.from({ length: tagsEach }, nextTag)}]`),
  ]);
  return Object.fromEntries(posts);
}

for (const [match, tagsEach, minEntries, cause] of [
  ["any", 3, 1, "more than 100,000 pages"],
  ["all", 20, 1, "more than 100,000 pages"],
  ["any", 60, 1, "more than 100,000 pages"],
  ["any", 3, 120, "more than"],
  ["any", 20, 560, "lists of values that have no page"],
]) {
  test(`200 tags in sixes (${match}, ${tagsEach} an entry, minEntries ${minEntries}) are refused in a 512 MB heap`, async () => {
    const config = blog(
      ["<tags:{slug}(,{slug})*>"],
      { tags: { type: "tags", match, maxValues: 6 } },
      { minEntries },
    );
    const site = new Site(config, taggedPosts(tagsEach));
    const { code, stderr } = await site.eleventy([], { NODE_OPTIONS: "--max-old-space-size=512" });
    assert.equal(code, 1, stderr);
    assertHolds(stderr, cause, "200 values, in lists of up to 6", 'lower "maxValues"');
    assert.deepEqual(site.output(), {});
  });
}

test("terms nest 32 deep and no deeper", async () => {
  const site = (depth) => {
    const terms = Array.from({ length: depth }, (_, at) => [
      `kinds/k${at}.md`,
      md(at ? `parent: k${at - 1}` : ""),
    ]);
    return new Site(blog(["<kind>"], { kind: "entry:kinds" }), {
      ...Object.fromEntries(terms),
      "blog/a.md": post("kind: k31"),
    });
  };
  assert.equal((await site(32).pages())["/blog/k0/"], "a");
  await site(33).fails("more than 32 levels", "kinds/k32.md");
});

test('on Windows a ":" is an error that names portable', () => {
  const asWindows =
    'eleventyConfig.addCollection("x", () => Object.defineProperty(process, "platform", { value: "win32" }) && []);';
  const files = { "blog/a.md": post("tags: x"), "eleventy.config.js": eleventyConfig(asWindows) };
  return new Site(blog(["in:<tag>"], { tag: "tag" }), files).fails("/blog/in:x/", "portable: true");
});
