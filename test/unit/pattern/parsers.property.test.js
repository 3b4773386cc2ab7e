import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { matchesQuery, parseQuery, QueryError } from "../../../dist/filters/search/query.js";
import { parsePattern, PatternError } from "../../../dist/pattern/parse.js";
import { anyText, madeOf } from "../../support/any-text.js";
import { checkProperty } from "../../support/property.js";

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
  checkProperty(property, { seed: 3, numRuns: 4000 }, () =>
    assert.ok(outcomes.parsed > 100 && outcomes.refused > 100),
  );
}

test("a pattern parses or gives a pattern error", () => {
  const texts = madeOf("<a:", "<b>", ..."<>:/\\[]()|{}*?.-ad", "{slug}", "(?<n>", "\\w");
  assertParsesOrRefuses(texts, parsePattern, PatternError);
});

test("a query parses or gives a query error", () => {
  const texts = madeOf(" ", " OR ", "key:", "::", "tea", ...'"-*:é测');
  assertParsesOrRefuses(texts, (text) => matchesQuery(parseQuery(text), () => [" tea "]), QueryError);
});
