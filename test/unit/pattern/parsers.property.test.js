import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { matchesQuery, parseQuery, QueryError } from "../../../dist/filters/search-query.js";
import { parsePattern, PatternError } from "../../../dist/pattern/parse.js";

const madeOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: "grapheme" }),
  fc.string({ unit: fc.integer({ min: 0, max: 0x33ff }).map((code) => String.fromCharCode(code)) }),
  fc.string({ unit: "grapheme", minLength: 150, maxLength: 300 }),
  madeOf(..."aİßΣς-1.+#&$'/\\ _ǆﬁŉ²Ａ", "\u0301", "\u200d", "\ufe0f", "\ud800", "ि", "💎", "가", "\u11a8"),
);

function assertParsesOrRefuses(texts, parse, ownError) {
  const outcomes = { parsed: 0, refused: 0 };
  const property = fc.property(fc.oneof(texts, anyText), (text) => {
    try {
      parse(text);
      outcomes.parsed++;
    } catch (error) {
      if (!(error instanceof ownError)) throw error;
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
  assert.ok(outcomes.parsed > 100 && outcomes.refused > 100);
}

test("a pattern parses or gives a pattern error", () => {
  const texts = madeOf("<a:", "<b>", ..."<>:/\\[]()|{}*?.-ad", "{slug}", "(?<n>", "\\w");
  assertParsesOrRefuses(texts, parsePattern, PatternError);
});

test("a query parses or gives a query error", () => {
  const texts = madeOf(" ", " OR ", "key:", "::", "tea", ...'"-*:é测');
  assertParsesOrRefuses(texts, (text) => matchesQuery(parseQuery(text), () => [" tea "]), QueryError);
});
