import assert from "node:assert/strict";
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

test("init finds the declared groups of the benchmark's blog, and combines them", async () => {
  const own = new Site(null);
  await run(process.execPath, [join(REPO, "bench/make-corpus.mjs"), own.root, "50"], {});
  const { stdout } = await cli(own, "init");
  const config = own.read("router.config.ts");
  assertHolds(config, 'group: "travel-styles"', 'section: "locations"', "distinct: true");
  assert.doesNotMatch(config, /^ +(maxSegments|minEntries)/m);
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
  const [, slugify, rule] = /Add slugify: (.*) beside .*\n([^]*?)\n\n +3\./.exec(stdout);
  site.write({
    "router.config.ts": `export default { slugify: ${slugify}, rules: {${rule}} };`,
    ...Object.fromEntries(files.map((file) => [file, null])),
  });
  return site.pages();
}

test("init takes the layout of the tag pages, writes nothing else, and prints a rule that keeps their URLs", async () => {
  const site = smallBlog({
    "_includes/page.njk": `${md("layout: base.njk")}<div class="margins">{{ content | safe }}</div>`,
    "tags.njk": `${tagPages("layout: page.njk", "eleventyComputed: { title: 'On {{ tag }}' }")}{{ collections[tag] | length }}`,
    "eleventy.config.js": eleventyConfig('eleventyConfig.addCollection("tagList", () => []);'),
  });
  const { stdout } = await cli(site, "init");
  assertHolds(site.read("router.config.ts"), 'layout: "page.njk"', 'locale: "de"');
  assertHolds(
    stdout,
    "Delete tags.njk.",
    'slugify: "eleventy"',
    'orderBy: "postDate",',
    "keeps 2 of the 3 URLs. It loses /tags/taglist/",
    "sitemap",
  );
  assert.match(stdout, /Listed: 2 of 5 pages\.\n.*tags\.njk\n$/);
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

test("a trial finds the layout that fails, prints nothing, has text of its own or needs data", async () => {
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
      ...plainPages("layout: home.njk"),
    }),
    smallBlog({
      "_includes/base.njk": DOCUMENT("{{ menu | join }} {{ content | safe }}"),
      "posts/posts.json": '{ "menu": ["Start"] }',
    }),
    smallBlog({
      "_includes/page.njk": md("kind: home") + DOCUMENT("{{ kind }} {{ content | safe }}"),
      ...plainPages("layout: page.njk", "kind: plain"),
    }),
  ];
  const printed = [];
  for (const site of sites) printed.push((await cli(site, "init")).stdout + site.read("router.config.ts"));
  assertHolds(
    printed[0],
    "No layout showed the list",
    "_includes/base.njk, line 2: {% if not router %}{% words %}{% endif %}",
  );
  assertHolds((await sites[0].pages())["/archive/"], "Apfel");
  assertHolds(printed[1], "Not blocks.njk, because it does not print its content.", 'layout: "base.njk"');
  assertHolds(printed[2], "Not home.njk, because it has text of its own.", 'layout: "base.njk"');
  assertHolds(printed[3], 'data: { menu: ["Start"] }');
  assertHolds(printed[4], 'data: { kind: "plain" }');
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
