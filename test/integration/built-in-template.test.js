import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, blog, eleventyConfig, hrefs, md, post, Site } from "../support/site.js";
import { blogWithMarkup } from "../support/shared-sites.js";

const site = (...args) => new Site(...blogWithMarkup(...args));

for (const options of ["{}", "{ autoescape: false, throwOnUndefined: true }"]) {
  test(`an author's text stays text, with Nunjucks options ${options}`, async () => {
    const config = {
      "eleventy.config.js": eleventyConfig(`eleventyConfig.setNunjucksEnvironmentOptions(${options});`),
    };
    const html = (await site({}, config).pages())["/blog/2019/in:b-and-x/"];
    assert.doesNotMatch(html, /<b>["&]|&amp;lt/);
    const safe = "&lt;b&gt;&quot;&amp;";
    assertHolds(
      html,
      `>Blog · 2019 · ${safe}x</h1>`,
      `<a href="/blog/a/">${safe}</a>`,
      `<p>${safe}</p>`,
      `aria-label="Remove ${safe}x"`,
    );
  });
}

const LAYOUTS = {
  "base.njk": `${md("eleventyComputed:", '  tab: "{{ year | default(0) }}"')}<head><title>{{ tab }}</title></head><body>{{ content | safe }}</body>`,
  "base.liquid": `${md("eleventyComputed:", '  tab: "{{ year | default: 0 }}"')}<head><title>{{ tab }}</title></head><body>{{ content }}</body>`,
  "base.11ty.js":
    "export default ({ year, content }) => `<head><title>${year}</title></head><body>${content}</body>`;",
};

for (const [file, source] of Object.entries(LAYOUTS)) {
  test(`it sits in ${file}, whose head gets the canonical link and noindex`, async () => {
    const html = (await site({ layout: "base" }, { [`_includes/${file}`]: source }).pages())[
      "/blog/2019/in:b-and-x/"
    ];
    const head =
      '<head><title>2019</title><link rel="canonical" href="/blog/2019/in:b-and-x/">\n<meta name="robots" content="noindex">\n</head>';
    assertHolds(html, head, '<a href="/blog/a/">');
    assert.doesNotMatch(html, /<html|\{\{/);
  });
}

for (const plugin of ["", "eleventyConfig.addPlugin(EleventyHtmlBasePlugin);"]) {
  for (const layout of [undefined, "base"]) {
    test(`links carry pathPrefix once, ${plugin ? "with" : "without"} the base plugin, ${layout ? "in a layout" : "alone"}`, async () => {
      const files = {
        "eleventy.config.js": eleventyConfig(
          plugin,
          'import { HtmlBasePlugin as EleventyHtmlBasePlugin } from "@11ty/eleventy";',
        ),
        "_includes/base.njk": LAYOUTS["base.njk"],
      };
      const pages = await site({ layout }, files).pages(["--pathprefix=/sub/"]);
      const expected = [
        "/blog/2019/",
        "/blog/",
        "/blog/2020/",
        "/blog/",
        "/blog/2019/in:b-and-x/",
        "/blog/a/",
      ];
      assert.deepEqual(
        hrefs(pages["/blog/2019/"]).filter((href) => !href.startsWith("#")),
        expected.map((url) => `/sub${url}`),
      );
    });
  }
}

test("a layout that never prints its content is a notice with the fix", async () => {
  const blocks = { "_includes/base.njk": "<head></head><body>{% block content %}{% endblock %}</body>" };
  const { warnings } = await site({ layout: "base.njk" }, blocks).build();
  assertHolds(warnings, "[no-content]", '.layout is "base.njk"');
  const filler = { "_includes/list-page.njk": /\{% extends.*/.exec(warnings)[0] };
  assertHolds(
    (await site({ layout: "list-page" }, { ...blocks, ...filler }).pages())["/blog/"],
    'class="router-entries"',
  );
});

test("entries are in no list of contents, and are headings in the end", async () => {
  const files = {
    "eleventy.config.js": eleventyConfig(
      'eleventyConfig.addPlugin(IdAttributePlugin); eleventyConfig.addFilter("contents", (html) => html.match(/<h2/g)?.length ?? 0);',
      'import { IdAttributePlugin } from "@11ty/eleventy";',
    ),
    "_includes/base.njk":
      "<head><title>{{ title }}</title></head><body>[{{ content | contents }}]{{ content | safe }}</body>",
  };
  const pages = await site({ layout: "base", perPage: 1 }, files).pages();
  assertHolds(pages["/blog/page/2/"], "[0]", '<h2><a href="/blog/a/">', "<title>Blog · Page 2</title>");
});

const CARDS = {
  "card.njk":
    "<i>{{ entry.data.title }} {{ shop }} {{ locale }} {% count %} {{ title }}{{ router }}{{ entry.content | safe }}</i>",
  "card.liquid":
    "<i>{{ entry.data.title }} {{ shop }} {{ locale }} {% count %} {{ title }}{{ router }}{{ entry.content }}</i>",
  "card.11ty.js":
    "export default function (data) { return `<i>${data.entry.data.title} ${data.shop} ${data.locale} ${this.count()} ${data.router ?? ''}${data.entry.content}</i>`; }",
};

for (const [file, source] of Object.entries(CARDS)) {
  test(`${file} renders once for each entry, with global data and no value of the page`, async () => {
    const pages = await new Site(blog(["<tag>"], {}, { template: undefined, card: "card" }), {
      "eleventy.config.js": eleventyConfig(
        'let calls = 0; eleventyConfig.addShortcode("count", () => String(++calls));',
      ),
      "_data/shop.json": '"Tea shop"',
      [`_includes/${file}`]: source,
      "blog/a.md": `${post("title: A", "tags: [x, y]")}*Hi*`,
    }).pages();
    for (const url of ["/blog/", "/blog/x/", "/blog/y/"])
      assertHolds(pages[url], "<li><i>A Tea shop en 1 <p><em>Hi</em></p>\n</i></li>");
  });
}

test("a card that fails names its file and the entry", () =>
  new Site(blog([], {}, { template: undefined, card: "card" }), {
    "_includes/card.njk": "{{ entry | nope }}",
    "blog/a.md": post("permalink: false"),
  }).fails("_includes/card.njk", "blog/a.md", "nope"));

test("a term's content is its rendered body, whether or not Eleventy builds its file", async () => {
  const criteria = { kind: "category:kinds", mood: { type: "category", group: "moods", field: "mood" } };
  const pages = await new Site(
    blog(["<kind>", "<mood>"], criteria, {}, { groups: { moods: "terms/*.md" } }),
    {
      ".eleventyignore": "terms",
      "kinds/tea.md": "*Leaves*",
      "terms/calm.md": `${md("title: Calm")}**Still**`,
      "blog/a.md": post("kind: tea", "mood: calm"),
      "_includes/list.njk": null,
      "_includes/list.liquid": "{{ kind.content }}{{ mood.content }}",
    },
  ).pages();
  assert.equal(pages["/blog/tea/calm/"], "<p><em>Leaves</em></p><p><strong>Still</strong></p>");
});

test("a title that the layout prints in no heading is not shown twice", async () => {
  const files = { "_includes/base.njk": "<div>{{ title }}</div>{{ content | safe }}", "blog/a.md": post() };
  const pages = await new Site(blog([], {}, { template: undefined, layout: "base" }), files).pages();
  assertHolds(pages["/blog/"], '<h1 id="router-title" class="router-skip">Blog</h1>');
});

test("a card renders once for each language", async () => {
  const rule = { segments: ["<tag>"], criteria: { lang: "locale" }, card: "card" };
  const pages = await new Site(
    { rules: { "<lang:en|fr>/all": rule } },
    {
      "_includes/card.njk": "{{ locale }} {{ card.date.title }}",
      "en/a.md": post("tags: x"),
      "fr/a.md": post("tags: x"),
    },
  ).pages();
  assertHolds(pages["/en/all/x/"], "<li>en March 9, 2019</li>");
  assertHolds(pages["/fr/all/x/"], "<li>fr 9 mars 2019</li>");
});
