import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { DOCUMENT, ordinaryBlog, smallBlog } from "../support/init-sites.js";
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

test("the lines that init prints for data files with no parser make their records entries", async () => {
  const rows = [1, 2, 3, 4].map((at) => [`Pot ${at}`, `k${at % 2}`, 10 * at]);
  const site = new Site(null, {
    "_data/pots.csv": `\ufeffname,kind,price\r\n${rows.join("\r\n")}`,
    "_data/pans.yaml": rows
      .map(([name, kind, price]) => `- { name: ${name}, kind: ${kind}, price: ${price} }`)
      .join("\n"),
    "index.md": "",
  });
  const { stdout } = await cli(site.withPackage("csv-parse").withPackage("js-yaml"), "init");
  site.write({
    "eleventy.config.js": eleventyConfig(stdout.match(/eleventyConfig\.addDataExtension.*/g).join("\n")),
  });
  assertHolds((await cli(site, "init")).stdout, "4 of 4 records in pots", "4 of 4 records in pans");
});

test("records with variants keep them where a template paginates the records, and get their pages' links", async () => {
  const variants = (at) => ["S", "M"].map((size, step) => ({ size, price: 10 * at + step }));
  const shirts = [1, 2, 3, 4].map((at) => ({
    "1st id": `s${at}`,
    name: `Shirt ${at}`,
    variants: variants(at),
  }));
  const site = new Site(null, {
    "_data/shirts.json": JSON.stringify(shirts),
    "shirt.njk": md(
      "pagination: { data: shirts, size: 1, alias: shirt, addAllPagesToCollections: true }",
      `permalink: "/p/{{ shirt['1st id'] }}/"`,
    ),
  });
  assertHolds((await cli(site, "init")).stdout, "--from shirt.njk  4 pages");
  assertHolds(site.read("router.config.ts"), 'variants: "variants"');
  assert.match((await site.pages())["/archive/size/m/"], /<a href="\/p\/s3\/">Shirt 3<\/a>.*?Price: 31</);
});
