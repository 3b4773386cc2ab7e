import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertHolds,
  blog,
  ELEVENTY_VERSION,
  eleventyConfig,
  LIST,
  md,
  post,
  run,
  Site,
} from "../support/site.js";

const YEARS = blog(["<year:\\d{4}>"], { year: "year" });
const POSTS = { "blog/a.md": post("tags: [post, x]"), "blog/b.md": md("date: 2020-01-01", "tags: [post]") };
const PAGES = { "/blog/": "b a", "/blog/2019/": "a", "/blog/2020/": "b" };
const host = (body, files, config = YEARS, imports) =>
  new Site(config, { ...POSTS, "eleventy.config.js": eleventyConfig(body, imports), ...files });
const routerPages = (pages) => Object.fromEntries(Object.keys(PAGES).map((url) => [url, pages[url]]));

test("any templateFormats or --formats, and other files stay no pages", async () => {
  const stray = { "stray.njk": "no page" };
  assert.deepEqual(await host('eleventyConfig.setTemplateFormats("md");', stray).pages(), PAGES);
  assert.deepEqual(await host("", stray).pages(["--formats=md"]), PAGES);
  const builtIn = await host("", stray, blog([], {}, { template: undefined })).pages(["--formats", "md"]);
  assertHolds(builtIn["/blog/"], '<a href="/blog/a/">');
});

test("custom folders and layout aliases", async () => {
  const config = blog(
    ["<year:\\d{4}>"],
    { year: "year" },
    { template: "short", outputs: [{ template: "part", path: "p.txt", maxSegments: 0 }] },
  );
  const body =
    'eleventyConfig.addLayoutAlias("short", "long/name.njk"); return { dir: { input: "src", includes: "parts", layouts: "../frames", output: "out/www" } };';
  const site = host(
    body,
    { "src/blog/c.md": post(), "frames/long/name.njk": LIST, "src/parts/part.liquid": "{{ router.total }}" },
    config,
  );
  await site.pages();
  assert.deepEqual(site.output("out/www"), {
    "/blog/": "c",
    "/blog/2019/": "c",
    "/blog/c/": "",
    "/blog/p.txt": "1",
  });
});

test("a CommonJS config", async () => {
  const source =
    'module.exports = async (eleventyConfig) => { eleventyConfig.addPlugin((await import("eleventy-plugin-router")).default); };';
  assert.deepEqual(
    await new Site(YEARS, { ...POSTS, "package.json": "{}", "eleventy.config.js": source }).pages(),
    PAGES,
  );
});

for (const [what, data] of Object.entries({
  layout: '"layout", "frame"',
  permalink: '"permalink", "/p/{{ page.fileSlug }}.html"',
  "computed permalink": '"eleventyComputed.permalink", () => (data) => `/p/${data.page.fileSlug}/`',
  "computed variable of a parameter's name": '"eleventyComputed", { year: () => 1, entries: () => [] }',
  "list of tags": '"tags", ["everything"]',
  "date from files": '"date", "Last Modified"',
  "data schema":
    '"eleventyDataSchema", () => (data) => { if (!data.page.inputPath.endsWith(".md")) throw new Error("no"); }',
})) {
  test(`a site-wide ${what} leaves router pages alone`, async () => {
    const files = {
      "_includes/frame.njk": "frame",
      "_includes/list.njk": `${LIST}{{ "wrong year" if year != router.params.year }}`,
    };
    const config = { rules: { ...YEARS.rules, "built-in": {} } };
    const pages = await host(`eleventyConfig.addGlobalData(${data});`, files, config).pages();
    assert.deepEqual(routerPages(pages), PAGES);
    assertHolds(pages["/built-in/"], "<html");
  });
}

test("drafts that a preprocessor drops are gone, and so is their claim to a URL", async () => {
  const body = 'eleventyConfig.addPreprocessor("drafts", "*", (data) => (data.hidden ? false : undefined));';
  assert.deepEqual(
    await host(body, {
      "blog/c.md": md("date: 2021-01-01", "hidden: true", "permalink: /blog/2019/"),
    }).pages(),
    PAGES,
  );
});

test("a preprocessor that drops the router's pages is an error", async () => {
  const { code, stderr } = await host(
    'eleventyConfig.addPreprocessor("only", "*", (data) => (data.page.inputPath.endsWith(".md") ? undefined : false));',
  ).eleventy();
  assert.equal(code, 1);
  assertHolds(stderr, "left out the router's pages");
});

