import assert from "node:assert/strict";
import { test } from "node:test";
import { parseShard } from "../../../dist/eleventy/build/shard.js";

test("ROUTER_SHARD is a number from 1, a slash and a count", () => {
  assert.deepEqual(parseShard("2/8"), { number: 2, count: 8 });
  for (const value of ["0/8", "9/8", "2", "a/b"])
    assert.throws(() => parseShard(value), new RegExp(`ROUTER_SHARD is "${value}"\\nFix: .*1/8 to 8/8`));
});
