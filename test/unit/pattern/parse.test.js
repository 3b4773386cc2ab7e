import assert from "node:assert/strict";
import { test } from "node:test";
import { parsePattern } from "../../../dist/pattern/parse.js";

for (const [pattern, accepted, rejected] of [
  ["<x>", ["a.b", "测试"], ["a/b", ""]],
  ["<x:\\d{4}>", ["2019"], ["20190", "a2019"]],
  ["<x:a|b>", ["a", "b"], ["ab", "A"]],
  ["<x:{slug}>", ["हिन्दी", "a.b_c-1"], ["a,b", "a b"]],
  ["<x:{slug}(,{slug})*>", ["a,b,c"], ["a,"]],
  ["<x:{handle}>", ["photoEssay_2"], ["2a", "a-b", "é"]],
  ["<x:{uid}>", ["6f1c2b1e-3a4d-4e5f-8a9b-0c1d2e3f4a5b"], ["6f1c2b1e-3a4d-1e5f-8a9b-0c1d2e3f4a5b"]],
  ["<x:[\\w-.]+\\-\\:>", ["é-a.-:"], ["a"]],
  ["<x:(?<!a)[^>]+>", ["ab"], [">"]],
]) {
  test(`${pattern} matches whole values`, () => {
    const { whole } = parsePattern(pattern).slots[0];
    assert.deepEqual(
      [...accepted, ...rejected].filter((value) => whole.test(value)),
      accepted,
    );
  });
}
