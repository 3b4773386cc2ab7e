import assert from "node:assert/strict";
import { test } from "node:test";
import { manyPosts, smallBlog, tagPages } from "../support/init-sites.js";
import { assertHolds, eleventyConfig, md, post, routerCommand as cli, Site } from "../support/site.js";

/** Pastes the rule that init has printed. */
function takeOver(site, stdout, ...files) {
  const [, slugify, rule] = /Add slugify: (.*) beside .*\n([^]*?)\n\n +\d\./.exec(stdout);
  site.write({
    "router.config.ts": `export default { slugify: ${slugify}, rules: {${rule}} };`,
    ...Object.fromEntries(files.map((file) => [file, null])),
  });
  return site.pages();
}

test("init takes the layout of an ordinary page, writes nothing else, and prints a rule that keeps their URLs", async () => {
  const site = smallBlog({
    "_includes/page.njk": `${md("layout: base.njk")}<div class="margins">{{ content | safe }}</div>`,
    "about.md": md("layout: page.njk"),
    "tags.njk": `${tagPages("layout: page.njk", "eleventyComputed: { title: 'On {{ tag }}' }")}{{ collections[tag] | length }}`,
    "eleventy.config.js": eleventyConfig('eleventyConfig.addCollection("tagList", () => []);'),
  });
  const { stdout } = await cli(site, "init");
  assertHolds(site.read("router.config.ts"), 'layout: "page.njk"', 'locale: "de"');
  assertHolds(
    stdout,
    "Delete tags.njk.",
    'slugify: "eleventy"',
    'orderBy: "postDate desc",',
    "keeps 2 of the 3 URLs. It loses /tags/taglist/",
    "sitemap",
  );
  assert.match(stdout, /Listed: 2 of 6 pages\.\n {2}3 not listed.*tags\.njk\n {2}1 not listed.*about\.md\n$/);
  assert.equal(site.has("_site"), false);
  assertHolds(
    (await takeOver(site, stdout, "tags.njk"))["/tags/ueber/"],
    '<div class="margins">',
    "On Über",
    "Apfel",
  );
});

test("tag pages in two languages give one rule, with their numbering, and one that draws its own list keeps it", async () => {
  const inLanguage = (lang) => ({
    ...Object.fromEntries([1, 2, 3].map((at) => [`${lang}/posts/${at}.md`, post(`tags: [t, ${lang}${at}]`)])),
    [`${lang}/tags.njk`]:
      md(
        `list: [t, t/1, ${lang}1, ${lang}2, ${lang}3]`,
        "pagination: { data: list, size: 1, alias: path }",
        `permalink: "/${lang}/tags/{{ path }}/"`,
      ) + "x",
  });
  const languages = new Site(null, { ...inLanguage("en"), ...inLanguage("fr") });
  const designed = smallBlog({
    "_includes/tagged.njk": `${md("layout: base.njk")}Mine: {% for item in collections[tag] %}{{ item.data.title }} {% endfor %}`,
    "tags.md": tagPages("layout: tagged.njk"),
  });
  const added = smallBlog({
    "eleventy.config.js": eleventyConfig(
      `eleventyConfig.addTemplate("virtual.njk", ${JSON.stringify(tagPages())});`,
    ),
  });
  const [two, own, virtual] = (
    await Promise.all([languages, designed, added].map((site) => cli(site, "init")))
  ).map(({ stdout }) => stdout);
  assertHolds(two, '"<lang:en|fr>/tags/<tag>"', 'numbering: "<index>"', "perPage: 2", "keeps all 10 URLs");
  assertHolds((await takeOver(designed, own, "tags.md"))["/tags/x/"], "Mine: Apfel Birne");
  assertHolds(virtual, "There is no file to delete.");
});

test("after a takeover, the site's links to later tags have pages, and what is not public stays out", async () => {
  const site = smallBlog({
    "tags.njk": `${tagPages()}{{ collections[tag] | length }}`,
    "posts/c.md": post("title: Secret", "tags: [x]", "hidden: true"),
  });
  const { stdout } = await cli(site, "init");
  site.write({
    "posts/d.njk": `${post('tags: [Größe, "C#"]')}{% for tag in tags %}/tags/{{ tag | slugify }}/ {% endfor %}`,
  });
  const pages = await takeOver(site, stdout, "tags.njk");
  assert.deepEqual(
    pages["/posts/d/"].split(" ").map((url) => url in pages),
    [true, true],
  );
  assert.doesNotMatch(pages["/tags/x/"], /Secret/);
});

test("a takeover excludes no tag that has a page, and says first which URLs move", async () => {
  const site = smallBlog({
    "posts/a.md": post("title: Apfel", "tags: [Web Dev, C++]"),
    "tags.njk": `${tagPages().replace("slugify", "lower | replace(' ', '_')")}{{ collections[tag] | length }}`,
  });
  const { stdout } = await cli(site, "init");
  assert.match(stdout, /keeps 2 of the 3 URLs.*\n.*\/tags\/c\+\+\/ → \/tags\/c-plus-plus\/\n +1\. Delete/);
  const pages = await takeOver(site, stdout, "tags.njk");
  for (const url of ["/tags/web_dev/", "/tags/c-plus-plus/"]) assertHolds(pages[url], "Apfel");
});

test("a takeover keeps tag URLs that have their capitals", async () => {
  const site = smallBlog({
    "posts/a.md": post("title: Apfel", "tags: [AI, Night Train]"),
    "tags.njk": `${tagPages().replace("slugify", "replace(' ', '-')")}{{ collections[tag] | length }}`,
  });
  const { stdout } = await cli(site, "init");
  assertHolds(stdout, "keeps all 3 URLs");
  assertHolds((await takeOver(site, stdout, "tags.njk"))["/tags/Night-Train/"], "Apfel");
});

test("the steps that keep an old tag design reach every post, newest first", async () => {
  const body = "{% for item in collections[tag] | reverse %}<i>{{ item.data.title }}</i>{% endfor %}";
  const site = smallBlog({
    ...manyPosts(25),
    "tags.njk": tagPages("layout: base.njk", "intro: Hello") + body,
  });
  site.write({ "router.config.ts": "export default { rules: { all: { orderBy: 'title' } } };" });
  const before = (await site.pages())["/tags/x/"];
  site.write({ "router.config.ts": null, _site: null });
  const { stdout } = await cli(site, "init");
  assertHolds(
    stdout,
    "Copy tags.njk to _includes/router-tags.njk",
    "replace collections[tag] with entries, remove everything from the front matter but intro",
    '"layout: base.njk"',
  );
  site.write({
    "_includes/router-tags.njk": md("layout: base.njk") + body.replace("collections[tag]", "entries"),
  });
  const titlesOn = (html) => html.match(/Post \d+/g);
  assert.deepEqual(titlesOn((await takeOver(site, stdout, "tags.njk"))["/tags/x/"]), titlesOn(before));
  assert.deepEqual([titlesOn(before).length, titlesOn(before)[0]], [25, "Post 24"]);
});
