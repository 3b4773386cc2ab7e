import assert from "node:assert/strict";
import { test } from "node:test";
import { blog, eleventyConfig, post, Site } from "./support/site.js";

/** Builds with a clock that jumps a second at each page. Returns the counts that were drawn. */
async function drawn(isTerminal, args) {
  const body = `process.stdout.isTTY = process.stderr.isTTY = ${isTerminal};
  const now = performance.now.bind(performance);
  let skipped = 0;
  performance.now = () => now() + skipped;
  eleventyConfig.addTransform("slow", (text) => ((skipped += 1000), text));`;
  const site = new Site(blog(["<tag>"], { tag: "tag" }), {
    "blog/a.md": post("tags: [x, y, z]"),
    "eleventy.config.js": eleventyConfig(body),
  });
  return (await site.eleventy(args)).stderr.match(/\d+ of \d+ \(\d+%\)/g);
}

test("a long build shows its progress on a terminal only, and not under --quiet", async () => {
  assert.deepEqual((await drawn(true, [])).slice(-2), ["3 of 4 (75%)", "4 of 4 (100%)"]);
  assert.equal(await drawn(true, ["--quiet"]), null);
  assert.equal(await drawn(false, []), null);
});
