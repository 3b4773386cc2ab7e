// node query.js router|itemsjs FILE: one engine in a process of its own, from the text of its data to its answers.
import { readFileSync } from "node:fs";
import { median } from "./measure.js";
import { EDGES, FACETS, ORDERS } from "./shop.js";

/** Each gives a function from filters and an order to the total, and the sum of the counts of one facet. */
const ENGINES = {
  router(text, { Engine }) {
    const engine = new Engine(JSON.parse(text));
    return (filters, sort) => {
      const fragment = Object.entries({ ...filters, sort })
        .map(([name, values]) => `${name}=${values}`)
        .join("&");
      const { total, facets } = engine.answer(engine.urls.read(fragment)).answer;
      return [total, facets.size.reduce((sum, { matches }) => sum + matches, 0)];
    };
  },
  itemsjs(text, { default: itemsjs }) {
    const records = JSON.parse(text);
    for (const record of records) record.band = String(EDGES.findLastIndex((edge) => edge <= record.price));
    const engine = itemsjs(records, {
      native_search_enabled: false,
      aggregations: Object.fromEntries(
        [...Object.keys(FACETS), "band"].map((key) => [key, { size: 1000, conjunction: false }]),
      ),
      sortings: Object.fromEntries(
        Object.entries(ORDERS).map(([name, [field, order]]) => [name, { field, order }]),
      ),
    });
    return (filters, sort) => {
      const { pagination, data } = engine.search({ per_page: 24, filters, sort });
      return [
        pagination.total,
        data.aggregations.size.buckets.reduce((sum, { doc_count }) => sum + doc_count, 0),
      ];
    };
  },
};

const [name, file] = process.argv.slice(2);
const text = readFileSync(file, "utf8");
const library = await import(name === "router" ? "../dist/browser/engine.js" : name);
const start = performance.now();
const query = ENGINES[name](text, library);
const startMs = performance.now() - start;
query({}, "cheapest");
const firstMs = performance.now() - start - startMs;

const answers = [];
const times = Array.from({ length: 101 }, (_, round) => {
  const keys = Object.keys(FACETS)
    .filter((_, at) => (round >> at) & 1)
    .slice(0, 3);
  const filters = Object.fromEntries(
    keys.map((key) => [key, [100, 101 + (round % 4)].map((number) => `${key}-${number}`)]),
  );
  const before = performance.now();
  answers.push(query(filters, Object.keys(ORDERS)[round % 3]));
  return performance.now() - before;
});
console.log(JSON.stringify({ startMs, firstMs, queryMs: median(times), answers: answers.join(" ") }));
