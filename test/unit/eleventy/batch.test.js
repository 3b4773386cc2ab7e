import assert from "node:assert/strict";
import { test } from "node:test";
import { renderBatch } from "../../../dist/eleventy/render/batch.js";

test("I/O gets a turn after each page of a batch, so that a worker's answers keep moving", async () => {
  const events = [];
  async function* render(jobs) {
    for (const { url } of jobs) {
      events.push(url);
      setImmediate(() => events.push("turn"));
      yield `page ${url}`;
    }
  }
  const contents = await renderBatch({ renderer: { render }, jobs: [{ url: "/a/" }, { url: "/b/" }] });
  assert.deepEqual(contents, ["page /a/", "page /b/"]);
  assert.deepEqual(events, ["/a/", "turn", "/b/", "turn"]);
});