test("setDynamicPermalinks(false) is an error, and what it advises works", async () => {
  const advice = 'addGlobalData("dynamicPermalink", false)';
  await host("eleventyConfig.setDynamicPermalinks(false);").fails(advice);
  const own = { "own.njk": `${md('permalink: "/{{ 1 }}/"')}own` };
  assert.deepEqual(await host(`eleventyConfig.${advice};`, own).pages(), { ...PAGES, "/{{ 1 }}/": "own" });
});

test("adding the plugin changes no other file and nothing in collections", async () => {
  const files = {
    "tags.njk": `${md("pagination: { data: collections, size: 1, alias: tag }", "permalink: /tags/{{ tag }}/")}{{ collections[tag] | length }}`,
    "all.njk":
      "{% for key, items in collections | dictsort %}{{ key }}: {{ items | join(' ', 'url') if key != 'count' }};{% endfor %}",
    "each.njk": `${md("pagination: { data: collections.all, size: 2 }", "eleventyExcludeFromCollections: true")}{{ pagination.items | length }}`,
  };
  const body =
    'eleventyConfig.addCollection("count", (api) => [api.getAll().filter((item) => item.inputPath.includes("router")).length]);';
  const without = host(body, files);
  without.write({
    "eleventy.config.js": without.read("eleventy.config.js").replace("eleventyConfig.addPlugin(router);", ""),
  });
  const dated = Object.fromEntries(
    Object.entries(files).map(([file, text], at) => [
      file,
      text.startsWith("---")
        ? text.replace("---\n", `---\ndate: 2001-01-0${at + 1}\n`)
        : md("date: 2000-01-01") + text,
    ]),
  );
  without.write(dated);
  const before = await without.pages();
  assert.ok(before["/tags/post/"] && before["/all/"].includes("/blog/a/"));
  assert.deepEqual(await host(body, dated).pages(), { ...before, ...PAGES });
});

test("every page of a site's own pagination wins its URL", async () => {
  const paginated = (...lines) =>
    `${md("years: [1999, 2019]", "pagination: { data: years, size: 1, alias: y }", ...lines)}own`;
  for (const permalink of [
    ["permalink: /blog/{{ y }}/"],
    ["eleventyComputed:", '  to: "{{ y }}"', "  permalink: /blog/{{ to }}/"],
  ]) {
    const { pages, warnings } = await host("", { "own.njk": paginated(...permalink) }).build();
    assert.deepEqual(pages, { ...PAGES, "/blog/1999/": "own", "/blog/2019/": "own" });
    assertHolds(warnings, "/blog/2019/ goes to own.njk");
  }
});

test(
  "pages that use collections.all are entries too, and win their URLs",
  { skip: ELEVENTY_VERSION.startsWith("3.0.") },
  async () => {
    const files = {
      "blog/c.md": md("date: 2020-06-01", "eleventyImport: { collections: [all] }"),
      "own.njk": `${md("pagination: { data: collections.all, size: 99 }", "permalink: /blog/2019/", "eleventyExcludeFromCollections: true")}own`,
    };
    assert.deepEqual((await host("", files).build()).pages, {
      "/blog/": "c b a",
      "/blog/2019/": "own",
      "/blog/2020/": "c b",
    });
  },
);

test("entries can be made by paginating data", async () => {
  const files = {
    "_data/books.json": '[{ "id": "x", "out": "2019-01-01" }, { "id": "y", "out": "2021-01-01" }]',
    "blog/book.njk": md(
      "pagination: { data: books, size: 1, alias: book, addAllPagesToCollections: true }",
      "permalink: /books/{{ book.id }}/",
      "eleventyComputed:",
      '  postDate: "{{ book.out }}"',
    ),
    "_includes/list.njk": "{{ entries | join(' ', 'url') }}",
  };
  const pages = await host("", files).pages();
  assert.deepEqual([pages["/blog/2019/"], pages["/blog/2021/"]], ["/blog/a/ /books/x/", "/books/y/"]);
});

test("collection can name an addCollection, and the site can define its own all", async () => {
  const config = blog(["<year:\\d{4}>"], { year: "year" }, { collection: "picks" });
  const picks = (name) =>
    `eleventyConfig.addCollection("${name}", async (api) => api.getFilteredByTag("x"));`;
  assert.deepEqual(await host(picks("picks"), {}, config).pages(), { "/blog/": "a", "/blog/2019/": "a" });
  assert.deepEqual(await host(picks("all")).pages(), { "/blog/": "a", "/blog/2019/": "a" });
  await host('eleventyConfig.addCollection("picks", () => ["x"]);', {}, config).fails(
    "not a list of Eleventy's pages",
  );
});

