import assert from "node:assert/strict";
import { test } from "node:test";
import { InProcessSite } from "../../support/in-process.js";
import { assertHolds, blog, LIST, md, post, withCode } from "../../support/site.js";

/** The pages of one segment, by their URL text: what `shown` prints, then the entries. */
async function filter(regex, criterion, files, shown = "{{ x }}", settings = {}) {
  const config = withCode(blog([`<x:${regex}>`], { x: criterion }, { orderBy: "slug" }, settings));
  const { pages, warnings } = await new InProcessSite(config, {
    ...files,
    "_includes/list.njk": `${shown}: ${LIST}`,
  }).build();
  const own = Object.entries(pages).flatMap(([url, content]) =>
    /^\/blog\/./.test(url) && content.includes(": ") ? [[url.slice(6, -1), content]] : [],
  );
  return { ...Object.fromEntries(own), ...(warnings && { warnings }) };
}

const MANY = "{slug}(,{slug})*";

test("section: the key, else the folder, and not the folder's own index", async () => {
  const config = {
    rules: { "in/<section>": { criteria: { section: "section" }, template: "list", orderBy: "slug" } },
  };
  const files = {
    "_includes/list.njk": `{{ section.handle }} {{ section }}: ${LIST}`,
    "blog/index.md": "",
    "blog/a.md": "",
    "blog/deep/index.md": "",
    "blog/b.md": md("section: fieldNotes"),
    "top.md": "",
  };
  assert.deepEqual(await new InProcessSite(config, files).pages(), {
    "/in/blog/": "blog Blog: a deep",
    "/in/fieldNotes/": "fieldNotes Field notes: b",
  });
});

const TYPED = { "blog/a.md": post("type: note"), "blog/b.md": post("type: Photo Essay") };

test("type and types", async () => {
  assert.deepEqual(await filter("{slug}", "type", TYPED, "{{ x.handle }}/{{ x }}"), {
    note: "note/Note: a",
    "photo-essay": "photo-essay/Photo Essay: b",
  });
  assert.equal(
    (await filter(MANY, "types", TYPED, "{{ x[1].handle }}/{{ x }}"))["note,photo-essay"],
    "photo-essay/Note, Photo Essay: a b",
  );
});

const DATED = {
  "blog/a.md": post("trip: { start: 2018-07-01 }"),
  "blog/b.md": md("date: 2019-11-02", "trip: { start: 1999 }"),
};

test("year is text, and reads any field", async () => {
  assert.deepEqual(await filter("\\d{4}", "year", DATED, "{{ x | dump | safe }}"), { 2019: '"2019": a b' });
  assert.deepEqual(await filter("\\d{4}", "year:trip.start", DATED), { 1999: "1999: b", 2018: "2018: a" });
});

test("month drops its zero only when the regex rejects it, and is named in the locale", async () => {
  assert.deepEqual(await filter("\\d+", "month", DATED, "{{ x.month }} {{ x }}"), {
    "03": "3 March: a",
    11: "11 November: b",
  });
  assert.deepEqual(await filter("[1-9]\\d?", "month", DATED, "{{ x }}", { locale: "de" }), {
    3: "März: a",
    11: "November: b",
  });
});

test("date has each length that the regex accepts", async () => {
  assert.deepEqual(
    await filter("\\d{4}(/03(/\\d\\d)?)?", "date", DATED, "{{ x.year }}-{{ x.month }}-{{ x.day }} {{ x }}"),
    {
      2019: "2019-- 2019: a b",
      "2019/03": "2019-3- March 2019: a",
      "2019/03/09": "2019-3-9 March 9, 2019: a",
    },
  );
});

const PLACES = {
  "places/asia.md": md("title: Asia", "size: big"),
  "places/asia/japan.md": md("title: Nippon"),
  "places/peru.md": "",
  "blog/a.md": post("places: japan"),
  "blog/b.md": post("places: [asia, peru]"),
};

test("a term has its slug, title, url, data and family", async () => {
  const shown =
    "{% if x %}{{ [x.slug, x, x.url, x.data.size, x.parent, x.ancestors | join('+'), x.children | join('+')] | join('|') }}{% endif %}";
  assert.deepEqual(await filter("{slug}", "entry:places", PLACES, shown), {
    asia: "asia|Asia|/places/asia/|big|||Nippon: a b",
    japan: "japan|Nippon|/places/asia/japan/||Asia|Asia|: a",
    peru: "peru|Peru|/places/peru/||||: b",
  });
});

