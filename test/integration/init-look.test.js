import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { test } from "node:test";
import { DOCUMENT, manyPosts, ordinaryBlog, smallBlog, tagPages } from "../support/init-sites.js";
import {
  assertHolds,
  eleventyConfig,
  md,
  post,
  NODE,
  ROUTER_COMMAND,
  routerCommand as cli,
  Site,
} from "../support/site.js";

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
  assertHolds(printed[2], "--layout home.njk  (not tried yet)", 'layout: "base.njk"');
  assertHolds(printed[3], 'data: { menu: ["Start"] }');
});

test("a layout for one entry gives way to the one that it extends, whose rendered language is the locale", async () => {
  const site = smallBlog(
    {
      "_data/site.json": '{ "language": "fr" }',
      "_includes/base.njk": DOCUMENT("{% block main %}{{ content | safe }}{% endblock %}").replace(
        '"de"',
        '"{{ site.language }}"',
      ),
      "_includes/event.njk":
        '{% extends "base.njk" %}{% block main %}<a href="{{ tickets }}">Tickets</a>{{ content | safe }}{% endblock %}',
    },
    "event.njk",
  );
  await cli(site, "init");
  assertHolds(site.read("router.config.ts"), 'layout: "base.njk"', 'locale: "fr"');
});

test("a layout that is made for tag pages is not chosen, and one that fails a later page is never written", async () => {
  const files = {
    ...manyPosts(25),
    "_includes/tag.njk": DOCUMENT("Tagged {{ tag }} {{ content | safe }}"),
    "_includes/looping.njk": DOCUMENT(
      "{% for post in collections[tag] | newest %}{% endfor %}{{ content | safe }}",
    ),
    "topics.njk": tagPages("layout: looping.njk").replace("/tags/", "/topics/"),
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addFilter("newest", (items) => items.toReversed());',
    ),
    "_includes/page.njk": DOCUMENT(
      "{% if router.pagination.number == 2 %}{{ 1 | nope }}{% endif %}{{ content | safe }}",
    ),
    "about.md": md("layout: page.njk"),
    "tags.njk": `${tagPages("layout: tag.njk")}{{ collections[tag] | length }}`,
  };
  const [site, forced] = [smallBlog(files), smallBlog(files)];
  const [{ stdout }, refused, looping] = await Promise.all([
    cli(site, "init"),
    cli(forced, "init", "--layout", "page"),
    cli(forced, "init", "--layout", "looping"),
  ]);
  assertHolds(stdout + site.read("router.config.ts"), "Not page.njk, because it fails", 'layout: "base.njk"');
  assert.deepEqual([refused.code, forced.has("router.config.ts")], [1, false]);
  assertHolds(refused.stderr, "Nothing was written", "page.njk", "nope");
  assertHolds(looping.stderr, "Nothing was written, because a trial in looping.njk showed that it fails");
});

test("a layout that fails only in the second language is not chosen", async () => {
  const posts = ["en/a", "en/b", "fr/a"].map((name) => [
    `${name.replace("/", "/posts/")}.md`,
    post("layout: base.njk"),
  ]);
  const site = new Site(null, {
    ...Object.fromEntries(posts),
    "_includes/base.njk": DOCUMENT(
      '{% if router.locale == "fr" %}{{ 1 | nope }}{% endif %}{{ content | safe }}',
    ),
  });
  assertHolds((await cli(site, "init")).stdout, "Not base.njk, because it fails", "with no layout");
});

