import assert from "node:assert/strict";
import { test } from "node:test";
import { CODES, isNotice } from "../../../dist/codes.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, md, posts, withCode } from "../../support/site.js";
import { readDoc } from "../../support/walk-through.js";

const site = (settings, files, rule) =>
  new InProcessSite(withCode(blog(["<tag>"], { tag: "tag" }, rule, settings)), {
    ...posts("tags: x"),
    ...files,
  });
const UNDATED = { "blog/b.md": md("title: B") };

for (const line of [
  "status: draft",
  "unlisted: true",
  "hidden: true",
  "Private: yes",
  "tags: ['1.5', 1-5]",
  "tags: [phở, phố]",
]) {
  test(`${line} is a notice, which fails only strict: "all"`, async () => {
    const files = posts("tags: x", line);
    const { pages, warnings } = await site({ strict: true }, files).build();
    assert.equal(pages["/blog/"], "0 1");
    assertHolds(warnings, "blog/1.md");
    await site({ strict: "all" }, files).fails("blog/1.md");
  });
}

test("a where that reads a key ends its notice, and false gives none", async () => {
  const files = posts("tags: x\nprivate: false", "hidden: true");
  assert.equal(
    (await site({}, files, { where: "CODE((item) => !item.data.hidden)" }).pages())["/blog/"],
    "0",
  );
});

test("a where ends the notice by what it reads when it runs, and not by the words in its source", async () => {
  const files = posts("tags: x\nfeatured: true\nstatus: draft", "status: live");
  const hasNotice = async (where) =>
    (await site({}, files, { where: `CODE(${where})` }).build()).warnings.includes("[not-public]");
  assert.equal(await hasNotice('(item) => item.url !== "/status/"'), true);
  assert.equal(await hasNotice('(item) => item.data["sta" + "tus"] !== "trash"'), false);
  assert.equal(await hasNotice('({ data }) => data.featured || data.status === "live"'), false);
});

test("allow silences its codes and no others", async () => {
  await site({ strict: true }, UNDATED).fails("[no-date]", '"allow"');
  assert.equal((await site({ strict: "all", allow: ["no-date"] }, UNDATED).pages())["/blog/"], "0 b");
  await site({ strict: true, allow: ["not-public"] }, UNDATED).fails("[no-date]");
  await site({ allow: ["no-dates"] }).fails('allow: "no-dates" (nearest: "no-date")');
});

test("the page on messages lists each code, under its kind", () => {
  const codesUnder = (heading) =>
    [
      ...readDoc("docs/messages.md")
        .split(`## ${heading}`)[1]
        .split("\n## ")[0]
        .matchAll(/^\| `([\w-]+)`/gm),
    ]
      .map(([, code]) => code)
      .sort();
  assert.deepEqual(codesUnder("Warnings"), CODES.filter((code) => !isNotice(code)).sort());
  assert.deepEqual(codesUnder("Notices"), CODES.filter(isNotice).sort());
});

test("siteUrl and sitemap.base stand in for each other", async () => {
  const files = { "_includes/list.njk": "{{ router.canonical }}" };
  assert.deepEqual(
    await site({ siteUrl: "https://a.example" }, files, {
      segments: [],
      criteria: { section: "section" },
    }).pages(),
    { "/blog/": "https://a.example/blog/" },
  );
  assertHolds(
    (await site({ siteUrl: "https://a.example", sitemap: {} }).pages())["/sitemap-router.xml"],
    "<loc>https://a.example/blog/</loc>",
  );
  await site({ sitemap: {} }).fails("siteUrl");
});

test("listed values that entries have, with no criterion, are a notice, and a view is none", async () => {
  const warningsOf = async (segment) =>
    (await new InProcessSite({ rules: { all: { segments: [segment] } } }, posts("colour: Red")).build())
      .warnings;
  assertHolds(await warningsOf("<colour:red|blue>"), "[no-filter]", 'criteria: { colour: "tag" }');
  assertHolds(await warningsOf("<section:blog>"), "[no-filter]", 'criteria: { section: "section" }');
  assert.equal(await warningsOf("<view:list|grid>"), "");
});