test("includeDescendants can be off, and a tag never has them", async () => {
  const flat = { asia: "Asia: b", japan: "Nippon: a", peru: "Peru: b" };
  assert.deepEqual(
    await filter("{slug}", { type: "category", group: "places", includeDescendants: false }, PLACES),
    flat,
  );
  assert.deepEqual(await filter("{slug}", "tag:places", PLACES), flat);
});

test("uri and uris spell the related entry's URL", async () => {
  assert.deepEqual(Object.keys(await filter(".+", "uri:places", PLACES)), [
    "places/asia",
    "places/asia/japan",
    "places/peru",
  ]);
  assert.equal(
    (await filter(".+", "uris:places", PLACES))["places/asia/japan,places/peru"],
    "Nippon, Peru: a b",
  );
});

test("entry with no section relates to any page", async () => {
  assert.equal((await filter("{slug}", { type: "entry", field: "places" }, PLACES)).japan, "Nippon: a");
});

test("a list matches any or all, sorted, up to maxValues", async () => {
  const files = { "blog/a.md": post("tags: [z, y, x]"), "blog/b.md": post("tags: [w]") };
  const lists = async (options) =>
    Object.entries(await filter(MANY, { type: "tags", ...options }, files, ""))
      .filter(([url]) => url.includes(","))
      .join(" ");
  assert.equal(await lists({}), "w,x,: a b w,y,: a b w,z,: a b x,y,: a x,z,: a y,z,: a");
  assert.equal(await lists({ match: "all", maxValues: 3 }), "x,y,z,: a x,y,: a x,z,: a y,z,: a");
  assertHolds((await filter("{slug}", "tags", files)).warnings, "rejects the comma", "{slug}(,{slug})*");
});

test("categories and entries take lists of terms", async () => {
  for (const criterion of ["categories:places", "entries:places"]) {
    assert.equal((await filter(MANY, criterion, PLACES))["japan,peru"], "Nippon, Peru: a b");
  }
});

test("field takes text, numbers, booleans and lists, and never splits at a comma", async () => {
  const files = { "blog/a.md": post("size: [2, -2, true]"), "blog/b.md": post("size: Big, very") };
  assert.deepEqual(await filter("{slug}", "field:size", files, "{{ x.value | dump | safe }} {{ x.label }}"), {
    2: "2 2: a",
    "minus-2": "-2 -2: a",
    true: "true true: a",
    "big-very": '"Big, very" Big, very: b',
  });
});

test("field options give labels, and other values a warning", async () => {
  const criterion = { type: "field", handle: "size", options: [{ value: "xl", label: "Huge" }] };
  const { warnings, ...pages } = await filter("{slug}", criterion, {
    "blog/a.md": post("size: XL"),
    "blog/b.md": post("size: xxl"),
  });
  assert.deepEqual(pages, { xl: "Huge: a" });
  assertHolds(warnings, 'blog/b.md: size: "xxl" (nearest: "xl")');
});

test("a dotted path passes through lists of blocks, and field takes a list", async () => {
  const files = {
    "blog/a.md": post("itinerary: [{ stops: [Oslo, Rome] }, { note: x }, { Stops: Bern }]", "home: York"),
  };
  assert.deepEqual(Object.keys(await filter("{slug}", "field:itinerary.stops", files)), [
    "bern",
    "oslo",
    "rome",
  ]);
  assert.deepEqual(
    Object.keys(await filter("{slug}", { type: "tag", field: ["itinerary.stops", "home"] }, files)),
    ["bern", "oslo", "rome", "york"],
  );
});

