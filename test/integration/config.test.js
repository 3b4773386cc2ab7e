import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, post, Site } from "../support/site.js";

const POST = { "blog/a.md": post() };
const YEARS = blog(["<year:\\d{4}>"], { year: "year" });
const PAGES = { "/blog/": "a", "/blog/2019/": "a" };
const withOptions = (options) => ({
  "eleventy.config.js": eleventyConfig().replace("(router)", `(router, ${JSON.stringify(options)})`),
});

test("a config at a given path can use types, imports and top-level await", async () => {
  const files = {
    ...withOptions({ config: "setup/rules.ts" }),
    "setup/rules.ts":
      'import { rules } from "./shared.ts";\nconst config: object = await Promise.resolve({ rules });\nexport default config;',
    "setup/shared.ts": `export const rules = ${JSON.stringify(YEARS.rules)} as const;`,
  };
  assert.deepEqual(await new Site(null, { ...POST, ...files }).pages(), PAGES);
});

test("the config can be an object", async () => {
  assert.deepEqual(await new Site(null, { ...POST, ...withOptions({ config: YEARS }) }).pages(), PAGES);
});

test("the summary is one line, which --quiet drops while warnings stay", async () => {
  const site = new Site(blog([], { year: "year" }), POST);
  assert.deepEqual((await site.build()).stdout.match(/\[router\].*/g), ["[router] 1 page from 1 entry"]);
  const { stdout, warnings } = await site.build(["--quiet"]);
  assert.doesNotMatch(stdout, /\[router\]/);
  assertHolds(warnings, "criteria.year", '"where" or "collection"');
});

for (const [fault, config, files, ...expected] of [
  ["an unknown plugin option", YEARS, withOptions({ conifg: "x" }), 'conifg (nearest: "config")'],
  [
    "the plugin added twice",
    YEARS,
    { "eleventy.config.js": eleventyConfig("eleventyConfig.addPlugin(router);") },
    "added twice",
  ],
  ["an error in the config", blog([], {}, { perpage: 2 }), {}, 'perpage (nearest: "perPage")'],
  [
    "an error in the content",
    YEARS,
    { "blog/b.md": "---\npostDate: soon\n---\n" },
    'blog/b.md: postDate: "soon"',
  ],
  [
    "a warning under strict",
    blog([], { year: "year" }, {}, { strict: true }),
    {},
    '"strict" is on',
    "criteria.year",
  ],
]) {
  test(`${fault} stops Eleventy before any page is written`, () =>
    new Site(config, { ...POST, ...files }).fails(...expected));
}
