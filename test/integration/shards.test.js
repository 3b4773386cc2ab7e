import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, md, Site } from "../support/site.js";

const posts = Array.from({ length: 12 }, (_, at) => [
  `blog/p${at}.md`,
  md(`date: ${2015 + (at % 4)}-01-${10 + at}`, `tags: [t${at % 3}, t${at % 5}]`),
]);
const rule = { template: undefined, perPage: 2, outputs: [{ template: "list", path: "feed.txt" }] };
const config = blog(["<year:\\d{4}>", "<tag>"], { year: "year", tag: "tag" }, rule, {
  sitemap: { base: "https://example.com" },
});
const site = () => new Site(config, Object.fromEntries(posts));

test("shards share the pages out, and merge into the bytes of one build", async () => {
  const whole = await site().pages();
  const shares = await Promise.all(
    [1, 2, 3].map((number) => site().pages([], { ROUTER_SHARD: `${number}/3` })),
  );
  const sizes = shares.map((share) => Object.keys(share).length);
  assert.equal(sizes[0] + sizes[1] + sizes[2], Object.keys(whole).length);
  assert.ok(
    sizes.every((size) => size > Object.keys(whole).length / 6),
    String(sizes),
  );
  assert.deepEqual(Object.assign({}, ...shares), whole);
});

test("a shard prunes by the whole plan", async () => {
  const built = site();
  const before = Object.keys(await built.pages());
  built.write({
    "blog/p4.md": md("date: 2015-01-14", "tags: [t1]"),
    "blog/p9.md": md("date: 2016-01-19", "tags: [t0]"),
  });
  const { pages, stdout } = await built.build([], { ROUTER_SHARD: "2/3" });
  assert.deepEqual(
    Object.keys(pages),
    before.filter((url) => !url.includes("/t4/")),
  );
  assertHolds(stdout, "as shard 2/3");
});

test("a bad ROUTER_SHARD is an error", async () => {
  const { code, stderr } = await site().command([], { ROUTER_SHARD: "9/8" });
  assert.equal(code, 1);
  assertHolds(stderr, 'ROUTER_SHARD is "9/8"', "1/8 to 8/8");
});
