import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { builtInSlug, createSlugify } from "../../../dist/content/slug.js";
import { parsePattern } from "../../../dist/pattern/parse.js";

const madeOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: "grapheme" }),
  fc.string({ unit: fc.integer({ min: 0, max: 0x33ff }).map((code) => String.fromCharCode(code)) }),
  fc.string({ unit: "grapheme", minLength: 150, maxLength: 300 }),
  madeOf(..."aİßΣς-1.+#&$'/\\ _ǆﬁŉ²Ａ", "\u0301", "\u200d", "\ufe0f", "\ud800", "ि", "💎", "가", "\u11a8"),
);
const SLUG = parsePattern("<x:{slug}>").slots[0].whole;

function assertSafe(slug) {
  assert.match(slug, SLUG);
  assert.doesNotMatch(slug, /^\.|\.$/);
  assert.ok(Buffer.byteLength(slug) <= 255);
}

test("any text has a safe slug that is its own slug", () => {
  const property = fc.property(anyText, (text) => {
    const slug = builtInSlug(text);
    assertSafe(slug);
    assert.equal(slug, slug.normalize());
    assert.equal(builtInSlug(slug), slug);
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

test("whatever a site's slugify returns becomes a safe slug", () => {
  const property = fc.property(fc.oneof(anyText, fc.anything()), (made) =>
    assertSafe(createSlugify(() => made, "slugify")("name")),
  );
  fc.assert(property, { seed: 2, numRuns: 2000 });
});
