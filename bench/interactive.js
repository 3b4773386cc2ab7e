// The browser's engine against itemsjs, the size of what a visitor loads, and the time from a click to the counts.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium, serve } from "../test/support/browser.js";
import { measure, median, ratio, report, script } from "./measure.js";
import { ELEVENTY, writeFiles } from "./realistic-site.js";
import { catalogueRule, shopProducts, shopRecords } from "./shop.js";

const INDEX = "_site/router-data/shop/shop/index.json";
const gzipped = (file) => gzipSync(readFileSync(file)).length;

/** The catalogue's filters in a site's own markup. */
const OWN_LIST = `<!doctype html><title>{{ title }}</title>
<router-list index="{{ router.interactive.index }}" url="{{ router.url }}">
{% for name, options in router.options %}<p data-facet="{{ name }}">{% for option in options.slice(0, 12) %}
<a href="{{ option.url }}" data-router-pick="{{ name }}={{ option.value }}" data-router-text="{title} {matches}">{{ option.title }} {{ option.matches }}</a>
{% endfor %}</p>{% endfor %}
<ul data-router-entries>{% for entry in entries %}<li><a href="{{ entry.url }}">{{ entry.data.name }}</a></li>{% endfor %}</ul>
</router-list><script type="module" src="{{ router.interactive.element }}"></script>`;

function buildShop(root, name, products, options) {
  const site = join(root, `shop-${name}`);
  writeFiles(site, {
    "package.json": '{ "type": "module" }',
    "_data/products.json": JSON.stringify(products),
    "_includes/own.njk": OWN_LIST,
    "router.config.ts": `export default ${JSON.stringify({ rules: { shop: { ...catalogueRule, ...options } } })};`,
    "eleventy.config.js": `import router from ${JSON.stringify(script("../dist/index.js"))};
      export default (config) => void config.addPlugin(router);`,
  });
  execFileSync(process.execPath, [ELEVENTY, "--quiet"], { cwd: site, stdio: "ignore" });
  return site;
}

/** Milliseconds from each click to the frame that has the new counts, and from the last card file to its cards. */
async function timeClicks(site, kind) {
  const path = (file) => join(site, file);
  const server = await serve({ path, has: (file) => !file.includes("favicon") });
  const browser = await launchChromium();
  const page = await browser.newPage();
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(`${server.origin}/shop/`);
  await page.locator("[data-ready]").waitFor();
  const samples = [];
  for (const name of ["theme", "year", "theme", "price", "colour", "maker", "size", "year", "colour"]) {
    const link = page.locator(`[data-facet=${name}] a:not([aria-current])`).first();
    // As a person would, so that the last cards have been drawn.
    await page.waitForTimeout(500);
    samples.push(await link.evaluate(timeOneClick));
  }
  await browser.close();
  server.close();
  const of = (key) => samples.map((sample) => sample[key]);
  console.log(
    `- ${kind} in Chromium, CPU slowed 4 times: click to counts ${median(of("counts")).toFixed(0)} ms (slowest ${Math.max(...of("counts")).toFixed(0)}), last card file to cards ${median(of("cards")).toFixed(0)} ms`,
  );
}

/* global document, requestAnimationFrame */
async function timeOneClick(link) {
  const changed = new Promise((resolve) =>
    document.addEventListener("router:change", () => resolve(performance.now()), { once: true }),
  );
  const start = performance.now();
  link.click();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const counts = performance.now() - start;
  if (!link.hasAttribute("aria-current")) throw new Error("The counts were not drawn in the first frame.");
  const end = await changed;
  const arrived = Math.max(
    start,
    ...performance.getEntriesByType("resource").map(({ responseEnd }) => responseEnd),
  );
  return { counts, cards: end - arrived };
}

const querying = (engine, file) => () =>
  JSON.parse(execFileSync(process.execPath, [script("query.js"), engine, file]));

async function compareVariants(root, plainSite, runs) {
  const index = join(buildShop(root, "variants", shopProducts(10_000), { variants: "variants" }), INDEX);
  const results = await measure(
    { Records: querying("router", join(plainSite, INDEX)), Variants: querying("router", index) },
    runs,
  );
  report("50,000 records, and 10,000 products of 5 variants", results);
  ratio("query, variants / records", results.Variants.queryMs / results.Records.queryMs);
  ratio("index, gzipped bytes for each variant", gzipped(index) / 50_000);
}

export async function compareEngines({ root, runs }) {
  for (const size of [6000, 50_000]) {
    const site = buildShop(root, size, shopRecords(size));
    const results = await measure(
      {
        Router: querying("router", join(site, INDEX)),
        itemsjs: querying("itemsjs", join(site, "_data/products.json")),
      },
      runs,
    );
    assert.equal(results.Router.answers, results.itemsjs.answers, "The engines gave other answers.");
    report(`${size} records, six facets and three orders`, results);
    ratio("query, itemsjs / router", results.itemsjs.queryMs / results.Router.queryMs);
    ratio("start, itemsjs / router", results.itemsjs.startMs / results.Router.startMs);
    ratio("index, gzipped bytes for each entry", gzipped(join(site, INDEX)) / size);
    if (size < 50_000) continue;
    await timeClicks(site, "The built-in page");
    await timeClicks(buildShop(root, "own", shopRecords(size), { template: "own" }), "<router-list>");
    await compareVariants(root, site, runs);
  }
  for (const name of ["interactive.js", "element.js", "browser.js"])
    ratio(`${name}, gzipped kB`, gzipped(script(`../dist/scripts/${name}`)) / 1000);
}
