import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { cleanName } from "../../../dist/content/names/clean-name.js";
import { builtInSlug, createSlugify, unicodeSlug } from "../../../dist/content/names/slug.js";
import { parsePattern } from "../../../dist/pattern/parse.js";
import { releasedSlug } from "../../support/released-slug.js";
import { anyText, madeOf } from "../../support/any-text.js";
import { checkProperty } from "../../support/property.js";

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
  checkProperty(property, { seed: 1, numRuns: 10_000 });
});

test("whatever a site's slugify returns becomes a safe slug", () => {
  const property = fc.property(fc.oneof(anyText, fc.anything()), (made) =>
    assertSafe(createSlugify(() => made, "slugify")("name")),
  );
  checkProperty(property, { seed: 2, numRuns: 2000 });
});

test("a unicode slug is safe too", () => {
  checkProperty(
    fc.property(anyText, (text) => assertSafe(unicodeSlug(text))),
    { seed: 4, numRuns: 3000 },
  );
});

test("a clean name keeps the slug that version 0.1.0 gave it", () => {
  const words = [
    "Food",
    "C#",
    "C++",
    "R&D",
    "100%",
    "Node.js",
    "I/O",
    "Café",
    "Đoković",
    "Οδός",
    "ΟΔΟΣ",
    "パン",
    "旅行",
    "1.5",
    "it's",
  ];
  const names = fc.oneof(
    madeOf(...words, ..." -_,:&#+.()[]").filter(
      (name) => !/^[#[]/.test(name.trim()) && !/é.*Đ|Đ.*é/.test(name),
    ),
    fc
      .string({ unit: "grapheme", maxLength: 20 })
      .filter((name) => !/[đĐ%;\uff61-\uff9f\p{Cc}]|^\s*[#[]/u.test(name)),
  );
  const property = fc.property(names, (name) =>
    assert.equal(builtInSlug(cleanName(name)), releasedSlug(name.trim())),
  );
  checkProperty(property, { seed: 5, numRuns: 5000 });
});