test("init names the directory data that router pages lack, and takes no term page for an ordinary one", async () => {
  const inLanguage = (lang) => ({
    [`${lang}/${lang}.json`]: JSON.stringify({ lang, menu: `menu-${lang}`, layout: "layouts/base.njk" }),
    ...Object.fromEntries(
      [0, 1, 2].map((at) => [`${lang}/posts/${at}.md`, post(`author: a${at % 2}`, "layout: post.njk")]),
    ),
    [`${lang}/about.md`]: "",
    ...Object.fromEntries([0, 1].map((at) => [`${lang}/authors/a${at}.md`, md("layout: author.njk")])),
  });
  const wrapped = `${md("layout: layouts/base.njk")}{{ content | safe }}`;
  const site = new Site(null, {
    ...inLanguage("en"),
    ...inLanguage("fr"),
    "_includes/layouts/base.njk": DOCUMENT("<nav lang='{{ lang }}'>{{ menu }}</nav>{{ content | safe }}"),
    "_includes/author.njk": wrapped,
    "_includes/post.njk": wrapped,
  });
  assertHolds(
    (await cli(site, "init")).stdout,
    'layouts/base.njk reads "menu" from directory data',
    "{{ menus[lang] }}",
  );
  site.write({
    "router.config.ts": null,
    "_data/menus.json": '{ "en": "Home", "fr": "Accueil" }',
    "_includes/layouts/base.njk": DOCUMENT("<nav>{{ menus[lang] }}</nav>{{ content | safe }}"),
  });
  assert.doesNotMatch((await cli(site, "init", "--layout", "base.njk")).stdout, /directory data/);
  assertHolds((await site.pages())["/fr/archive/"], "<nav>Accueil</nav>");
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

for (const [language, layout, flags] of [
  ["liquid", DOCUMENT("<h1>{{ title }}</h1>{{ content }}"), []],
  ["liquid", DOCUMENT("<h1>My site</h1>{{ content }}"), ["--facets", "year,tag,soilType,search"]],
  ["njk", DOCUMENT("{{ content | safe }}"), ["--facets", "year,tag,soilType,search"]],
]) {
  test(`init --starter ${flags.join(" ")} writes a short template in ${language}, inside the layout`, async () => {
    const posts = Object.entries(manyPosts(22)).map(([file, text]) => [
      file,
      // An excerpt must not open a comment.
      text.replace("base.njk", `own\nSoil type: ${file.length}`) +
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
      ...(flags.length > 0 ? ["<summary>Soil type</summary>"] : []),
    );
    assert.equal(html.includes('data-router-text="Ergebnisse für „{corrected}“"'), flags.length > 0);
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

/** Runs init in a pseudo-terminal. Each step is a text to wait for, and the keys to press then. */
function initInTerminal(site, steps, flags = "") {
  const command = `stty cols 120 rows 40; ${NODE} "${ROUTER_COMMAND}" init ${flags}`;
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd: site.root,
  });
  let [screen, read] = ["", 0];
  child.stdout.on("data", (data) => {
    screen += data;
    while (steps.length > 0 && screen.includes(steps[0][0], read)) {
      const [text, keys] = steps.shift();
      read = screen.indexOf(text, read) + text.length;
      child.stdin.write(keys);
    }
  });
  return new Promise((resolve) => child.on("close", (code) => resolve({ code, screen })));
}

test(
  "in a terminal init asks, Enter takes each suggestion as --yes does, and Ctrl-C leaves nothing",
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
    const home = { "_includes/home.njk": DOCUMENT("Welcome"), "index.md": md("layout: home.njk") };
    const [asked, silent, stopped] = [0, 1, 2].map(() => smallBlog());
    const changed = smallBlog({ ...home, "about.md": md("layout: base.njk") });
    const [{ code, screen }] = await Promise.all([
      initInTerminal(asked, pressing(..."\r\r\r\r\r")),
      initInTerminal(silent, [], "--yes"),
    ]);
    assert.deepEqual([code, asked.read("router.config.ts")], [0, silent.read("router.config.ts")]);
    assertHolds(screen, "posts (2 pages)", "tag (x, Über)", "for 6 pages?");

    const DOWN = "\u001b[B";
    const [, cancelled] = await Promise.all([
      initInTerminal(changed, [
        ...pressing("\r", " \r", `${DOWN}\r`),
        ["Not home.njk, because it does not print its content", ""],
        ...pressing("", "", "\r", `${DOWN}\r`, "\r").slice(2),
      ]),
      initInTerminal(stopped, pressing("\r", "\r", "\r", `${DOWN}\r`, "\u0003")),
    ]);
    assertHolds(changed.read("router.config.ts"), 'segments: ["tag/<tag>"]', 'template: "router-posts.njk"');
    assert.deepEqual(
      [cancelled.code, stopped.has("router.config.ts"), stopped.has("_includes/router-posts.njk")],
      [1, false, false],
    );
  },
);
