import assert from "node:assert/strict";
import { test } from "node:test";
import { explainFile } from "../../../dist/cli/explain/file.js";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md, post } from "../../support/site.js";
import { blogWithOmissions } from "../../support/shared-sites.js";

const makeSite = (...args) => new InProcessSite(...blogWithOmissions(...args));
const site = makeSite({ perPage: 2, maxSegments: 2 });

test("explain URL shows the pattern, each filter's effect and the entries", async () => {
  const { found, text } = explainUrl("https://example.com/blog/2019/t%3Ay/index.html", await site.plan());
  assert.equal(found, true);
  assertHolds(
    text,
    'Rule "blog", pattern /<section:blog>/<year:\\d{4}>/t:<tags:{slug}(,{slug})*>/',
    "1 entry here:\n  blog/a.md",
  );
  assert.match(text, /section +section +blog +Blog +3\n +year +year +2019 +2019 +2\n +tags +tags +y +y +1\n/);
});

const KEYS = [..."abcdefghijklmnop"];
const alike = new InProcessSite(
  blog(
    KEYS.map((key) => `<${key}:{slug}>`),
    Object.fromEntries(KEYS.map((key) => [key, `field:${key}`])),
    { maxSegments: 2 },
  ),
  { "blog/a.md": post(...KEYS.map((key) => `${key}: ${key}1`)) },
);

for (const [url, why, own = site] of [
  ["/nope/", "No pattern matches"],
  ["/blog/budget/2019", "The page is /blog/2019/budget/"],
  ["/blog/t:y,x/", "The page is /blog/t:x,y/"],
  ["/blog/t-y~x/2019/", "The page is /blog/2019/t-x~y/", makeSite({}, {}, { portable: true })],
  ["/blog/budgt/", '(nearest: "budget")'],
  ["/blog/t:hidden/", 'is in "exclude"'],
  ["/blog/2020/budget/", "The filter of category leaves no entry"],
  ["/blog/2019/t:x,z/", '"z" matches none'],
  ["/blog/t:x,y,z/", '"maxValues" is 2'],
  ["/blog/2019/budget/t:x/", '"maxSegments" is 2'],
  ["/blog/budgt/2019/", '(nearest: "budget")'],
  ["/blog/h1/g1/f1/e1/d1/c1/b1/a1/", 'It has 8 segments, and "maxSegments" is 2', alike],
  ["/blog/page/3/", "/blog/ has 2 pages"],
  ["/blog/2020/", '"minEntries" is 2', makeSite({ minEntries: 2 })],
  ["/blog/2020/", "own page own.md has this URL", makeSite({}, { "own.md": md("permalink: /blog/2020/") })],
]) {
  test(`explain ${url} finds no page and says: ${why}`, async () => {
    const { found, text } = explainUrl(url, await own.plan());
    assert.equal(found, false);
    assertHolds(text, why);
  });
}

test("explain FILE lists an entry's pages, or why it has none", async () => {
  const { found, text } = explainFile("./blog/b.md", await site.plan());
  assert.equal(found, true);
  assertHolds(text, "  /blog/page/2/\n", "  /blog/2019/budget/\n");
  assert.ok(!text.includes("  /blog/\n"));
  for (const [file, why] of [
    ["blog/draft.md", "it is a draft"],
    ["about.md", "<section:blog>"],
    ["blog/e.md", "does not exist"],
  ]) {
    const result = explainFile(file, await site.plan());
    assert.equal(result.found, false);
    assertHolds(result.text, why);
  }
});

test("explain FILE says that a page is not in a rule's collection, or no record of its source", async () => {
  const files = { "a.md": post("tags: posts"), "b.md": post(), "_data/gear.json": '[{ "name": "Tent" }]' };
  const rules = { posts: { collection: "posts" }, gear: { source: "gear" } };
  const planned = await new InProcessSite({ rules }, files).plan();
  assertHolds(explainFile("b.md", planned).text, 'not in the collection "posts"', 'not a record of "gear"');
  assertHolds(explainFile("gear", planned).text, 'such as "gear[0]"');
});

test("explain names a missing page with the ending that it was given", async () => {
  const planned = await makeSite({ suffix: ".html" }).plan();
  const verdicts = ["/blog/2018.html?a=1", "/blog/2018/index.html", "/blog/2018", "/blog/2019.html"].map(
    (url) => explainUrl(url, planned).text.split("\n")[0],
  );
  assert.deepEqual(verdicts, [
    "/blog/2018.html is no router page.",
    "/blog/2018/ is no router page.",
    "/blog/2018/ is no router page.",
    "/blog/2019.html is a page.",
  ]);
});

test("explain answers a fragment on a stand-in, if its rule is interactive", async () => {
  const explainUnder = async (interactive) =>
    explainUrl(
      "/blog/#tags=x,y,z&year=2020",
      await makeSite({ interactive }, { "blog/index.njk": "" }).plan(),
    ).text;
  assertHolds(
    await explainUnder(true),
    "only if it has a <router-list>",
    "1 entry on page 1 of 1:\n  blog/c.md",
  );
  assertHolds(await explainUnder(false), "stands in for this archive", "the fragment changes nothing");
});

test("explain reads a query string and an anchor as the browser does, and a stand-in's first page", async () => {
  const rule = { interactive: true, perPage: 2, standIn: "first-page" };
  const planned = await makeSite(rule, { "blog/index.njk": "" }).plan();
  const textOf = (url) => explainUrl(url, planned).text;
  assertHolds(textOf("/blog/2019/?gclid=1&tags=z"), "This state has a page: /blog/t:z/", "blog/c.md");
  assertHolds(textOf("/blog/2020/?gclid=1#utm_source=mail"), "/blog/2020/ is a page.", "changes nothing");
  assertHolds(textOf("/blog/"), "2 entries here");
  assertHolds(textOf("/blog/2020.html"), "/blog/2020/ is a page. No file is written at /blog/2020.html.");
});
