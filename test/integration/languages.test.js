import assert from "node:assert/strict";
import { test } from "node:test";
import { assertHolds, eleventyConfig, LIST, post, Site } from "../support/site.js";

function site(omit, files, rule, settings) {
  const criteria = {
    lang: { type: "locale", omit },
    section: "section",
    tag: { type: "tag", aliases: { chai: "tea" } },
  };
  const rules = {
    "<lang:en|fr>/<section:blog>": { name: "blog", segments: ["<tag>"], criteria, template: "list", ...rule },
  };
  return new Site(
    { rules, ...settings },
    {
      "eleventy.config.js": eleventyConfig(
        'eleventyConfig.addPlugin(I18nPlugin, { defaultLanguage: "en", errorMode: "allow-fallback" }); eleventyConfig.addPlugin(HtmlBasePlugin);',
        'import { HtmlBasePlugin, I18nPlugin } from "@11ty/eleventy";',
      ),
      "_includes/list.njk": `{{ lang }} {{ page.lang }} {{ title }} {{ "/blog/tea/" | locale_url(lang) }} {{ page.url | locale_links | join(" ", "url") }} ${LIST}`,
      ...files,
    },
  );
}
const LINK = '{{ "blog" | routerUrl({ tag: "tea" }) }}';

test("with en/ and fr/ folders, the i18n plugin and the filters follow the language", async () => {
  const files = {
    "en/blog/a.md": post("tags: tea"),
    "fr/blog/b.md": post("tags: tea"),
    "fr/about.njk": LINK,
    "_data/lang.json": '"en"',
  };
  const pages = await site(undefined, files, {}, { workers: 1 }).pages();
  assert.equal(pages["/fr/blog/tea/"], "fr fr Blog · tea /fr/blog/tea/ /en/blog/tea/ b");
  assert.equal(pages["/fr/about/"], "/fr/blog/tea/");
});

test("with the default language at the root, a layout gets hreflang links, and redirects have pathPrefix", async () => {
  const files = {
    "blog/a.md": post("tags: tea"),
    "fr/blog/b.md": post("tags: chai"),
    "about.njk": LINK,
    "_includes/base.njk":
      '<html lang="{{ lang }}"><head></head><body>{{ "/blog/tea/" | locale_url(lang) }} {{ content | safe }}</body></html>',
  };
  const pages = await site(
    "en",
    files,
    { template: undefined, layout: "base" },
    { redirects: true, siteUrl: "https://example.com" },
  ).pages(["--pathprefix=/sub/"]);
  assert.equal(pages["/about/"], "/blog/tea/");
  assertHolds(
    pages["/blog/tea/"],
    '<html lang="en">',
    "<body>/blog/tea/ ",
    '<link rel="alternate" hreflang="fr" href="https://example.com/sub/fr/blog/tea/">',
    '<link rel="alternate" hreflang="x-default" href="https://example.com/sub/blog/tea/">',
    '<a href="/sub/fr/blog/tea/" lang="fr"',
  );
  assertHolds(
    pages["/fr/blog/chai/"],
    '<html lang="fr">',
    'content="0; url=/sub/fr/blog/tea/"',
    '<a href="/sub/fr/blog/tea/">',
  );
});
