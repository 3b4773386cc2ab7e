import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { blog, md, Site } from "../support/site.js";
import { watch } from "../support/watcher.js";

const PLAIN =
  "{{ title }}|{{ place.parent }}|{% for entry in entries %}{{ entry.data.title }} {{ entry.content | safe }}{% endfor %}";
const SIDEBAR =
  "{% if not place %}{{ router.facets | dump | safe }}{% elif year == '2019' %}{{ collections.all[0].data.title }}{% elif year %}{{ ('blog' | routerFacets).place | join(',', 'title') }}{% endif %}";
const CONFIG = blog(["<year:\\d{4}>", "in/<place>"], { year: "year", place: "entry:places" }, { perPage: 2 });
const PLACES = ["asia", "asia/japan", "peru"];

const entryFile = (at, { title, year, place, body }) => ({
  [`blog/e${at}.md`]: md(`title: ${title}`, `date: ${year}-01-1${at}`, `place: ${place}`) + body,
});
const termFile = (place, title) => ({ [`places/${place}.md`]: md(`title: ${title}`, "date: 2030-01-01") });
const startingEntries = () =>
  [0, 1, 2, 3, 4].map((at) => ({ title: `T${at}`, year: 2019 + (at % 2), place: PLACES[at % 3], body: "" }));

function startingFiles(template) {
  const files = [
    ...startingEntries().map((entry, at) => entryFile(at, entry)),
    ...PLACES.map((place) => termFile(place, place)),
  ];
  return Object.assign({ "_includes/list.njk": template }, ...files);
}

const routerPages = (site) =>
  Object.entries(site.output()).filter(([, content]) => content.startsWith("Blog"));
const rendered = (log) =>
  [...log.matchAll(/Writing \.\/_site(\S*)index\.html from \S*router-/g)].map(([, url]) => url).sort();

test("an edit that leaves the plan renders only the pages that show it, and any other renders all", async (context) => {
  const site = new Site(CONFIG, startingFiles(PLAIN));
  const watcher = await watch(context, site, ["--watch", "--incremental"]);
  const save = async (files) => rendered(await watcher.save(files, (log) => assert.match(log, /\[router\]/)));
  const entry = startingEntries()[2];

  const listing = ["/blog/2019/", "/blog/2019/in/peru/", "/blog/in/peru/", "/blog/page/2/"];
  assert.deepEqual(await save(entryFile(2, { ...entry, title: "New", body: "Text" })), listing);
  assert.deepEqual(await save(termFile("peru", "Andes")), ["/blog/2019/in/peru/", "/blog/in/peru/"]);
  assert.deepEqual(
    await save(entryFile(2, { ...entry, year: 2020 })),
    routerPages(site).map(([url]) => url),
  );
});

test("an edit saved while another file is broken shows once that is mended", async (context) => {
  const site = new Site(CONFIG, startingFiles(PLAIN));
  const watcher = await watch(context, site, ["--watch", "--incremental"]);
  const entries = startingEntries();
  const isBroken = (log) => assert.match(log, /not a real day/);
  await watcher.save({ "blog/e0.md": md("postDate: soon") }, isBroken);
  await watcher.save(entryFile(1, { ...entries[1], title: "Meanwhile" }), isBroken);
  await watcher.save(entryFile(0, entries[0]), () => assert.match(site.output()["/blog/2020/"], /Meanwhile/));
});

test("after each of a run of random edits, the router pages equal a clean build's", async (context) => {
  const files = startingFiles(PLAIN + SIDEBAR);
  const site = new Site(CONFIG, files);
  const watcher = await watch(context, site, ["--watch", "--incremental"]);
  const entries = startingEntries();
  const kinds = ["title", "title", "body", "term", "term", "year", "place", "delete"];
  const edits = fc.sample(fc.tuple(fc.nat(1000), fc.nat(1000)), { seed: 11, numRuns: 16, unbiased: true });

  let partial = 0;
  for (const [step, [kindAt, pick]] of edits.entries()) {
    const [kind, at] = [kinds[kindAt % kinds.length], pick % entries.length];
    const values = {
      title: `Title${step}`,
      body: `Body${step}`,
      year: 2018 + (step % 3),
      place: PLACES[step % 3],
    };
    entries[at] = { ...entries[at], [kind]: values[kind] };
    let change = entryFile(at, entries[at]);
    if (kind === "term") change = termFile(PLACES[pick % 3], `${"zam"[step % 3]}${step}`);
    if (kind === "delete" && site.has(`blog/e${at}.md`)) change = { [`blog/e${at}.md`]: null };

    const clean = new Site(CONFIG, Object.assign(files, change));
    await clean.pages();
    const log = await watcher.save(change, () =>
      assert.deepEqual(routerPages(site), routerPages(clean), `after ${kind}, step ${step}`),
    );
    partial += log.includes("; rendered ");
  }
  await watcher.assertAtRest();
  assert.ok(partial >= 4, `${partial} partial builds`);
});

test("a card that reads collections follows an edit to another entry", async (context) => {
  const config = blog(["<year:\\d{4}>"], { year: "year" }, { template: undefined, card: "card" });
  const card = "{% for item in collections.all %}[{{ item.data.title }}]{% endfor %}";
  const site = new Site(config, { ...startingFiles(PLAIN), "_includes/card.njk": card });
  const watcher = await watch(context, site, ["--watch", "--incremental"]);
  await watcher.save(entryFile(0, { ...startingEntries()[0], title: "Renamed" }), () =>
    assert.match(site.read("_site/blog/2020/index.html"), /\[Renamed\]/),
  );
});
