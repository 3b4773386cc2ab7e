import assert from "node:assert/strict";
import { test } from "node:test";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, post } from "../../support/site.js";

function site(criterion, files, settings, regex = "{slug}") {
  return new InProcessSite(
    blog(["<year:\\d{4}>", `t/<tag:${regex}>`], { year: "year", tag: criterion }, {}, settings),
    {
      "_includes/list.njk": `{{ tag }}: ${LIST}`,
      "moved.njk": '{% for move in "blog" | routerRedirects %}{{ move.from }}>{{ move.to }} {% endfor %}',
      ...files,
    },
  );
}
const moves = (pages) =>
  (pages["/moved/"] ?? "")
    .replaceAll("/blog", "")
    .split(" ")
    .filter((move) => move && !move.includes("2019"));

test("a filter's aliases file old names under the last new one, and redirect straight to it", async () => {
  const files = { "blog/a.md": post("tags: [JS]"), "blog/b.md": post("tags: [JavaScript, ecma]") };
  const own = site(
    { type: "tag", aliases: { js: "ecma", ecma: "javascript", "/old/": "javascript", x: "gone" } },
    files,
  );
  const pages = await own.pages();
  assert.deepEqual([pages["/blog/t/javascript/"], pages["/blog/t/js/"]], ["JavaScript: a b", undefined]);
  assert.deepEqual(moves(pages), ["/t/js/>/t/javascript/", "/t/ecma/>/t/javascript/"]);
  assertHolds(pages["/moved/"], "/blog/2019/t/js/>/blog/2019/t/javascript/");
  assertHolds(explainUrl("/blog/t/js", await own.plan()).text, "The page is /blog/t/javascript/");
  await site({ type: "tag", aliases: { a: "b", b: "a" } }, files).fails("form a loop");
});

test("a term's aliases stay in its data, and an unclear one is ignored with a warning", async () => {
  const files = {
    "kinds/tea.md": md("aliases: [chai, /old/tea/, both, rail]"),
    "kinds/rail.md": md("aliases: [both]"),
    "blog/a.md": post("tags: [chai]"),
    "blog/b.md": post("tags: [rail]"),
    "_includes/list.njk": `{{ tag.data.aliases | length }} ${LIST}`,
  };
  const { pages, warnings } = await site(
    { type: "tag", group: "kinds", aliases: { tea: "rail", x: "nope" } },
    files,
  ).build();
  assert.deepEqual(
    [pages["/blog/t/tea/"], pages["/blog/t/rail/"], moves(pages)],
    ["4 a", "1 b", ["/t/chai/>/t/tea/"]],
  );
  assertHolds(
    warnings,
    'kinds/rail.md and kinds/tea.md: "both"',
    '"rail" is the slug of kinds/rail.md',
    '"tea" is another',
    '"nope"',
  );
});

test("aliases work in lists of values and on paths, and never take a page's URL", async () => {
  const pair = await site(
    { type: "tags", aliases: { z: "a" } },
    { "blog/p.md": post("tags: [z, m]") },
    {},
    ".+",
  ).pages();
  assert.deepEqual(moves(pair), ["/t/z/>/t/a/", "/t/m,z/>/t/a,m/"]);
  const files = { "blog/p.md": post("tags: [eat/thai]"), "own.md": md("permalink: /blog/t/eat/") };
  assert.deepEqual(moves(await site({ type: "tag", nested: "/", aliases: { eat: "food" } }, files).pages()), [
    "/t/eat-thai/>/t/food-thai/",
  ]);
});

test("redirects: true writes pages that count toward maxPages, are in no sitemap and are pruned", async () => {
  const [criterion, files] = [
    { type: "tag", aliases: { js: "javascript" } },
    { "blog/a.md": post("tags: [js]") },
  ];
  const own = site(criterion, files, {
    redirects: true,
    maxPages: 6,
    sitemap: { base: "https://example.com" },
  });
  own.writes = true;
  const pages = await own.pages();
  assertHolds(
    pages["/blog/t/js/"],
    'content="0; url=/blog/t/javascript/"',
    '<link rel="canonical" href="https://example.com/blog/t/javascript/">',
    '<a href="/blog/t/javascript/">',
  );
  assert.doesNotMatch(pages["/sitemap-router.xml"], /\/js\//);
  own.write({ "blog/a.md": post("tags: [other]") });
  assert.equal((await own.pages())["/blog/t/js/"], undefined);
  await site(criterion, files, { redirects: true, maxPages: 5 }).fails("With its redirect pages");
});

test("aliases of paths build on each other, and one that leads below itself moves only itself", async () => {
  const paths = (aliases, ...tags) =>
    site(
      { type: "tag", nested: "/", aliases },
      Object.fromEntries(tags.map((tag, at) => [`blog/${at}.md`, post(`tags: [${tag}]`)])),
      {},
      ".+",
    ).pages();
  const archives = (pages) => Object.keys(pages).flatMap((url) => /^\/blog\/t\/(.*)\/$/.exec(url)?.[1] ?? []);
  const twice = await paths({ thai: "food/thai", food: "cuisine" }, "thai", "food/thai");
  assert.deepEqual(
    [archives(twice), twice["/blog/t/cuisine/thai/"]],
    [["cuisine", "cuisine/thai"], "thai: 0 1"],
  );
  assert.deepEqual(moves(twice).sort(), [
    "/t/food/>/t/cuisine/",
    "/t/food/thai/>/t/cuisine/thai/",
    "/t/thai/>/t/cuisine/thai/",
  ]);

  const below = await paths({ food: "food/general" }, "food", "food/general", "food/thai");
  assert.deepEqual(archives(below), ["food", "food/general", "food/thai"]);
  assert.deepEqual([below["/blog/t/food/general/"], moves(below)], ["general: 0 1", []]);
});

for (const nested of [undefined, "/"]) {
  test(`a declared term's old path redirects from its old slug, ${nested ? "with" : "without"} nested`, async () => {
    const groups = { tags: [{ slug: "food", children: ["thai"] }, "rock"] };
    const aliases = { "food/siam": "food/thai", ...(!nested && { "AC/DC": "rock" }) };
    const files = { "blog/a.md": post("tags: [food/siam]"), "blog/b.md": post("tags: [siam, rock]") };
    const pages = await site({ type: "tag", nested, aliases }, files, { groups }).pages();
    assert.equal(pages["/blog/t/thai/"], "thai: a b");
    assert.deepEqual(moves(pages), ["/t/siam/>/t/thai/", ...(nested ? [] : ["/t/ac-dc/>/t/rock/"])]);
  });
}
