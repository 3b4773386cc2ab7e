// The built-in search beside Pagefind and MiniSearch: the time to index, the files, the first search and a query.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import MiniSearch from "minisearch";
import { placesOf } from "../dist/browser/format.js";
import { WordIndex } from "../dist/browser/search/word-index.js";
import { resolveConfig } from "../dist/config/resolve.js";
import { withoutMarkup } from "../dist/content/markup.js";
import { buildSearchIndex } from "../dist/eleventy/search/search-index.js";
import { planSite } from "../dist/plan-site.js";
import { Problems } from "../dist/problems.js";
import { BrowserIndexes } from "../dist/view/browser-index.js";
import { measure, median, ratio, report, script } from "./measure.js";

const SYLLABLES = [..."bcdfghklmnprstvw"].flatMap((consonant) =>
  ["a", "e", "i", "o", "u", "ar", "en"].map((end) => consonant + end),
);

/** Seeded texts of made-up words. As in real language, the nth commonest word is about 1/n as common as the first. */
function writer(vocabularySize) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const syllable = () => SYLLABLES[Math.floor(random() * SYLLABLES.length)];
  const words = Array.from({ length: vocabularySize }, (_, rank) =>
    Array.from({ length: 2 + Math.floor(random() * (rank < 100 ? 1 : 3)) }, syllable).join(""),
  );
  const text = (length) =>
    Array.from({ length }, () => words[Math.floor(vocabularySize ** random()) - 1]).join(" ");
  return { words, text };
}

function catalogue() {
  const { words, text } = writer(12_000);
  const records = Array.from({ length: 50_000 }, (_, at) => ({
    name: text(3),
    url: `/p/${at}/`,
    code: `PX${100_000 + ((at * 7919) % 900_000)}`,
    description: text(20),
  }));
  return { words, records, extra: [records[7].code, records[40_000].code] };
}

function posts() {
  const { words, text } = writer(30_000);
  const records = Array.from({ length: 1000 }, (_, at) => ({
    name: text(6),
    url: `/p/${at}/`,
    description: Array.from({ length: 12 }, () => `<p>${text(100)}.</p>`).join(""),
  }));
  return { words, records, extra: [] };
}

function plan(records, search) {
  const config = resolveConfig(
    { rules: { all: { source: "all", interactive: true, perPage: 24, search } } },
    "bench",
    new Problems(),
  );
  const site = {
    items: [],
    collections: {},
    inputDir: "./",
    pathPrefix: "/",
    globalData: { all: records },
    ownPages: new Map(),
    now: 0,
  };
  return planSite(config, site, new Problems());
}

async function timed(run) {
  const start = performance.now();
  return [await run(), performance.now() - start];
}
const kilobytes = (contents) => contents.reduce((sum, content) => sum + gzipSync(content).length, 0) / 1000;

/** The median and the slowest time of the queries, each of which has run once before. */
function timeQueries(search, queries) {
  queries.forEach(search);
  const times = queries.map((query) => {
    const start = performance.now();
    search(query);
    return performance.now() - start;
  });
  return { queryMs: median(times), slowestMs: Math.max(...times) };
}

async function builtIn(records, queries) {
  const planned = plan(records, true);
  const [files, ms] = await timed(() => buildSearchIndex(planned, undefined, (url) => url));
  const file = new BrowserIndexes(planned.views[0]).of(planned.plan.rules[0].bases[0]);
  const bytesOf = (name) => files.get(`router-search/all/${name}`);
  const open = () => new WordIndex(JSON.parse(bytesOf("words.json")), file, placesOf(file));
  /** Returns the files of each round trip. */
  const search = (index, query) =>
    Array.from(index.search(query), (names) => {
      for (const name of names) index.add(name, JSON.parse(bytesOf(name)));
      return names.map(bytesOf);
    });
  const start = [readFileSync(script("../dist/scripts/words.js")), bytesOf("words.json")];
  const firstSearches = queries.map((query) => [start, ...search(open(), query)]);
  const sizes = firstSearches.map((trips) => kilobytes(trips.flat()));
  const index = open();
  return {
    files: files.size,
    ms,
    firstKb: median(sizes),
    mostKb: Math.max(...sizes),
    trips: Math.max(...firstSearches.map(({ length }) => length)),
    ...timeQueries((query) => search(index, query), queries),
  };
}

async function miniSearch(records, queries) {
  const index = new MiniSearch({ fields: ["name", "code", "description"], idField: "url" });
  const [json, ms] = await timed(() => {
    index.addAll(records.map((record) => ({ ...record, description: withoutMarkup(record.description) })));
    return JSON.stringify(index);
  });
  const options = { prefix: true, combineWith: "AND", boost: { name: 2 } };
  // As in the built-in search, only a query with no match pays for a correction.
  const search = (query) =>
    index.search(query, options).length || index.search(query, { ...options, fuzzy: 2 }).length;
  const size = kilobytes([json]);
  return { files: 1, ms, firstKb: size, mostKb: size, trips: 1, ...timeQueries(search, queries) };
}

async function pagefind(records) {
  const planned = plan(records, "pagefind");
  const [files, ms] = await timed(() =>
    buildSearchIndex(planned, import.meta.resolve("pagefind"), (url) => url),
  );
  return { files: files.size, ms };
}

export async function compareSearches({ runs }) {
  for (const [title, { words, records, extra }] of [
    ["50,000 records with a code and a description", catalogue()],
    ["1,000 posts of 1,200 words", posts()],
  ]) {
    const single = [3, 10, 30, 100, 300, 1000, 3000, 9000].map((rank) => words[rank]);
    const queries = [
      ...single,
      ...single.slice(1).map((word, at) => `${single[at]} ${word}`),
      ...single.map((word) => word.slice(0, 3)),
      ...extra,
    ];
    const typos = single.slice(3).map((word) => word.slice(0, 2) + word[3] + word[2] + word.slice(4));
    const results = await measure(
      {
        "Built-in": () => builtIn(records, queries),
        "Built-in, typos": () => builtIn(records, typos),
        MiniSearch: () => miniSearch(records, queries),
        "MiniSearch, typos": () => miniSearch(records, typos),
      },
      runs,
    );
    // Pagefind takes minutes, so it runs once.
    results.Pagefind = await pagefind(records);
    report(title, results);
    ratio("time to index, Pagefind / built-in", results.Pagefind.ms / results["Built-in"].ms);
  }
  await (await import("pagefind")).close();
}
