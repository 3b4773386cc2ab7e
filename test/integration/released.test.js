// Each expected.json is what that version made of its fixture. Change it only for a corrected wrong result.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as exported from "../../dist/index.js";
import { commandResults, expectedOf, pagesOf, releasedSite, RELEASES } from "../support/released.js";

for (const version of Object.keys(RELEASES)) {
  const expected = expectedOf(version);

  test(`a site with every option of ${version} has the same pages, and its old record prunes`, async () => {
    const site = releasedSite(version);
    site.write(expected.leftByEarlierBuild);
    assert.deepEqual(await pagesOf(site, ["--pathprefix=/sub/"]), expected.pages);
  });

  test(`a shard has the same share as in ${version}`, async () => {
    const pages = await pagesOf(releasedSite(version), [], { ROUTER_SHARD: "2/3" });
    assert.deepEqual(Object.keys(pages), expected.shard);
  });

  test(`the exports, commands and flags of ${version} are all there`, async () => {
    for (const name of expected.exports) assert.equal(typeof exported[name], "function", name);
    assert.deepEqual(await commandResults(version), expected.command);
  });
}
