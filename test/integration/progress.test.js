import assert from "node:assert/strict";
import { test } from "node:test";
import { blog, eleventyConfig, post, Site } from "../support/site.js";

/** Builds with a clock that jumps four seconds at each page. */
async function slowBuild(isTerminal, args) {
  const body = `process.stdout.isTTY = process.stderr.isTTY = ${isTerminal};
  const now = performance.now.bind(performance);
  let skipped = 0;
  performance.now = () => now() + skipped;
  eleventyConfig.addTransform("slow", (text) => ((skipped += 4000), text));`;
  const site = new Site(blog(["<tag>"], { tag: "tag" }), {
    "blog/a.md": post("tags: [x, y, z]"),
    "eleventy.config.js": eleventyConfig(body),
  });
  const { stdout, stderr } = await site.command(args);
  return { stdout, drawn: stderr.match(/\d+ of \d+ \(\d+%\)/g) };
}

test("a long build draws its progress on a terminal only, not under --quiet, and names workers", async () => {
  const { drawn, stdout } = await slowBuild(true, []);
  assert.deepEqual(drawn.slice(-2), ["3 of 4 (75%)", "4 of 4 (100%)"]);
  assert.match(stdout, /they took \d+ s, which interactive: true .* or workers: "auto" can shorten/);
  assert.equal((await slowBuild(true, ["--quiet"])).drawn, null);
  assert.equal((await slowBuild(false, [])).drawn, null);
});
