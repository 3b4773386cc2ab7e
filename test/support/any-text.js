import fc from "fast-check";

export const madeOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
export const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: "grapheme" }),
  fc.string({ unit: fc.integer({ min: 0, max: 0x33ff }).map((code) => String.fromCharCode(code)) }),
  fc.string({ unit: "grapheme", minLength: 150, maxLength: 300 }),
  madeOf(..."aİßΣς-1.+#&$'/\\ _ǆﬁŉ²Ａ", "\u0301", "\u200d", "\ufe0f", "\ud800", "ि", "💎", "가", "\u11a8"),
);
