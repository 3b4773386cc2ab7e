import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { blog, md, post } from "../../support/site.js";
import { taggedPosts } from "../../support/tagged-posts.js";

test("maxPages allows its number and refuses one more", async () => {
  const site = (maxPages) =>
    new InProcessSite(blog(["<tag>"], { tag: "tag" }, {}, { maxPages }), {
      "blog/a.md": post("tags: [x, y]"),
    });
  assert.equal(Object.keys(await site(3).pages()).length, 3);
  await site(2).fails("more than 2 pages", "<tag>: 2 values", '"minEntries"');
});

for (const [match, tagsEach, minEntries, cause] of [
  ["any", 3, 1, "more than 100,000 pages"],
  ["all", 20, 1, "more than 100,000 pages"],
  ["any", 3, 120, "more than"],
]) {
  test(`200 tags in sixes (${match}, ${tagsEach} an entry, minEntries ${minEntries}) are refused`, async () => {
    const config = blog(
      ["<tags:{slug}(,{slug})*>"],
      { tags: { type: "tags", match, maxValues: 6 } },
      { minEntries },
    );
    await new InProcessSite(config, taggedPosts(tagsEach)).fails(
      cause,
      "200 values, in lists of up to 6",
      'lower "maxValues"',
    );
  });
}

test("terms nest 32 deep and no deeper", async () => {
  const site = (depth) => {
    const terms = Array.from({ length: depth }, (_, at) => [
      `kinds/k${at}.md`,
      md(at ? `parent: k${at - 1}` : ""),
    ]);
    return new InProcessSite(blog(["<kind>"], { kind: "entry:kinds" }), {
      ...Object.fromEntries(terms),
      "blog/a.md": post("kind: k31"),
    });
  };
  assert.equal((await site(32).pages())["/blog/k0/"], "a");
  await site(33).fails("more than 32 levels", "kinds/k32.md");
});
