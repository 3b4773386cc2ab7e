import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { XMLValidator } from "fast-xml-parser";
import { linkedReader } from "../support/reader.js";
import { assertHolds, blog, md, post, REPO, routerCommand, Site } from "../support/site.js";
import { starterBlog } from "../support/starter.js";
import { codeBlocks, walkThrough } from "../support/walk-through.js";

const CONTENT = {
  "locations/asia.md": "",
  "blog/kyoto.md": post("title: Kyoto & Nara", "category: Budget", "location: Asia", "tags: [tea]"),
  "blog/nara.md": post("title: Nara", "category: Budget", "tags: [tea]"),
};
const POSTS = { ...CONTENT, "blog/blog.json": '{ "tags": "posts" }' };
const LINK = '<a href="/blog/kyoto/">Kyoto &amp; Nara</a>';
const filesOf = (page) =>
  codeBlocks(page).flatMap(({ kind, argument, text }) => (kind === "file" ? [[argument, text]] : []));

test("the README's rules give the pages that it names", async () => {
  const files = { ...POSTS, "eleventy.config.js": null, "package.json": "{}" };
  await walkThrough("README.md", linkedReader(new Site(null, files)));
  const first = new Site(null, { ...files, ...Object.fromEntries(filesOf("README.md").slice(0, 2)) });
  assertHolds((await first.pages())["/tags/tea/"], LINK);
});

test("the tutorial shows what it says", () =>
  walkThrough(
    "docs/tutorial.md",
    linkedReader(new Site(null, { "eleventy.config.js": null, "package.json": "{}" })),
  ));

for (const name of readdirSync(join(REPO, "docs/recipes")).filter((own) => !/README|tag-pages/.test(own))) {
  test(`the recipe ${name} works`, async () => {
    const site = new Site(null, CONTENT).withPackage("govuk-frontend").withPackage("csv-parse");
    await walkThrough(`docs/recipes/${name}`, linkedReader(site));
    for (const [url, content] of Object.entries(site.output()))
      if (url.endsWith(".xml")) assert.equal(XMLValidator.validate(content), true, url);
  });
}

const PAGES_THAT_OPEN_WITH_A_CONFIG =
  "builds content filters glossary interactive languages router-list rules search search-engines variants";

for (const page of PAGES_THAT_OPEN_WITH_A_CONFIG.split(" ")) {
  test(`the opening example of docs/${page}.md shows what it says`, async () => {
    const site = new Site(null, POSTS);
    await walkThrough(`docs/${page}.md`, linkedReader(site), { stopsAtHeading: true });
    assert.equal((await site.build()).warnings, "");
  });
}

test("the first recipe takes over a starter's tag pages, with the same URLs, posts and order", async () => {
  const site = Object.assign(starterBlog(), { needsCommand: true });
  const before = await site.pages();
  assertHolds(
    (await routerCommand(site, "init")).stdout,
    "Delete content/tags.njk.",
    '"tags/<tag>"',
    "The rule below keeps all",
    'slugify: "eleventy"',
  );
  assertHolds(site.read("router.config.ts"), '  layout: "layouts/base.njk"', 'collection: "posts"');

  const config = site.read("eleventy.config.js").replace("config.addPlugin", "config.addPlugin(router); $&");
  site.write({
    _site: null,
    "eleventy.config.js": `import router from "eleventy-plugin-router";\n${config}`,
  });
  await walkThrough("docs/recipes/tag-pages.md", linkedReader(site));

  const after = site.output();
  const postsOn = (html) => html.match(/href="\/blog\/post-\d\/"/g);
  assert.ok(postsOn(before["/tags/mueller/"]).length > 2);
  for (const [url, html] of Object.entries(before)) {
    if (/^\/tags\/./.test(url)) assert.deepEqual(postsOn(after[url]), postsOn(html), url);
    else if (url !== "/sitemap.xml") assert.equal(after[url], html, url);
  }
  for (const [url, html] of Object.entries(after)) {
    for (const [, href] of html.matchAll(/href="(\/[^"]*)"/g)) assert.ok(href in after, `${url} → ${href}`);
    if (!url.endsWith("/")) continue;
    assertHolds(after["/sitemap.xml"], `example.com${url}<`);
    assert.deepEqual([html.match(/<h1/g).length, html.match(/name="robots"/g).length], [1, 1], url);
  }
});

test("the Nunjucks and Liquid examples give the same pages", async () => {
  const criteria = { year: "year", location: "entry:locations" };
  const config = blog(["<year:\\d{4}>", "in:<location>"], criteria, { template: "blog/_archive" });
  const built = [];
  for (const [file, code] of filesOf("docs/templates.md"))
    built.push(await new Site(config, { ...CONTENT, [file]: code }).pages());
  assertHolds(
    built[0]["/blog/2019/"],
    '<a href="/blog/">Remove 2019</a>',
    "Asia (1)",
    LINK,
    '<a href="/blog/">All years</a>',
  );
  assert.deepEqual(built[1], built[0]);
});

for (const [page, url, ...expected] of [
  ["craft", "/blog/near/asia/", "<h1>Near Asia</h1>", LINK, 'href="/blog/2019/near/asia/"'],
  ["filters", "/blog/read/short/", LINK],
  [
    "search-engines",
    "/blog/budget/feed.json",
    '"page":"https://example.com/blog/budget/","entries":["/blog/kyoto/"',
  ],
  ["router-list", "/blog/tea/", LINK, 'value="tea" checked'],
  ["builds", "/archives.txt", "/blog/"],
]) {
  test(`the example in docs/${page}.md builds`, async () => {
    const site = new Site(blog([], {}), { ...POSTS, ...Object.fromEntries(filesOf(`docs/${page}.md`)) });
    assertHolds((await site.pages())[url], ...expected);
  });
}

test("by the recipe, an event is upcoming until its last day is over where it takes place", async () => {
  const [, config] = filesOf("docs/recipes/upcoming.md").find(([file]) => file === "router.config.ts");
  const listsAt = async (now) => {
    assertHolds(config, "new Date()");
    const pages = await new Site(null, {
      "router.config.ts": config.replace("new Date()", `new Date("${now}")`),
      "events/day.md": md("title: Day", "start: 2030-07-01"),
      "events/week.md": md("title: Week", "start: 2030-06-25", 'end: "2030-07-01"'),
    }).pages();
    return ["/events/", "/events/past/"].map((url) => pages[url].match(/<h2>/g)?.length ?? 0);
  };
  // In July, London's day ends at 23:00 UTC.
  assert.deepEqual(await listsAt("2030-07-01T22:59Z"), [2, 0]);
  assert.deepEqual(await listsAt("2030-07-01T23:00Z"), [0, 2]);
});