test("router URLs carry no pathPrefix, like page.url", async () => {
  const pages = await host("", {
    "_includes/list.njk": "{{ router.url }} {{ router.url | routerHref }}",
  }).pages(["--pathprefix=sub"]);
  assert.equal(pages["/blog/2019/"], "/blog/2019/ /sub/blog/2019/");
});

test("layouts, transforms, bundles and navigation act on router pages", async () => {
  const body =
    'eleventyConfig.addBundle("css"); eleventyConfig.addPlugin(navigation); eleventyConfig.addTransform("mark", (text) => text && `${text}!`);';
  const files = {
    "about.md": md("eleventyNavigation: { key: About }"),
    "_includes/list.njk": `${md("layout: frame")}{% css %}.y{{ year }}{}{% endcss %}${LIST}`,
    "_includes/frame.njk":
      '<style>{% getBundle "css" %}</style>{{ (collections.all | eleventyNavigation)[0].url }} {{ content }}',
  };
  const pages = await host(body, files, YEARS, 'import navigation from "@11ty/eleventy-navigation";').pages();
  assert.equal(pages["/blog/2019/"], "<style>.y2019{}</style>/about/ a !");
});

test("the RSS plugin's filters work in an output", async () => {
  const feed =
    '{{ entries | getNewestCollectionItemDate | dateToRfc3339 }} {{ router.url | htmlBaseUrl("https://example.com") }}';
  const config = blog([], {}, { outputs: [{ template: "feed", path: "feed.xml" }] });
  const pages = await host(
    "eleventyConfig.addPlugin(rss);",
    { "_includes/feed.njk": feed },
    config,
    'import rss from "@11ty/eleventy-plugin-rss";',
  ).pages();
  assert.equal(pages["/blog/feed.xml"], "2020-01-01T00:00:00Z https://example.com/blog/");
});

test("the image transform acts on router pages", async () => {
  const files = {
    "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"/>',
    "_includes/list.njk": '<img src="/dot.svg" alt="">',
  };
  const site = host(
    'eleventyConfig.addPlugin(images, { formats: ["png"] });',
    files,
    YEARS,
    'import { eleventyImageTransformPlugin as images } from "@11ty/eleventy-img";',
  );
  const [, source] = /src="(\/img\/[^"]+\.png)".* width="8" height="4"/.exec(
    (await site.pages())["/blog/2019/"],
  );
  assert.ok(site.has(`_site${source}`));
});

test("the i18n plugin knows a router page's language and translations, in a shard too", async () => {
  const config = {
    rules: {
      "<lang:en|fr>/blog": {
        segments: ["<year>"],
        criteria: { lang: "field:lang", year: "year" },
        template: "list",
      },
    },
  };
  const files = {
    "blog/a.md": post("lang: en"),
    "blog/b.md": post("lang: fr"),
    "_includes/list.njk": `{{ page.lang }} {{ "/blog/" | locale_url }} {{ page.url | locale_links | join(" ", "url") }} ${LIST}`,
  };
  const site = host(
    'eleventyConfig.addPlugin(I18nPlugin, { defaultLanguage: "en" });',
    files,
    config,
    'import { I18nPlugin } from "@11ty/eleventy";',
  );
  const whole = await site.pages();
  assert.equal(whole["/fr/blog/2019/"], "fr /fr/blog/ /en/blog/2019/ b");
  site.write({ _site: null });
  for (const number of [1, 2, 3]) await site.pages([], { ROUTER_SHARD: `${number}/3` });
  assert.deepEqual(await site.pages([], { ROUTER_SHARD: "1/3" }), whole);
});

