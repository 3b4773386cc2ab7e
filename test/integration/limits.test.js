import assert from "node:assert/strict";
import { test } from "node:test";
import { taggedPosts } from "../support/tagged-posts.js";
import { assertHolds, blog, ELEVENTY_COMMAND, eleventyConfig, post, run, Site } from "../support/site.js";

test('on Windows a ":" is an error that names portable', () => {
  const asWindows =
    'eleventyConfig.addCollection("x", () => Object.defineProperty(process, "platform", { value: "win32" }) && []);';
  const files = { "blog/a.md": post("tags: x"), "eleventy.config.js": eleventyConfig(asWindows) };
  return new Site(blog(["in:<tag>"], { tag: "tag" }), files).fails("/blog/in:x/", "portable: true");
});

for (const [tagsEach, minEntries, cause] of [
  [60, 1, "more than 100,000 pages"],
  [20, 560, "lists of values that have no page"],
]) {
  test(`200 tags in sixes (${tagsEach} an entry, minEntries ${minEntries}) are refused in a 512 MB heap`, async () => {
    const config = blog(
      ["<tags:{slug}(,{slug})*>"],
      { tags: { type: "tags", maxValues: 6 } },
      { minEntries },
    );
    const site = new Site(config, taggedPosts(tagsEach));
    const { code, stderr } = await run(process.execPath, ["--max-old-space-size=512", ELEVENTY_COMMAND], {
      cwd: site.root,
    });
    assert.equal(code, 1, stderr);
    assertHolds(stderr, cause, "200 values, in lists of up to 6", 'lower "maxValues"');
    assert.deepEqual(site.output(), {});
  });
}
