import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, post, routerConfig, withCode } from "../../support/site.js";

const POST = { "blog/a.md": post() };
const YEARS = blog(["<year:\\d{4}>"], { year: "year" });
const PAGES = { "/blog/": "a", "/blog/2019/": "a" };

for (const extension of ["mts", "js", "mjs"]) {
  test(`router.config.${extension} is found`, async () => {
    assert.deepEqual(
      await new InProcessSite(null, { ...POST, [`router.config.${extension}`]: routerConfig(YEARS) }).pages(),
      PAGES,
    );
  });
}

const RULE = 'router.config.ts: rules["<section:blog>"]';
for (const [fault, config, files, ...expected] of [
  ["a missing file", null, {}, "was not found", "router.config.ts", "eleventy-plugin-router init"],
  ["a syntax error", "{ rules: {\n,, }", {}, "cannot be loaded", "router.config.ts:3"],
  ["a missing import", null, { "router.config.ts": 'import "./gone.ts";' }, "cannot be loaded", "./gone.ts"],
  ["no default export", null, { "router.config.ts": "const rules = {};" }, "exports no config"],
  ["no rules", { rules: {} }, {}, "router.config.ts: rules is {}", "at least one rule"],
  ["an unknown top-level key", { ...YEARS, timeZone: "UTC" }, {}, 'timeZone (nearest: "timezone")'],
  ["an unknown rule key", blog([], {}, { perpage: 2 }), {}, `${RULE}.perpage (nearest: "perPage")`],
  [
    "a wrong value",
    blog([], {}, { perPage: "ten" }, { timezone: "Mars" }),
    {},
    `${RULE}.perPage is "ten"`,
    'timezone is "Mars"',
  ],
  [
    "a bad regex",
    blog(["<year:(\\d{4}>"], { year: "year" }),
    {},
    `${RULE}.segments[0]`,
    "Unterminated group",
  ],
  ["a pattern that leaves the output", blog(["../up"], {}), {}, `${RULE}.segments[0]`, "no path"],
  [
    "an unknown filter type",
    blog(["<a>"], { a: "categroy" }),
    {},
    `${RULE}.criteria.a`,
    '(nearest: "category")',
  ],
  [
    "another filter's option",
    blog(["<a>"], { a: { type: "year", group: "x" } }),
    {},
    `${RULE}.criteria.a.group`,
  ],
  ["a range with no edges", blog(["<a>"], { a: "range" }), {}, `${RULE}.criteria.a.edges is missing`],
  ["a search with no queries", blog(["<a>"], { a: "search" }), {}, "no queries"],
  [
    "a broken query",
    blog(["<a>"], { a: { type: "search", values: ['"open'] } }),
    {},
    "quotation mark is not closed",
  ],
  [
    "a parameter with no filter",
    blog(["<yaer:\\d+>"], { year: "year" }),
    {},
    '<yaer:\\d+> (nearest: "year")',
  ],
  ["a fixed value under a regex", blog(["<a>"], { a: "type:note" }), {}, "needs literal text"],
  [
    "a missing template",
    blog([], {}, { template: "lst" }),
    {},
    `${RULE}.template is "lst" (nearest: "list")`,
    "_includes/",
  ],
  [
    "a missing collection",
    blog([], {}, { collection: "post" }),
    { "blog/b.md": post("tags: posts") },
    '"post" (nearest: "posts")',
  ],
  ["a missing section", blog(["<a>"], { a: "entry:blogs" }), {}, '"blogs" (nearest: "blog")'],
  [
    "a glob with no files",
    blog(["<a>"], { a: "tag:x" }, {}, { groups: { x: "no/*.md" } }),
    {},
    'groups.x is "no/*.md"',
  ],
  [
    "two rules with one name",
    { rules: { a: { name: "x" }, b: { name: "x" } } },
    {},
    'the name "x"',
    "rules.a",
    "rules.b",
  ],
  [
    "too many segments",
    blog(
      Array.from({ length: 17 }, (_, at) => `s${at}`),
      {},
    ),
    {},
    "at most 16 segments",
  ],
  [
    "a where that throws",
    withCode(blog([], {}, { where: "CODE((item) => item.data.x.y)" })),
    {},
    `${RULE}.where`,
    "blog/a.md: Cannot read",
  ],
  [
    "a title that is no text",
    withCode(blog([], {}, { title: "CODE(() => {})" })),
    {},
    `${RULE}.title`,
    "/blog/: undefined",
  ],
  [
    "a warning under strict",
    blog([], { year: "year" }, {}, { strict: true }),
    {},
    '"strict" is on',
    "criteria.year",
  ],
]) {
  test(`${fault} stops the build`, () => new InProcessSite(config, { ...POST, ...files }).fails(...expected));
}

test("a segment that yields no page shows a rejected value and the lost backslash", async () => {
  const { warnings } = await new InProcessSite(
    blog(["<year:d{4}>", "<tag>"], { year: "year", tag: "tag" }),
    POST,
  ).build();
  assertHolds(
    warnings,
    '<year:d{4}> rejects every value, such as "2019"',
    "backslash",
    'segments[1]: no entry has a name under "tag" or "tags"',
  );
});

test("a card with front matter stops the build", () =>
  new InProcessSite(blog([], {}, { card: "card" }), { ...POST, "_includes/card.njk": post() }).fails(
    "A card has front matter",
    "_includes/card.njk",
  ));
