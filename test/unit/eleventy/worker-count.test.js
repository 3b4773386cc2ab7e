import assert from "node:assert/strict";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { test } from "node:test";
import { workerCount } from "../../../dist/eleventy/workers/pool.js";

for (const [cores, gigabytes, limit, expected] of [
  [4, 16, 0, 4],
  [32, 64, 0, 8],
  [8, 3, 0, 3],
  [8, 64, 2, 2],
  [2, 0.5, 0, 1],
]) {
  test(`"auto" is ${expected} with ${cores} cores and ${limit || gigabytes} of ${gigabytes} GB`, (context) => {
    context.mock.method(os, "availableParallelism", () => cores);
    context.mock.method(os, "totalmem", () => gigabytes * 2 ** 30);
    context.mock.method(process, "constrainedMemory", () => limit * 2 ** 30);
    syncBuiltinESMExports();
    assert.equal(workerCount("auto"), expected);
  });
}
