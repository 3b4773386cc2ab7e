import assert from "node:assert/strict";
import { test } from "node:test";
import { fitLayout } from "../../../dist/built-in/fit-layout.js";

const OWN = '<h1 id="router-title">Tea &amp; rail</h1>';
const CANONICAL = '<link rel="canonical" href="/a/">\n';
const NOINDEX = '<meta name="robots" content="noindex">\n';
const page = (head, body = OWN) => `<html><head>${head}</head><body>${body}</body></html>`;

for (const [what, before, after, indexable = false] of [
  ["a bare head", page(""), page(CANONICAL + NOINDEX)],
  ["an indexable page", page(""), page(CANONICAL), true],
  [
    "the layout's own tags",
    page('<LINK href=/b/ REL=canonical><meta content="NOINDEX" name=robots>'),
    undefined,
  ],
  [
    "two canonical links",
    page('<link rel="canonical" href="/b/"><link rel="canonical" href="/c/">'),
    page('<link rel="canonical" href="/b/">'),
    true,
  ],
  [
    "a robots tag that allows indexing",
    page('<meta name="robots" content="index, follow">'),
    page(`${CANONICAL}<meta name="robots" content="noindex, follow">\n`),
  ],
  [
    "the words in other places",
    page(
      '<meta property="og:title" content="noindex rel=canonical"><!-- <link rel="canonical"> --><script>"</head>"</script>',
    ),
    page(
      `<meta property="og:title" content="noindex rel=canonical"><!-- <link rel="canonical"> --><script>"</head>"</script>${CANONICAL}${NOINDEX}`,
    ),
  ],
  [
    "a heading with the title",
    page("", `<h1>Tea &#38; rail</h1>${OWN}`),
    page(CANONICAL, "<h1>Tea &#38; rail</h1>"),
    true,
  ],
  [
    "a heading with the site's name",
    page("", `<h1><a>Notes</a></h1>${OWN}`),
    page(CANONICAL, '<h1><a>Notes</a></h1><h2 id="router-title">Tea &amp; rail</h2>'),
    true,
  ],
  [
    "a heading in a comment",
    page("", `<!-- <h1>x</h1> -->${OWN}`),
    page(CANONICAL, `<!-- <h1>x</h1> -->${OWN}`),
    true,
  ],
  [
    "the title in an h2",
    page("", `<h2 class="big">Tea &#38; rail</h2>${OWN}`),
    page(CANONICAL, '<h2 class="big">Tea &#38; rail</h2>'),
    true,
  ],
  [
    "another h2",
    page("", `<h2>Tea &amp; rail trips</h2>${OWN}`),
    page(CANONICAL, `<h2>Tea &amp; rail trips</h2>${OWN}`),
    true,
  ],
  ["a fragment", OWN, undefined],
]) {
  test(`a layout with ${what}`, () =>
    assert.equal(fitLayout(before, { canonical: "/a/", indexable, alternates: [] }), after ?? before));
}

test("a later page gets its number in the title, unless the layout has put it there", () => {
  const tags = {
    canonical: "/a/",
    indexable: true,
    alternates: [],
    numbered: { title: "Top 2 & more", label: "Page 2" },
  };
  const titleOf = (title) => /<title>(.*)<\/title>/.exec(fitLayout(page(`<title>${title}</title>`), tags))[1];
  assert.deepEqual(["Top 2 &amp; more | Notes", "Notes", "Top 2 &amp; more (2)"].map(titleOf), [
    "Top 2 &#38; more · Page 2 | Notes",
    "Notes · Page 2",
    "Top 2 &amp; more (2)",
  ]);
});
