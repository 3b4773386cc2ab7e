import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, eleventyConfig, hrefs, md, Site } from "../support/site.js";
import { blogWithMarkup } from "../support/shared-sites.js";

const site = (...args) => new Site(...blogWithMarkup(...args));

for (const options of ["{}", "{ autoescape: false, throwOnUndefined: true }"]) {
  test(`an author's text stays text, with Nunjucks options ${options}`, async () => {
    const config = {
      "eleventy.config.js": eleventyConfig(`eleventyConfig.setNunjucksEnvironmentOptions(${options});`),
    };
    const html = (await site({}, config).pages())["/blog/2019/in:b-and-x/"];
    assert.doesNotMatch(html, /<b>|&amp;lt/);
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
        hrefs(pages["/blog/2019/"]),
        expected.map((url) => `/sub${url}`),
      );
    });
  }
}
