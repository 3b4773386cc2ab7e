import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { assertHolds, post, REPO, Site } from "../support/site.js";

const read = (page) => readFileSync(join(REPO, page), "utf8");

/** The code blocks of a page that are marked with a file name. */
function examples(page) {
  return Object.fromEntries(
    [...read(page).matchAll(/^```\w+ file=(\S+)\n([^]*?)^```/gm)].map(([, file, code]) => [file, code]),
  );
}

const CONTENT = {
  "locations/asia.md": "",
  "blog/kyoto.md": post("title: Kyoto & Nara", "category: Budget", "location: asia"),
};
const build = (files) => new Site(null, { ...CONTENT, ...files }).pages();
const LINK = '<a href="/blog/kyoto/">Kyoto &amp; Nara</a>';

test("the README's config and template give the URLs that it lists", async () => {
  const pages = await build({ "eleventy.config.js": null, "package.json": "{}", ...examples("README.md") });
  const listed = /```text\n([^]*?)```/.exec(read("README.md"))[1].match(/\S+/g);
  assert.deepEqual(Object.keys(pages), listed.sort());
  assertHolds(
    pages["/blog/2019/"],
    "<h1>Blog · 2019</h1>",
    '<a href="/blog/2019/budget/">Budget (1)</a>',
    LINK,
  );
});

test("the Nunjucks and Liquid examples give the same pages", async () => {
  const config = { "router.config.ts": examples("README.md")["router.config.ts"] };
  const [nunjucks, liquid] = await Promise.all(
    Object.entries(examples("docs/templates.md")).map(([file, code]) => build({ ...config, [file]: code })),
  );
  assertHolds(
    nunjucks["/blog/2019/"],
    '<a href="/blog/">Remove 2019</a>',
    "Asia (1)",
    LINK,
    '<a href="/blog/">All years</a>',
  );
  assert.deepEqual(liquid, nunjucks);
});

for (const [page, url, ...expected] of [
  ["craft", "/blog/near/asia/", "<h1>Near Asia</h1>", LINK, 'href="/blog/2019/near/asia/"'],
  ["filters", "/blog/a-z/k/", LINK],
  [
    "search-engines",
    "/blog/budget/feed.json",
    '"page":"https://example.com/blog/budget/","entries":["/blog/kyoto/"]',
  ],
]) {
  test(`the example in docs/${page}.md builds`, async () =>
    assertHolds((await build(examples(`docs/${page}.md`)))[url], ...expected));
}

test("links between the pages lead somewhere", () => {
  const pages = ["README.md", ...readdirSync(join(REPO, "docs")).map((name) => `docs/${name}`)].filter(
    (page) => page.endsWith(".md"),
  );
  for (const page of pages) {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(REPO, target)), `${page} → ${target}`);
      const headings =
        anchor &&
        read(target)
          .match(/^#+ .*/gm)
          .map((line) => line.replace(/^#+ /, "").toLowerCase().replaceAll(" ", "-"));
      if (anchor) assert.ok(headings.includes(anchor), `${page} → ${target}#${anchor}`);
    }
  }
});
