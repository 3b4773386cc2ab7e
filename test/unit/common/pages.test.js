import assert from "node:assert/strict";
import { test } from "node:test";
import { paginationOf } from "../../../dist/common/pages.js";

/** The links of one page of an archive, with "…" for a gap and brackets around the current one. */
function linksOf(number, pages) {
  return paginationOf(number, pages, String)
    .shown.map((link) => (link.afterGap ? "… " : "") + (link.current ? `[${link.number}]` : link.number))
    .join(" ");
}

test("page links are the first, the last and the neighbours, each once", () => {
  assert.equal(linksOf(1, 1), "");
  assert.equal(linksOf(1, 2), "[1] 2");
  assert.equal(linksOf(1, 20), "[1] 2 3 … 20");
  assert.equal(linksOf(10, 20), "1 … 8 9 [10] 11 12 … 20");
  assert.equal(linksOf(19, 20), "1 … 17 18 [19] 20");
});
