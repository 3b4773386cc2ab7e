import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import {
  assertHolds,
  eleventyConfig,
  md,
  post,
  REPO,
  run,
  routerCommand as cli,
  Site,
} from "../support/site.js";

function ordinaryBlog(size, more) {
  const posts = Array.from({ length: size }, (_, at) => [
    `src/posts/p${at}.md`,
    md(
      `title: Post ${at}`,
      `date: ${2010 + (at % 7)}-01-01`,
      `tags: [t${at % 11}, t${at % 3}]`,
      `author: ${["ant", "bee"][at % 2]}`,
      `level: L${at % 5}`,
      `isbn: n${at}`,
    ),
  ]);
  return new Site(null, {
    "eleventy.config.js": eleventyConfig('return { dir: { input: "src" } };'),
    "src/posts/posts.11tydata.js": 'export default { tags: ["posts"] };',
    "src/authors/ant.md": md("title: The Ant"),
    "src/authors/bee.md": md("title: The Bee"),
    "src/old.njk": `${md("permalink: /archive/")}own`,
    ...Object.fromEntries(posts),
    ...more,
  });
}

test("init writes a config that builds cleanly, clear of the site's URLs", async () => {
  const own = ordinaryBlog(12);
  const { code, stdout } = await cli(own, "init");
  assert.equal(code, 0);
  assert.match(
    stdout,
    /Rule "posts": \d+ pages from 12 entries, such as\n +\/browse\/\n +\/browse\/\S+\n +\/browse\/\S+\n/,
  );
  const pages = await own.pages();
  assertHolds(pages["/browse/tag/t0/author/ant/"], "Browse · t0 · The Ant", "Post 0");
  assert.deepEqual([pages["/archive/"], pages["/browse/tag/posts/"]], ["own", undefined]);
  assert.ok(pages["/browse/2010/level/l0/"]);
  assert.doesNotMatch(own.read("router.config.ts"), /isbn/);
});

test("init copes with posts at the top and with undated sections", async () => {
  const flat = new Site(null, { "a.md": post("tags: x"), "b.md": post("tags: y"), "index.md": "" });
  const docs = new Site(null, {
    "docs/a.md": md("title: A", "category: x"),
    "docs/b.md": md("title: B", "category: y"),
    "news/c.md": post(),
    "news/d.md": post(),
  });
  for (const [own, url] of [
    [flat, "/archive/2019/tag/x/"],
    [docs, "/archive/docs/category/y/"],
  ]) {
    await cli(own, "init");
    assert.ok((await own.pages())[url], own.read("router.config.ts"));
  }
});

test("init prints the lines for the site's kind of config, and never overwrites", async () => {
  const own = ordinaryBlog(4, {
    "package.json": "{}",
    "eleventy.config.js": "module.exports = () => {};",
    "src/posts/posts.11tydata.js": null,
  });
  assertHolds((await cli(own, "init", "--input=src")).stdout, 'await import("eleventy-plugin-router")');
  own.write({ "router.config.ts": "mine" });
  const { code, stderr } = await cli(own, "init");
  assert.deepEqual([code, own.read("router.config.ts")], [1, "mine"]);
  assertHolds(stderr, "exists already");
});

test("init --template writes a copy that gives the built-in template's pages", async () => {
  const [plain, copied] = [ordinaryBlog(4), ordinaryBlog(4)];
  await Promise.all([cli(plain, "init"), cli(copied, "init", "--template")]);
  // A copy has the styles of every part, since any rule may use it.
  const markupOf = async (site) => JSON.stringify(await site.pages()).replace(/<style>.*?<\/style>/g, "");
  assert.equal(await markupOf(copied), await markupOf(plain));
  const file = "src/_includes/router-archive.njk";
  copied.write({ [file]: "edited" });
  await cli(copied, "init", "--template");
  assert.equal((await copied.pages())["/browse/"], "edited");
});

