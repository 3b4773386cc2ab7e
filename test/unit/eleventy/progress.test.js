import assert from "node:assert/strict";
import { test } from "node:test";
import { Progress } from "../../../dist/eleventy/build/progress.js";

test("in a log, progress takes the place of the pages' own lines, once in five seconds", (context) => {
  let now = 0;
  context.mock.method(performance, "now", () => now);
  const linesOf = (isLogged) => {
    const lines = [];
    const progress = new Progress({ log: (line) => lines.push(line) });
    progress.expect(1200);
    for (now = 0; now < 12_000; now += 10) progress.advance(1, isLogged);
    assert.equal(progress.seconds, 11.99);
    return lines;
  };
  assert.deepEqual(linesOf(false), ["501 of 1,200 (41%)", "1,001 of 1,200 (83%)"]);
  assert.deepEqual(linesOf(true), []);
});
