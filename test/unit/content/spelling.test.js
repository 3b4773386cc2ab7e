import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, post } from "../../support/site.js";

/** Each text is an entry, named by its index: a line of front matter, or a whole file. */
async function terms(texts, settings) {
  const files = texts.map((text, at) => [
    `blog/${at}.md`,
    typeof text === "string" && !text.includes("---") ? post(text) : text,
  ]);
  const config = blog(
    ["<x:{slug}>"],
    { x: { type: "category", field: ["categories", "tags"] } },
    { orderBy: "slug" },
    settings,
  );
  const template = `{% if x %}{{ x | safe }}: ${LIST}{% endif %}`;
  const { pages, warnings } = await new InProcessSite(config, {
    ...Object.fromEntries(files),
    "_includes/list.njk": template,
  }).build();
  const own = Object.entries(pages).flatMap(([url, content]) =>
    content.startsWith("<") ? [] : [[url.slice(6, -1), content]],
  );
  return { ...Object.fromEntries(own), ...(warnings && { warnings }) };
}

const named = (...names) => names.map((name) => `categories: [${JSON.stringify(name)}]`);

test("case, gaps and accents make one term, titled by its commonest spelling", async () => {
  const texts = named(
    "street-food",
    "Street Food",
    " STREET FOOD ",
    "street_food",
    "Street  Food",
    "Café",
    "Cafe",
    "Cafe\u0301",
    "blog",
    "blog",
    "Blog",
  );
  assert.deepEqual(await terms(texts), {
    "street-food": "Street Food: 0 1 2 3 4",
    cafe: "Café: 5 6 7",
    blog: "blog: 8 9 10",
  });
});

test("signs and scripts give safe slugs of their own", async () => {
  const slugs = {
    C: "c",
    "C++": "c-plus-plus",
    "C#": "c-sharp",
    "I/O": "i-o",
    "Node.js": "node-js",
    "../up": "up",
    "R&D?": "r-and-d",
    "Straße på Øy": "strasse-pa-oy",
    测试: "测试",
    हिन्दी: "हिन्दी",
    Йога: "йога",
    "💎": "u1f48e",
    constructor: "constructor",
    ["__proto__"]: "proto",
  };
  const expected = Object.entries(slugs).map(([name, slug], at) => [slug, `${name}: ${at}`]);
  assert.deepEqual(await terms(named(...Object.keys(slugs))), Object.fromEntries(expected));
});

test("a decomposed name is composed, and an emoji is one term with or without its selector", async () => {
  assert.deepEqual(await terms(named("한글".normalize("NFD"), "한글", "❤️", "❤")), {
    한글: "한글: 0 1",
    u2764: "❤️: 2 3",
  });
});

test("other names that meet in a slug are merged with a warning, and declaring them parts them", async () => {
  const { warnings, ...pages } = await terms(named(".NET", "Net", "Net"));
  assert.deepEqual(pages, { net: "Net: 0 1 2" });
  assertHolds(
    warnings,
    'blog/0.md: categories: ".NET" → net',
    'blog/1.md: categories: "Net" → net',
    "give each term its own slug",
  );
  const groups = { categories: [{ slug: "dotnet", title: ".NET" }, "Net"] };
  assert.deepEqual(await terms(named(".NET", "Net"), { groups }), { dotnet: ".NET: 0", net: "Net: 1" });
});

test("numbers, commas, blanks, repeats and the case of keys", async () => {
  const texts = [
    "categories: [2024, true]",
    "categories: a, b",
    'categories: ["c, d"]',
    "categories:",
    "categories: []",
    'categories: [null, ""]',
    'tags: [null, ""]',
    "categories: [a, A]",
    "Categories: b",
    "TAGS: a, e",
  ];
  assert.deepEqual(await terms(texts), {
    2024: "2024: 0",
    true: "true: 0",
    a: "a: 1 7 9",
    b: "b: 1 8",
    "c-d": "c, d: 2",
    e: "e: 9",
  });
  assert.deepEqual(await terms(['tags: ["null"]']), { null: "null: 0" });
});

test("a declared term with a comma in its name is not split", async () => {
  const groups = { categories: ["Food, Drink", "Food", "Tea"] };
  assert.deepEqual(await terms(["categories: Food, Drink", "categories: Food, Tea"], { groups }), {
    "food-drink": "Food, Drink: 0",
    food: "Food: 1",
    tea: "Tea: 1",
  });
});

test("a byte-order mark, CRLF, JSON and indented YAML read as a clean file", async () => {
  const clean = post("categories: Café");
  const texts = [
    `\ufeff${clean}`,
    clean.replaceAll("\n", "\r\n"),
    '---json\n{ "categories": "Café" }\n---\n',
    md("  date: 2019-03-09", "  categories: Café"),
  ];
  assert.deepEqual(await terms(texts), { cafe: "Café: 0 1 2 3" });
});

test("UTF-16, a legacy code page, a blank first line and CR line ends are warnings with the cause", async () => {
  const clean = post("categories: [Café, Tea]");
  const { warnings, tea, caf } = await terms([
    Buffer.from(`\ufeff${clean}`, "utf16le"),
    Buffer.from(clean, "latin1"),
    `\n${clean}`,
    clean.replaceAll("\n", "\r"),
  ]);
  assert.deepEqual([tea, caf], ["Tea: 1", undefined]);
  assert.match(warnings, /UTF-16.*\n {2}blog\/0\.md/);
  assert.match(warnings, /legacy encoding.*\n {2}blog\/1\.md: categories/);
  assert.match(warnings, /blank space before.*\n {2}blog\/2\.md/);
  assert.match(warnings, /CR line ends.*\n {2}blog\/3\.md/);
});

