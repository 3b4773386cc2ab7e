import assert from "node:assert/strict";
import { test } from "node:test";
import { setUpLines } from "../../../dist/cli/eleventy-config.js";
import { configSource } from "../../../dist/cli/init/config-source.js";
import { suggestConfig } from "../../../dist/cli/init/suggest-rules.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, Folder, md, post } from "../../support/site.js";

/** Writes the suggested config, which must plan with no warning. */
async function init(files) {
  const site = new InProcessSite(null, files);
  const { config, notes } = suggestConfig(site.readSite(), {});
  const source = configSource(config);
  site.write({ "router.config.ts": source });
  const { plan, problems } = await site.plan();
  assert.deepEqual(problems.warnings, [], source);
  return { source, notes, urls: plan.rules.flatMap(({ pages }) => pages.map(({ url }) => url)) };
}

const many = (length, fileOf) => Object.fromEntries(Array.from({ length }, (_, at) => fileOf(at)));

test("tags that only build collections get no page, and a real tag on every post does", async () => {
  const { urls } = await init(
    many(4, (at) => [`blog/${at}.md`, post(`tags: [${at ? "posts" : "nav"}, travel, t${at}]`)]),
  );
  assert.ok(urls.includes("/archive/tag/travel/"));
  assert.doesNotMatch(urls.join(), /posts|nav/);
});

test("drafts get no rule, languages are no sections, and entries with no title are not ordered by one", async () => {
  const { source, urls } = await init({
    "drafts/a.md": post(),
    ...many(4, (at) => [`${["en", "fr"][at % 2]}/docs/${at}.md`, md(`category: c${at >> 1}`)]),
  });
  assert.deepEqual(urls.slice(0, 3), ["/en/archive/", "/fr/archive/", "/en/archive/category/c0/"]);
  assertHolds(source, 'type: "locale"');
  assert.doesNotMatch(source, /drafts|"title"/);
});

test("a default language at the root is omitted, and one folder that only looks like a language is a section", async () => {
  assert.deepEqual((await init({ "blog/a.md": post(), "fr/blog/b.md": post() })).urls.slice(0, 2), [
    "/archive/",
    "/fr/archive/",
  ]);
  assert.doesNotMatch((await init({ "it/a.md": post() })).source, /locale/);
});

for (const key of ["pubDate", "created"]) {
  test(`dates under ${key} give a year, and an undated entry stays listed`, async () => {
    const { urls, source } = await init({
      "blog/a.md": md(`${key}: 2019-03-09`),
      "blog/b.md": md(`${key}: 2020-03-09`),
      "blog/c.md": "",
    });
    assert.deepEqual(urls, ["/archive/", "/archive/2020/", "/archive/2019/"]);
    assert.doesNotMatch(source, /where/);
  });
}

test("keys named like the rule's own parameters get others", async () => {
  const { urls } = await init(
    many(4, (at) => [`blog/${at}.md`, post(`sections: [s${at % 2}]`, `years: [y${at % 2}]`)]),
  );
  for (const url of ["/archive/2019/", "/archive/section/s0/", "/archive/year/y1/"])
    assert.ok(urls.includes(url), url);
});

test("what would warn is narrowed away, or left out with the reason", async () => {
  const { source, notes } = await init({
    "blog/2019-01-01-a.md": md("tags: [.NET]", "status: publish"),
    "blog/2019-01-02-b.md": md("tags: [Net, x]"),
    "blog/2019-01-03-c.md": md("status: draft"),
    "blog/about.md": "",
  });
  assertHolds(
    source,
    '!["./blog/about.md"].includes(item.inputPath)',
    '!["draft"].includes(item.data.status)',
  );
  assertHolds(notes.join(), "tag/<tag:{slug}> was left out", '".NET"');
});

test("only a really large plan is limited, and not by its segments first", async () => {
  const records = (length) => ({
    "_data/items.json": JSON.stringify(
      Array.from({ length }, (_, at) => ({
        name: `N${at}`,
        date: `${2000 + (at % 19)}-01-01`,
        tags: [`t${at % 53}`],
        brand: `b${at % 31}`,
        colour: `c${at % 7}`,
      })),
    ),
  });
  assert.doesNotMatch((await init(records(100))).source, /minEntries|maxSegments|workers/);
  const middling = await init(records(400));
  assert.ok(middling.urls.length > 2000 && middling.urls.length < 5000, String(middling.urls.length));
  assertHolds(middling.source, "index: { distinct: true");
  assert.doesNotMatch(middling.source, /workers/);
  assertHolds((await init(records(900))).source, 'workers: "auto"');
  const { source, urls } = await init(records(3000));
  assertHolds(source, 'source: "items"', "minEntries: 2", "index: { distinct: true, maxSegments: 2 }");
  assert.doesNotMatch(source, /^ +maxSegments/m);
  assert.ok(urls.length <= 10_000);
});

for (const [file, source, line] of [
  ["eleventy.config.js", "export default async function (config) {}", "\n  config.addPlugin"],
  ["eleventy.config.mjs", "export default /** x */ async (c) => { c.addFilter() }", "\n  c.addPlugin"],
  [".eleventy.js", "module.exports = ty => {}", "\n  ty.addPlugin"],
  ["buildawesome.config.js", "export default function setUp($config) {}", "\n  $config.addPlugin"],
]) {
  test(`the lines for ${file} use its own name for the API`, () => {
    process.chdir(new Folder({ [file]: source }).root);
    assertHolds(setUpLines(), file, line);
  });
}
