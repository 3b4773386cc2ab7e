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
  const pages = await site(files, {
    codes: "de|sv",
    lang: { omit: undefined },
    rule: { orderBy: "title" },
  }).pages();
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
    "<summary><b>Genre<",
    "<summary><b>Mois<",
    "9 mars 2019",
    '<link rel="alternate" hreflang="en" href="https://example.com/blog/03/">',
    '<a href="/blog/03/" lang="en" hreflang="en">English</a>',
  );
  assertHolds(pages["/ar/blog/"], '<html lang="ar" dir="rtl">', "مقالان", 'aria-label="Filters"');
  await site(files, { words: { fr: { nxt: "x" } } }).fails('words.fr.nxt (nearest: "next")');
});

const listsOf = (pages) => Object.fromEntries(Object.entries(pages).filter(([url]) => /blog\/$/.test(url)));
const plain = (base, files, lang, settings) =>
  new InProcessSite(
    { rules: { [base]: { criteria: { lang: { type: "locale", ...lang } }, template: "list" } }, ...settings },
    files,
  );

test("the folder decides where a key holds no language code, and the summary counts other languages", async () => {
  const { pages, summary, warnings } = await plain("<lang:en|fr>/blog", {
    "blog/a.md": post("language: Python"),
    "fr/blog/b.md": post("language: ts"),
    "fr/blog/c.md": post("lang: French"),
    "blog/d.md": post("lang: de"),
    "de/blog/e.md": post(),
    "it/f.md": post(),
  }).build();
  assert.deepEqual([pages, warnings], [{ "/en/blog/": "a f", "/fr/blog/": "b c" }, ""]);
  assertHolds(summary, "left out for their language: 2 entries (de)");
});

test("a language in words, with no folder to decide, is a notice", async () => {
  const { pages, warnings } = await plain("<lang:en|fr>/blog", {
    "a.md": post("language: Français"),
    "fr/b.md": post(),
  }).build();
  assert.equal(pages["/en/blog/"], "a");
  assertHolds(warnings, "[not-a-language]", 'a.md: language: "Français"');
});

test("a language with a region is the same however it is spelled", async () => {
  const files = { "pt_BR/blog/a.md": post(), "blog/b.md": post("lang: pt-br"), "en/blog/c.md": post() };
  assert.deepEqual(await plain("<lang:en|pt_BR>/blog", files).pages(), {
    "/en/blog/": "c",
    "/pt_BR/blog/": "b a",
  });
  assert.deepEqual(await plain("<lang>/blog", files, { omit: "pt-BR" }).pages(), {
    "/blog/": "b a",
    "/en/blog/": "c",
  });
});

test("a language's folder counts at any depth, and a folder that only looks like one does not", async () => {
  const files = {
    "posts/en/a.md": post(),
    "posts/fr/b.md": post(),
    "notes/it/c.md": post(),
    "faq/d.md": post(),
  };
  for (const slot of ["<lang:en|fr>", "<lang>"])
    assert.deepEqual(await plain(`${slot}/blog`, files).pages(), { "/en/blog/": "d c a", "/fr/blog/": "b" });
  const deep = { "blog/en/a.md": post("category: x"), "blog/fr/b.md": post(), "blog/fr/index.md": "" };
  assert.deepEqual(listsOf(await site(deep).pages()), { "/blog/": "a", "/fr/blog/": "b" });
});

test("a listed language with no entries is a notice, and default is the language of the rest", async () => {
  const { pages, warnings } = await plain("<lang:en|fr>/blog", { "a.md": post() }, { default: "fr" }).build();
  assert.deepEqual(pages, { "/fr/blog/": "a" });
  assertHolds(warnings, "[empty-language]", '"en" in <lang:en|fr>');
});

for (const [draft, shown] of [
  ["fr", "Tea"],
  ["en", "Thé"],
]) {
  test(`a term's file in ${draft} is held back on its own`, async () => {
    const term = (code, title) => md(`title: ${title}`, `draft: ${code === draft}`, `aliases: [old-${code}]`);
    const files = {
      "en/kinds/tea.md": term("en", "Tea"),
      "fr/kinds/tea.md": term("fr", "Thé"),
      "blog/a.md": post("category: Tea"),
      "fr/blog/b.md": post("category: Thé"),
      "_includes/list.njk": "{{ category }} {{ category.url }} {{ category.data.title }}",
    };
    const pages = await site(files, { redirects: true }).pages();
    const live = `${shown} /${draft === "fr" ? "en" : "fr"}/kinds/tea/ ${shown}`;
    assert.deepEqual([pages["/blog/tea/"], pages["/fr/blog/tea/"]], [live, live]);
    assert.ok(!Object.keys(pages).join().includes(`old-${draft}`));
  });
}

test("a term's URL and a range's numbers follow the page's language", async () => {
  const criteria = { lang: "locale", place: "uri:places", price: { type: "range", edges: [1.5, 20000] } };
  const rule = {
    name: "blog",
    segments: ["<place:.+>", "p/<price>"],
    criteria,
    maxSegments: 1,
    template: "list",
  };
  const own = new InProcessSite(
    { rules: { "<lang:en|fr>/blog": { ...rule, collection: "post" } } },
    {
      "en/places/japan.md": md("title: Japan"),
      "fr/places/japan.md": md("title: Japon", "permalink: /fr/lieux/japon/"),
      "en/a.md": post("tags: post", "place: japan", "price: 5"),
      "fr/b.md": post("tags: post", "place: /fr/lieux/japon/", "price: 5"),
      "_includes/list.njk": '{{ title }} {{ router.translations | join(" ", "url") }}',
    },
  );
  const pages = await own.pages();
  assert.equal(
    pages["/fr/blog/fr/lieux/japon/"],
    "Blog · Japon /en/blog/en/places/japan/ /fr/blog/fr/lieux/japon/",
  );
  assertHolds(pages["/fr/blog/p/1.5-20000/"], "1,5–20\u202f000");
  assertHolds(pages["/en/blog/p/1.5-20000/"], "1.5–20,000");
});

test("a term that names an entry names its translations too", async () => {
  const criteria = {
    lang: "locale",
    section: "section",
    place: { type: "entry", section: "places", field: "posts" },
  };
  const files = {
    "places/japan.md": md("posts: [kyoto]"),
    "en/blog/kyoto.md": post(),
    "fr/blog/kyoto.md": post(),
  };
  const pages = await site(files, { rule: { segments: ["<place>"], criteria } }).pages();
  assert.deepEqual([pages["/en/blog/japan/"], pages["/fr/blog/japan/"]], ["kyoto", "kyoto"]);
});
