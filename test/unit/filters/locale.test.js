import assert from "node:assert/strict";
import { test } from "node:test";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, LIST, md, post } from "../../support/site.js";

function site(files, { codes = "en|fr", rule, lang, ...settings } = {}) {
  const criteria = {
    lang: { type: "locale", omit: "en", ...lang },
    section: "section",
    month: "month",
    category: "category:kinds",
  };
  const own = {
    name: "blog",
    segments: ["<month:\\d\\d>", "<category:{slug}>"],
    criteria,
    template: "list",
    ...rule,
  };
  return new InProcessSite({ rules: { [`<lang:${codes}>/<section:blog>`]: own }, ...settings }, files);
}

test("an entry's language is its key, else its folder, else the config's, and omit has no prefix", async () => {
  const files = {
    "blog/a.md": post("category: x"),
    "blog/b.md": post("language: FR-ca"),
    "fr/blog/c.md": post(),
    "fr/blog/d.md": post("lang: en"),
    "blog/e.md": post("lang: de"),
    "_includes/list.njk": `{{ lang | dump | safe }} {{ router.locale }} {{ title }}: ${LIST}`,
  };
  const own = site(files);
  const pages = await own.pages();
  assert.deepEqual(
    [pages["/blog/"], pages["/fr/blog/03/"]],
    ['"en" en Blog: a d', '"fr" fr Blog · mars: b c'],
  );
  assert.equal(pages["/en/blog/"], undefined);
  assertHolds(explainUrl("/blog/x/03/", await own.plan()).text, "The page is /blog/03/x/");
  await site(files, { lang: { omit: "de" } }).fails("criteria.lang.omit");
});

test("terms take their title, page and order from the page's language", async () => {
  const files = {
    "en/kinds/tea.md": md("title: Tea"),
    "fr/kinds/tea.md": md("title: Boisson"),
    "kinds/rail.md": md("title: Rail", "titles: { fr: Chemin de fer }"),
    "en/blog/a.md": post("category: [Boisson, rail]"),
    "fr/blog/b.md": post("category: [tea, Chemin de fer]"),
    "_includes/list.njk":
      '{{ title }}|{{ category.url }}|{{ router.facets.category | join(",", "title") }}|{{ router.translations | dump | safe }}',
  };
  const pages = await site(files).pages();
  const translations = (isFrench) =>
    JSON.stringify([
      { locale: "en", url: "/blog/tea/", active: !isFrench },
      { locale: "fr", url: "/fr/blog/tea/", active: isFrench },
    ]);
  assert.equal(pages["/blog/tea/"], `Blog · Tea|/en/kinds/tea/|Rail,Tea|${translations(false)}`);
  assert.equal(
    pages["/fr/blog/tea/"],
    `Blog · Boisson|/fr/kinds/tea/|Boisson,Chemin de fer|${translations(true)}`,
  );
});

test("entries and open terms are sorted by each language's own rules", async () => {
  const files = Object.fromEntries(
    ["de", "sv"].flatMap((lang) =>
      ["Zink", "Öl"].map((title) => [
        `${lang}/blog/${title}.md`,
        post(`title: ${title}`, `category: ${title}`, "permalink: false"),
      ]),
    ),
  );
  files["_includes/list.njk"] = `${LIST}{{ router.facets.category | join(" ", "title") }}`;
  const pages = await site(files, { codes: "en|de|sv", rule: { orderBy: "title" } }).pages();
  assert.deepEqual([pages["/de/blog/"], pages["/sv/blog/"]], ["Öl Zink Öl Zink", "Zink Öl Zink Öl"]);
});

test("the built-in template has each language's words, plurals, direction, switch and hreflang links", async () => {
  const files = Object.fromEntries(
    ["en", "fr", "ar", "ar"].map((lang, at) => [`${lang}/blog/${at}.md`, post("category: x")]),
  );
  const words = {
    ar: { entries: { two: "مقالان", other: "{count} <مقال>" } },
    fr: { facets: { category: "Genre" } },
  };
  const pages = await site(files, {
    codes: "en|fr|ar",
    rule: { template: undefined },
    words,
    sitemap: { base: "https://example.com" },
  }).pages();
  assertHolds(
    pages["/fr/blog/03/"],
    '<html lang="fr">',
    "1 entrée",
    'aria-label="Retirer mars"',
    "<summary>Genre<",
    "<summary>Mois<",
    "9 mars 2019",
    '<link rel="alternate" hreflang="en" href="https://example.com/blog/03/">',
    '<a href="/blog/03/" lang="en" hreflang="en">English</a>',
  );
  assertHolds(pages["/ar/blog/"], '<html lang="ar" dir="rtl">', "مقالان", 'aria-label="Filters"');
  await site(files, { words: { fr: { nxt: "x" } } }).fails('words.fr.nxt (nearest: "next")');
});
