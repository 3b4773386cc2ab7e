// Runs one bare case in the current folder and prints its measurements: node case.js none|loops|plugin|plan|plan:RECORDS memory|disk
import { createHash } from "node:crypto";
import { archivesByLoops, CATALOGUE, listTemplate, productRecords, routerConfig } from "./recipe.js";

const [name, output] = process.argv.slice(2);
const peakMb = () => process.resourceUsage().maxRSS / 1024;

const SET_UPS = {
  none() {},
  loops(eleventy) {
    eleventy.addCollection("archives", (api) => archivesByLoops(api.getAll()));
    eleventy.addTemplate("archives.njk", listTemplate("archive.entries"), {
      pagination: { data: "collections.archives", size: 1, alias: "archive" },
      permalink: "{{ archive.url }}",
      eleventyExcludeFromCollections: true,
    });
  },
  plugin: async (eleventy) => eleventy.addPlugin((await import("../dist/index.js")).default),
};

async function build() {
  const { Eleventy } = await import("@11ty/eleventy");
  const eleventy = new Eleventy("content", "_site", { quietMode: true, config: SET_UPS[name] });
  eleventy.disableLogger();
  const results = output === "disk" ? (await eleventy.write())[1] : await eleventy.toJSON();
  // From the start of the process, so that loading counts and checking does not.
  const measured = { ms: performance.now(), peakMb: peakMb() };
  const archives = results
    .filter(({ url }) => /^\/blog\/(?!trip-)/.test(url))
    .sort((a, b) => (a.url < b.url ? -1 : 1));
  const hash = archives.reduce((sum, { url, content }) => sum.update(url + content), createHash("sha1"));
  return { ...measured, pages: archives.length, digest: hash.digest("hex") };
}

/** From items, or from a number of records, to the list of pages, without Eleventy. */
async function plan(records) {
  const [{ readItems }, { resolveConfig }, { planSite }, { Problems }] = await Promise.all(
    ["./items.js", "../dist/config/resolve.js", "../dist/plan-site.js", "../dist/problems.js"].map(
      (path) => import(path),
    ),
  );
  const config = resolveConfig(records ? CATALOGUE : routerConfig({}), "bench", new Problems());
  const site = {
    items: records ? [] : readItems("."),
    collections: {},
    inputDir: "./content/",
    globalData: { products: productRecords(records) },
    ownPages: new Map(),
    now: 0,
  };
  const start = performance.now();
  const { pages } = planSite(config, site, new Problems()).plan.rules[0];
  return { ms: performance.now() - start, pages: pages.length, peakMb: peakMb() };
}

process.stdout.write(
  JSON.stringify(await (name in SET_UPS ? build() : plan(Number(name.split(":")[1] ?? 0)))),
  () => process.exit(),
);
