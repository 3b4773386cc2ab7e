// Runs one case in the current folder and prints its measurements: node case.js NAME memory|disk
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { archivesByLoops, listTemplate, routerConfig } from "./recipe.js";

const [name, output] = process.argv.slice(2);
const measured = {};

function timed(key, work) {
  const start = performance.now();
  const result = work();
  measured[key] = performance.now() - start;
  return result;
}

const withPlugin = (template) => async (eleventy) =>
  eleventy.addPlugin((await import("../dist/index.js")).default, { config: `${template}.config.ts` });

const SET_UPS = {
  none() {},
  recipe(eleventy) {
    eleventy.addCollection("archives", (api) => timed("planMs", () => archivesByLoops(api.getAll())));
    eleventy.addTemplate("archives.njk", listTemplate("archive.entries"), {
      pagination: { data: "collections.archives", size: 1, alias: "archive" },
      permalink: "{{ archive.url }}",
      eleventyExcludeFromCollections: true,
    });
  },
  bare(eleventy) {
    const before = (items) => {
      const byUrl = new Map(items.map((item) => [item.url, item]));
      const { urls, pages } = JSON.parse(readFileSync("plan.json", "utf8"));
      const listed = urls.map((url) => byUrl.get(url));
      return pages.map(({ url, entries }) => ({ url, entries: entries.map((index) => listed[index]) }));
    };
    eleventy.addTemplate("archives.njk", listTemplate("archive.entries"), {
      pagination: { data: "collections.all", size: 1, alias: "archive", before },
      permalink: (data) => data.archive.url,
      eleventyExcludeFromCollections: true,
    });
  },
  plain: withPlugin("plain"),
  facets: withPlugin("facets"),
  sidebar: withPlugin("sidebar"),
};

async function openEleventy(config, options = {}) {
  const { Eleventy } = await import("@11ty/eleventy");
  const eleventy = new Eleventy("content", "_site", { quietMode: true, config, ...options });
  eleventy.disableLogger();
  return eleventy;
}

const isArchive = ({ url }) => /^\/blog\/(?!trip-)/.test(url);

async function build() {
  const eleventy = await openEleventy(SET_UPS[name]);
  const results = output === "disk" ? (await eleventy.write())[1] : await eleventy.toJSON();
  // From the start of the process, so that loading counts and checking does not.
  measured.ms = performance.now();
  measured.peakMb = process.resourceUsage().maxRSS / 1024;
  const archives = results.filter(isArchive).sort((a, b) => (a.url < b.url ? -1 : 1));
  measured.pages = archives.length;
  measured.digest = archives
    .reduce((hash, { url, content }) => hash.update(url + content), createHash("sha1"))
    .digest("hex");
}

/** From Eleventy's own items to the page list, inside a real build. */
async function planInEleventy() {
  const { INSPECTOR } = await import("../dist/eleventy/inspection.js");
  let start;
  const inspector = {
    onProblems() {
      // A full collection of Eleventy's own heap otherwise lands in this half second in some runs and not in others.
      globalThis.gc?.();
      start = performance.now();
    },
    onPlan({ plan }) {
      Object.assign(measured, { ms: performance.now() - start, pages: plan.rules[0].pages.length });
      throw new Error("planned");
    },
  };
  const eleventy = await openEleventy((config) =>
    SET_UPS.plain(Object.assign(config, { [INSPECTOR]: inspector })),
  );
  await eleventy.toJSON().catch((error) => {
    if (!measured.pages) throw error;
  });
}

async function planAlone() {
  const [{ readItems }, { resolveConfig }, { planSite }, { Problems }] = await Promise.all(
    ["./items.js", "../dist/config/resolve.js", "../dist/plan-site.js", "../dist/problems.js"].map(
      (path) => import(path),
    ),
  );
  const config = resolveConfig(routerConfig("plain"), "bench", new Problems());
  const site = {
    items: readItems("."),
    collections: {},
    inputDir: "./content/",
    globalData: {},
    ownPages: new Map(),
    now: 0,
  };
  const { plan } = timed("ms", () => planSite(config, site, new Problems()));
  measured.pages = plan.rules[0].pages.length;
  measured.peakMb = process.resourceUsage().maxRSS / 1024;
}

/** One change of title under --watch --incremental. */
async function edit() {
  const file = "content/blog/trip-0.md";
  const original = readFileSync(file, "utf8");
  let start;
  let onBuilt = () => {};
  const listen = (config) => {
    config.on("eleventy.before", () => (start = performance.now()));
    config.on("eleventy.after", ({ results }) => onBuilt(results));
    return SET_UPS.plain(config);
  };
  const eleventy = await openEleventy(listen, { runMode: "watch" });
  await eleventy.init();
  eleventy.setIncrementalBuild(true);
  await eleventy.watch();
  // The watcher calls itself ready before it has seen every file.
  await setTimeout(5000);
  const results = await new Promise((resolve) => {
    onBuilt = resolve;
    writeFileSync(file, original.replace("title: Trip", "title: Tour"));
  });
  Object.assign(measured, { ms: performance.now() - start, pages: results.filter(isArchive).length });
  await eleventy.stopWatch();
  writeFileSync(file, original);
}

await ({ planInEleventy, planAlone, edit }[name] ?? build)();
process.stdout.write(JSON.stringify(measured), () => process.exit());