test("value fixes the filter and keeps the pattern's text", async () => {
  const files = { ...PLACES, "blog/c.md": post("featured: true"), "blog/d.md": post("featured: false") };
  assert.deepEqual(await filter("featured", { type: "field", handle: "featured", value: true }, files), {
    featured: "true: c",
  });
  assert.deepEqual(await filter("east", { type: "entry", section: "places", value: "Asia" }, files), {
    east: "Asia: a b",
  });
  assert.deepEqual(
    await filter("both", { type: "entries", section: "places", value: "asia,peru", match: "all" }, files),
    { both: "Asia, Peru: b" },
  );
  assert.deepEqual(await filter("journal", "section:blog", TYPED), { journal: "Blog: a b" });
  assert.deepEqual(await filter("notes", "search:type:note", TYPED), { notes: "type:note: a" });
});

test("exclude drops values, known or not", async () => {
  const files = { ...PLACES, "blog/c.md": post("places: moon") };
  assert.deepEqual(
    await filter("{slug}", { type: "entry", section: "places", exclude: ["Asia", "peru", "Moon"] }, files),
    { japan: "Nippon: a" },
  );
  assert.deepEqual(await filter("\\d+", { type: "month", exclude: [3] }, DATED), { 11: "November: b" });
});

test("search reads the title, front matter and body", async () => {
  const files = {
    "_data/site.json": '{ "name": "Everywhere" }',
    "blog/a.md": `${post("title: Café Stories", "mood: very calm", "permalink: false")}Street food at [night](http://hidden.example).`,
    "blog/b.md": `${post("title: Teapots", "mood: calm", "notes: [{ text: steam }]", "permalink: false")}Food on the street, in C++. 北京烤鸭`,
    "blog/c.md": `${post("title: Cats", "permalink: false")}<b class="hidden">Nothing</b>`,
  };
  const expected = {
    CAFE: "a",
    "food street": "a b",
    tea: "b",
    "cats OR stories": "a c",
    "food night OR steam": "a b",
    "-food": "c",
    '"street food"': "a",
    "*pots": "b",
    "*eapo*": "b",
    "mood:calm": "a b",
    "mood::calm": "b",
    "mood::very calm": "a",
    'mood::"very calm" night': "a",
    "-mood:*": "c",
    "c++": "b",
    烤鸭: "b",
    "-hidden -everywhere -pots -*tea": "a b c",
  };
  const values = Object.fromEntries(Object.keys(expected).map((query, at) => [`q${at}`, query]));
  const pages = await filter("{slug}", { type: "search", values }, files, "{{ x | safe }}");
  assert.deepEqual(
    pages,
    Object.fromEntries(
      Object.entries(expected).map(([query, slugs], at) => [`q${at}`, `${query}: ${slugs}`]),
    ),
  );

  const { warnings, ...listed } = await filter(
    "{slug}",
    { type: "search", values: ["Street food", "zebra"] },
    files,
  );
  assert.deepEqual(listed, { "street-food": "Street food: a b" });
  assertHolds(warnings, "matches no entry", '"zebra"');
});

test("a site's own filter gets the item and its options", async () => {
  const values = "(item, { key }) => [item.data[key], null, { slug: '../ALL', title: 'Everything' }]";
  const settings = { filters: { own: `CODE(defineFilter({ values: ${values} }))` } };
  assert.deepEqual(await filter("{slug}", { type: "own", key: "type" }, TYPED, "{{ x }}", settings), {
    all: "Everything: a b",
    note: "note: a",
    "photo-essay": "Photo Essay: b",
  });
});

test("a site's own filter that throws names the file", () => {
  const filters = { own: "CODE({ values: () => { throw new Error('no way') } })" };
  return new InProcessSite(withCode(blog(["<x>"], { x: "own" }, {}, { filters })), TYPED).fails(
    "filters.own",
    "blog/a.md: no way",
  );
});

test("as in Craft, year takes a month where the regex does, and group and section are one option", async () => {
  assert.deepEqual(await filter("\\d{4}(/\\d\\d)?", "year", DATED), {
    2019: "2019: a b",
    "2019/03": "2019/03: a",
    "2019/11": "2019/11: b",
  });
  for (const criterion of [
    { type: "entry", group: "places" },
    { type: "category", section: "places" },
    { type: "tag", group: "places", includeDescendants: true },
  ])
    assert.equal((await filter("{slug}", criterion, PLACES)).asia, "Asia: a b");
  await new InProcessSite(blog(["<x>"], { x: { type: "year", includeDescendants: true } })).fails(
    "criteria.x.includeDescendants",
    "Remove it",
  );
});