test("init finds the declared groups of the benchmark's blog", async () => {
  const own = new Site(null);
  await run(process.execPath, [join(REPO, "bench/make-corpus.mjs"), own.root, "50"], {});
  const { stdout } = await cli(own, "init");
  const config = own.read("router.config.ts");
  assertHolds(config, 'group: "travel-styles"', 'section: "locations"');
  assert.doesNotMatch(stdout, /warning|left out/);
});

test("init reads WebC pages and a catalogue paginated from data, before the plugin is in a TypeScript config", async () => {
  const books = Array.from({ length: 6 }, (_, at) => ({
    title: `B${at}`,
    genre: `g${at % 2}`,
    price: 10 * at + 5,
  }));
  const paginating = (list, more) =>
    md(
      `pagination: { data: ${list}, size: 1, alias: item${more} }`,
      `permalink: "/${list}/{{ item.title }}/"`,
    );
  const own = new Site(null, {
    "eleventy.config.js": null,
    "eleventy.config.ts": `import webc from "@11ty/eleventy-plugin-webc";
      export default function (config: any) { config.addPlugin(webc); return { dir: { input: "src" } }; }`,
    "src/notes/a.webc": post("tags: [x]"),
    "src/notes/b.webc": post("tags: [y]"),
    "src/_data/books.json": JSON.stringify(books),
    "src/_data/films.json": JSON.stringify(books),
    "src/book.njk": paginating("books", ""),
    "src/film.njk": paginating("films", ", addAllPagesToCollections: true"),
  });
  const { stdout, stderr } = await cli(own, "init");
  assertHolds(
    stdout + stderr,
    "top of eleventy.config.ts",
    "\n  config.addPlugin(router);",
    'Rule "notes"',
    'Rule "books"',
    'Rule "film"',
  );
  assertHolds(
    own.read("router.config.ts"),
    'source: "books"',
    '"field:item.genre"',
    "url: (item) => `/books/${item.data.title}/`",
    'type: "range"',
  );
  assert.doesNotMatch(stdout, /warning|left out/);
});

test("init says so when Eleventy cannot build the site, and writes nothing", async () => {
  const own = ordinaryBlog(2, { "src/posts/broken.md": md("a: [") });
  const { code, stderr } = await cli(own, "init");
  assert.deepEqual([code, own.has("router.config.ts")], [1, false]);
  assertHolds(stderr, "Eleventy stopped", "broken.md", "npx @11ty/eleventy");
});

const DOCUMENT = (body) =>
  `<!doctype html><html lang="de"><head><title>{{ title }}</title></head><body>${body}</body></html>`;
const tagPages = (...lines) =>
  md(
    "pagination: { data: collections, size: 1, alias: tag, filter: [all] }",
    'permalink: "/tags/{{ tag | slugify }}/"',
    ...lines,
  );
const smallBlog = (files, layout = "base.njk") =>
  new Site(null, {
    "posts/a.md": post("title: Apfel", "tags: [Über, x]", `layout: ${layout}`),
    "posts/b.md": post("title: Birne", "tags: [x]", `layout: ${layout}`),
    "_includes/base.njk": DOCUMENT("{{ content | safe }}"),
    ...files,
  });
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
  assert.match(stdout, /Listed: 2 of 6 pages\.\n[^]*tags\.njk\n$/);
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