test("a value of the wrong shape and a name too long for a file are warnings", async () => {
  const { warnings, ...pages } = await terms([
    "categories: [{ id: x }, ok]",
    "tags: [{ id: x }]",
    `categories: ${"长".repeat(100)}`,
  ]);
  assertHolds(
    warnings,
    "blog/0.md: categories: { id: 'x' }",
    "blog/1.md: tags:",
    "too long",
    "blog/2.md: categories:",
  );
  assert.deepEqual(
    Object.keys(pages).map((slug) => slug.replace(/[\da-f]{8}$/, "HASH")),
    ["ok", `${"长".repeat(63)}-HASH`],
  );
});

for (const [what, texts, expected, settings] of [
  [
    "exports",
    named(
      "Food &amp; Drink",
      "Food & Drink",
      "Editor&#039;s pick",
      "%e6%97%85%e8%a1%8c",
      "100%",
      "R&D",
      "Q&amp;amp;A",
    ),
    {
      "food-and-drink": "Food & Drink: 0 1",
      "editors-pick": "Editor's pick: 2",
      旅行: "旅行: 3",
      100: "100%: 4",
      "r-and-d": "R&D: 5",
      "q-and-a": "Q&A: 6",
    },
  ],
  [
    "wiki links",
    [
      'categories: "[[Japan|Nippon]]"',
      "categories: [[Japan]]",
      "tags: [[Japan|Nippon]]",
      'categories: "[[places/Japan#Food]], [[Tea, green]]"',
    ],
    { japan: "Japan: 0 1 2 3", "tea-green": "Tea, green: 3" },
  ],
  [
    "hashtags",
    ['tags: "#travel #food"', 'categories: ["#travel"]', ...named("C#", "#11")],
    { travel: "travel: 0 1", food: "food: 0", "c-sharp": "C#: 2", 11: "#11: 3" },
  ],
  [
    "file paths",
    named("content/categories/tech.json", "tech.md", "tech/index.md", "Node.js", "package.json", "README.md"),
    {
      tech: "tech: 0 1 2",
      "node-js": "Node.js: 3",
      "package-json": "package.json: 4",
      "readme-md": "README.md: 5",
    },
  ],
  [
    "blocks",
    [
      "categories: { name: Desk, url: /x/ }",
      "categories: [{ slug: desk, title: Desk }]",
      "tags: [{ title: Desk }, b]",
    ],
    { desk: "Desk: 0 1 2", b: "b: 2" },
  ],
  [
    "Vietnamese",
    named("Đà Nẵng", "Da Nang", "Đoković"),
    { "da-nang": "Đà Nẵng: 0 1", djokovic: "Đoković: 2" },
  ],
  ["a Vietnamese site", named("Đi"), { di: "Đi: 0" }, { locale: "vi" }],
  [
    "Greek capitals and narrow kana",
    named("Οδός", "ΟΔΟΣ", "パン", "ﾊﾟﾝ", "ποτέ", "πότε"),
    { οδός: "Οδός: 0 1", パン: "パン: 2 3", ποτέ: "ποτέ: 4", πότε: "πότε: 5" },
  ],
  [
    "unicode slugs",
    named("año", "AÑO", "ano", "Ｃ＋＋"),
    { año: "año: 0 1", ano: "ano: 2", "c-plus-plus": "Ｃ＋＋: 3" },
    { slugify: "unicode", locale: "es" },
  ],
  [
    "declared terms",
    [
      'categories: "[[Japan|Nippon]]"',
      "categories: terms/japan.json",
      'tags: "#japan"',
      "categories: { name: Japan }",
      "categories: ΟΔΟΣ",
    ],
    { japan: "Japan: 0 1 2 3", οδός: "Οδός: 4" },
    { groups: { categories: ["Japan", "Οδός"] } },
  ],
]) {
  test(`names from ${what} are read with no warning`, async () =>
    assert.deepEqual(await terms(texts, settings), expected));
}

for (const [names, fix, settings] of [
  [["phở", "phố"], 'slugify: "unicode"'],
  [["año", "ano"], 'slugify: "unicode"', { locale: "es" }],
  [["1.5", "1-5"], "rename one"],
]) {
  test(`${names.join(" and ")} are merged, with a warning that says how to part them`, async () => {
    const { warnings, ...pages } = await terms(named(...names), settings);
    assert.equal(Object.keys(pages).length, 1);
    assertHolds(warnings, ...names, fix);
  });
}

test("a text of names that others use alone is one term, with a warning that names separator", async () => {
  for (const key of ["categories", "tags"]) {
    const { warnings, ...pages } = await terms([`${key}: news release`, ...named("news", "release")]);
    assert.equal(pages["news-release"], "news release: 0");
    assertHolds(warnings, `blog/0.md: ${key}: "news release"`, 'separator: " "');
  }
  assert.equal(
    (await terms(["tags: [Street Food]", "tags: Sea Food", ...named("Street", "Food")])).warnings,
    undefined,
  );
});