test("two sites in one process keep to themselves", async () => {
  const script = `import Eleventy from "@11ty/eleventy";
import router from "eleventy-plugin-router";
const build = async (name) => {
  const config = { rules: { [name]: { name: "main", template: name } } };
  const eleventy = new Eleventy(name, "out-" + name, { quietMode: true, config: (api) => void api.addPlugin(router, { config }) });
  return (await eleventy.toJSON()).filter(({ content }) => content).map(({ url, content }) => url + " " + content);
};
console.log(JSON.stringify(await Promise.all([build("one"), build("two")])));`;
  const template = `{{ "main" | routerUrl }} ${LIST}`;
  const files = {
    "eleventy.config.js": null,
    "run.js": script,
    "one/a.md": post(),
    "one/_includes/one.njk": template,
    "two/b.md": post(),
    "two/_includes/two.njk": template,
  };
  const { stdout, stderr } = await run(process.execPath, ["run.js"], { cwd: new Site(null, files).root });
  assert.equal(stdout, '[["/one/ /one/ a "],["/two/ /two/ b "]]\n', stderr);
});

test("--to=json and --dryrun write and prune nothing", async () => {
  const site = host("");
  const { stdout } = await site.eleventy(["--to=json"]);
  assert.deepEqual(Object.fromEntries(JSON.parse(stdout).map(({ url, content }) => [url, content.trim()])), {
    ...PAGES,
    "/blog/a/": "",
    "/blog/b/": "",
  });
  await site.pages(["--dryrun"]);
  assert.deepEqual([site.has("_site"), site.has(".cache")], [false, false]);

  await site.pages();
  site.write({ "blog/b.md": null });
  assert.deepEqual(await site.pages(["--to=json"]), PAGES);
  assert.deepEqual(await site.pages(["--dryrun"]), PAGES);
});

test("a later plugin can define all, and its date parser goes first", async () => {
  const body = `eleventyConfig.addPlugin((api) => {
    api.addCollection("all", (own) => own.getAllSorted().filter((item) => item.fileSlug !== "b"));
    api.addDateParsing((value) => (value === "2019-12-31 23:30" ? new Date("2001-01-01") : undefined));
  });`;
  const pages = await host(body, {
    "own.njk": `${md("date: 2019-12-31 23:30")}{{ page.date.getUTCFullYear() }}`,
  }).pages();
  assert.deepEqual(pages, { "/blog/": "a", "/blog/2019/": "a", "/own/": "2001" });
});

test("a page that paginates has no key of the plugin's in its data", async () => {
  const schema = `eleventyConfig.addGlobalData("eleventyDataSchema", () => (data) => {
    data.page.keys = [...Object.keys(data), ...Object.keys(data.eleventyComputed ?? {})].sort().join(" ");
  });`;
  const paginated = (...lines) =>
    `${md("years: [1, 2]", "pagination: { data: years, size: 1 }", ...lines)}{{ page.keys }}`;
  const files = { "plain.njk": paginated(), "computed.njk": paginated("eleventyComputed: { own: x }") };
  const without = host(schema, files);
  without.write({
    "eleventy.config.js": without.read("eleventy.config.js").replace("eleventyConfig.addPlugin(router);", ""),
  });
  const before = await without.pages();
  assertHolds(before["/computed/1/"], "eleventyComputed", "own own");
  assert.deepEqual(await host(schema, files).pages(), { ...before, ...PAGES });
});

test("a layout that reads a router page's file gets a hint", async () => {
  const body = 'eleventyConfig.addFilter("size", (path) => fs.statSync(path).size);';
  const { stderr } = await host(
    body,
    { "_includes/list.njk": "{{ page.inputPath | size }}" },
    YEARS,
    'import fs from "node:fs";',
  ).eleventy();
  assertHolds(stderr, "ENOENT", "has no file of its own");
});

test(
  "Eleventy 4's own names act as their twins do",
  { skip: !ELEVENTY_VERSION.startsWith("4") },
  async () => {
    const body = `eleventyConfig.addGlobalData("buildawesomeComputed", { permalink: (data) => "/p/" + data.page.fileSlug + "/", entries: () => [] });
    eleventyConfig.addGlobalData("buildawesomeDataSchema", () => (data) => { if (!data.page.inputPath.endsWith(".md")) throw new Error("no"); });
    eleventyConfig.addGlobalData("buildawesomeExcludeFromCollections", true);`;
    const site = host("", {
      "eleventy.config.js": null,
      "buildawesome.config.js": eleventyConfig(body),
      "blog/blog.json": '{ "buildawesomeExcludeFromCollections": false }',
      "_includes/list.njk": null,
      "_includes/list.server.js":
        'export default ({ entries }) => entries.map(({ fileSlug }) => fileSlug).join(" ");',
    });
    assert.deepEqual(await site.pages(), PAGES);
  },
);