test("a trial finds the layout that fails or prints nothing, and gives one the data that all of its pages have", async () => {
  const plainPages = (...lines) =>
    Object.fromEntries(["x", "y", "z"].map((name) => [`${name}.md`, md(...lines)]));
  const sites = [
    smallBlog({
      "_includes/base.njk": DOCUMENT("{{ content | safe }}\n{% words %}"),
      "eleventy.config.js": eleventyConfig(
        'eleventyConfig.addShortcode("words", function () { return readFileSync(this.page.inputPath).length; });',
        'import { readFileSync } from "node:fs";',
      ),
    }),
    smallBlog({
      "_includes/blocks.njk": DOCUMENT("{% block content %}{% endblock %}"),
      ...plainPages("layout: blocks.njk"),
    }),
    smallBlog({
      "_includes/home.njk": `${md("layout: base.njk")}${"Welcome. ".repeat(40)}{{ content | safe }}`,
      "index.md": md("layout: home.njk"),
    }),
    smallBlog({
      "_includes/base.njk": DOCUMENT("{{ menu | join }} {{ content | safe }}"),
      "posts/posts.json": '{ "menu": ["Start"] }',
    }),
  ];
  const printed = [];
  for (const site of sites) printed.push((await cli(site, "init")).stdout + site.read("router.config.ts"));
  assertHolds(printed[0], "as whole pages, with no layout", "Not base.njk, because it fails");
  assertHolds((await sites[0].pages())["/archive/"], "Apfel");
  assertHolds(printed[1], "Not blocks.njk, because it does not print its content.", 'layout: "base.njk"');
  assertHolds(printed[2], "--layout home.njk  works too", 'layout: "base.njk"');
  assertHolds(printed[3], 'data: { menu: ["Start"] }');
});

test("check --render finds each rule whose page fails or is blank, where check alone is content", async () => {
  const rules = {
    good: { layout: "base" },
    blank: { layout: "blank" },
    broken: { template: "broken" },
    deaf: { template: "blank" },
  };
  const site = smallBlog({
    "_includes/blank.njk": DOCUMENT(""),
    "_includes/broken.njk": "{{ entries | nope }}",
    "router.config.ts": `export default ${JSON.stringify({ rules })};`,
  });
  const [plain, rendered] = await Promise.all([cli(site, "check"), cli(site, "check", "--render")]);
  assert.deepEqual([plain.code, rendered.code, site.has("_site")], [0, 1, false]);
  assertHolds(
    rendered.stdout,
    "Rendered /good/.",
    "/blank/, with _includes/blank.njk: it does not print its content",
    "filter not found: nope",
    "/deaf/, with _includes/blank.njk: it shows none",
  );
});

test("posts in a folder that starts with an underscore are the entries, with Jekyll's names parted", async () => {
  const games = new Site(null, {
    "_content/games/a.md": post("tags: [x]"),
    "_content/games/b.md": post("tags: [y]"),
    "_content/about.md": "",
  });
  const jekyll = new Site(null, {
    "_posts/2019-01-01-a.md": md("categories: news release"),
    "_posts/2019-01-02-b.md": md("categories: news"),
  });
  const [{ stdout }] = await Promise.all([cli(games, "init"), cli(jekyll, "init")]);
  assertHolds(stdout, "Listed: 2 of 3 pages.");
  assert.doesNotMatch(games.read("router.config.ts"), /a\.md/);
  assertHolds((await games.pages())["/archive/tag/x/"], "/_content/games/a/");
  assertHolds((await jekyll.pages())["/archive/category/news/"], "2 entries");
});

