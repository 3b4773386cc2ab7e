// npm run bench -- [SUITE...] [--runs 3] [--against FOLDER] [--sizes 10000] [--disk] [--keep FOLDER]
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compareAlternatives, comparePlanning } from "./bare.js";
import { hugoVersion } from "./hugo.js";
import { compareEngines } from "./interactive.js";
import {
  compareBuilds,
  compareInteractiveBuilds,
  compareSaves,
  compareScales,
  compareTagCounts,
  compareWorkers,
} from "./realistic.js";
import { compareSearches } from "./search.js";

const SUITES = {
  builds: compareBuilds,
  interactive: async (settings) => (await compareInteractiveBuilds(settings), compareEngines(settings)),
  search: compareSearches,
  workers: compareWorkers,
  saves: compareSaves,
  tags: compareTagCounts,
  scale: compareScales,
  alternatives: compareAlternatives,
  planning: comparePlanning,
};

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    against: { type: "string" },
    sizes: { type: "string", default: "10000" },
    disk: { type: "boolean" },
    keep: { type: "string" },
  },
});
const unknown = positionals.find((name) => !(name in SUITES));
if (unknown) throw new Error(`There is no suite "${unknown}". Use ${Object.keys(SUITES).join(", ")}.`);

if (options.keep) mkdirSync(options.keep, { recursive: true });
const settings = {
  root: mkdtempSync(join(options.keep ?? tmpdir(), "router-bench-")),
  runs: Number(options.runs),
  against: options.against && resolve(options.against),
  sizes: options.sizes.split(","),
  output: options.disk ? "disk" : "memory",
};

try {
  console.log(
    `Node ${process.version}, Hugo ${hugoVersion ?? "not found"}, ${cpus().length} × ${cpus()[0].model}, medians of ${options.runs}`,
  );
  for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) await SUITES[name](settings);
} finally {
  if (!options.keep) rmSync(settings.root, { recursive: true, force: true });
}
