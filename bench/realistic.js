import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { measure, ratio, report, script } from "./measure.js";
import { ELEVENTY, usePlugin, writeCorpus, writeFiles, writeRealisticFrame } from "./realistic-site.js";
import { routerConfig } from "./recipe.js";
import { timeSaves } from "./serve.js";

const PLUGIN = script("..");
const IN_LAYOUT = routerConfig({ layout: "base.njk" });

function makeSite(root, name, entries) {
  const site = join(root, name);
  if (entries) writeCorpus(site, entries);
  writeRealisticFrame(site);
  return site;
}

function clean(site) {
  for (const name of ["_site", ".cache", "usage.log"])
    rmSync(join(site, name), { recursive: true, force: true });
}

/** A whole build by Eleventy's own command. CPU time and peak memory are sums over its processes. */
function build(site, plugin, config) {
  return () => {
    clean(site);
    const env = usePlugin(site, plugin, config);
    const start = performance.now();
    execFileSync(process.execPath, ["--import", script("usage.js"), ELEVENTY, "--quiet"], { cwd: site, env });
    const ms = performance.now() - start;
    const usages = readFileSync(join(site, "usage.log"), "utf8").trim().split("\n").map(JSON.parse);
    const sum = (key) => usages.reduce((total, usage) => total + usage[key], 0);
    const cpuMs = (sum("userCPUTime") + sum("systemCPUTime")) / 1000;
    return { ms, cpuMs, peakMb: sum("maxRSS") / 1024, ...describeOutput(join(site, "_site")) };
  };
}

function describeOutput(folder) {
  const hash = createHash("sha1");
  let [files, bytes] = [0, 0];
  for (const file of readdirSync(folder, { recursive: true }).sort()) {
    if (!statSync(join(folder, file)).isFile()) continue;
    const content = readFileSync(join(folder, file));
    hash.update(file).update(content);
    [files, bytes] = [files + 1, bytes + content.length];
  }
  return { files, writtenMb: bytes / 2 ** 20, digest: hash.digest("hex") };
}

export async function compareBuilds({ root, runs, against }) {
  const site = makeSite(root, "builds", 1000);
  const results = await measure(
    {
      "No plugin": build(site),
      ...(against && { "Other version": build(site, against, IN_LAYOUT) }),
      Plugin: build(site, PLUGIN, IN_LAYOUT),
      "workers: 1": build(site, PLUGIN, { ...IN_LAYOUT, workers: 1 }),
      'workers: "auto"': build(site, PLUGIN, { ...IN_LAYOUT, workers: "auto" }),
    },
    runs,
  );
  report("Realistic site, 1,000 entries: whole builds", results);
  for (const name of ["workers: 1", 'workers: "auto"'])
    assert.equal(results[name].digest, results.Plugin.digest, `${name} wrote other bytes.`);
  for (const name of against ? ["Plugin", "workers: 1", 'workers: "auto"'] : [])
    ratio(`time, other version / ${name}`, results["Other version"].ms / results[name].ms);
}

export async function compareInteractiveBuilds({ root, runs }) {
  const site = makeSite(root, "interactive", 1000);
  const rule = { layout: "base.njk", interactive: true, maxSegments: 1 };
  const results = await measure(
    {
      "No plugin": build(site),
      Interactive: build(site, PLUGIN, routerConfig(rule)),
      "With search": build(site, PLUGIN, routerConfig({ ...rule, search: true })),
    },
    runs,
  );
  report("Realistic site, 1,000 entries, with interactive: true and maxSegments: 1", results);
  for (const name of ["Interactive", "With search"])
    ratio(`time, ${name} / no plugin`, results[name].ms / results["No plugin"].ms);
}

/** A plan too small to repay a worker's start, and one large enough. */
export async function compareWorkers({ root, runs }) {
  const casesFor = (entries) => {
    const site = makeSite(root, `workers-${entries}`, entries);
    return [
      [`${entries} entries`, build(site, PLUGIN, IN_LAYOUT)],
      [`${entries} entries, workers: "auto"`, build(site, PLUGIN, { ...IN_LAYOUT, workers: "auto" })],
    ];
  };
  const results = await measure(Object.fromEntries([150, 3000].flatMap(casesFor)), runs);
  report("Realistic site: when workers pay off", results);
}

export async function compareSaves({ root, runs }) {
  const site = makeSite(root, "saves", 1000);
  const serve = (plugin) => () => (clean(site), timeSaves(site, usePlugin(site, plugin, IN_LAYOUT)));
  const results = await measure({ "No plugin": serve(), Plugin: serve(PLUGIN) }, runs);
  const { "No plugin": without, Plugin: plugin } = results;
  report("Realistic site, 1,000 entries: seconds under --serve", results);
  ratio("first answer, plugin / no plugin", plugin.firstAnswerMs / without.firstAnswerMs);
  ratio("save to post, plugin / no plugin", plugin.postMs / without.postMs);
  ratio("save to archive / save to post with no plugin", plugin.archiveMs / without.postMs);
}

/** The same entries with a tag segment added, which multiplies the pages. One run each. */
export async function compareScales({ root }) {
  const site = makeSite(root, "scale", 2400);
  const [[base, rule]] = Object.entries(IN_LAYOUT.rules);
  const tagged = {
    ...rule,
    segments: [...rule.segments, "tag/<tag:{slug}>"],
    criteria: { ...rule.criteria, tag: "tag" },
  };
  const results = await measure(
    {
      "No plugin": build(site),
      "Three segments": build(site, PLUGIN, { ...IN_LAYOUT, workers: 1 }),
      "Four segments": build(site, PLUGIN, { ...IN_LAYOUT, workers: 1, rules: { [base]: tagged } }),
    },
    1,
  );
  report("Realistic site, 2,400 entries, workers: 1", results);
  const { "No plugin": without, ...others } = results;
  for (const [name, { ms, files }] of Object.entries(others))
    ratio(`ms for each router page, ${name}`, (ms - without.ms) / (files - without.files));
}

export async function compareTagCounts({ root, runs }) {
  const siteWith = (posts, tagCount, type, regex) => {
    const site = makeSite(root, `${type}-${posts}`);
    for (let at = 0; at < posts; at++) {
      const tags = [2 * at, 2 * at + 1, 7 * at + 3].map((number) => `tag-${number % tagCount}`);
      const text = `---\ntitle: Post ${at}\ndate: 2020-01-01\ntags: [${tags}]\n---\nText.\n`;
      writeFiles(site, { [`content/blog/post-${at}.md`]: text });
    }
    const rule = {
      segments: [`<tag:${regex}>`],
      criteria: { section: "section", tag: type },
      layout: "base.njk",
      perPage: 20,
    };
    return [
      `${posts} posts, ${tagCount} tags${type === "tags" ? " in pairs" : ""}`,
      build(site, PLUGIN, { rules: { "<section:blog>": rule } }),
    ];
  };
  const singles = [500, 1000].map((posts) => siteWith(posts, 2 * posts, "tag", "{slug}"));
  // In a list of values, each facet's `matches` must be counted apart from its page's entries.
  const pairs = [500, 1000].map((posts) => siteWith(posts, 30, "tags", "{slug}(,{slug})*"));
  const results = await measure(Object.fromEntries([...singles, ...pairs]), runs);
  const [small, large, smallPairs, largePairs] = Object.values(results);
  report("Realistic site with many tags", results);
  ratio("time, twice the tags and posts", large.ms / small.ms);
  ratio("bytes, twice the tags and posts", large.writtenMb / small.writtenMb);
  ratio("time, twice the posts under pairs", largePairs.ms / smallPairs.ms);
}
