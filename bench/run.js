// npm run bench -- [--runs 3] [--sizes 1000,10000] [--disk] [--keep FOLDER]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { hugoVersion, runHugo, writeHugoSite } from "./hugo.js";
import { readItems } from "./items.js";
import { archivesByLoops, listTemplate, routerConfig, SIDEBAR } from "./recipe.js";

const { values: options } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    sizes: { type: "string", default: "1000,10000" },
    disk: { type: "boolean" },
    keep: { type: "string" },
  },
});
const output = options.disk ? "disk" : "memory";
const root = options.keep ?? mkdtempSync(join(tmpdir(), "router-bench-"));
const script = (name) => fileURLToPath(new URL(name, import.meta.url));

function makeSite(size) {
  const site = join(root, String(size));
  execFileSync(process.execPath, [script("make-corpus.mjs"), `${site}/content`, size]);
  mkdirSync(`${site}/content/_includes`, { recursive: true });
  const list = listTemplate("entries");
  const templates = {
    plain: list,
    facets: `{% set unprinted = router.facets %}${list}`,
    sidebar: SIDEBAR + list,
  };
  for (const [name, source] of Object.entries(templates)) {
    writeFileSync(`${site}/content/_includes/${name}.njk`, source);
    const config = `import { defineConfig } from "eleventy-plugin-router";\nexport default defineConfig(${JSON.stringify(routerConfig(name))});`;
    writeFileSync(`${site}/${name}.config.ts`, config);
  }
  return site;
}

function runCase(site, name) {
  return () => {
    for (const folder of ["_site", ".cache"]) rmSync(join(site, folder), { recursive: true, force: true });
    return JSON.parse(
      execFileSync(process.execPath, ["--expose-gc", script("case.js"), name, output], { cwd: site }),
    );
  };
}

/** Runs the cases in turn, round after round, so that a slow minute hits them alike. Returns the medians. */
function measure(cases, runs = Number(options.runs)) {
  const samples = Array.from({ length: runs }, () => Object.values(cases).map((run) => run()));
  const median = (at, key) =>
    samples.map((round) => round[at][key]).sort((a, b) => a - b)[Math.floor(runs / 2)];
  const medians = (at) =>
    Object.fromEntries(Object.keys(samples[0][at]).map((key) => [key, median(at, key)]));
  return Object.fromEntries(Object.keys(cases).map((name, at) => [name, medians(at)]));
}

function report(title, results, labels) {
  console.log(`\n## ${title}\n\n| Case | Pages | Seconds | Peak MB |\n| --- | ---: | ---: | ---: |`);
  for (const [name, { pages = "", ms, peakMb }] of Object.entries(results)) {
    console.log(
      `| ${labels[name] ?? name} | ${pages} | ${(ms / 1000).toFixed(2)} | ${peakMb?.toFixed(0) ?? ""} |`,
    );
  }
  console.log();
}

const ratio = (label, value) => console.log(`- ${label}: ${value.toFixed(2)}`);

const LABELS = {
  none: "a. No archive pages",
  recipe: "b. Nested loops in addCollection",
  bare: "c. Bare virtual template, ready-made plan",
  plain: "d. Plugin, plain list",
  facets: "d. Plugin, facets computed but not printed",
  sidebar: "d. Plugin, full facet sidebar",
  planInEleventy: "Plugin, planning only",
  hugo: "e. Hugo, two plain taxonomies",
  hugoCombined: "e. Hugo, combinations precomputed",
  edit: "Plugin, one title edited under --incremental (one run)",
};

function compareBuilds(size) {
  const site = makeSite(size);
  const items = readItems(site);
  const archives = archivesByLoops(items);
  const indexOf = new Map(items.map((item, index) => [item, index]));
  const pages = archives.map(({ url, entries }) => ({
    url,
    entries: entries.map((entry) => indexOf.get(entry)),
  }));
  writeFileSync(`${site}/plan.json`, JSON.stringify({ urls: items.map(({ url }) => url), pages }));

  const names = ["none", "recipe", "bare", "plain", "facets", "sidebar", "planInEleventy"];
  const cases = Object.fromEntries(names.map((name) => [name, runCase(site, name)]));
  for (const [name, combinations] of hugoVersion ? [["hugo"], ["hugoCombined", archives]] : []) {
    writeHugoSite(`${site}-${name}`, items, combinations);
    cases[name] = () => runHugo(`${site}-${name}`, output);
  }
  const results = { ...measure(cases), ...measure({ edit: runCase(site, "edit") }, 1) };
  const { recipe, bare, plain, facets, planInEleventy } = results;
  assert.equal(plain.pages, archives.length);
  for (const other of [recipe, bare])
    assert.equal(other.digest, plain.digest, "The cases wrote different lists.");

  report(`${size} entries, output to ${output}`, results, LABELS);
  ratio("time, b / d", recipe.ms / plain.ms);
  ratio("time, d / c", plain.ms / bare.ms);
  ratio("peak memory, d / c", plain.peakMb / bare.peakMb);
  ratio(`b's loops (${(recipe.planMs / 1000).toFixed(2)} s) / planning`, recipe.planMs / planInEleventy.ms);
  ratio("time, d with facets computed / d", facets.ms / plain.ms);
}

function comparePlanning() {
  const results = measure(
    Object.fromEntries([1000, 10_000, 100_000].map((size) => [size, runCase(makeSite(size), "planAlone")])),
  );
  report("Planning alone, by entries", results, {});
  ratio("time, 100,000 / 10,000", results[100_000].ms / results[10_000].ms);
}

function compareStartUp() {
  const site = makeSite(10);
  const cases = { none: runCase(site, "none"), plain: runCase(site, "plain") };
  measure(cases, 1);
  const results = measure(cases, 15);
  report("Ten entries, warm caches", results, LABELS);
  ratio("time, (d - a) / a", results.plain.ms / results.none.ms - 1);
}

try {
  console.log(
    `Node ${process.version}, Hugo ${hugoVersion ?? "not found"}, ${cpus().length} × ${cpus()[0].model}, medians of ${options.runs}`,
  );
  for (const size of options.sizes.split(",")) compareBuilds(size);
  comparePlanning();
  compareStartUp();
} finally {
  if (!options.keep) rmSync(root, { recursive: true, force: true });
}