test("a layout for one entry gives way to the one that it extends", async () => {
  const site = smallBlog(
    {
      "_includes/base.njk": DOCUMENT("{% block main %}{{ content | safe }}{% endblock %}"),
      "_includes/event.njk":
        '{% extends "base.njk" %}{% block main %}<a href="{{ tickets }}">Tickets</a>{{ content | safe }}{% endblock %}',
    },
    "event.njk",
  );
  await cli(site, "init");
  assertHolds(site.read("router.config.ts"), 'layout: "base.njk"');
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

test("where only a filter gives the URL of a record's page, init says how to list those pages", async () => {
  const template = (more) =>
    md(`pagination: { data: pots, size: 1, alias: pot${more} }`, 'permalink: "/p/{{ pot.name | slugify }}/"');
  const pots = [0, 1, 2, 3].map((at) => ({ name: `Tea pot ${at}`, kind: `k${at % 2}` }));
  const site = new Site(null, { "_data/pots.json": JSON.stringify(pots), "pot.njk": template("") });
  assertHolds(
    (await cli(site, "init")).stdout,
    "addAllPagesToCollections: true to the pagination of pot.njk",
  );
  site.write({ "pot.njk": template(", addAllPagesToCollections: true"), "router.config.ts": null });
  await cli(site, "init");
  assertHolds((await site.pages())["/archive/kind/k1/"], '<a href="/p/tea-pot-3/">Tea pot 3</a>');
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

test("pages that are made of an object's records get a rule from that object, and an id is no facet", async () => {
  const album = (at) => ({
    title: `A${at}`,
    genre: `g${at % 2}`,
    genreId: `0000000${at % 2}-6e62-424f-b0aa-1f3e33d313fc`,
  });
  const site = new Site(null, {
    ...Object.fromEntries([0, 1, 2, 3].map((at) => [`_data/albums/a${at}.json`, JSON.stringify(album(at))])),
    "album.njk": md(
      "pagination: { data: albums, size: 1, alias: slug, addAllPagesToCollections: true }",
      'permalink: "/albums/{{ slug }}/"',
    ),
  });
  assertHolds((await cli(site, "init")).stdout, "Listed: 4 of 4 pages.", "Listed: 4 of 4 records in albums.");
  assert.doesNotMatch(site.read("router.config.ts"), /genreId/);
  assertHolds((await site.pages())["/archive/genre/g1/"], '<a href="/albums/a3/">A3</a>');
});

const manyPosts = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [
      `posts/p${at}.md`,
      `${md(`title: Post ${at}!`, `date: 2019-03-${String(at + 1).padStart(2, "0")}`, "tags: [x]", "layout: base.njk")}Some *words* & more.`,
    ]),
  );

test("a layout that is made for tag pages is not chosen, and one that fails a later page is never written", async () => {
  const files = {
    ...manyPosts(25),
    "_includes/tag.njk": DOCUMENT("Tagged {{ tag }} {{ content | safe }}"),
    "_includes/page.njk": DOCUMENT(
      "{% if router.pagination.number == 2 %}{{ 1 | nope }}{% endif %}{{ content | safe }}",
    ),
    "about.md": md("layout: page.njk"),
    "tags.njk": `${tagPages("layout: tag.njk")}{{ collections[tag] | length }}`,
  };
  const [site, forced] = [smallBlog(files), smallBlog(files)];
  const [{ stdout }, refused] = await Promise.all([
    cli(site, "init"),
    cli(forced, "init", "--layout", "page"),
  ]);
  assertHolds(stdout + site.read("router.config.ts"), "Not page.njk, because it fails", 'layout: "base.njk"');
  assert.deepEqual([refused.code, forced.has("router.config.ts")], [1, false]);
  assertHolds(refused.stderr, "Nothing was written", "page.njk", "nope");
});

test("a flaw of every layout is named and is no reason to use none, and an uncaught error gives its message", async () => {
  const site = smallBlog({
    "_includes/base.njk": DOCUMENT('<a href="">Subscribe</a>{{ content | safe }}'),
    "_includes/page.njk": DOCUMENT("{% picture photo %}{{ content | safe }}"),
    "about.md": md("layout: page.njk", "photo: a.jpg"),
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addShortcode("picture", (file) => { if (!file) Promise.reject(new Error("No picture.")); return ""; });',
    ),
  });
  assertHolds(
    (await cli(site, "init")).stdout,
    "inside base.njk, but it prints a link with no address.",
    "Not page.njk, because the build fails: No picture.\n",
  );
});

test("init finds a layout that a plugin provides, and tries every card of a template that is there already", async () => {
  const theme = `eleventyConfig.addPlugin((config) => config.addTemplate("_includes/base.njk", ${JSON.stringify(DOCUMENT("{{ content | safe }}"))}));`;
  const themed = smallBlog({
    "_includes/base.njk": null,
    "eleventy.config.js": `export default (eleventyConfig) => { ${theme} };`,
  });
  assertHolds((await cli(themed, "init")).stdout, "inside base.njk.", "after any other plugins");

  const cards =
    "{% for entry in entries %}<p>{{ entry.data.title }}</p>{{ entry.data.extra | safe }}{% endfor %}";
  const broken = smallBlog({
    ...Object.fromEntries(
      Array.from({ length: 60 }, (_, at) => [`posts/n${at}.md`, post("title: New", "tags: x")]),
    ),
    "posts/old.md": md("title: Old", "date: 2001-01-01", "extra: <hr>"),
    "_includes/router-archive.njk": `<div data-router-entries>${cards}</div>`,
  });
  const { code, stderr } = await cli(broken, "init", "--template", "--facets=search");
  assert.deepEqual([code, broken.has("router.config.ts")], [1, false]);
  assertHolds(stderr, "one element");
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

test("init and check --render name a layout that prints Eleventy's page numbers", async () => {
  const site = smallBlog({
    "_includes/base.njk": DOCUMENT(
      "{{ content | safe }}{% if pagination %}page {{ pagination.pageNumber }}{% endif %}",
    ),
  });
  for (const command of [["init"], ["check", "--render"]]) {
    const { code, stdout } = await cli(site, ...command);
    assert.equal(code, 0);
    assertHolds(stdout, "_includes/base.njk", "Eleventy's `pagination`", "router.pagination");
  }
});

test("each answer is a flag, a wrong one names the others, and a data file with no parser gets its lines", async () => {
  const more = { "src/_data/stock.csv": "name\na" };
  const site = ordinaryBlog(12, more);
  const wrong = await cli(site, "init", "--facets", "levle");
  assert.deepEqual([wrong.code, site.has("router.config.ts")], [2, false]);
  assertHolds(wrong.stderr, '(nearest: "level")', "year, tag");
  const { stdout } = await cli(
    site,
    "init",
    "--from",
    "src/posts/",
    "--facets",
    "tags,search",
    "--layout",
    "none",
  );
  assertHolds(
    stdout,
    "--from authors  2 pages",
    "level (L0, L1, L2)",
    'addDataExtension("csv"',
    "npm install csv-parse",
  );
  assertHolds(site.read("router.config.ts"), 'segments: ["tag/<tag:{slug}>"]', "search: true");
});

for (const [language, layout, flags] of [
  ["liquid", DOCUMENT("<h1>{{ title }}</h1>{{ content }}"), []],
  ["liquid", DOCUMENT("<h1>My site</h1>{{ content }}"), ["--facets", "year,tag,search"]],
  ["njk", DOCUMENT("{{ content | safe }}"), ["--facets", "year,tag,search"]],
]) {
  test(`init --starter ${flags.join(" ")} writes a short template in ${language}, inside the layout`, async () => {
    const posts = Object.entries(manyPosts(22)).map(([file, text]) => [
      file,
      // An excerpt must not open a comment.
      text.replace("base.njk", "own") +
        (file.endsWith("p3.md") ? `\n\n<script>a = "<!--" + "${"x".repeat(300)}"</SCRIPT>` : ""),
    ]);
    const site = smallBlog(
      { ...Object.fromEntries(posts), "_includes/base.njk": null, [`_includes/own.${language}`]: layout },
      "own",
    );
    const { code, stderr } = await cli(site, "init", "--starter", ...flags);
    assert.equal(code, 0, stderr);
    const template = site.read(`_includes/router-posts.${language}`);
    assert.ok(template.split("\n").length <= 60);
    assert.equal(template.includes("<router-list"), flags.length > 0);
    const html = (await site.pages())["/archive/"];
    assertHolds(
      html,
      '<html lang="de">',
      ">Post 21!</a>",
      "Some words &amp; more.",
      'href="/archive/tag/x/" rel="tag"',
      'href="/archive/page/2/"',
      "x (24)",
      "<summary>Jahr</summary>",
    );
    assert.deepEqual([html.match(/<h1/g).length, html.match(/>Archive<\/h/g).length], [1, 1]);
    assert.equal((await cli(site, "check", "--render")).code, 0);
  });
}

test("a starter works where the includes folder is outside the input folder, and is not reused for other answers", async () => {
  const site = ordinaryBlog(4, {
    "eleventy.config.js": eleventyConfig('return { dir: { input: "src", includes: "../parts" } };'),
    "parts/base.njk": DOCUMENT("{{ content | safe }}"),
    "src/about.md": md("layout: base.njk"),
  });
  const { code, stderr } = await cli(site, "init", "--starter");
  assert.deepEqual([code, site.has("parts/router-posts.njk")], [0, true], stderr);
  assertHolds((await site.pages())["/browse/"], '<html lang="de">', "Post 3");

  site.write({ "router.config.ts": null });
  const again = await cli(site, "init", "--starter", "--layout=none");
  assert.deepEqual([again.code, site.has("router.config.ts")], [1, false]);
  assertHolds(again.stderr, "parts/router-posts.njk exists already");
});

test("records with variants keep them where a template paginates the records, and get their pages' links", async () => {
  const variants = (at) => ["S", "M"].map((size, step) => ({ size, price: 10 * at + step }));
  const shirts = [1, 2, 3, 4].map((at) => ({ id: `s${at}`, name: `Shirt ${at}`, variants: variants(at) }));
  const site = new Site(null, {
    "_data/shirts.json": JSON.stringify(shirts),
    "shirt.njk": md(
      "pagination: { data: shirts, size: 1, alias: shirt, addAllPagesToCollections: true }",
      'permalink: "/p/{{ shirt.id }}/"',
    ),
  });
  assertHolds((await cli(site, "init")).stdout, "--from shirt.njk  4 pages");
  assertHolds(site.read("router.config.ts"), 'variants: "variants"');
  assert.match((await site.pages())["/archive/size/m/"], /<a href="\/p\/s3\/">Shirt 3<\/a>.*?Price: 31</);
});

/** Runs init in a pseudo-terminal. Each step is a text to wait for, and the keys to press then. */
function initInTerminal(site, steps) {
  const command = `stty cols 120 rows 40; "${process.execPath}" "${join(REPO, "dist/cli/main.js")}" init`;
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd: site.root,
  });
  let [screen, read] = ["", 0];
  child.stdout.on("data", (data) => {
    screen += data;
    if (steps.length === 0 || !screen.includes(steps[0][0], read)) return;
    read = screen.length;
    child.stdin.write(steps.shift()[1]);
  });
  return new Promise((resolve) => child.on("close", (code) => resolve({ code, screen })));
}

test(
  "in a terminal init asks, Enter takes each suggestion, and Ctrl-C leaves nothing",
  { skip: process.platform !== "linux", timeout: 300_000 },
  async () => {
    const questions = [
      "Which entries",
      "filter posts by",
      "Which layout",
      "draw the list",
      "Write router.config.ts",
    ];
    const pressing = (...keys) => keys.map((key, at) => [questions[at], key]);
    const [asked, silent, changed, stopped] = [0, 1, 2, 3].map(() => smallBlog());
    const [{ code, screen }] = await Promise.all([
      initInTerminal(asked, pressing(..."\r\r\r\r\r")),
      cli(silent, "init"),
    ]);
    assert.deepEqual([code, asked.read("router.config.ts")], [0, silent.read("router.config.ts")]);
    assertHolds(screen, "posts (2 pages)", "tag (x, Über)", "for 6 pages?");

    const DOWN = "\u001b[B";
    const [, cancelled] = await Promise.all([
      initInTerminal(changed, pressing("\r", " \r", "\r", `${DOWN}\r`, "\r")),
      initInTerminal(stopped, pressing("\r", "\r", "\r", `${DOWN}\r`, "\u0003")),
    ]);
    assertHolds(changed.read("router.config.ts"), 'segments: ["tag/<tag>"]', 'template: "router-posts.njk"');
    assert.deepEqual(
      [cancelled.code, stopped.has("router.config.ts"), stopped.has("_includes/router-posts.njk")],
      [1, false, false],
    );
  },
);