test("a parameter's name can have a hyphen, and a plural one's raw value is text", async () => {
  const config = blog([`<travel-styles:${MANY}>`], { "travel-styles": "tags" });
  const files = {
    "blog/a.md": post("travelStyles: [x, y]"),
    "_includes/list.njk": '{{ router.rawParams["travel-styles"] | dump | safe }}',
  };
  assert.equal((await new InProcessSite(config, files).pages())["/blog/x,y/"], '"x,y"');
});

test("separator parts a lone text, also under tags and for a field, and false keeps it whole", async () => {
  const names = async (criterion, line) =>
    Object.keys(await filter("{slug}", criterion, { "blog/z.md": post(line) }));
  assert.deepEqual(await names({ type: "tag", separator: " " }, "tags: a b"), ["a", "b"]);
  assert.deepEqual(await names({ type: "tag", separator: " " }, "tags: [a b]"), ["a-b"]);
  assert.deepEqual(await names({ type: "tag", separator: false }, "tags: a, b"), ["a-b"]);
  assert.deepEqual(await names({ type: "category", separator: ";" }, "category: a &amp; b; c, d"), [
    "a-and-b",
    "c-d",
  ]);
  assert.deepEqual(await names({ type: "field", handle: "k", separator: ";" }, "k: a;b"), ["a", "b"]);
});

test("nested makes an open group a tree, spelled with slashes where the regex takes them", async () => {
  const shown = '{{ x.ancestors | join("+") if x }}+{{ x }} {{ "blog" | routerUrl({ x: x }) }}';
  const paths = { "blog/a.md": post("tags: [Food/Thai]"), "blog/b.md": post("tags: [food, Thai]") };
  assert.deepEqual(await filter(".+", { type: "tag", nested: "/" }, paths, "{{ x.parent }}/{{ x }}"), {
    food: "/Food: a b",
    "food/thai": "Food/Thai: a",
    thai: "/Thai: b",
  });
  const lists = { "blog/a.md": post("tags: [Food, Thai]"), "blog/b.md": post("tags: [[Food, Tea], [Rail]]") };
  assert.deepEqual(await filter("{slug}", { type: "tag", nested: "list" }, lists, shown), {
    food: "+Food /blog/food/: a b",
    "food-tea": "Food+Tea /blog/food-tea/: b",
    "food-thai": "Food+Thai /blog/food-thai/: a",
    rail: "+Rail /blog/rail/: b",
  });
  const clash = { "blog/a.md": post("tags: [food/thai, food-thai]") };
  assertHolds(
    (await filter("{slug}", { type: "tag", nested: "/" }, clash)).warnings,
    "same URL",
    "/blog/food-thai/",
  );
});

test("a range holds its lower edge, takes quoted numbers, and warns of anything else", async () => {
  const files = Object.fromEntries(
    ["9.99", "10", '"49"', "50", "Call us"].map((price, at) => [`blog/${at}.md`, post(`price: ${price}`)]),
  );
  const shown = '{{ x.min }}..{{ x.max }} {{ x | safe }} {{ router.facets.x | join(",", "value") }}';
  const { warnings, ...pages } = await filter(
    "{slug}",
    { type: "range", field: "price", edges: [10, 50] },
    files,
    shown,
  );
  assert.deepEqual(pages, {
    "under-10": "..10 < 10 under-10,10-50,50-plus: 0",
    "10-50": "10..50 10–50 under-10,10-50,50-plus: 1 2",
    "50-plus": "50.. 50+ under-10,10-50,50-plus: 3",
  });
  assertHolds(warnings, 'blog/4.md: price: "Call us"');
  await new InProcessSite(blog(["<x>"], { x: { type: "range", edges: [5, 5] } })).fails(
    "edges is [ 5, 5 ]",
    "rising",
  );
});

for (const type of ["range", "locale", "sort", "initial"]) {
  test(`a site's own type called ${type} keeps its name`, async () => {
    const settings = { filters: { [type]: "CODE({ values: () => 'Alps' })" } };
    assert.deepEqual(await filter("{slug}", type, TYPED, "{{ x }}", settings), { alps: "Alps: a b" });
  });
}
