// expected.json is what version 0.1.0 made of the fixture. Change it only for a corrected wrong result.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as exported from "../../dist/index.js";
import { commandResults, FIXTURE, releasedSite } from "../support/released.js";

const expected = JSON.parse(readFileSync(join(FIXTURE, "expected.json"), "utf8"));

test("a site that uses every released option has the same pages, and its old record prunes", async () => {
  const site = releasedSite();
  site.write(expected.leftByEarlierBuild);
  assert.deepEqual(await site.pages(["--pathprefix=/sub/"]), expected.pages);
});

test("a shard has the same share", async () => {
  assert.deepEqual(Object.keys(await releasedSite().pages([], { ROUTER_SHARD: "2/3" })), expected.shard);
});

test("the exports, commands and flags are all there", async () => {
  for (const name of expected.exports) assert.equal(typeof exported[name], "function", name);
  assert.deepEqual(await commandResults(releasedSite()), expected.command);
});
