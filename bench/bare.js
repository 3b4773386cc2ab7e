// Cases with no layout and no transform, which show the cost of Eleventy's pipeline and of the planner alone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { hugoVersion, runHugo, writeHugoSite } from "./hugo.js";
import { readItems } from "./items.js";
import { measure, ratio, report, script } from "./measure.js";
import { writeCorpus, writeFiles } from "./realistic-site.js";
import { archivesByLoops, listTemplate, routerConfig } from "./recipe.js";

function makeSite(root, size) {
  const site = join(root, `bare-${size}`);
  writeCorpus(site, size);
  writeFiles(site, {
    "content/_includes/plain.njk": listTemplate("entries"),
    "router.config.ts": `export default ${JSON.stringify(routerConfig({ template: "plain" }))};`,
  });
  return site;
}

function runCase(site, name, output = "memory") {
  return () => {
    for (const folder of ["_site", ".cache"]) rmSync(join(site, folder), { recursive: true, force: true });
    return JSON.parse(execFileSync(process.execPath, [script("case.js"), name, output], { cwd: site }));
  };
}

export async function compareAlternatives({ root, runs, sizes, output }) {
  for (const size of sizes) {
    const site = makeSite(root, size);
    const items = readItems(site);
    const archives = archivesByLoops(items);
    const cases = {
      "No archives": runCase(site, "none", output),
      "Nested loops": runCase(site, "loops", output),
      Plugin: runCase(site, "plugin", output),
    };
    if (hugoVersion) {
      writeHugoSite(`${site}-hugo`, items, archives);
      cases.Hugo = () => runHugo(`${site}-hugo`, output);
    }
    const results = await measure(cases, runs);
    const { "Nested loops": loops, Plugin: plugin } = results;
    assert.equal(plugin.pages, archives.length);
    assert.equal(plugin.digest, loops.digest, "The cases wrote different lists.");
    report(`Bare list, ${size} entries, output to ${output}`, results);
    ratio("time, nested loops / plugin", loops.ms / plugin.ms);
  }
}

export async function comparePlanning({ root, runs }) {
  const entries = [1000, 10_000, 100_000].map((size) => [
    `${size} entries`,
    runCase(makeSite(root, size), "plan"),
  ]);
  const records = [5000, 50_000].map((size) => [`${size} records`, runCase(root, `plan:${size}`)]);
  const results = await measure(Object.fromEntries([...entries, ...records]), runs);
  report("Planning alone", results);
  ratio("time, 100,000 / 10,000 entries", results["100000 entries"].ms / results["10000 entries"].ms);
  ratio("time, 50,000 / 5,000 records", results["50000 records"].ms / results["5000 records"].ms);
}
