import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { test } from "node:test";
import { REPO } from "../../support/site.js";

const FLOW = [
  "pattern",
  "common",
  "browser",
  "config",
  "content",
  "terms",
  "filters",
  "plan",
  "view",
  "built-in",
  "eleventy",
  "cli",
];

const ELEVENTY_FLOW = [
  "templates",
  "render",
  "prune",
  "output",
  "search",
  "workers",
  "serve",
  "watch",
  "build",
];
const WORD_LIST = "built-in/words.ts";

const files = readdirSync(join(REPO, "src"), { recursive: true })
  .map((file) => file.replaceAll(sep, "/"))
  .filter((file) => file.endsWith(".ts"));
/** File → the files that it imports, types included. */
const imports = new Map(
  files.map((file) => [
    file,
    [...readFileSync(join(REPO, "src", file), "utf8").matchAll(/from "(\.[^"]+)"/g)].map(([, path]) =>
      posix.join(posix.dirname(file), path),
    ),
  ]),
);

/** Each file in a subfolder of `root` is in one of the steps, and imports from no later step. */
function assertOneWay(root, steps) {
  const isInStep = (file) => file.startsWith(root) && file.slice(root.length).includes("/");
  const stepOf = (file) => steps.indexOf(file.slice(root.length).split("/")[0]);
  const inSteps = [...imports].filter(([file]) => isInStep(file));
  assert.deepEqual(
    inSteps.filter(([file]) => stepOf(file) === -1),
    [],
  );
  assert.deepEqual(
    inSteps.flatMap(([file, imported]) =>
      imported
        .filter((target) => target !== WORD_LIST && isInStep(target) && stepOf(target) > stepOf(file))
        .map((target) => `${file} → ${target}`),
    ),
    [],
  );
}

test("no folder of src imports from a later one", () => assertOneWay("", FLOW));

test("no folder of src/eleventy imports from a later one", () => assertOneWay("eleventy/", ELEVENTY_FLOW));

test("the list of words, which any folder may read, imports from no step of the build", () =>
  assert.deepEqual(imports.get(WORD_LIST), ["common/words.ts", "locales.ts"]));

test("no imports form a circle", () => {
  const done = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file))
      return void circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (done.has(file)) return;
    for (const next of imports.get(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  assert.deepEqual(circles, []);
});
